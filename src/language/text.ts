import type { Span } from "../model/index.ts";

/** Replaces the text from `from` up to `to`. The offsets of a list of edits all refer to the text before any of them. */
export interface TextEdit {
  readonly from: number;
  readonly to: number;
  readonly insert: string;
}

/** Both count from 1. Columns count UTF-16 units, as editors do. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export function replace({ from, to }: Span, insert: string): TextEdit {
  return { from, to, insert };
}

export function insertAt(offset: number, insert: string): TextEdit {
  return { from: offset, to: offset, insert };
}

/** Edits may come in any order, but must not overlap. Insertions at one offset keep their order. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = "";
  let done = 0;
  for (const { from, to, insert } of edits.toSorted((a, b) => a.from - b.from || a.to - b.to)) {
    if (from < done || to < from || to > text.length) throw new RangeError("Edits overlap or lie outside the text.");
    result += text.slice(done, from) + insert;
    done = to;
  }
  return result + text.slice(done);
}

/** Converts between offsets and positions in one text, in logarithmic time. */
export class Lines {
  private readonly starts = [0];

  constructor(text: string) {
    for (const end = /\r\n?|\n/g; end.test(text);) this.starts.push(end.lastIndex);
  }

  positionAt(offset: number): Position {
    let low = 0;
    for (let high = this.starts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - this.starts[low] + 1 };
  }

  offsetAt({ line, column }: Position): number {
    return this.starts[Math.min(line, this.starts.length) - 1] + column - 1;
  }
}

export function positionAt(text: string, offset: number): Position {
  return new Lines(text.slice(0, offset + 1)).positionAt(offset);
}

/** The line end that a text uses. */
export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? "\n";
}

/** Puts a statement before the one that starts at `offset`: on a line of its own if that one has. */
export function insertStatement(text: string, offset: number, statement: string): TextEdit {
  let start = offset;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  const ownLine = start === 0 || "\r\n\uFEFF".includes(text[start - 1]);
  return insertAt(offset, statement + (ownLine ? lineEndOf(text) + text.slice(start, offset) : "; "));
}
