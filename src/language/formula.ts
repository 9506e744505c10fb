import { evaluate, ModelError, namesIn, type Condition, type Expression } from "../model/index.ts";
import { Report, shorten } from "./diagnostic.ts";
import { Cursor } from "./read/cursor.ts";
import { expected } from "./read/mistakes.ts";
import { readTerm } from "./read/terms.ts";
import type { Context, Overlay } from "./resolve/context.ts";
import { toCondition, toExpression, unknown } from "./resolve/expressions.ts";
import { writtenOut } from "./resolve/lookup.ts";
import { Network } from "./resolve/network.ts";
import { scopesOf } from "./resolve/scopes.ts";
import type { Term } from "./syntax.ts";

/** Outside a model nothing is declared, so every name but `t` and `pi` is kept as it is. */
const openNames: Overlay = {
  knows: () => false,
  value(written, context) {
    if (written.text === "t" || written.text === "pi") return undefined;
    const name = writtenOut(written, context);
    return name === undefined ? unknown : { kind: "name", name, span: written.span };
  },
};

function read<Formula>(text: string, resolve: (term: Term, context: Context) => Formula): Formula {
  if (text.trim() === "") throw new ModelError("Expected a number, such as 0.5 or pi / 10.");
  const report = new Report(text);
  const cursor = new Cursor(report);
  const term = readTerm(cursor);
  if (cursor.token.kind !== "end") expected(cursor, "an operator");
  const scopes = scopesOf({ statements: [], comments: [] });
  const context = new Network(scopes, report).top.root;
  context.overlay = openNames;
  const formula = resolve(term, context);
  const [fault] = report.diagnostics();
  if (fault) throw new ModelError(fault.message, fault.span);
  return formula;
}

/** An expression on its own, with its names left open. Throws a `ModelError` if the text is not one. */
export function parseExpression(text: string): Expression {
  return read(text, toExpression);
}

/** A condition on its own, with its names left open. Throws a `ModelError` if the text is not one. */
export function parseCondition(text: string): Condition {
  if (text.trim() === "") throw new ModelError("Expected a condition, such as x > 1.");
  return read(text, toCondition);
}

/** The value of a constant expression such as `pi / 10`. Throws a `ModelError` unless it is a finite number. */
export function parseNumber(text: string): number {
  const expression = parseExpression(text);
  const value = namesIn(expression).length > 0 ? NaN : evaluate(expression, () => NaN);
  if (Number.isFinite(value)) return value;
  throw new ModelError(`"${shorten(text)}" is not a finite number. Write one such as 0.5 or pi / 10.`);
}
