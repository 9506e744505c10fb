import { binary, number } from "../../model/algebra.ts";
import {
  evaluate,
  limits,
  namesIn,
  pointAt,
  type Expression,
  type Measurements,
  type Table,
} from "../../model/index.ts";
import { shorten } from "../diagnostic.ts";
import type { Point, PointList, TableStatement, Term } from "../syntax.ts";
import type { Context } from "./context.ts";
import { toExpression } from "./expressions.ts";
import type { Frame } from "./frame.ts";
import { writtenOut } from "./lookup.ts";
import type { FunctionMember } from "./members.ts";
import { keysOf } from "./points.ts";
import { reportTwice, withoutMain } from "./scopes.ts";
import { only, structuralValue } from "./unroll.ts";

type Entry = Table["values"][number];
type Grid = Pick<Table, "axes" | "values">;

/** The grids that are plain numbers, which all the instances of a template share. */
const plainGrids = new WeakMap<TableStatement, Grid>();

export function tableOf(member: FunctionMember): Table | undefined {
  const { declared, context, key } = member;
  if (declared.kind !== "table") return undefined;
  const { network, report } = context;
  if (member.table === null && !network.doubtful) {
    report.add(declared.name.span, `The table "${shorten(key)}" reads itself. Give its points values of their own.`);
  }
  if (member.table !== undefined) return member.table ?? undefined;
  member.table = null;
  const form = declared.form?.text ?? "level";
  const grid = plainGrids.get(declared) ?? network.reading(undefined, () => gridOf(declared, form, context));
  if (!grid) return undefined;
  if (!plainGrids.has(declared) && isPlain(declared.list)) plainGrids.set(declared, grid);
  return (member.table = { name: context.frame.prefix + key, ...grid, form, span: declared.span });
}

function literalOf(term: Term): number | undefined {
  if (term.kind === "number") return term.value;
  return term.kind === "prefix" && term.operator === "-" && term.operand.kind === "number"
    ? 0 - term.operand.value
    : undefined;
}

function isPlain({ points }: PointList): boolean {
  return points.every(
    ({ key, value }) =>
      literalOf(key) !== undefined && (value.kind === "points" ? isPlain(value) : literalOf(value) !== undefined),
  );
}

function gridOf({ name, parameters, list }: TableStatement, form: Table["form"], context: Context): Grid | undefined {
  const { report, budget } = context.network;
  if (list.span.to === list.span.from) return undefined;
  if (parameters.length < 1 || parameters.length > 2) {
    report.add(
      name.span,
      `A table has one argument or two, not ${parameters.length}. For more, join tables in a function.`,
    );
    return undefined;
  }
  const keys = keysOf(list, context);
  if (!keys || !budget.spend(keys.length, list.span)) return undefined;
  if (parameters.length === 1) return { axes: [keys], values: list.points.map((point) => entryOf(point, context)) };
  const rows = list.points.map(({ value }) => rowOf(value, context));
  if (!rows.every((row) => row !== undefined)) return undefined;
  const columns = [...new Set(rows.flatMap((row) => row.keys))].sort((a, b) => a - b);
  if (keys.length * columns.length > limits.tablePoints) {
    const [size, limit] = [keys.length * columns.length, limits.tablePoints].map((count) => count.toLocaleString("en"));
    report.stop(
      name.span,
      `On one grid the rows have ${size} points, past the limit of ${limit}. Give all rows the same keys.`,
    );
    return undefined;
  }
  if (!budget.spend(keys.length * columns.length, list.span)) return undefined;
  return { axes: [keys, columns], values: rows.flatMap((row) => columns.map((column) => entryAt(row, column, form))) };
}

interface Row {
  readonly keys: readonly number[];
  readonly entries: readonly Entry[];
}

function rowOf(value: Point["value"], context: Context): Row | undefined {
  if (value.kind !== "points") {
    context.report.add(
      value.span,
      'In a table of two arguments each value is a row, as in "[0: [0: 1, 5: 2], 1: [0: 3, 5: 4]]".',
    );
    return undefined;
  }
  const keys = keysOf(value, context);
  return keys && { keys, entries: value.points.map((point) => entryOf(point, context)) };
}

function entryOf({ value }: Point, context: Context): Entry {
  if (value.kind === "points") {
    context.report.add(
      value.span,
      'One value is needed here. A table of rows has two arguments, as in "table f(a, b)".',
    );
    return NaN;
  }
  return literalOf(value) ?? constantEntry(toExpression(value, context), "A value of a table", context);
}

/** A number if it reads no parameter. */
export function constantEntry(expression: Expression, subject: string, { network }: Context): Entry {
  if (network.report.full) return NaN;
  const fault = (value: number): string | undefined => (Number.isFinite(value) ? undefined : "must be a finite number");
  network.demands.push({ expression, subject, fault });
  return namesIn(expression).length > 0 ? expression : evaluate(expression, () => NaN);
}

/** A row's value at a key of another row. More points on its own line leave a row what it was. */
function entryAt({ keys, entries }: Row, key: number, form: Table["form"]): Entry {
  const at = pointAt(keys, key);
  const outside = key < keys[0] || at === keys.length - 1;
  if (keys[at] === key || keys.length === 1 || form === "hold" || (outside && form === "level")) return entries[at];
  const first = Math.min(at, keys.length - 2);
  const share = (key - keys[first]) / (keys[first + 1] - keys[first]);
  const [a, b] = [entries[first], entries[first + 1]];
  if (typeof a === "number" && typeof b === "number") return a + share * (b - a);
  const [low, high] = [a, b].map((entry) => (typeof entry === "number" ? number(entry) : entry));
  return binary(low, "+", binary(number(share), "*", binary(high, "-", low)));
}

/** What the `data` statements hold. */
export function measurementsOf(top: Frame): Measurements[] {
  const { report, scopes, budget } = top.network;
  const all = new Map<string, Measurements>();
  for (const { statement, context } of only(top.statements, "data")) {
    const { list, span } = statement;
    const written = writtenOut(statement.name, context);
    const times = budget.spend(list.points.length, span) && keysOf(list, context, true);
    if (!written || !times) continue;
    const name = withoutMain(scopes, written);
    const values = list.points.map(({ value }) => {
      if (value.kind !== "points") return literalOf(value) ?? structuralValue(value, context, "A measured value");
      report.add(value.span, 'One value is needed here. Give each series a "data" of its own.');
      return NaN;
    });
    const first = all.get(name);
    if (first) reportTwice(`data ${name}`, statement.name.span, first.span!, report);
    else all.set(name, { name, times, values, span });
  }
  return [...all.values()];
}
