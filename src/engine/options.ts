import type { Overrides, Settings } from "../model/index.ts";
import type { Observer } from "./observer.ts";

/** Settings given here replace those in the model's text. */
export interface RunOptions extends Partial<Settings> {
  /** Values for parameters, or initial values for variables, by full name. */
  readonly set?: Overrides;
  /** False leaves `events` empty, so that memory stays flat; `eventCount` and observers still see them. */
  readonly keepEvents?: boolean;
  /** The run takes other steps, and its moving variables start off by about their tolerance. Not a library option. */
  readonly perturbed?: boolean;
  /** Each is told of every piece and jump. */
  readonly observers?: readonly Observer[];
}
