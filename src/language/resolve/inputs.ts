import { defaultSettings, evaluate, limits, namesIn, ticksOf, type Expression, type Table } from "../../model/index.ts";
import { binary, named, number } from "../../model/algebra.ts";
import { shorten } from "../diagnostic.ts";
import type { InputStatement, Term } from "../syntax.ts";
import type { Context } from "./context.ts";
import { toExpression, unknown } from "./expressions.ts";
import { keyOf, type ValueMember } from "./members.ts";
import type { Network } from "./network.ts";
import { constantEntry } from "./tables.ts";
import { structuralValue } from "./unroll.ts";
import { statementWeight } from "./weights.ts";
import { withLoops } from "./visit.ts";

/** How many steps start before `until`. */
export function stepCount(period: number, until: number): number {
  const near = Math.ceil(until / period);
  if (!(near > 0 && near <= 2 * limits.repetitions)) return near > 0 ? near : 0;
  const tick = ticksOf(0, period);
  return tick(near - 1) >= until ? near - 1 : tick(near) < until ? near + 1 : near;
}

/** The horizon of the run. It only says how many steps have parameters, so it is no part of the model's structure. */
function horizonOf({ options, scopes, top, constants }: Network): number {
  if (options.until !== undefined) return options.until;
  const settings = withLoops(scopes.top.statements).flatMap((each) => (each.kind === "simulate" ? each.settings : []));
  const term = settings.find(({ name }) => name.text === "until")?.value;
  if (!term) return defaultSettings().until;
  const until = top.network.reading(undefined, () => toExpression(term, top.root));
  return !top.report.full && constants.causeAmong(namesIn(until)) === undefined ? evaluate(until, constants.lookup) : 0;
}

function listedIn({ value }: InputStatement): readonly Term[] {
  return !value ? [] : value.kind === "list" ? value.items : [value];
}

function periodOf({ every }: InputStatement, context: Context): number {
  const period = every ? structuralValue(every.period, context, "The length of an input's steps") : NaN;
  if (period <= 0)
    context.report.add(every!.period.span, `The length of an input's steps is ${period}, but must be above 0.`);
  return period > 0 ? period : NaN;
}

/** Declares an input, and a parameter for each of its steps that starts before the horizon. */
export function declareSteps(
  input: InputStatement,
  context: Context,
  indices: readonly number[],
): readonly ValueMember[] {
  const { frame, network } = context;
  const { text } = input.name;
  const signal = frame.addValue("let", input, context, keyOf(text, indices));
  if (!signal.steps) {
    signal.steps = [];
    const period = periodOf(input, context);
    const until = (network.horizon ??= horizonOf(network));
    const count = until < Infinity ? stepCount(period, until) : 0;
    frame.incomplete ||= Number.isNaN(period);
    if (count > limits.tablePoints) {
      const cause = `"${shorten(text)}" has ${count.toLocaleString("en")} steps before ${until}`;
      const limit = limits.tablePoints.toLocaleString("en");
      network.report.stop(
        input.every!.span,
        `${cause}, past the limit of ${limit}. Use longer steps, or a shorter horizon.`,
      );
    } else if (
      network.budget.foresee(
        count,
        count * statementWeight,
        input.span,
        input.every?.period.kind === "number" ? context.copies : 1,
      )
    ) {
      network.budget.repeat(count, input.span);
      const listed = listedIn(input);
      signal.steps = Array.from({ length: count }, (_, i) =>
        frame.addValue("param", input, context, keyOf(text, [...indices, i + 1]), listed[i] ?? listed.at(-1)),
      );
    }
  }
  return [...signal.steps, signal];
}

/** The value of each step of an input that lists none: the middle of its range. */
export function unlistedStep({ range }: InputStatement, context: Context): Expression {
  if (!range) return unknown;
  const middle = binary(
    binary(toExpression(range.low, context), "+", toExpression(range.high, context)),
    "/",
    number(2),
  );
  return context.report.full || namesIn(middle).length > 0 ? middle : number(evaluate(middle, () => NaN));
}

/** An input's value: its table, read at the time. The table goes on past the horizon, so it is right for any other. */
export function inputExpression(signal: ValueMember, input: InputStatement): Expression {
  const { context, name, steps = [] } = signal;
  const { network } = context;
  const period = periodOf(input, context);
  if (Number.isNaN(period)) return unknown;
  const listed = listedIn(input);
  const later = listed.length > steps.length ? listed.slice(steps.length) : listed.slice(-1);
  const rest = later.length > 0 ? later.map((term) => toExpression(term, context)) : [unlistedStep(input, context)];
  const parameters = steps.map((step) => step.name);
  const values = [...parameters.map(named), ...rest.map((each) => constantEntry(each, "A step of an input", context))];
  const tick = ticksOf(0, period);
  const { span } = input;
  const table: Table = { name, axes: [values.map((_, i) => tick(i))], values, form: "hold", span };
  network.inputs.set(signal, { name, period, parameters, table, span });
  return { kind: "table", table, args: [{ kind: "time" }], span };
}
