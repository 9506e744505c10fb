import { hostOf, limits, type Model, type Lookup, type Settings } from "../../../model/index.ts";
import type { CompiledModel } from "../../compile/compile.ts";
import type { Move } from "../../compile/mode.ts";
import type { CompiledEdge, CompiledRule } from "../../compile/program.ts";
import type { Stepper } from "../../methods/method.ts";
import type { Observer } from "../../observer.ts";
import { firingOf, type JumpEvent } from "../../result.ts";
import { accuracyOf, mergedShareOfTime, type Accuracy } from "../../thresholds.ts";
import { Ending } from "../ending.ts";
import { PartRun, type Host } from "../part.ts";
import { objects } from "../shapes.ts";
import type { Step } from "../step.ts";
import { Warnings, type Warn } from "../warnings.ts";
import { Agenda } from "./agenda.ts";
import type { EventLog } from "./event-log.ts";
import { Ledger } from "./ledger.ts";

/** With this many parts their state no longer fits the processor's caches, and it pays to let each take many turns in a row. */
const manyParts = 32;
const burst = 64;

export interface NetworkSetup {
  readonly compiled: CompiledModel;
  readonly settings: Settings;
  readonly lookup: Lookup;
  readonly perturbed: boolean;
  readonly log: EventLog;
  /** The caller's observers, which need everything in order of time. */
  readonly observers: readonly Observer[];
  /** The method's own observer, which follows each part by itself. */
  readonly own: Observer | undefined;
  readonly stepperOf: (part: number) => Stepper | undefined;
}

/** Runs a model's parts side by side, and passes between them the variables that they share. */
export class Network implements Host {
  readonly settings: Settings;
  readonly accuracy: Accuracy;
  readonly lookup: Lookup;
  readonly perturbed: boolean;
  readonly log: EventLog;
  readonly parts: PartRun[] = [];
  readonly ledger = new Ledger();
  readonly warnings = new Warnings();
  // V8 takes an arrow that is assigned to a field for long-lived, and it would keep every short run in memory.
  readonly warn: Warn = this.warnings.add.bind(this.warnings);
  pieces = 0;
  time = 0.5;
  /** Parts are running ahead of one another, so the network cannot be halted at one time. */
  scattered = false;
  private readonly compiled: CompiledModel;
  private readonly observers: readonly Observer[];
  private readonly own: Observer | undefined;
  private readonly agenda: Agenda;
  /** The parts that are at the present instant, and how far its time may be off. */
  private readonly present: PartRun[] = objects();
  private doubt = 0.5;
  /** Where several are: all of them, those with an enabled edge from the last to the first, and the one that jumped last. */
  private woken: Set<PartRun> | undefined = undefined;
  private waiting: PartRun[] | undefined = undefined;
  private jumping: PartRun | undefined = undefined;
  private turns = 0;

  constructor({ compiled, settings, lookup, perturbed, log, observers, own, stepperOf }: NetworkSetup) {
    this.compiled = compiled;
    this.settings = settings;
    this.accuracy = accuracyOf(settings);
    this.lookup = lookup;
    this.perturbed = perturbed;
    this.log = log;
    this.observers = observers;
    this.own = own;
    this.time = this.doubt = 0;
    for (let i = 0; i < compiled.linkers.length; i++)
      this.parts.push(new PartRun(i, compiled.linkers[i], compiled.shared[i].length > 0, this, stepperOf(i)));
    this.agenda = new Agenda(this.parts);
  }

  /** Lets parts run ahead from now on, if there are many, they share nothing, and no one follows their pieces. */
  scatter(): void {
    const { parts, observers } = this;
    this.scattered =
      parts.length >= manyParts &&
      !parts.some(({ state }) => state.program.rules.some((rule) => namesOtherPart(state.program.scope.model, rule))) &&
      !parts.some(({ shares }) => shares) &&
      !observers.some((each) => each.piece !== undefined);
  }

  /** Takes the step that ends first, and returns the parts that end one there; none at the horizon. */
  advance(): readonly PartRun[] {
    const { present } = this;
    const part = this.scattered ? this.nextInBurst() : this.agenda.first;
    const count = part.due === Infinity ? 0 : 1;
    present[0] = part;
    this.woken = this.waiting = undefined;
    while (present.length > count) present.pop();
    if (count === 0) return present;
    const together = part.shares && part.endsInInstant ? this.dueWith(part) : undefined;
    part.advance();
    if (together !== undefined) for (const other of together) this.wake(other, part.state.time);
    return present;
  }

  /** The part that jumps next. Rules and automata act in the order of the text, whichever part they are in. */
  firstEnabled(): PartRun | undefined {
    const { present } = this;
    if (present.length > 1) return (this.jumping = this.nextInTurn());
    return present[0].enabled() ? present[0] : undefined;
  }

  private nextInTurn(): PartRun | undefined {
    const { jumping, waiting } = this;
    if (waiting === undefined || jumping === undefined) {
      this.waiting = this.present.filter((part) => part.enabled()).sort((a, b) => b.nextAutomaton - a.nextAutomaton);
      return this.waiting.pop();
    }
    // Only the part that has just jumped has changed.
    if (jumping.enabled())
      waiting.splice(waiting.findLastIndex((part) => part.nextAutomaton > jumping.nextAutomaton) + 1, 0, jumping);
    return waiting.pop();
  }

