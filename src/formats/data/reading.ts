import { limits } from "../../model/index.ts";

/** What a file may leave open, and the answers to each. The studio asks for them, and the command line has flags. */
export const answers = {
  separator: ["comma", "semicolon", "tab", "bar", "space"],
  decimal: ["point", "comma"],
  dates: ["dmy", "mdy", "ymd"],
  clock: ["h:m", "m:s"],
  /** What it means when a clock time is earlier than the one above it. */
  earlierTimes: ["next-day", "sort"],
  /** What a table makes of rows that have one time and different values. */
  repeats: ["mean", "first", "last", "step"],
  badCells: ["skip"],
  /** The unit that dates and clock times are counted in. */
  timeUnit: ["s", "min", "h", "d"],
  /** Whether time counts from the earliest row, as it does for dates and clock times unless told, or from 0. */
  timeOrigin: ["first", "zero"],
} as const;

export type Topic = keyof typeof answers;
export type Answer<Of extends Topic> = (typeof answers)[Of][number];

/** How to read a file. Nothing is needed for one that speaks for itself. */
export type Reading = { readonly [Of in Topic]?: Answer<Of> };

export interface Question {
  readonly topic: Topic;
  /** Each answer that suits the file, and what it would mean there. */
  readonly choices: readonly { readonly answer: Answer<Topic>; readonly meaning: string }[];
}

/** Both count from 1. A column is one of cells, not of characters. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

/** What the reader did that the user might not expect. */
export interface DataNote extends Place {
  readonly message: string;
}

/** A file that cannot be read, or with a `question`, not until that is answered. */
export class DataError extends Error implements Place {
  override readonly name = "DataError";
  readonly line: number;
  readonly column: number;
  readonly question: Question | undefined;

  constructor({ line, column }: Place, message: string, question?: Question) {
    super(message);
    this.line = line;
    this.column = column;
    this.question = question;
  }
}

export const fileStart: Place = { line: 1, column: 1 };

export const dataLimits = {
  /** A quarter of a million rows of twenty columns, which take a few seconds to read. */
  bytes: 50_000_000,
  rows: limits.tablePoints,
  /** Of any kind. Some programs leave an empty line after each row. */
  lines: 4 * limits.tablePoints,
  /** As in a spreadsheet. */
  columns: 16_384,
} as const;

/** Characters of a cell that a message repeats. */
const longestQuote = 40;

export function quoted(cell: string): string {
  return `"${cell.length > longestQuote ? `${cell.slice(0, longestQuote)}…` : cell}"`;
}

/** "1 row" or "1,200 rows". */
export function rowCount(count: number): string {
  return `${count.toLocaleString("en")} ${count === 1 ? "row" : "rows"}`;
}

/** A note on some rows that were left out, at the first of them. */
export function leftOut(places: readonly Place[], why: string): DataNote[] {
  if (places.length === 0) return [];
  return [{ ...places[0], message: `Left out ${rowCount(places.length)} ${why}.` }];
}
