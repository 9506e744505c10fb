import { declarationsOf, evaluate, explicit, ModelError, resolveSettings, startValues } from "../model/index.ts";
import type { Declaration, ExplicitModel, Lookup, Model, Settings } from "../model/index.ts";
import { compile, type CompiledModel } from "./compile/compile.ts";
import { algorithm1 } from "./core/algorithm.ts";
import { Ending } from "./core/ending.ts";
import { EventLog } from "./core/network/event-log.ts";
import { Network } from "./core/network/network.ts";
import { Pace } from "./core/network/pace.ts";
import { LinearSteps } from "./methods/linear.ts";
import { Rk45 } from "./methods/rk45.ts";
import type { Observer, Part } from "./observer.ts";
import type { RunOptions } from "./options.ts";
import type { Result } from "./result.ts";
import { accuracyOf, perturbedStepShare } from "./thresholds.ts";
import { AngleSteps } from "./translation/angle-steps.ts";

/** A run in progress, advanced in slices so that its caller can stream results and stop. */
export class Run {
  readonly model: Model;
  /** What is run. Parts and observers count its variables and automata. */
  readonly explicit: ExplicitModel;
  readonly settings: Settings;
  readonly parts: readonly Part[];
  /** Parameters and initial values. */
  readonly lookup: Lookup;
  /** Splits the pieces of `fa` into steps of at most the angle; absent when the angle limits nothing. */
  angleSteps: AngleSteps | undefined = undefined;
  readonly linearSteps: LinearSteps | undefined;
  private readonly compiled: CompiledModel;
  private readonly perturbed: boolean;
  private readonly keepEvents: boolean;
  private readonly observers: Observer[];
  private network: Network;
  private readonly pace: Pace;
  private ending: Ending | undefined = undefined;
  private started = false;
  private ended = false;

  /** Throws a `ModelError` if the options or start values cannot be used. */
  constructor(model: Model, options: RunOptions = {}) {
    const lookup = (this.lookup =
      options.set === undefined && options.seed === undefined
        ? writtenValues(model)
        : startValues(model, options.set, options.seed));
    const asked = resolveSettings(model, lookup, options);
    const settings = (this.settings = withRealTolerance(asked));
    this.perturbed = options.perturbed ?? false;
    checkStart(model.parameters, lookup);
    checkStart(model.variables, lookup);
    if (model.structure !== undefined) checkStructure(model, model.structure, lookup);
    this.model = model;
    this.explicit = explicit(model);
    this.pace = new Pace(settings.until);
    this.compiled = compile(this.explicit, settings.method !== "fa" || settings.edges === "latest");
    this.parts = this.compiled.parts;
    this.keepEvents = options.keepEvents ?? true;
    this.observers = options.observers !== undefined ? options.observers.slice() : [];
    this.linearSteps =
      settings.method === "fa-linear"
        ? new LinearSteps(model, this.parts, settings, lookup, {
            location: (automaton) => this.network.location(automaton),
            value: (variable) => this.network.value(variable),
          })
        : undefined;
    this.network = this.newNetwork(0);
  }

  /** How far the run has come. */
  get time(): number {
    return this.network.time;
  }

  private get steps(): number {
    return this.angleSteps !== undefined ? this.angleSteps.count : this.network.pieces;
  }

  /** Adds an observer; call it before the first `advance`. */
  observe(observer: Observer): void {
    this.observers.push(observer);
  }

  /** Computes up to about `pieces` more pieces. Returns false once the run has ended. */
  advance(pieces = Infinity): boolean {
    if (this.ended) return false;
    if (!this.started) this.network.scatter();
    this.started = true;
    if (this.proceed(pieces, Infinity) && this.ending === undefined) return true;
    if (this.ending !== undefined && this.network.scattered) this.rewind(this.ending);
    if (this.ending !== undefined) this.ending = this.network.halt(this.ending);
    this.ended = true;
    return false;
  }

  /** Returns false if the horizon was reached. */
  private proceed(pieces: number, until: number): boolean {
    const { network } = this;
    const last = network.pieces + pieces;
    try {
      while (network.pieces < last && network.time < until && this.ending === undefined) {
        if (!algorithm1(network)) return false;
        const verdict = this.pace.verdict(this.steps, network.time, network.parts);
        if (verdict) this.stop(verdict);
      }
    } catch (error) {
      if (!(error instanceof Ending)) throw error;
      this.ending = error;
    }
    return true;
  }

  /** Parts that have run ahead cannot go back to where the run ends, so it is done again in order of time. */
  private rewind(ending: Ending): void {
    const { time, log } = this.network;
    this.ending = undefined;
    this.network = this.newNetwork(log.count);
    if (this.proceed(Infinity, ending.status === "limit" ? time : Infinity)) this.ending ??= ending;
  }

