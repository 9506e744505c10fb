import type { Settings } from "../../model/index.ts";
import type { Part, PieceEnd } from "../observer.ts";
import type { Aim } from "../translation/dial.ts";

/** A part, and the `let`s that read no other part, whose extremes are recorded with its pieces. */
export interface RecordedPart extends Part {
  /** Indices into the model's `definitions`. */
  readonly definitions: readonly number[];
}

/** Some more of a trace, on its way from a `Recorder` to a `Trace` of the same build. It is no stored format. */
export interface TraceChunk {
  /** In a run's first chunk only. */
  readonly header?: { readonly settings: Settings; readonly parts: readonly RecordedPart[] };
  /** In its last chunk only: the values that the implicit names ended with. */
  readonly implicit?: ReadonlyMap<string, number>;
  /** Records one after another. Each starts with its `head`; `fields` gives the rest. */
  readonly records: Float64Array;
}

export const kind = { piece: 0, step: 1, trials: 2, scale: 3, jump: 4 } as const;

export const head = (recordKind: number, size: number): number => recordKind + 8 * size;
export const kindOf = (recordHead: number): number => recordHead & 7;
export const sizeOf = (recordHead: number): number => recordHead >>> 3;

/** The place of each field in its record. */
export const fields = {
  /**
   * From `extremes`: the least and greatest value of each variable and then of each recorded `let`; where in the
   * record each variable's coefficients start, and where the last one's end; the coefficients.
   */
  piece: { part: 1, start: 2, length: 3, end: 4, extremes: 5 },
  /** A step that a vector ended inside a piece. */
  step: { automaton: 1, watch: 2, aim: 3, time: 4, size: 5 },
  /** How `fa-linear` sized the part's next piece. `automaton` is -1 if no vector asked for the first length. */
  trials: { automaton: 1, watch: 2, aim: 3, part: 4, length: 5, errors: 6 },
  scale: { automaton: 1, watch: 2, location: 3, time: 4, entry: 5, range: 6, levels: 7 },
  jump: { automaton: 1, edge: 2, time: 3, tie: 4 },
} as const;

export const pieceEnds: readonly PieceEnd[] = ["guard", "accuracy", "max-step", "until", "other"];
export const aims: readonly Aim[] = ["guard", "angle", "rim"];

/** A `let` is sampled at the ends of this many equal parts of a piece. */
export const probes = 4;
