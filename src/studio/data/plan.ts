import { firstColumn, folded, nameFrom, timeColumn, type Column, type Sheet } from "../../formats/data/index.ts";
import { freshName, type Source } from "../../language/edits/source.ts";
import { applyEdits, isName, parse, type TextEdit } from "../../language/index.ts";
import { statementWords } from "../../language/read/lexer.ts";
import { distributionArity, functionArity, type Model, type Table } from "../../model/index.ts";
import type { Target } from "./edits.ts";

/** What the user has chosen in the dialog. Columns go by their numbers; what is absent is left to the defaults. */
export interface Choices {
  readonly use?: "table" | "measurements";
  readonly time?: number;
  /** The table's column. */
  readonly column?: number;
  /** The name of the table's target; empty for none. */
  readonly target?: string;
  readonly name?: string;
  readonly form?: Table["form"];
  /** For each column that is drawn or not against the default, whether it is. */
  readonly drawn?: Readonly<Record<number, boolean>>;
  /** The variable that each column is drawn over; empty for a lane of its own. */
  readonly over?: Readonly<Record<number, string>>;
  readonly toEnd?: boolean;
}

/** The model that a file is to go into. */
export interface Host {
  readonly source: Source;
  readonly targets: readonly Target[];
  /** Each `var` and `let`. */
  readonly variables: readonly string[];
  /** Names that a new table must not have, since it would clash with them or hide them. */
  readonly taken: ReadonlySet<string>;
}

const builtIn = ["t", "pi", "zeno", "elapsed", "delay", "sum", "any", "all", "der", "ln", "arcsin", "arccos", "arctan"];

export function hostOf(source: Source, model: Model | undefined, targets: readonly Target[]): Host {
  const variables = [...(model?.variables ?? []), ...(model?.definitions ?? [])].map(({ name }) => name);
  const own = source.syntax.statements.flatMap((each) =>
    "name" in each && each.kind !== "data" ? each.name.text : [],
  );
  const inner = [...variables, ...targets.map(({ name }) => name)].map((name) => name.replace(/^.*\.|\[.*/g, ""));
  const words = [...builtIn, ...statementWords, ...Object.keys({ ...functionArity, ...distributionArity })];
  return { source, targets, variables, taken: new Set([...own, ...inner, ...words]) };
}

/** The name that is the same as `wanted`, or else the only one that is like it, or ends like it. */
function namesake(wanted: string, names: readonly string[]): string | undefined {
  if (names.includes(wanted)) return wanted;
  const key = folded(wanted);
  const alike = key === "" ? [] : names.filter((name) => [name, name.replace(/^.*\./, "")].map(folded).includes(key));
  return alike.length === 1 ? alike[0] : undefined;
}

/** A column that may be drawn as measurements. */
export interface Candidate {
  readonly column: Column;
  readonly isDrawn: boolean;
  /** The variable that it is drawn over, if any. */
  readonly over: string | undefined;
  /** Its name in a lane of its own. */
  readonly ownName: string;
}

/** The choices with their defaults filled in. */
export interface Plan {
  readonly use: "table" | "measurements";
  readonly time: Column;
  readonly column: Column;
  readonly target: Target | undefined;
  readonly name: string;
  readonly form: Table["form"];
  readonly candidates: readonly Candidate[];
}

/** A file may have thousands of columns, and a model thousands of names. Only so many columns are matched by likeness. */
const mostMatched = 100;

/** A column that is named as a variable is taken for its measurements, and one named as a table or a value for that. */
export function planOf(file: string, sheet: Sheet, host: Host, choices: Choices): Plan {
  const numbered = (number: number | undefined): Column | undefined =>
    sheet.columns.find((each) => each.number === number);
  const time = numbered(choices.time) ?? timeColumn(sheet) ?? firstColumn(sheet);
  const others = sheet.columns.filter((each) => each !== time);
  const numeric = others.filter(({ kind }) => kind === "number");
  // What stands before the times is often a count of the rows.
  const offered = numeric.length > 0 ? numeric : others;
  const usual = offered.find(({ number }) => number > time.number) ?? offered[0];
  const matched = offered.slice(0, mostMatched);

  const stem = file.replace(/\.\w+$/, "");
  const names = host.targets.map(({ name }) => name);
  const drivable = host.targets.filter(({ statement }) => statement.kind !== "let").map(({ name }) => name);
  const driving = matched.find(({ name }) => namesake(name, drivable));
  const column = offered.find(({ number }) => number === choices.column) ?? driving ?? usual;
  const targetName = choices.target ?? namesake(column.name, drivable) ?? namesake(stem, drivable);
  const target = host.targets[names.indexOf(targetName ?? "")] as Target | undefined;
  const wish = nameFrom(column.heading ? column.name : stem);
  const name = choices.name ?? freshName(host.taken.has(wish) ? `${wish}_table` : wish, host.taken);
  const old = target?.statement;
  const form = choices.form ?? (old?.kind === "table" ? old.form?.text : old?.kind === "input" ? "hold" : undefined);

  const alike = new Map(matched.map((each) => [each, namesake(each.name, host.variables)]));
  const isMeasured = [...alike.values()].some(Boolean);
  const used = new Set([...host.variables, "t", "pi"]);
  const candidates = offered.map((each): Candidate => {
    const own = nameFrom(each.heading ? each.name : offered.length > 1 ? `${stem} ${each.number}` : stem);
    const ownName = freshName(used.has(own) ? `${own}_measured` : own, used);
    used.add(ownName);
    const isDrawn = choices.drawn?.[each.number] ?? (isMeasured ? alike.get(each) !== undefined : each === usual);
    return { column: each, isDrawn, over: (choices.over?.[each.number] ?? alike.get(each)) || undefined, ownName };
  });
  const use = choices.use ?? (isMeasured && !driving ? "measurements" : "table");
  return { use, time, column, target, name, form: form ?? "level", candidates };
}

/** What is wrong with a plan's names, if anything. */
export function nameFault({ use, name, target, candidates }: Plan, { taken }: Host): string | undefined {
  if (use === "measurements") {
    const names = candidates.filter(({ isDrawn }) => isDrawn).map(({ over, ownName }) => over ?? ownName);
    const twice = names.find((each, i) => names.indexOf(each) < i);
    if (twice !== undefined) return `Two columns are to be drawn over ${twice}. Give one of them a lane of its own.`;
    return names.length === 0 ? "Tick the columns to draw." : undefined;
  }
  if (target?.statement.kind === "table") return undefined;
  if (!isName(name)) return `Give the table a name of letters, digits and _, such as ${nameFrom(name)}.`;
  return taken.has(name) ? `The name ${name} is in use. Give the table another.` : undefined;
}

/** The first error that some edits would bring into a text that has none. */
export function errorAfter(text: string, edits: readonly TextEdit[]): string | undefined {
  return parse(applyEdits(text, edits)).diagnostics.at(0)?.message;
}
