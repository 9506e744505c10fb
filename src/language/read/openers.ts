import { rewrite, shorten } from "../diagnostic.ts";
import { isShapeKind } from "../shapes.ts";
import { closest } from "../spelling.ts";
import { insertAt, replace } from "../text.ts";
import { spanOf, type Cursor } from "./cursor.ts";
import { atEdge } from "./edges.ts";
import { atFlow } from "./equations.ts";
import { laterStatementWords, statementWords } from "./lexer.ts";
import { describe, explainHabit, insertion } from "./mistakes.ts";
import { pastBrackets, pastName } from "./names.ts";
import { isRuleWord } from "./rules.ts";

export type Within = "model" | "automaton" | "location" | "scene";

const inAutomaton = "param var let function table input initial location flow update edge rule for scene".split(" ");
export const allowed: Record<Within, readonly string[]> = {
  model: [...inAutomaton, "model", "simulate", "automaton", "template", "data"],
  automaton: inAutomaton,
  location: ["flow", "update", "invariant", "rule", "for"],
  scene: ["let", "shape", "for"],
};
const synonyms = new Map(
  Object.entries({
    param: "const constant parameter",
    var: "variable real float double clock",
    location: "state mode loc",
    invariant: "inv while",
    initial: "init start",
    simulate: "run sim",
    model: "title",
    function: "def fn func fun",
    table: "lookup",
    for: "foreach",
  }).flatMap(([keyword, words]) => words.split(" ").map((word) => [word, keyword] as const)),
);

/** What sort of statement starts here. Keywords are ordinary names where a flow, update or edge can be meant. */
export function openerAt(cursor: Cursor, within: Within): string | undefined {
  const { token } = cursor;
  if (atEdge(cursor)) return "edge";
  if (token.kind !== "name") return undefined;
  const next = cursor.peek(pastName(cursor));
  if (!next.startsLine) {
    if (next.kind === "=") return "update";
    if (atFlow(cursor)) return "flow";
  }
  if (laterStatementWords.has(token.text) && next.kind !== ":=" && next === cursor.peek(1)) {
    if (isRuleWord(token.text)) return within === "scene" ? "shape" : "rule";
    return token.text;
  }
  if (token.text === "let" && within === "scene" && cursor.peek(2).kind === "(") return "function";
  if (statementWords.has(token.text)) return token.text;
  if (token.text === "scene" && (next.kind === "{" || within !== "scene")) return "scene";
  const drawn = !next.startsLine && (next.kind === "(" || next.kind.includes("words"));
  if (within === "scene" || (drawn && isShapeKind(token.text))) return "shape";
  if (next.startsLine || (next.kind !== "name" && !/^["“]$/.test(next.text))) return undefined;
  if (next.text === "to" && cursor.peek(2).kind === "name") return "edge";
  const meant =
    synonyms.get(token.text.toLowerCase()) ?? closest(token.text, [...statementWords, "function", "table", "input"]);
  if (!meant) return undefined;
  const message = `No statement starts with ${describe(cursor, token)}. Did you mean "${meant}"?`;
  cursor.report.add(spanOf(token), message, rewrite(token, meant));
  return meant;
}

export function whereItBelongs(opener: string, within: Within): string {
  if (opener === "invariant") return 'An invariant belongs inside a location, as in "location A { invariant x < 1 }".';
  if (opener === "shape") return 'A shape belongs inside a scene, as in "scene { circle (x, 0) }".';
  if (within === "scene") return 'A scene holds only shapes and "let"s. Move this past the closing "}".';
  const what = opener === "edge" ? "An edge" : `"${opener}"`;
  return `${what} cannot stand inside ${within === "location" ? "a location" : "an automaton or template"}. Move it past the closing "}".`;
}

/** Tells why no statement starts at the cursor. */
export function explainUnreadable(cursor: Cursor): void {
  const { token, previous } = cursor;
  if (token.kind === "}") {
    cursor.fail(token, 'This "}" closes nothing.', { title: "Remove }", edits: [replace(token, "")] });
  } else if (token.startsLine && !cursor.atStart && ["+", "-", "*", "/", "^", ","].includes(token.kind)) {
    const edits = [insertAt(previous.to, ` ${token.text}`), replace(token, "")];
    const message = `The statement above ended with its line. To continue it, end that line with "${token.text}".`;
    cursor.fail(token, message, { title: `Move ${token.text} to the line above`, edits });
  } else if (token.kind === "name" && cursor.peek(pastName(cursor)).kind === ":=") {
    const fixes = previous.kind === ";" && !token.startsLine ? [rewrite(previous, ",")] : [];
    cursor.fail(
      token,
      'A reset belongs on an edge or a rule, after "do". Several resets are separated by commas.',
      ...fixes,
    );
  } else if (token.text.startsWith("d2") && cursor.peek(1).kind === "/") {
    cursor.fail(
      token,
      `A flow gives a first derivative, not a second. Add a variable for the rate: "x' = v" and "v' = ...".`,
    );
  } else if (token.kind === "if" || token.kind === "when") {
    const message = 'A change that a condition sets off is a rule, as in "on x > 1 do x := 0", or an edge.';
    cursor.fail(token, message, ...(token.kind === "when" ? [rewrite(token, "on")] : []));
  } else if (token.text === "after" && !cursor.peek(1).startsLine) {
    const message = '"after" belongs on an edge, as in "A -> B after 5". A change at a set time is "at 5 do x := 0".';
    cursor.fail(token, message, ...(cursor.peek(2).kind === "do" ? [rewrite(token, "at")] : []));
  } else if (token.kind === "name" && cursor.peek(1).kind === "(" && cursor.peek(2).text === "0") {
    cursor.fail(
      token,
      `An initial value is given where its variable is declared, as in "var ${shorten(token.text)} = 1".`,
    );
  } else if (
    token.kind === "name" &&
    cursor.peek(1).kind === "(" &&
    cursor.peek(pastBrackets(cursor, 1)).kind === "="
  ) {
    const message = 'A function is declared as in "function f(x) = 2 * x", and one value of many as in "var x[1] = 2".';
    const named = cursor.peek(2).kind !== "number";
    cursor.fail(token, message, ...(named ? [insertion(token.from, "function ")] : []));
  } else if (!explainHabit(cursor)) {
    const examples = `"var x = 0", "x' = 1", "location A { ... }" or "A -> B when x > 1"`;
    cursor.fail(token, `Cannot read the statement at ${describe(cursor, token)}. Statements look like ${examples}.`);
  }
}
