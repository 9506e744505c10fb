import type { Span } from "../../model/index.ts";
import type { TextEdit } from "../text.ts";

/** A stretch of the first text that is still there, or new text. */
type Piece = Span | string;

function lengthOf(piece: Piece): number {
  return typeof piece === "string" ? piece.length : piece.to - piece.from;
}

function part(piece: Piece, from: number, to: number): Piece {
  return typeof piece === "string" ? piece.slice(from, to) : { from: piece.from + from, to: piece.from + to };
}

function edited(pieces: readonly Piece[], edits: readonly TextEdit[]): Piece[] {
  const result: Piece[] = [];
  let [index, start] = [0, 0];
  const keep = (from: number, to: number): void => {
    while (index < pieces.length && from < to) {
      const end = start + lengthOf(pieces[index]);
      if (from < end) result.push(part(pieces[index], Math.max(from, start) - start, Math.min(to, end) - start));
      if (to <= end) return;
      [index, start] = [index + 1, end];
    }
  };
  let done = 0;
  for (const { from, to, insert } of edits.toSorted((a, b) => a.from - b.from || a.to - b.to)) {
    keep(done, from);
    result.push(insert);
    done = to;
  }
  keep(done, Infinity);
  return result.filter((piece) => lengthOf(piece) > 0);
}

/** One list of edits that does to a text of this length what several lists do one after another. */
export function compose(length: number, steps: readonly (readonly TextEdit[])[]): TextEdit[] {
  const edits: TextEdit[] = [];
  let [from, insert] = [0, ""];
  for (const piece of [...steps.reduce(edited, [{ from: 0, to: length }]), { from: length, to: length }]) {
    if (typeof piece === "string") insert += piece;
    else {
      if (piece.from > from || insert) edits.push({ from, to: piece.from, insert });
      [from, insert] = [piece.to, ""];
    }
  }
  return edits;
}
