import { limits, type Lookup, type Settings } from "../../model/index.ts";
import type { CompiledModel } from "../compile/compile.ts";
import type { CompiledEdge } from "../compile/program.ts";
import type { Stepper } from "../methods/method.ts";
import type { Observer } from "../observer.ts";
import type { JumpEvent } from "../result.ts";
import { Agenda } from "./agenda.ts";
import { Ending } from "./ending.ts";
import { Ledger } from "./ledger.ts";
import { PartRun, type Host } from "./part-run.ts";
import { seededRandom } from "./random.ts";
import type { PartState } from "./state.ts";
import type { Step } from "./step.ts";

/** Runs a model's parts side by side, in order of time, and passes between them the variables that they share. */
export class System implements Host {
  readonly settings: Settings;
  readonly lookup: Lookup;
  readonly parts: PartRun[];
  readonly observers: Observer[] = [];
  readonly events: JumpEvent[] = [];
  readonly ledger = new Ledger();
  eventCount = 0;
  pieces = 0;
  time = 0.5;
  private readonly compiled: CompiledModel;
  private readonly keepEvents: boolean;
  private readonly agenda: Agenda;
  private random: (() => number) | undefined = undefined;
  private acting: PartRun | undefined = undefined;

  constructor(
    compiled: CompiledModel,
    settings: Settings,
    lookup: Lookup,
    keepEvents: boolean,
    stepperOf: (part: number) => Stepper | undefined,
  ) {
    this.compiled = compiled;
    this.settings = settings;
    this.lookup = lookup;
    this.keepEvents = keepEvents;
    this.time = 0;
    this.parts = compiled.linkers.map((linker, i) => new PartRun(i, linker, this, stepperOf(i)));
    this.agenda = new Agenda(this.parts);
  }

  /** Lets the part that is due first act. Returns false when all have reached the horizon; throws an `Ending`. */
  proceed(): boolean {
    const part = this.agenda.first;
    if (part.due === Infinity) return false;
    this.acting = part;
    part.proceed();
    this.acting = undefined;
    if (this.parts.length > 1) this.agenda.move(part);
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
    if (step.endTime > this.time) this.time = step.endTime;
    this.ledger.note(part.state, step, step.endTime);
    for (let i = 0; i < observers.length; i++) observers[i].piece?.(step);
  }

  draw(count: number): number {
    if (this.settings.ties === "first") return 0;
    return Math.floor((this.random ??= seededRandom(this.settings.seed))() * count);
  }

  report(state: PartState, edge: CompiledEdge, tie: number[] | undefined): void {
    const { observers } = this;
    this.eventCount++;
    if (!this.keepEvents && observers.length === 0) return;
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
    if (this.keepEvents) this.events.push(event);
    for (let i = 0; i < observers.length; i++) observers[i].jump?.(event, index);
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
    if (this.events.length >= limits.events) {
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
