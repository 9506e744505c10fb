import { printNumber } from "../../language/print/expression.ts";
import type { Points } from "./points.ts";

/** Each point as a model writes it: `0.5: 20`. */
export function printPoints({ times, values }: Pick<Points, "times" | "values">): string[] {
  return times.map((time, i) => `${printNumber(time)}: ${printNumber(values[i])}`);
}
