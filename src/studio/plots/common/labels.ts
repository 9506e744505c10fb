import { printCondition } from "../../../language/index.ts";
import type { Condition } from "../../../model/index.ts";
import { formatNumber } from "../../ui/index.ts";

/** A number as it is printed or typeset, with its sign, its groups of digits and its exponent. */
const numbers = /[-−]?\d+(?:,\d{3})*(?:\.\d+)?(?:e[-−+]?\d+)?/gi;

/** At most `most` characters of a text. A number is kept whole or left out, since a part of one is another number. */
export function shortened(text: string, most: number): string {
  if (text.length <= most) return text;
  let end = Math.max(1, most - 1);
  for (const { 0: number, index } of text.matchAll(numbers)) {
    if (index >= end) break;
    if (index + number.length > end) end = index;
  }
  return `${text.slice(0, end).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** Cuts a label to a width in pixels, allowing for the wider fonts that an exported picture may be shown in. */
export function fitted(text: string, width: number, fontSize: number): string {
  return shortened(text, Math.floor(width / (0.56 * fontSize)));
}

const signs = new Map([
  ["<=", "≤"],
  [">=", "≥"],
  ["==", "="],
  ["!=", "≠"],
  [" * ", "·"],
  ["-", "−"],
  ["^2", "²"],
  ["^3", "³"],
]);

/** Printed text of the language, with the signs of mathematics. */
export function typeset(text: string): string {
  return text.replace(/[<>=!]=| \* |-|\^[23](?![\d.e^])/g, (sign) => signs.get(sign)!);
}

/** Characters of a formula in a label or a row. */
export const longestFormula = 300;

const guardTexts = new WeakMap<Condition, string>();

export function guardText(condition: Condition): string {
  if (!guardTexts.has(condition))
    guardTexts.set(condition, typeset(shortened(printCondition(condition), longestFormula)));
  return guardTexts.get(condition)!;
}

export function numberText(value: number, digits = 4): string {
  return formatNumber(value, digits).replaceAll("-", "−");
}

/** A number that changes with the cursor: it keeps its trailing zeros, so that it does not jitter. */
export function steadyText(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return numberText(value);
  const size = Math.abs(value);
  const plain = size === 0 || (size >= 1e-3 && size < 10 ** digits);
  const text = plain ? value.toPrecision(digits) : value.toExponential(digits - 2);
  return text.replace("e+", "e").replaceAll("-", "−");
}

/** An angle or a normalised value, whose scale is 1. */
export function unitText(value: number): string {
  return Number.isFinite(value)
    ? value
        .toFixed(3)
        .replace(/^-(?=0\.000)/, "")
        .replace("-", "−")
    : numberText(value);
}

/** A time with enough digits to tell it from others in a span of this length. */
export function timeText(time: number, span: number): string {
  return numberText(time, Math.max(1, Math.min(16, 3 + Math.ceil(Math.log10(Math.abs(time) / span || 1)))));
}
