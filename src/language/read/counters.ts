import type { Span } from "../../model/index.ts";
import { shorten } from "../diagnostic.ts";
import type { Counter, Term } from "../syntax.ts";
import { insertAt, replace } from "../text.ts";
import type { Cursor } from "./cursor.ts";
import { close, expected } from "./mistakes.ts";
import { readPlainName } from "./parts.ts";
import { readSum } from "./terms.ts";

/** A `for` of another language is looked for within this many characters. */
const longestForeignLoop = 10_000;

/**
 * Reads `i in 1..N`. The forms of other languages are read too, and get one message with one fix.
 * `end` is the word that closes the loop, if it is written without braces.
 */
export function readCounter(cursor: Cursor, example: string, end?: Span): Counter {
  const { report } = cursor;
  const { from } = cursor.token;
  const opening = cursor.accept("(");
  const name = readPlainName(cursor, `a counter, as in "${example}"`);
  const inWord = cursor.acceptWord("in");
  if (!inWord && !cursor.accept("=") && !cursor.acceptWord("from")) expected(cursor, `"in", as in "${example}"`);
  const { low, high, meant } = readEnds(cursor, example);
  if (opening && !cursor.accept(")")) expected(cursor, `a range, as in "${example}"`);
  const span = cursor.since(from);
  if ((opening || !inWord || meant || end) && !cursor.failed) {
    const counter = `${name.text} in ${meant ?? `${report.source(low.span)}..${report.source(high.span)}`}`;
    const edits = [replace(span, counter), ...(end ? [insertAt(span.to, " {"), replace(end, "}")] : [])];
    const written = shorten(counter) + (end ? " { ... }" : "");
    const rule = end ? "What is repeated stands between braces." : 'A counter runs over a range "first..last".';
    report.add(span, `${rule} Did you mean "${written}"?`, { title: `Change to ${written}`, edits });
  }
  return { name, low, high, span };
}

/** `meant` is how the range is written here, if it was not. */
function readEnds(cursor: Cursor, example: string): { low: Term; high: Term; meant?: string } {
  const source = ({ span }: Term): string => cursor.report.source(span);
  const opening = cursor.accept("[");
  if (opening) cursor.brackets++;
  const low = readSum(cursor);
  const dots = cursor.accept("..");
  const other = dots ?? cursor.accept(":") ?? cursor.accept("...") ?? cursor.acceptWord("to");
  const between = other ?? (opening && cursor.accept(","));
  if (!between && !opening && low.kind === "call" && low.name.text === "range" && [1, 2].includes(low.args.length)) {
    const [first, last] = [low.args.length === 2 ? low.args[0] : undefined, low.args.at(-1)!];
    const missing: Term = { kind: "missing", span: low.span };
    return {
      low: missing,
      high: missing,
      meant: first ? `${source(first)}..${source(last)} - 1` : `1..${source(last)}`,
    };
  }
  if (!between) expected(cursor, `".." and the last number, as in "${example}"`);
  cursor.inRange = true;
  const high = readSum(cursor);
  cursor.inRange = false;
  if ((cursor.kind === ":" || cursor.kind === "..") && cursor.kind === between?.kind) {
    if (!cursor.peek(1).startsLine) cursor.fail(cursor.token, 'A range has no step. Scale the counter, as in "2 * i".');
  }
  if (opening) close(cursor, opening, "]");
  return { low, high, meant: dots && !opening ? undefined : `${source(low)}..${source(high)}` };
}

/** The `end` that closes the `for` just taken, if that has no `{` and the loops within it have their own. */
export function endOfForeignLoop({ report, previous }: Cursor): Span | undefined {
  const rest = report.text.slice(previous.to, previous.to + longestForeignLoop);
  if (/^[^\n\r]*\s*\{/.test(rest.slice(0, 500))) return undefined;
  let open = 1;
  for (const { 1: word, index, 0: line } of rest.matchAll(/^[ \t]*(end(?:for)?(?=[ \t;]*$)|for\b(?!.*\{))/gm)) {
    open += word === "for" ? 1 : -1;
    const to = previous.to + index + line.length;
    if (open === 0)
      return report.text.slice(previous.to, to).includes("{") ? undefined : { from: to - word.length, to };
  }
  return undefined;
}
