import type { Shape } from "../../model/index.ts";

/** The values that one number of a label takes in a run. */
export interface ValueRange {
  readonly largest: number;
  readonly isSigned: boolean;
  readonly isWhole: boolean;
}

/** Enough to follow from the back of a hall. */
const digits = 3;
/** Outside these sizes, a number is shorter with an exponent. */
const [leastPlain, mostPlain] = [1e-4, 1e9];

const nothing: ValueRange = { largest: 0, isSigned: false, isWhole: true };

export function widened(range = nothing, value: number): ValueRange {
  if (!Number.isFinite(value)) return range;
  return {
    largest: Math.max(range.largest, Math.abs(value)),
    isSigned: range.isSigned || value < 0,
    isWhole: range.isWhole && Number.isInteger(value),
  };
}

/** A value with the decimals that suit the largest of its run, so that its point stands still and a count has none. */
export function valueText(value: number, { largest, isWhole }: ValueRange = widened(undefined, value)): string {
  if (!Number.isFinite(value)) return "undefined";
  const isPlain = largest === 0 || (largest >= leastPlain && largest < mostPlain);
  const decimals = isWhole ? 0 : Math.max(0, digits - 1 - Math.floor(Math.log10(Number(largest.toPrecision(digits)))));
  const text = isPlain ? value.toFixed(decimals) : value.toExponential(digits - 1).replace("e+", "e");
  return (Number(text) === 0 ? text.replace("-", "") : text).replaceAll("-", "−");
}

export function labelText({ text = [] }: Shape, values: readonly number[], ranges: readonly ValueRange[]): string {
  let next = 0;
  return text.map((part) => (typeof part === "string" ? part : valueText(values[next], ranges[next++]))).join("");
}

/** The label at its longest. */
export function longestText(shape: Shape, ranges: readonly ValueRange[]): string {
  const values = ranges.map(({ largest, isSigned }) => (isSigned ? -largest : largest));
  return labelText(shape, values, ranges);
}
