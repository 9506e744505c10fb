import { distributionArity, functionArity } from "../../model/index.ts";
import { rewrite, shorten, type Fix } from "../diagnostic.ts";
import { decimalComma } from "../read/mistakes.ts";
import { aggregates } from "../read/terms.ts";
import { inSeconds } from "../read/times.ts";
import { closest, offer } from "../spelling.ts";
import type { Term } from "../syntax.ts";
import { insertAt } from "../text.ts";
import type { Call } from "./calls.ts";
import type { Context } from "./context.ts";
import { builtInFunctions } from "./functions.ts";
import { bodyOf, findValue } from "./scopes.ts";

const otherNames = new Map([
  ...Object.entries({
    fabs: "abs",
    sgn: "sign",
    signum: "sign",
    fmod: "mod",
    rem: "mod",
    arctan2: "atan2",
    lg: "log10",
  }),
  ...Object.entries({ gauss: "normal", normrnd: "normal", unifrnd: "uniform", exprnd: "exponential" }),
]);

/** What other languages draw with no arguments. */
const bareDraws = new Map(Object.entries({ rand: "uniform(0, 1)", random: "uniform(0, 1)", randn: "normal(0, 1)" }));

/** Functions of other languages, and how each is written here. */
const recipes = new Map(
  Object.entries({
    pow: 'Write a power as "a^b".',
    power: 'Write a power as "a^b".',
    round: 'Write "floor(x + 0.5)".',
    log2: 'Write "log(x) / log(2)".',
    hypot: 'Write "sqrt(a^2 + b^2)".',
    cot: 'Write "1 / tan(x)".',
    sec: 'Write "1 / cos(x)".',
    step: 'Write "if x >= 0 then 1 else 0".',
    heaviside: 'Write "if x >= 0 then 1 else 0".',
    der: `Name the expression with "let y = ...", and read y'.`,
    interp1: 'Declare a table, as in "table f(x) = [0: 0, 1: 2]", and call that.',
    interp: 'Declare a table, as in "table f(x) = [0: 0, 1: 2]", and call that.',
    sat: 'Declare it: "function sat(x, m) = max(-m, min(m, x))".',
    clamp: 'Declare it: "function clamp(x, a, b) = max(a, min(b, x))".',
    pre: "A reset reads the values from before the jump, so write the plain name.",
  }),
);

const counts = ["no arguments", "one argument", "two arguments"];

const isTime = (term: Term): boolean => term.kind === "name" && term.text === "t";

export function reportUnknownFunction(call: Call, context: Context): void {
  const { report, scopes } = context.network;
  const { text, span } = call.name;
  if (!report.wants(span) || (aggregates.has(text) && report.text[call.span.to - 1] !== ")")) return;
  const name = shorten(text);
  const isValue = findValue(scopes, context.frame.scope, text) ?? context.local(text) ?? context.overlay?.knows(text);
  if ((isValue !== undefined && isValue !== false) || text === "t" || text === "pi") {
    const [advice, ...fixes] = adviceForValue(call, context);
    return report.add(span, `"${name}" is a value, not a function. ${advice}`, ...fixes);
  }
  const habit = rewriteOfHabit(call, context);
  if (habit) {
    const [cause, meant] = habit;
    return report.add(span, `${cause} Did you mean "${shorten(meant)}"?`, rewrite(call.span, meant));
  }
  const recipe = aggregates.has(text) ? `It runs over a range, as in "${text}(i in 1..N, ...)".` : recipes.get(text);
  const own = [...context.frame.scope.functions.keys(), ...scopes.top.functions.keys()];
  const owner = [...scopes.automata.keys()].find((each) => bodyOf(scopes, each)?.functions.has(text));
  const known = [...own, ...builtInFunctions.keys(), "delay", ...Object.keys(distributionArity)];
  const meant = owner ? `${owner}.${text}` : recipe ? undefined : (otherNames.get(text) ?? closest(text, known));
  const all = `The functions are ${Object.keys(functionArity).join(", ")}, and those that you declare with "function".`;
  const { advice, fixes } = offer(call.name.path?.[0].span ?? span, meant, recipe ?? all);
  const cause = meant === text.toLowerCase() ? ": names are case-sensitive" : "";
  report.add(span, `There is no function "${name}"${cause}. ${advice}`, ...fixes);
}

