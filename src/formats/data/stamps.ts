import type { Answer } from "./reading.ts";

/** A date, a clock time or both, as it is written. */
export interface Stamp {
  readonly date?: WrittenDate;
  readonly clock?: Clock;
}

export interface WrittenDate {
  readonly fields: readonly [number, number, number];
  /** The orders that its spelling allows, the likeliest first. */
  readonly orders: readonly Answer<"dates">[];
  /** With dots, the day comes first wherever that makes sense. */
  readonly dotted?: boolean;
}

export interface Clock {
  /** Two or three. Hours are those of a 24-hour clock. */
  readonly fields: readonly number[];
  /** Of a second. */
  readonly fraction: number;
  /** What two fields are, if the spelling shows it. */
  readonly kind: Answer<"clock"> | undefined;
  /** Seconds ahead of universal time. */
  readonly zone: number;
}

/** No date and time is longer, even with the names of its day and month. */
const longest = 64;

const months = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const clockPattern =
  /(?:^|[ T_]|, ?)(\d{1,6}):([0-5]\d)(?::([0-5]\d|60))?(?:[.,](\d+))? ?(?:([ap])\.?m\.?)? ?(?:Z|UTC|GMT)? ?(?:([-+])(\d\d):?(\d\d)?)?$/i;
const weekday = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;

function clockOf([, first, second, third, fraction, half, sign, hours, minutes]: RegExpExecArray): Clock | undefined {
  if (half && Number(first) > 12) return undefined;
  const lead = half ? (Number(first) % 12) + (/p/i.test(half) ? 12 : 0) : Number(first);
  return {
    fields: third === undefined ? [lead, Number(second)] : [lead, Number(second), Number(third)],
    fraction: fraction ? Number(`0.${fraction}`) : 0,
    kind: half || sign ? "h:m" : fraction ? "m:s" : undefined,
    zone: sign ? Number(`${sign}1`) * (3600 * Number(hours) + 60 * Number(minutes ?? 0)) : 0,
  };
}

function dateOf(text: string): WrittenDate | undefined {
  const [, a, mark, b, c] = /^(\d{4}|\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d?)\.?$/.exec(text) ?? [];
  if (a !== undefined) {
    const fields = [Number(a), Number(b), Number(c)] as const;
    if (a.length === 4) return { fields, orders: ["ymd"] };
    if (c.length === 1) return undefined;
    const mayLead = a.length === 2 && c.length === 2;
    return { fields, orders: mayLead ? ["dmy", "mdy", "ymd"] : ["dmy", "mdy"], dotted: mark === "." };
  }
  const [, year, month] = /^(\d{4})[-/](\d\d)$/.exec(text) ?? [];
  if (year !== undefined) return { fields: [Number(year), Number(month), 1], orders: ["ymd"] };
  return namedDateOf(text.replace(weekday, "").replace(/(?<=\d)(?:st|nd|rd|th)\b/, ""));
}

/** "3 April 2026", "Apr 3, 2026", "03-Apr-26", "2026-Apr-03" or "April 2026". */
function namedDateOf(text: string): WrittenDate | undefined {
  const words = text.toLowerCase().split(/[-/., ]+/);
  const named = words.filter((word) => !/^\d{1,4}$/.test(word));
  const month = named.length === 1 ? months.indexOf(named[0].slice(0, 3)) + 1 : 0;
  const numbers = words.filter((word) => word !== named[0]);
  if (month === 0 || numbers.length > 2 || (numbers.length < 2 && numbers[0]?.length !== 4)) return undefined;
  const [year, day = "1"] = numbers[0].length === 4 ? numbers : numbers.toReversed();
  return { fields: [Number(year), month, Number(day)], orders: ["ymd"] };
}

/** Undefined if the cell is neither a date nor a clock time. */
export function stampOf(cell: string): Stamp | undefined {
  if (cell.length > longest) return undefined;
  const found = clockPattern.exec(cell);
  const clock = found ? clockOf(found) : undefined;
  if (found && !clock) return undefined;
  if (found?.index === 0) return /^\d/.test(cell) ? { clock } : undefined;
  const date = dateOf(cell.slice(0, found?.index).replace(/,$| at$/, ""));
  return date && { date, clock };
}

/** As in POSIX, a year of two digits is in the twentieth century from this one on. */
const pivotYear = 69;

/** The seconds from 1970 to the start of a day; NaN if there is no such day. A date with one order has that one. */
export function secondsOfDate({ fields, orders }: WrittenDate, wanted: Answer<"dates">): number {
  const order = orders.length === 1 ? orders[0] : wanted;
  if (!orders.includes(order)) return NaN;
  const [written, month, day] = ["y", "m", "d"].map((letter) => fields[order.indexOf(letter)]);
  const year = written >= 100 ? written : written + (written >= pivotYear ? 1900 : 2000);
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() / 1000 : NaN;
}

/** Whole seconds, in universal time if the clock has a zone. */
export function secondsOfClock({ fields: [a, b, c], kind, zone }: Clock, wanted: Answer<"clock">): number {
  return (c === undefined && (kind ?? wanted) === "m:s" ? 60 * a + b : 3600 * a + 60 * b + (c ?? 0)) - zone;
}
