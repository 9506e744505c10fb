import { confirmed } from "./engine/confirm/index.ts";
import type { RunOptions } from "./engine/options.ts";
import type { Result } from "./engine/result.ts";
import { Run } from "./engine/run.ts";
import { checkPlan, keeping, outcomeOf, runCount, withCounts } from "./engine/sweep/index.ts";
import type { SweepOutcome, SweepPlan } from "./engine/sweep/index.ts";
import { record as recordTrace } from "./engine/trace/record.ts";
import type { Trace as WholeTrace } from "./engine/trace/trace.ts";
import { exportSpaceEx as exportModel, type SpaceExExport } from "./formats/spaceex/index.ts";
import { decodeText, modelFor, parse as parseText, type Diagnostic } from "./language/index.ts";
import { methods, ModelError, numericSettings, type Model } from "./model/index.ts";

export interface Parsed {
  /** Absent if there is any error. */
  readonly model?: Model;
  readonly diagnostics: readonly Diagnostic[];
}

/** A model, what `parse` returned, or a model's text or bytes. Parse once to simulate many times. */
export type ModelSource = Model | Parsed | string | Uint8Array;

export interface Options extends Omit<RunOptions, "observers" | "perturbed"> {
  /** Repeats the run with other steps and a perturbed start, and gives the result a `confirmation`. */
  readonly confirm?: boolean;
}

/** A whole run, which can be read at any time up to `end`. */
export interface Trace extends Pick<WholeTrace, "names" | "end" | "value" | "rate" | "rows"> {
  readonly result: Result;
}

/** Text with errors was given where a model is needed. */
export class ParseError extends ModelError {
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super(
      diagnostics.map(({ line, column, message }) => `${line}:${column}: ${message}`).join("\n"),
      diagnostics[0]?.span,
    );
    this.name = "ParseError";
    this.diagnostics = diagnostics;
  }
}

/** Reads a model from its text, or from a file's bytes. What is wrong with it comes back as diagnostics. */
export function parse(text: string | Uint8Array): Parsed {
  const { model, diagnostics } = parseText(typeof text === "string" ? text : decodeText(text));
  return { model, diagnostics };
}

function modelOf(source: ModelSource | undefined): Model {
  if (typeof source === "string" || source instanceof Uint8Array) return modelOf(parse(source));
  if (source instanceof Object && "automata" in source) return source;
  if (source instanceof Object && "diagnostics" in source) {
    if (source.model) return source.model;
    throw new ParseError(source.diagnostics);
  }
  const hint = source === undefined ? " When parse gives no model, its diagnostics say why." : "";
  throw new ModelError(`Expected a model, its text, or what parse returned.${hint}`);
}

const choices = new Map<string, readonly unknown[]>([
  ["method", methods],
  ["ties", ["random", "first"]],
  ["edges", ["earliest", "latest"]],
  ["keepEvents", [true, false]],
  ["confirm", [true, false]],
]);
const optionNames = [...numericSettings, ...choices.keys(), "set"];

function checkNumber(name: string, value: unknown): void {
  if (typeof value !== "number") throw new ModelError(`${name} must be a number.`);
}

/** Callers in JavaScript have no types to catch a misspelt option, which would otherwise change nothing in silence. */
function checked(options: Options): Options {
  for (const name of Object.keys(options) as (keyof Options)[]) {
    const value = options[name];
    if (!optionNames.includes(name))
      throw new ModelError(`"${name}" is no option. They are ${optionNames.join(", ")}.`);
    const allowed = choices.get(name);
    if (value === undefined) continue;
    if (allowed && !allowed.includes(value)) throw new ModelError(`${name} must be one of ${allowed.join(", ")}.`);
    if (name === "set") for (const [key, number] of Object.entries(value)) checkNumber(key, number);
    else if (!allowed) checkNumber(name, value);
  }
  return options;
}

/**
 * Runs a model to its end. A run that ends early is no error: see the result's `status` and `message`.
 * @throws {ModelError} if the model or the options cannot be used; for text with errors, a `ParseError`.
 */
export function simulate(source: ModelSource | undefined, options: Options = {}): Result {
  const model = modelFor(modelOf(source), checked(options));
  const run = new Run(model, options);
  while (run.advance());
  return options.confirm ? confirmed(model, options, run.result()) : run.result();
}

/** As `simulate`, but keeps the trajectory. */
export function record(source: ModelSource | undefined, options: Options = {}): Trace {
  const trace = recordTrace(modelFor(modelOf(source), checked(options)), options);
  if (options.confirm) trace.finish(confirmed(trace.model, options, trace.result!));
  return trace as Trace;
}

/** The runs of a sweep, in order, each made when it is asked for. */
export function sweep(
  source: ModelSource | undefined,
  given: Partial<SweepPlan>,
  options: Options = {},
): Iterable<SweepOutcome> {
  const model = modelFor(modelOf(source), checked(options));
  const plan = withCounts(model, { ...given, axes: given.axes ?? [] });
  checkPlan(model, plan);
  const build = keeping(model, (set) => modelFor(model, { set, until: options.until }));
  if (options.confirm) throw new ModelError("A sweep cannot confirm its runs. Give confirm to simulate.");
  return {
    *[Symbol.iterator]() {
      for (let index = 0; index < runCount(plan); index++) yield outcomeOf(model, plan, index, options, { build });
    },
  };
}

/** A model as a SpaceEx `.xml` and `.cfg`. */
export function exportSpaceEx(
  source: ModelSource | undefined,
  options: Pick<Options, "set" | "until" | "seed"> = {},
): SpaceExExport {
  return exportModel(modelFor(modelOf(source), checked(options)), options.set, options);
}