/** `x(t)`, `x(t - 1)`, `x(3)`, or a product. */
function adviceForValue({ name, args, span }: Call, context: Context): [string, ...Fix[]] {
  const { report, scopes } = context.network;
  const written = report.source(name.span);
  const product = { title: "Insert *", edits: [insertAt(name.span.to, " * ")] };
  const [first] = args;
  if (args.length === 1 && isTime(first)) {
    return [`Did you mean plain "${shorten(written)}"?`, rewrite(span, written), product];
  }
  if (
    args.length === 1 &&
    first.kind === "infix" &&
    isTime(first.operands[0]) &&
    first.operators.every((each) => each === "-")
  ) {
    const lag = first.operands
      .slice(1)
      .map((each) =>
        report.source(first.operands.length === 2 && each.kind === "brackets" ? each.inner.span : each.span),
      );
    const meant = `delay(${written}, ${lag.join(" + ")})`;
    return [`For an earlier value, write "${shorten(meant)}".`, rewrite(span, meant), product];
  }
  const declared = findValue(scopes, context.frame.scope, name.text)?.declared;
  const isIndexed = declared?.name.path !== undefined || declared?.value?.kind === "list";
  if (isIndexed && args.length > 0 && !name.path?.at(-1)?.indices.length) {
    const meant = `${written}[${args.map((arg) => report.source(arg.span)).join(", ")}]`;
    return [`An index goes in square brackets. Did you mean "${shorten(meant)}"?`, rewrite(span, meant)];
  }
  if (args.length === 1 && first.kind === "number" && declared && "kind" in declared && declared.kind === "var") {
    const [x, n] = [shorten(written), report.excerpt(first.span)];
    const readings = `One of many is "${x}[${n}]", declared with that index. To keep its value at a time, write "at ${n} do kept := ${x}".`;
    return [`${readings} A product is "${x} * ${n}".`, product];
  }
  if (args.length === 0) return [`Did you mean plain "${shorten(written)}"?`, rewrite(span, written)];
  return [`Did you mean the product "${shorten(written)} * (...)"?`, product];
}

/** The cause, and the text for the whole call. */
function rewriteOfHabit({ name: { text }, args }: Call, context: Context): [string, string] | undefined {
  const { report } = context;
  const [first, second] = args;
  const bare = args.length === 0 ? bareDraws.get(text) : undefined;
  if (bare) return [`There is no function "${text}".`, bare];
  if (args.length === 1 && first.kind === "name") {
    const written = report.source(first.span);
    if (text === "elapsed") return ['"elapsed" is a value, in the model\'s own unit of time.', text];
    if (text === "der") return ["In an expression, a rate is written with a prime.", `${written}'`];
    if (text === "in") return ['A location follows its "in" without brackets.', `in ${written}`];
    if (text === "sum") return rewriteOfWhole(text, first, context);
  }
  if ((text === "after" || text === "before") && (args.length === 1 || (args.length === 2 && second.kind === "name"))) {
    const written = report.source(first.span);
    const time = second?.kind === "name" ? inSeconds(first, written, second.text) : written;
    const cause = `"${text}" is no function: the time in a location is "elapsed".`;
    if (time) return [cause, `elapsed ${text === "after" ? ">=" : "<"} ${time}`];
  }
  return undefined;
}

/** `sum(x)` or `max(x)`, of all the values that share a name. */
export function rewriteOfWhole(word: string, array: Term, context: Context): [string, string] | undefined {
  const { scopes, top, report } = context.network;
  const found = array.kind === "name" && !array.path ? findValue(scopes, context.frame.scope, array.text) : undefined;
  if (!found || found.automaton !== undefined) return undefined;
  const keys = (found.scope === scopes.top ? top : context.frame).keysOf("values", found.declared.name.text);
  const indices = keys.map((key) => Number(/\[(-?\d+)\]$/.exec(key)?.[1])).sort((a, b) => a - b);
  if (indices.length === 0 || indices.some((index, i) => index !== indices[0] + i)) return undefined;
  const i = ["i", "j", "k", "n"].find((each) => context.local(each) === undefined && each !== found.declared.name.text);
  const meant = `${word}(${i} in ${indices[0]}..${indices.at(-1)}, ${report.source(array.span)}[${i}])`;
  return [`"${word}" of many values runs over a range.`, meant];
}

/** `usage` names the arguments. There may be more of them if `orMore`. */
export function reportArity(call: Call, usage: readonly string[], context: Context, orMore = false): void {
  const { args, span, name } = call;
  const { report } = context;
  if (report.text[span.to - 1] !== ")" || args.some((arg) => arg.kind === "missing") || !report.wants(span)) return;
  const decimal = args.length > usage.length && /(?<![\p{L}\d_.])\d+,\d+/u.exec(report.source(span));
  if (decimal) {
    const from = span.from + decimal.index;
    report.add({ from, to: from + decimal[0].length }, ...decimalComma(decimal[0], from + decimal[0].indexOf(",")));
    return;
  }
  const whole = orMore && args.length === 1 ? rewriteOfWhole(name.text, args[0], context) : undefined;
  if (whole) return report.add(span, `${whole[0]} Did you mean "${shorten(whole[1])}"?`, rewrite(span, whole[1]));
  const takes = orMore ? "two or more arguments" : (counts[usage.length] ?? `${usage.length} arguments`);
  const pair = builtInFunctions.get(name.text) === "atan" && args.length === 2;
  const example = `Write it as "${shorten(`${name.text}(${usage.join(", ")})`)}".`;
  const { advice, fixes } = offer(name.span, pair ? "atan2" : undefined, example);
  report.add(span, `${shorten(name.text)} takes ${takes}, not ${args.length}. ${advice}`, ...fixes);
}
