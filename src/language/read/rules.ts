import { rewrite } from "../diagnostic.ts";
import type { Binding, ResetsPart, RuleStatement } from "../syntax.ts";
import { spanOf, type Cursor } from "./cursor.ts";
import { expected, explainDecimalComma } from "./mistakes.ts";
import { withRoundIndices } from "./names.ts";
import { acceptSign, readName } from "./parts.ts";
import { readNumeric, readTerm } from "./terms.ts";
import { readTime } from "./times.ts";

const examples = { on: "on x > 1 do x := 0", every: "every 0.1 do u := -x", at: "at 2.5 do load := 3" };

export function isRuleWord(word: string): word is RuleStatement["rule"] {
  return Object.hasOwn(examples, word);
}

export function readRule(cursor: Cursor): RuleStatement {
  const token = cursor.advance();
  const [rule, keyword] = [token.text as RuleStatement["rule"], spanOf(token)];
  if (cursor.kind === "end") expected(cursor, `${rule === "on" ? "a condition" : "a time"}, as in "${examples[rule]}"`);
  if (rule === "at" && cursor.token.text === "t" && ["=", "=="].includes(cursor.peek(1).kind)) {
    const span = { from: cursor.advance().from, to: cursor.peek(1).from };
    cursor.advance();
    const fix = { ...rewrite(span, ""), title: "Keep the time alone" };
    cursor.report.add(span, `"at" takes the time alone, as in "${examples.at}".`, fix);
  }
  let trigger = rule === "on" ? readTerm(cursor) : readTime(cursor);
  const word = rule === "every" ? cursor.acceptWord("from") : undefined;
  const from = word && { start: readTime(cursor), span: cursor.since(word.from) };
  if (rule !== "on" && ["<", "<=", ">", ">=", "=="].includes(cursor.kind)) {
    cursor.fail(keyword, `"${rule}" takes a time, and "on" a condition. Did you mean "on"?`, rewrite(keyword, "on"));
    trigger = { kind: "missing", span: trigger.span };
  } else if (cursor.kind === "when") {
    const advice = 'Put it in a location, or choose in the reset, as in "u := if c then 1 else u".';
    cursor.fail(cursor.token, rule === "on" ? 'Join the two conditions with "and".' : `A rule has no guard. ${advice}`);
  }
  const resets = readResets(cursor, [":"]);
  if (!resets) expected(cursor, `"do" and what changes, as in "${examples[rule]}"`);
  return { kind: "rule", rule, keyword, trigger, from, do: resets, span: cursor.since(keyword.from) };
}

/** Reads `do x := 0, y := 1`, if it is there. */
export function readResets(cursor: Cursor, lookAlikes: readonly string[] = []): ResetsPart | undefined {
  const { from } = cursor.token;
  if (!acceptSign(cursor, "do", ["then", ...lookAlikes], "Resets have their own keyword.")) return undefined;
  const resets: Binding[] = [];
  do resets.push(readReset(cursor));
  while (
    !explainDecimalComma(cursor) &&
    acceptSign(cursor, ",", ["and", "&", "&&"], "Resets are separated by commas.")
  );
  return { resets, span: cursor.since(from) };
}

function readReset(cursor: Cursor): Binding {
  if (cursor.token.text === "for" && cursor.peek(2).text === "in") {
    cursor.fail(cursor.token, '"for" repeats whole statements, as in "for i in 1..N { every 1 do x[i] := 0 }".');
  }
  const name = withRoundIndices(cursor, readName(cursor, 'a reset such as "x := 0"', true));
  if (cursor.kind === "'") {
    const span = spanOf(cursor.token);
    const message =
      "A reset gives a variable a value, not a rate. Drop the prime, or put the flow in the target location.";
    cursor.fail(span, message, { ...rewrite(span, ""), title: "Remove the prime" });
  }
  if (!acceptSign(cursor, ":=", ["=", "=="], "A reset has its own sign.")) expected(cursor, '":=" and the new value');
  return { name, value: readNumeric(cursor), span: cursor.since(name.span.from) };
}