  computeDelta(part: PartRun): void {
    part.computeDelta();
    if (this.parts.length > 1 && !this.scattered) this.agenda.move(part);
  }

  /** Brings every part to the time at which the run ends early, and returns the ending to report. */
  halt(ending: Ending): Ending {
    const explained = this.present.reduce((found, part) => part.explain(found), ending);
    for (const part of this.parts) part.interrupt(this.time, 0);
    return explained;
  }

  /** A variable's value now, or at a time within its part's planned step. */
  value(variable: number, time?: number): number {
    const { part, slot } = this.compiled.homes[variable];
    return this.parts[part].value(slot, time);
  }

  location(automaton: number): number {
    const { part, slot } = this.compiled.automatonHomes[automaton];
    return this.parts[part].state.locations[slot];
  }

  piece(part: PartRun, step: Step): void {
    const { observers } = this;
    this.pieces++;
    if (step.endTime > this.time && !this.scattered) this.time = step.endTime;
    this.ledger.note(step, part.state.program);
    if (this.own !== undefined) this.own.piece?.(step);
    for (let i = 0; i < observers.length; i++) observers[i].piece?.(step);
  }

  report({ state, rank }: PartRun, edge: CompiledEdge, rivals: readonly Move[]): void {
    const { log, own } = this;
    if (own === undefined && log.unread) {
      log.count++;
      return;
    }
    const { index, source, rule } = state.program.automata[edge.automaton];
    const { from, to, label } = edge.source;
    const { locations } = source;
    let event: JumpEvent = {
      time: state.time,
      automaton: source.name,
      from: locations[from].name,
      to: locations[to].name,
      edge: edge.index,
    };
    if (rule !== undefined)
      event = firingOf(state.program.scope.model, rule.index, state.time, (host) => this.location(host));
    if (label !== undefined) event = { ...event, label };
    const tie = rivals.length > 1 ? tieOf(rivals, edge) : undefined;
    if (tie !== undefined) event = { ...event, tie };
    own?.jump?.(event, index);
    if (this.scattered) log.hold(event, index, rank);
    else log.add(event, index);
  }

  leaveZeno(part: PartRun, since: number): boolean {
    const { time } = part.state;
    let left = part.leaveZeno(since, time);
    for (const other of this.parts) {
      if (other === part || !other.shares) continue;
      this.wake(other, time);
      if (other.leaveZeno(since, time)) left = true;
    }
    return left;
  }

  pull(part: PartRun): void {
    if (this.log.events.length >= limits.events) {
      const cause = `the run has had ${limits.events} events, the most that a result keeps`;
      throw new Ending("limit", `${cause}. Shorten the horizon, or write CSV, which streams.`);
    }
    if (!part.shares) return;
    const shared = this.compiled.shared[part.index];
    for (let i = 0; i < shared.length; i++) {
      const home = this.compiled.homes[shared[i].variable];
      const { values, errors } = this.parts[home.part].state;
      part.receive(shared[i].slot, values[home.slot], errors[home.slot]);
    }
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
        this.wake(other, part.state.time);
        other.receive(watcher.slot, value, part.state.errors[slot]);
        if (other.state.locations.length > 0) this.waiting = undefined;
      }
    }
  }

  private wake(part: PartRun, time: number): void {
    const woken = (this.woken ??= new Set(this.present));
    if (woken.has(part)) return;
    woken.add(part);
    this.waiting = undefined;
    this.present.push(part);
    part.interrupt(time, this.doubt);
    this.agenda.move(part);
  }

  /** The other parts with shared variables whose next instant is this part's, as far as their errors can tell. */
  private dueWith(part: PartRun): PartRun[] {
    const doubt = (this.doubt = part.doubt);
    const isDue = (other: PartRun): boolean =>
      other.shares && other.endsInInstant && other.due - part.due <= doubt + other.doubt;
    const near = this.agenda.dueBy(part.due * (1 + 2 * mergedShareOfTime));
    return near.filter((other) => other !== part && !other.accumulating && !other.blocked && isDue(other));
  }

  private nextInBurst(): PartRun {
    const { agenda, parts } = this;
    const last = this.present.length > 0 ? this.present[0] : undefined;
    if (last === undefined || (++this.turns % burst !== 0 && last.due < Infinity)) return last ?? agenda.first;
    agenda.move(last);
    this.turns += (burst - (this.turns % burst)) % burst;
    const { due } = agenda.first;
    if (this.turns % (burst * parts.length) === 0 || due === Infinity) {
      this.time = Math.min(due, this.settings.until);
      this.log.release(due);
    }
    return agenda.first;
  }
}

function tieOf(moves: readonly Move[], taken: CompiledEdge): number[] | undefined {
  const indices = new Set(moves.flat().flatMap(({ automaton, index }) => (automaton === taken.automaton ? index : [])));
  return indices.size > 1 ? [...indices] : undefined;
}

/** The event of a rule at the top level names the location of `main`, which must then be at the same time. */
function namesOtherPart(model: Model, { host, source }: CompiledRule): boolean {
  return host < 0 && model.automata[hostOf(model, source)]?.locations.length > 1;
}
