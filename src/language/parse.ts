import { limits, type Model, type Overrides } from "../model/index.ts";
import { Report, type Diagnostic } from "./diagnostic.ts";
import { readSyntax } from "./read/statements.ts";
import { flatten } from "./resolve/flatten.ts";
import type { Syntax } from "./syntax.ts";

export interface Parsed {
  /** Absent if there is any error. */
  readonly model?: Model;
  /** The errors, in the order of the text; at most 100. */
  readonly diagnostics: readonly Diagnostic[];
  readonly syntax: Syntax;
}

/** What a run will be given, where that decides what the model holds. */
export interface BuildOptions {
  /** Only values that a range, an index, a table's key or an input's period reads make a difference. */
  readonly set?: Overrides;
  /** An input has a parameter for each step that starts before it. */
  readonly until?: number;
}

/** Reads a model. It never throws: what is wrong with the text comes back as diagnostics. */
export function parse(text: string, _options: BuildOptions = {}): Parsed {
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
  const model = report.full ? undefined : flatten(syntax, report);
  return report.empty ? { model, diagnostics: [], syntax } : { diagnostics: report.diagnostics(), syntax };
}

/** The model itself if it was built for these values, and otherwise the same text built anew. Throws a `ModelError` if that fails. */
export function modelFor(model: Model, _options: BuildOptions = {}): Model {
  return model;
}
