import { allOfKind, automatonNamed, scopeOf, type Scope } from "../../../language/edits/index.ts";
import type { Name, PointList, Statement, Term } from "../../../language/index.ts";
import type { Declaration, Expression, Model } from "../../../model/index.ts";
import { ellipsis } from "./abridged.ts";
import { firstOf, firstRunsOf, type Charted, type Line } from "./chart.ts";
import { grouped } from "./members.ts";
import { Phrases } from "./phrases.ts";
import { asWritten } from "./terms.ts";

/** The most parts of a value here, where lines are kept short, and the most items of a list. */
const room = { value: 12, body: 20, items: 4 };

const owners = new WeakMap<readonly Declaration[], Map<string, Declaration[]>>();

/** Those of a model's declarations that are written with an automaton. */
function ownedBy({ member }: Charted, declarations: readonly Declaration[]): Declaration[] {
  const found = owners.get(declarations) ?? grouped(declarations, ({ name }) => name.slice(0, name.indexOf(".") + 1));
  owners.set(declarations, found);
  return [...((member.hasShared && found.get("")) || []), ...(found.get(`${member.automaton.name}.`) ?? [])];
}

function scopesOf({ model, syntax, member }: Charted): Scope[] {
  const source = { text: "", syntax, built: { model, syntax } };
  const { name } = member.automaton;
  return [...(member.hasShared ? [syntax] : []), ...(automatonNamed(source, name) ? [scopeOf(source, name)] : [])];
}

/** "3 points", or "2 × 5 points" for a table of two arguments. */
export function sizeText({ points }: PointList): string {
  const row = points[0]?.value;
  const sizes = [points.length, ...(row?.kind === "points" ? [row.points.length] : [])];
  return `${sizes.map((size) => size.toLocaleString("en")).join(" × ")} point${sizes.join() === "1" ? "" : "s"}`;
}

function listTex(phrases: Phrases, term: Term): string {
  if (term.kind !== "list") return phrases.expression(asWritten(term), room.value);
  const { items } = term;
  const most = phrases.most(room.items);
  const tex = (some: readonly Term[]): string => some.map((item) => listTex(phrases, item)).join(", ");
  return items.length > most
    ? `[${tex(items.slice(0, most - 2))}, \\dots, ${tex(items.slice(-1))}]`
    : `[${tex(items)}]`;
}

/** A function, a table by its size, an input or an array of constants. */
function statementLine(phrases: Phrases, statement: Statement): Line[] {
  const name = ({ text }: Name): string => phrases.name(text);
  const value = (term: Term, most = room.value): string => phrases.expression(asWritten(term), most);
  const line = (tex: string): Line[] => [{ tex, aside: true }];
  if (statement.kind === "function" || statement.kind === "table") {
    const args = statement.parameters.map(({ text }): Expression => ({ kind: "name", name: text }));
    const head = phrases.expression({ ...ellipsis, call: { name: statement.name.text, args } });
    if (statement.kind === "function") return line(`${head} = ${value(statement.value, room.body)}`);
    return line(`${head}\\text{: ${sizeText(statement.list).replace(" × ", "}\\times\\text{")}}`);
  }
  if (statement.kind === "input" && statement.range && statement.every) {
    const { range, every } = statement;
    const signal = `[${value(range.low)}, ${value(range.high)}]\\text{ every }${value(every.period)}`;
    return line(`\\text{input }${name(statement.name)} \\in ${signal}`);
  }
  const isArray = statement.kind === "param" && statement.value.kind === "list";
  return isArray ? line(`${name(statement.name)} = ${listTex(phrases, statement.value)}`) : [];
}

function letsOf(charted: Charted, { definitions, inputs = [] }: Model): Declaration[] {
  const signals = new Set(inputs.map(({ name }) => name));
  return ownedBy(charted, definitions).filter(({ name }) => !signals.has(name));
}

/** The initial values. A `let` or two, functions, tables, inputs and arrays go under them, since the labels use those. */
export function startLines(charted: Charted): Line[] {
  const { model, member, whole } = charted;
  const phrases = new Phrases(member.automaton.name, whole);
  const lines = (all: readonly Declaration[], sign: "=" | "\\equiv"): Line[] =>
    firstRunsOf(
      all,
      phrases.most(4),
      (each) => each,
      ({ name, value }) => phrases.assignment({ variable: name, value }, sign, room.value),
    );
  const lets = letsOf(charted, model);
  const others = scopesOf(charted)
    .flatMap((scope) => allOfKind(scope, "function", "table", "input", "param"))
    .flatMap((statement) => statementLine(phrases, statement));
  return [
    ...lines(ownedBy(charted, model.variables), "="),
    ...(lets.length > 2 ? [] : lines(lets, "\\equiv").map((line) => ({ ...line, aside: true }))),
    ...firstOf(others, phrases.most(4), (line) => line),
  ];
}
