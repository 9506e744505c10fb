import { evaluate, limits, ModelError, resolveSettings, startValues } from "../model/index.ts";
import type { Lookup, Model, Settings } from "../model/index.ts";
import { compile, type CompiledModel } from "./compile/compile.ts";
import { Ending } from "./loop/ending.ts";
import { System } from "./loop/system.ts";
import { LinearSteps } from "./methods/linear.ts";
import { Rk45 } from "./methods/rk45.ts";
import type { Observer, Part } from "./observer.ts";
import type { RunOptions } from "./options.ts";
import type { Result } from "./result.ts";
import { AngleSteps } from "./translation/angle-steps.ts";

/** A run in progress, advanced in slices so that its caller can stream results and stop. */
export class Run {
  readonly model: Model;
  readonly settings: Settings;
  readonly parts: readonly Part[];
  /** Parameters and initial values. */
  readonly lookup: Lookup;
  /** Splits the pieces of `fa` into steps of at most the angle; absent when the angle limits nothing. */
  readonly angleSteps: AngleSteps | undefined;
  readonly linearSteps: LinearSteps | undefined;
  private readonly compiled: CompiledModel;
  private readonly system: System;
  private ending: Ending | undefined = undefined;
  private ended = false;

  /** Throws a `ModelError` if the options or start values cannot be used. */
  constructor(model: Model, options: RunOptions = {}) {
    const lookup = (this.lookup = startValues(model, options.set));
    const settings = (this.settings = resolveSettings(model, lookup, options));
    const { method, angle, tolerance } = settings;
    checkStart(model, lookup);
    this.model = model;
    this.compiled = compile(model, method !== "fa" || settings.edges === "latest");
    const parts = (this.parts = this.compiled.parts);
    this.angleSteps = method === "fa" && angle < Math.PI ? new AngleSteps(model, parts, settings, lookup) : undefined;
    this.linearSteps =
      method === "fa-linear"
        ? new LinearSteps(model, parts, settings, lookup, {
            location: (automaton) => this.system.location(automaton),
            value: (variable) => this.system.value(variable),
          })
        : undefined;
    this.system = new System(this.compiled, settings, lookup, options.keepEvents ?? true, (part) =>
      method === "rk45" ? new Rk45(tolerance) : this.linearSteps?.stepper(part),
    );
    const own = this.angleSteps ?? this.linearSteps;
    if (own) this.observe(own);
    options.observers?.forEach((observer) => this.observe(observer));
  }

  /** How far the run has come. */
  get time(): number {
    return this.system.time;
  }

  private get steps(): number {
    return this.angleSteps ? this.angleSteps.count : this.system.pieces;
  }

  /** Adds an observer; call it before the first `advance`. */
  observe(observer: Observer): void {
    this.system.observers.push(observer);
  }

  /** Computes up to about `pieces` more pieces. Returns false once the run has ended. */
  advance(pieces = Infinity): boolean {
    if (this.ended) return false;
    try {
      for (let i = 0; i < pieces && !this.ending; i++) {
        if (!this.system.proceed()) return !(this.ended = true);
        if (this.steps > limits.steps) {
          this.stop(
            `the run has taken ${limits.steps} steps, the most allowed. Shorten the horizon, or allow longer steps.`,
          );
        }
      }
    } catch (error) {
      if (!(error instanceof Ending)) throw error;
      this.ending = error;
    }
    if (!this.ending) return true;
    this.ending = this.system.halt(this.ending);
    return !(this.ended = true);
  }

  /** Ends the run at the end of the piece in hand, with the status `limit`. Observers may call it. */
  stop(message: string): void {
    if (!this.ended) this.ending ??= new Ending("limit", message);
  }

  /** Writes every variable's value at a time that an observer's piece covers, and that no earlier piece did. */
  valuesAt(time: number, out: Float64Array): void {
    for (let i = 0; i < this.model.variables.length; i++) out[i] = this.system.value(i, time);
  }

  /** Runs to the end, if it has not yet, and gives the result. */
  result(): Result {
    this.advance();
    const { model, system, settings, ending } = this;
    const time = ending ? system.time : settings.until;
    const locations: Record<string, string> = {};
    model.automata.forEach(({ name, locations: all }, i) => put(locations, name, all[system.location(i)].name));
    const { events, eventCount, ledger } = system;
    return {
      status: ending?.status ?? "completed",
      ...(ending && {
        message: `At t = ${Number(time.toPrecision(10))}, ${lowered(ending.message)}`,
        span: ending.span,
      }),
      time,
      steps: this.steps,
      final: { locations, values: this.finalValues(time) },
      events,
      eventCount,
      sliding: ledger.sliding,
      stiff: ledger.stiffIntervals(),
      settings,
    };
  }

  private finalValues(time: number): Record<string, number> {
    const { model, system } = this;
    const values: Record<string, number> = {};
    model.variables.forEach(({ name }, i) => put(values, name, system.value(i)));
    const lookup = (name: string): number => (Object.hasOwn(values, name) ? values[name] : this.lookup(name));
    for (const { name, value } of this.compiled.definitions) put(values, name, evaluate(value, lookup, time));
    return values;
  }
}

/** Runs a model to its end. Throws a `ModelError` if the options or start values cannot be used. */
export function simulate(model: Model, options?: RunOptions): Result {
  return new Run(model, options).result();
}

function checkStart(model: Model, lookup: Lookup): void {
  for (const declarations of [model.parameters, model.variables]) {
    for (const { name, span } of declarations) {
      if (Number.isFinite(lookup(name))) continue;
      const hint = "Look for a division by zero, or a root or logarithm of a negative number.";
      throw new ModelError(`${name} starts as ${lookup(name)}, which is not a finite number. ${hint}`, span);
    }
  }
}

function lowered(message: string): string {
  return message.replace(/^(The|This) /, (word) => word.toLowerCase());
}

/** Plain assignment would lose the name `__proto__`. */
function put<T>(record: Record<string, T>, name: string, value: T): void {
  if (name !== "__proto__") record[name] = value;
  else Object.defineProperty(record, name, { value, enumerable: true, writable: true, configurable: true });
}
