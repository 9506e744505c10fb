import { limits, type Model } from "../model/index.ts";
import { Report, type Diagnostic } from "./diagnostic.ts";
import { readSyntax } from "./read/statements.ts";
import { flatten } from "./resolve/flatten.ts";
import type { ParseOptions } from "./resolve/network.ts";
import type { Syntax } from "./syntax.ts";

export interface Parsed {
  /** Absent if there is any error. */
  readonly model?: Model;
  /** The errors, in the order of the text; at most 100. */
  readonly diagnostics: readonly Diagnostic[];
  readonly syntax: Syntax;
  /** Whether it gave up at the `budget` that it was given. It then has neither a model nor diagnostics. */
  readonly overBudget?: boolean;
}

/** A model that other values could unroll differently carries its text, also when it is copied to a worker. */
export interface ParsedModel extends Model {
  readonly source?: string;
}

/** Reads a model. It never throws: what is wrong with the text comes back as diagnostics. */
export function parse(text: string, options: ParseOptions = {}): Parsed {
  if (text.length > limits.text) {
    const report = new Report("");
    const [size, limit] = [text.length, limits.text].map((count) => count.toLocaleString("en"));
    report.add(
      { from: 0, to: 0 },
      `The text has ${size} characters, past the limit of ${limit}. Use templates for what repeats.`,
    );
    return { diagnostics: report.diagnostics(), syntax: { statements: [], comments: [] } };
  }
  const report = new Report(text);
  const syntax = readSyntax(report);
  const { model, overBudget } = report.full
    ? { model: undefined, overBudget: false }
    : flatten(syntax, report, options);
  if (overBudget) return { diagnostics: [], syntax, overBudget };
  if (!model || !report.empty) return { diagnostics: report.diagnostics(), syntax };
  const parsed: ParsedModel = model.structure || model.inputs ? { ...model, source: text } : model;
  return { model: parsed, diagnostics: [], syntax };
}
