import { evaluate, limits, ModelError, type Model } from "../model/index.ts";
import { Report, shorten, type Diagnostic } from "./diagnostic.ts";
import { Cursor } from "./read/cursor.ts";
import { expected } from "./read/mistakes.ts";
import { readSyntax } from "./read/statements.ts";
import { readTerm } from "./read/terms.ts";
import { toExpression } from "./resolve/expressions.ts";
import { flatten } from "./resolve/flatten.ts";
import { Frame } from "./resolve/frame.ts";
import { Network } from "./resolve/network.ts";
import { namesIn } from "./resolve/order.ts";
import { scopesOf } from "./resolve/scopes.ts";
import type { Syntax } from "./syntax.ts";

export interface Parsed {
  /** Absent if there is any error. */
  readonly model?: Model;
  /** The errors, in the order of the text; at most 100. */
  readonly diagnostics: readonly Diagnostic[];
  readonly syntax: Syntax;
}

const nothing: Syntax = { statements: [], comments: [] };

/** Reads a model. It never throws: what is wrong with the text comes back as diagnostics. */
export function parse(text: string): Parsed {
  if (text.length > limits.text) {
    const report = new Report("");
    const [size, limit] = [text.length, limits.text].map((count) => count.toLocaleString("en"));
    report.add(
      { from: 0, to: 0 },
      `The text has ${size} characters, past the limit of ${limit}. Use templates for what repeats.`,
    );
    return { diagnostics: report.diagnostics(), syntax: nothing };
  }
  const report = new Report(text);
  const syntax = readSyntax(report);
  const model = report.full ? undefined : flatten(syntax, report);
  return report.empty ? { model, diagnostics: [], syntax } : { diagnostics: report.diagnostics(), syntax };
}

/**
 * The value of a constant expression such as `pi / 10`.
 * @throws {ModelError} if the text is anything else, or its value is not finite.
 */
export function parseNumber(text: string): number {
  if (text.trim() === "") throw new ModelError("Expected a number, such as 0.5 or pi / 10.");
  const report = new Report(text);
  const cursor = new Cursor(report);
  const term = readTerm(cursor);
  if (cursor.token.kind !== "end") expected(cursor, "an operator");
  const scopes = scopesOf(nothing);
  const expression = toExpression(term, new Frame(new Network(scopes, report), scopes.top));
  const [fault] = report.diagnostics();
  if (fault && !fault.fixes.some((fix) => fix.title.startsWith("Declare")))
    throw new ModelError(fault.message, fault.span);
  const value = fault || namesIn(expression).length > 0 ? NaN : evaluate(expression, () => NaN);
  if (Number.isFinite(value)) return value;
  throw new ModelError(`"${shorten(text)}" is not a finite number. Write one such as 0.5 or pi / 10.`);
}
