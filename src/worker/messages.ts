import type { Confirmation } from "../engine/confirm/index.ts";
import type { RunOptions } from "../engine/options.ts";
import type { Result } from "../engine/result.ts";
import type { TraceChunk } from "../engine/trace/index.ts";
import type { Span } from "../model/index.ts";
import type { Parcel } from "./parcel.ts";

/** What a run may be given from another thread. */
export type JobOptions = Omit<RunOptions, "observers" | "keepEvents">;

/**
 * A model travels in a parcel, so the worker needs no parser.
 * `model` is left out when it is the last one again. A new `run` replaces the one in progress.
 */
export type Request =
  | { readonly kind: "run"; readonly id: number; readonly model?: Parcel; readonly options: JobOptions }
  /** `read` answers each chunk. */
  | { readonly kind: "read" }
  /** Repeats the last run, which has ended, until the answer is known or a `run` or `stop` comes. */
  | { readonly kind: "confirm" }
  | { readonly kind: "stop" };

export type Reply = { readonly id: number } & (
  | { readonly kind: "begun" }
  /** The last chunk of a run comes with its `result`. */
  | { readonly kind: "chunk"; readonly chunk: TraceChunk; readonly milliseconds: number; readonly result?: Result }
  /** Without a `confirmation`, the repeat could not be made. */
  | { readonly kind: "confirmed"; readonly confirmation?: Confirmation }
  | { readonly kind: "error"; readonly message: string; readonly span?: Span }
);