  private newNetwork(told: number): Network {
    const { model, parts, compiled, settings, lookup, observers, linearSteps, perturbed } = this;
    const { method, angle, tolerance } = settings;
    if (method === "fa" && angle < Math.PI) this.angleSteps = new AngleSteps(model, parts, settings, lookup);
    return new Network({
      compiled,
      settings,
      lookup,
      perturbed,
      observers,
      log: new EventLog(observers, this.keepEvents, told),
      own: this.angleSteps ?? linearSteps,
      stepperOf: (part) =>
        method === "rk45"
          ? new Rk45(perturbed ? perturbedStepShare * tolerance : tolerance)
          : linearSteps?.stepper(part),
    });
  }

  /** Ends the run at the end of the piece in hand, with the status `limit`. Observers may call it. */
  stop(message: string): void {
    if (!this.ended) this.ending ??= new Ending("limit", message);
  }

  /** Fills `out` with the first variables' values now, or at a time that an observer's piece covers and no earlier piece did. */
  valuesAt(time: number | undefined, out: Float64Array): void {
    for (let i = 0; i < out.length && i < this.explicit.variables.length; i++) out[i] = this.network.value(i, time);
  }

  /** Runs to the end, if it has not yet, and gives the result. */
  result(): Result {
    this.advance();
    const { model, network, settings, ending } = this;
    const time = ending !== undefined ? network.time : settings.until;
    const locations: Record<string, string> = {};
    model.automata.forEach(({ name, locations: all }, i) => put(locations, name, all[network.location(i)].name));
    const { log, ledger } = network;
    const result: Result = {
      status: ending?.status ?? "completed",
      time,
      steps: this.steps,
      final: { locations, values: this.finalValues(time) },
      events: log.events,
      eventCount: log.count,
      sliding: ledger.slides(),
      stiff: ledger.stiffIntervals(),
      warnings: network.warnings.list(),
      settings,
    };
    if (ending === undefined) return result;
    return {
      ...result,
      message: `At t = ${Number(time.toPrecision(10))}, ${lowered(ending.message)}`,
      span: ending.span,
    };
  }

  /** The values that the implicit names ended with; nothing while the run goes on. */
  implicitValues(): Map<string, number> | undefined {
    const { length } = this.model.variables;
    return this.ended
      ? new Map(this.explicit.variables.slice(length).map(({ name }, i) => [name, this.network.value(length + i)]))
      : undefined;
  }

  private finalValues(time: number): Record<string, number> {
    const { model, network } = this;
    const values: Record<string, number> = {};
    model.variables.forEach(({ name }, i) => put(values, name, network.value(i)));
    const implicit = this.explicit === model ? undefined : this.implicitValues();
    const lookup = (name: string): number =>
      Object.hasOwn(values, name) ? values[name] : (implicit?.get(name) ?? this.lookup(name));
    for (const { name, value } of this.compiled.definitions) put(values, name, evaluate(value, lookup, time));
    return values;
  }
}

/** Runs a model to its end. Throws a `ModelError` if the options or start values cannot be used. */
export function simulate(model: Model, options?: RunOptions): Result {
  return new Run(model, options).result();
}

const written = new WeakMap<Model, Lookup>();

/** The start values of a model in which nothing is set. */
function writtenValues(model: Model): Lookup {
  let lookup = written.get(model);
  if (lookup === undefined) written.set(model, (lookup = startValues(model)));
  return lookup;
}

/** `fa` moves a tolerance into the range that it can work to. */
function withRealTolerance(settings: Settings): Settings {
  const tolerance = settings.method === "fa" ? accuracyOf(settings).tolerance : settings.tolerance;
  return tolerance === settings.tolerance ? settings : { ...settings, tolerance };
}

function checkStart(declarations: readonly Declaration[], lookup: Lookup): void {
  for (let i = 0; i < declarations.length; i++) {
    const { name, span } = declarations[i];
    if (Number.isFinite(lookup(name))) continue;
    const hint = "Look for a division by zero, or a root or logarithm of a negative number.";
    throw new ModelError(`${name} starts as ${lookup(name)}, which is not a finite number. ${hint}`, span);
  }
}

function checkStructure(model: Model, structure: Readonly<Record<string, number>>, lookup: Lookup): void {
  for (const [name, built] of Object.entries(structure)) {
    if (lookup(name) === built) continue;
    const cause = `${name} is ${lookup(name)}, but decides what the model holds, and this one was built for ${built}`;
    throw new ModelError(
      `${cause}. Give the model's text instead, so that it can be built anew.`,
      declarationsOf(model).get(name)?.span,
    );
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
