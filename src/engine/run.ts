import type { Model, Settings } from "../model/index.ts";
import type { Observer, Part } from "./observer.ts";
import type { RunOptions } from "./options.ts";
import type { Result } from "./result.ts";

/** A run in progress, advanced in slices so that its caller can stream results and stop. */
export declare class Run {
  /** Throws a `ModelError` if the options or start values cannot be used. */
  constructor(model: Model, options?: RunOptions);
  readonly model: Model;
  readonly settings: Settings;
  readonly parts: readonly Part[];
  /** How far the run has come. */
  readonly time: number;
  /** Adds an observer; call it before the first `advance`. */
  observe(observer: Observer): void;
  /** Computes up to about `pieces` more pieces. Returns false once the run has ended. */
  advance(pieces?: number): boolean;
  /** Ends the run here, with the status `limit`. Observers may call it. */
  stop(message: string): void;
  /** The result, once the run has ended. */
  result(): Result;
}
