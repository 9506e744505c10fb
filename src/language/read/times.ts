import type { Span } from "../../model/index.ts";
import { rewrite, shorten } from "../diagnostic.ts";
import { printNumber } from "../print/expression.ts";
import type { Term } from "../syntax.ts";
import { insertAt } from "../text.ts";
import type { Cursor } from "./cursor.ts";
import { pastBrackets } from "./names.ts";
import { readSum } from "./terms.ts";

/** Units of time, each with the seconds in it as a fraction. */
const units = new Map(
  Object.entries({
    "s sec secs second seconds": [1, 1],
    "ms msec millisecond milliseconds": [1, 1000],
    "us µs μs usec microseconds": [1, 1e6],
    "min mins minute minutes": [60, 1],
    "hr hour hours": [3600, 1],
  }).flatMap(([words, fraction]) => words.split(" ").map((word) => [word, fraction] as const)),
);

/** The text for a time in seconds, or undefined if `unit` is none of time. */
export function inSeconds(time: Term, written: string, unit: string): string | undefined {
  const [times, over] = units.get(unit) ?? [];
  if (times === undefined) return undefined;
  if (times === over) return written;
  if (time.kind === "number") return printNumber(Number(((time.value * times) / over).toPrecision(15)));
  return `${time.kind === "infix" ? `(${written})` : written} ${over > 1 ? `/ ${over}` : `* ${times}`}`;
}

/** Reads the time that follows `after`, `every`, `from` or `at`. */
export function readTime(cursor: Cursor): Term {
  const keyword = cursor.previous;
  const past = cursor.kind === "(" ? pastBrackets(cursor, 0) : 0;
  if (past > 4 && cursor.peek(past - 3).kind === "," && cursor.peek(past - 2).kind === "name") {
    return readTimeWithUnit(cursor, keyword);
  }
  cursor.inTime = true;
  const time = readSum(cursor);
  cursor.inTime = false;
  return time;
}

/** Stateflow's `after(5, sec)`. */
function readTimeWithUnit(cursor: Cursor, keyword: Span & { text: string }): Term {
  const { report } = cursor;
  cursor.advance();
  const time = readSum(cursor);
  const unit = cursor.accept(",") && cursor.accept("name");
  cursor.accept(")");
  const span = cursor.since(keyword.from);
  const seconds = unit && inSeconds(time, report.source(time.span), unit.text);
  const start = "A time is a plain number, in the model's own unit.";
  if (!seconds) cursor.fail(span, `${start} Write it as "${keyword.text} 5".`);
  else {
    const meant = `${keyword.text} ${seconds}`;
    report.add(span, `${start} Did you mean "${shorten(meant)}"?`, rewrite(span, meant));
  }
  return time;
}

/** Reports `500 ms`, with the cursor on the unit. */
export function explainUnit(cursor: Cursor, time: Term): boolean {
  const { token, report } = cursor;
  const seconds = inSeconds(time, report.source(time.span), token.text);
  if (seconds === undefined) return false;
  const span = { from: time.span.from, to: token.to };
  const product = { title: "Insert *", edits: [insertAt(time.span.to, token.from === time.span.to ? " * " : " *")] };
  const message = `A time is a plain number, in the model's own unit. Did you mean "${shorten(seconds)}"?`;
  report.add(span, message, rewrite(span, seconds), ...(token.text === "s" ? [product] : []));
  cursor.advance();
  return true;
}
