import { rewrite, shorten } from "../diagnostic.ts";
import type { Name, Term, Word } from "../syntax.ts";
import { replace } from "../text.ts";
import type { Cursor } from "./cursor.ts";
import type { Token } from "./lexer.ts";
import { expected, readList } from "./mistakes.ts";
import { nameOf, readNested } from "./terms.ts";

/** No index that a person writes has more tokens, and looking further would make a text of open brackets slow. */
const mostTokensAhead = 200;

/** Takes the name at the cursor, with its indices and what follows them after a dot. */
export function takeName(cursor: Cursor): Name {
  const first = cursor.advance();
  if (!atIndices(cursor)) return nameOf(first);
  const path: Word[] = [];
  for (let token: Token | undefined = first; token; token = acceptMember(cursor)) {
    const words = wordsOf(cursor, token);
    for (const word of words.slice(0, -1)) path.push(word);
    path.push({ ...words.at(-1)!, indices: atIndices(cursor) ? readIndices(cursor) : [] });
  }
  return { text: path.map((word) => word.text).join("."), span: cursor.since(first.from), path };
}

/** In `in [0, 1]` the brackets are a range, unless they touch the word. */
function atIndices({ kind, token, previous }: Cursor): boolean {
  return kind === "[" && !token.startsLine && (previous.text !== "in" || previous.to === token.from);
}

function acceptMember(cursor: Cursor): Token | undefined {
  if (!cursor.accept(".")) return undefined;
  if (cursor.kind !== "name") expected(cursor, "a name");
  return cursor.accept("name");
}

function wordsOf({ report }: Cursor, token: Token): Word[] {
  let from = token.from;
  return token.text.split(".").map((text, i, all) => {
    const to = i === all.length - 1 ? token.to : report.text.indexOf(".", from);
    const span = { from, to };
    from = to + 1;
    return { text, span, indices: [] };
  });
}

function readIndices(cursor: Cursor): Term[] {
  const indices: Term[] = [];
  do {
    const { previous } = cursor;
    const opening = cursor.advance();
    if (indices.length > 0) {
      const span = { from: previous.from, to: opening.to };
      cursor.report.add(span, 'Two indices share one pair of brackets, as in "x[i, j]".', rewrite(span, ", "));
    }
    if (cursor.kind === "]") expected(cursor, "an index");
    for (const index of readList(cursor, () => readIndex(cursor))) indices.push(index);
  } while (atIndices(cursor));
  return indices;
}

function readIndex(cursor: Cursor): Term {
  const index = readNested(cursor);
  if (cursor.kind === ".." || cursor.kind === ":") {
    cursor.fail(cursor.token, 'An index is one number. For several, write "for i in 1..N { ... x[i] ... }".');
  }
  return index;
}

/** After a name that is declared or given a value: reports `x(1)`, and reads it as `x[1]`. */
export function withRoundIndices(cursor: Cursor, name: Name): Name {
  if (cursor.kind !== "(" || name.path || name.text.includes(".")) return name;
  const opening = cursor.advance();
  const indices = readList(cursor, () => readNested(cursor));
  if (cursor.failed) return name;
  const [span, x] = [cursor.since(name.span.from), shorten(name.text)];
  const [first] = indices;
  if (!first || (first.kind === "name" && first.text === "t") || (first.kind === "number" && first.value === 0)) {
    cursor.report.add(span, `A variable is written without brackets. Did you mean "${x}"?`, rewrite(span, name.text));
    return name;
  }
  const meant = shorten(`${name.text}[${cursor.report.source({ from: opening.to, to: span.to - 1 })}]`);
  const fix = { title: `Change to ${meant}`, edits: [replace(opening, "["), replace(cursor.previous, "]")] };
  cursor.report.add(span, `An index goes in square brackets. Did you mean "${meant}"?`, fix);
  return { text: name.text, span, path: [{ ...name, indices }] };
}

/** How far ahead the token is that follows the name at `distance`, with all its indices. */
export function pastName(cursor: Cursor, distance = 0): number {
  let past = distance + 1;
  while (cursor.peek(past).kind === "[" && !cursor.peek(past).startsLine && past - distance < mostTokensAhead) {
    past = pastBrackets(cursor, past);
    if (cursor.peek(past).kind === "." && cursor.peek(past + 1).kind === "name") past += 2;
  }
  return past;
}

/** How far ahead the token is that follows the brackets that open at `distance`. */
export function pastBrackets(cursor: Cursor, distance: number): number {
  let [past, open] = [distance, 0];
  do {
    const { kind } = cursor.peek(past++);
    open += Number(kind === "[" || kind === "(") - Number(kind === "]" || kind === ")");
  } while (open > 0 && past - distance < mostTokensAhead);
  return past;
}
