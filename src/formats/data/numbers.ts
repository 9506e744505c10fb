import type { Answer } from "./reading.ts";
import { unitSource } from "./units.ts";

/** What a cell means with each decimal mark; NaN where it cannot be read so. */
export interface Numeral extends Readonly<Record<Answer<"decimal">, number>> {
  /** What stands beside the number, such as `%` or `mV`. */
  readonly unit: string;
}

/** What spreadsheets, statistics packages and loggers write where they have no value. */
const missing = /^(?:|[-–—.?*]+|n\/?a|n\.a\.|[-+]?nan|nat|null|nil|none|missing|<na>|\\N|#(?:n\/a|nv|[a-z/0]+[!?]))$/i;

export function isMissing(cell: string): boolean {
  return missing.test(cell);
}

/** No number is longer, and the patterns below need not be tried on an essay. */
const longest = 400;

const whole = /^[-+]?\d+$/;
/** One that has a decimal point, which cannot be a mark between thousands. */
const plain = /^[-+]?(?:\d+\.(?:\d{1,2}|\d{4,})|0\.\d{3})(?:e[-+]?\d+)?$/i;
const plainWithComma = new RegExp(plain.source.replaceAll("\\.", ","), "i");
const parts = new RegExp(
  `^([-+]?) ?([$€£¥]?) ?([-+]?)([\\d.,](?:[\\d.,' ]*[\\d.,])?)([eEdD][-+]?\\d+)?(-?) ?(${unitSource})?$`,
  "u",
);

/** Digits in groups of three, or of two above the thousands as in India, and then a fraction. */
function patternFor(decimal: string, group: string): RegExp {
  const grouped = `[1-9]\\d{0,2}(?:(?:[${group}' ]\\d{3})+|(?:,\\d\\d)+${group}\\d{3})`;
  return new RegExp(`^(?=.*\\d)(${grouped}|\\d*)(?:[${decimal}](\\d*))?$`);
}

const patterns = { point: patternFor(".", ","), comma: patternFor(",", "\\.") };

/** Undefined if the cell is no number with either mark. */
export function numeralOf(cell: string): Numeral | undefined {
  if (cell.length > longest) return undefined;
  if (whole.test(cell)) return { point: Number(cell), comma: Number(cell), unit: "" };
  if (plain.test(cell)) return { point: Number(cell), comma: NaN, unit: "" };
  if (plainWithComma.test(cell)) return { point: NaN, comma: Number(cell.replace(",", ".")), unit: "" };
  if (/^(?:true|false)$/i.test(cell)) return numeralOf(cell.length === "true".length ? "1" : "0");
  const usual = cell
    .replace(/[０-９．，－]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[−–‒]/g, "-")
    .replace(/[’ʼ]/g, "'")
    // Accountants put a negative number in brackets.
    .replace(/^\((.*\d.*)\)$/, "-$1");
  const [, lead, currency, sign, digits, exponent = "", trail, unit = ""] = parts.exec(usual) ?? [];
  if (digits === undefined || (lead + sign + trail).length > 1) return undefined;
  function read(mark: Answer<"decimal">): number {
    const [, integer, fraction = ""] = patterns[mark].exec(digits) ?? [];
    if (integer === undefined || (exponent && /\D/.test(integer))) return NaN;
    return Number(`${lead}${sign}${trail}${integer.replace(/\D/g, "")}.${fraction}0${exponent.replace(/d/i, "e")}`);
  }
  const numeral = { point: read("point"), comma: read("comma"), unit: currency + unit };
  return Number.isNaN(numeral.point) && Number.isNaN(numeral.comma) ? undefined : numeral;
}

export function isNumber(cell: string): boolean {
  return cell !== "" && (/^-?\d+(?:[.,]\d+)?$/.test(cell) || numeralOf(cell) !== undefined);
}

/** Whether it has two readings, as 1,234 does. */
export function isAmbiguous({ point, comma }: Numeral): boolean {
  return point !== comma && !Number.isNaN(point) && !Number.isNaN(comma);
}

/** The decimal marks that some cells show, by making sense with one alone. */
export function marksShown(numerals: readonly (Numeral | undefined)[]): Answer<"decimal">[] {
  const lacks = (mark: Answer<"decimal">): boolean => numerals.some((each) => each && Number.isNaN(each[mark]));
  return [...(lacks("comma") ? (["point"] as const) : []), ...(lacks("point") ? (["comma"] as const) : [])];
}
