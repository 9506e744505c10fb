import { limits, type Lookup, type Settings } from "../../model/index.ts";
import type { CompiledModel } from "../compile/compile.ts";
import type { CompiledEdge } from "../compile/program.ts";
import type { Stepper } from "../methods/method.ts";
import type { Observer } from "../observer.ts";
import type { JumpEvent } from "../result.ts";
import { Agenda } from "./agenda.ts";
import { Ending } from "./ending.ts";
import type { EventLog } from "./event-log.ts";
import { Ledger } from "./ledger.ts";
import { PartRun, type Host } from "./part-run.ts";
import type { Step } from "./step.ts";

/** With this many parts their state no longer fits the processor's caches, and it pays to let each act many times in a row. */
const manyParts = 32;
const burst = 64;

export interface SystemSetup {
  readonly compiled: CompiledModel;
  readonly settings: Settings;
  readonly lookup: Lookup;
  readonly log: EventLog;
  /** The caller's observers, which need everything in order of time. */
  readonly observers: readonly Observer[];
  /** The method's own observer, which follows each part by itself. */
  readonly own: Observer | undefined;
  readonly stepperOf: (part: number) => Stepper | undefined;
}

/** Runs a model's parts side by side, and passes between them the variables that they share. */
export class System implements Host {
  readonly settings: Settings;
  readonly lookup: Lookup;
  readonly log: EventLog;
  readonly parts: PartRun[] = [];
  readonly ledger = new Ledger();
  pieces = 0;
  time = 0.5;
  /** Parts are running ahead of one another, so the system cannot be halted at one time. */
  scattered = false;
  private readonly compiled: CompiledModel;
  private readonly observers: readonly Observer[];
  private readonly own: Observer | undefined;
  private readonly agenda: Agenda;
  private acting: PartRun | undefined = undefined;
  private bursts = 0;

  constructor({ compiled, settings, lookup, log, observers, own, stepperOf }: SystemSetup) {
    this.compiled = compiled;
    this.settings = settings;
    this.lookup = lookup;
    this.log = log;
    this.observers = observers;
    this.own = own;
    this.time = 0;
    for (let i = 0; i < compiled.linkers.length; i++)
      this.parts.push(new PartRun(i, compiled.linkers[i], this, stepperOf(i)));
    this.agenda = new Agenda(this.parts);
  }

  /** Lets parts run ahead from now on, if there are many, they share nothing, and no one follows their pieces. */
  scatter(): void {
    const { parts, compiled, observers } = this;
    this.scattered =
      parts.length >= manyParts &&
      compiled.shared.every(({ length }) => length === 0) &&
      !observers.some((each) => each.piece !== undefined);
  }

  /** Lets the part that is due first act. Returns false when all have reached the horizon; throws an `Ending`. */
  proceed(): boolean {
    const part = this.agenda.first;
    if (part.due === Infinity) return false;
    if (this.scattered) return this.runAhead(part);
    this.acting = part;
    part.proceed();
    this.acting = undefined;
    if (this.parts.length > 1) this.agenda.move(part);
    return true;
  }

  private runAhead(part: PartRun): boolean {
    for (let i = 0; i < burst && part.due < Infinity; i++) part.proceed();
    this.agenda.move(part);
    const { due } = this.agenda.first;
    if (++this.bursts % this.parts.length === 0 || due === Infinity) {
      this.time = Math.min(due, this.settings.until);
      this.log.release(due);
    }
    return true;
  }

  /** Brings every part to the time at which the run ends early, and returns the ending to report. */
  halt(ending: Ending): Ending {
    for (const part of this.parts) if (part !== this.acting) part.interrupt(this.time);
    return this.acting?.explain(ending) ?? ending;
  }

  /** A variable's value now, or at a time within its part's planned step. */
  value(variable: number, time?: number): number {
    const { part, slot } = this.compiled.homes[variable];
    return this.parts[part].value(slot, time);
  }

  location(automaton: number): number {
    const { part, slot } = this.compiled.automatonHomes[automaton];
    return this.parts[part].state.configuration[slot];
  }

  piece(part: PartRun, step: Step): void {
    const { observers } = this;
    this.pieces++;
    if (step.endTime > this.time && !this.scattered) this.time = step.endTime;
    this.ledger.note(part.state, step, step.endTime);
    this.own?.piece?.(step);
    for (let i = 0; i < observers.length; i++) observers[i].piece?.(step);
  }

  report(part: number, edge: CompiledEdge, tie: number[] | undefined): void {
    const { log, own } = this;
    if (!log.wanted && !own) {
      log.count++;
      return;
    }
    const { state } = this.parts[part];
    const { index, source } = state.program.automata[edge.automaton];
    const { from, to, label } = edge.source;
    const { locations } = source;
    let event: JumpEvent = {
      time: state.time,
      automaton: source.name,
      from: locations[from].name,
      to: locations[to].name,
      edge: edge.index,
    };
    if (label !== undefined) event = { ...event, label };
    if (tie) event = { ...event, tie };
    own?.jump?.(event, index);
    if (this.scattered) log.hold(event, index, part);
    else log.add(event, index);
  }

  leaveZeno(part: PartRun, since: number): boolean {
    let left = part.leaveZeno(since, part.state.time);
    for (const other of this.parts) {
      if (other === part || this.compiled.shared[other.index].length === 0) continue;
      if (other.leaveZeno(since, part.state.time)) left = true;
      this.agenda.move(other);
    }
    return left;
  }

  pull(part: PartRun): void {
    if (this.log.events.length >= limits.events) {
      const cause = `the run has had ${limits.events} events, the most that a result keeps`;
      throw new Ending("limit", `${cause}. Shorten the horizon, or write CSV, which streams.`);
    }
    const shared = this.compiled.shared[part.index];
    for (let i = 0; i < shared.length; i++) part.state.write(shared[i].slot, this.value(shared[i].variable));
  }

  push(part: PartRun, slots: readonly number[]): void {
    const shared = this.compiled.shared[part.index];
    for (let i = 0; i < shared.length; i++) {
      const { slot, variable, watchers } = shared[i];
      const value = part.state.values[slot];
      if (!slots.includes(slot) || value === this.value(variable)) continue;
      for (const watcher of watchers) {
        const other = this.parts[watcher.part];
        if (other === part || other.accumulating) continue;
        other.interrupt(part.state.time);
        other.state.write(watcher.slot, value, part.state.errors[slot]);
        this.agenda.move(other);
      }
    }
  }
}
