import { ModelError, type Lookup, type Settings } from "../../model/index.ts";
import type { Linker } from "../compile/linker.ts";
import type { Mode, Move } from "../compile/mode.ts";
import type { CompiledEdge, Entering } from "../compile/program.ts";
import type { Stepper } from "../methods/method.ts";
import { End } from "../taylor/end.ts";
import {
  clockRounding,
  mergedShareOfGap,
  mostStalledInstants,
  mostStalledSteps,
  perturbedStepShare,
  restShare,
  unresolvedGap,
  type Accuracy,
} from "../thresholds.ts";
import { Delays } from "./delays/delays.ts";
import { Ending } from "./ending.ts";
import { Errors } from "./errors.ts";
import { divergence } from "./faults.ts";
import { Flow } from "./flow.ts";
import { reportAmbiguity } from "./instant/ambiguity.ts";
import { Arrival, widestWindow } from "./instant/arrival.ts";
import { Instant } from "./instant/instant.ts";
import { Jumps } from "./instant/jumps.ts";
import { zenoEnding, zenoMoves } from "./instant/limit.ts";
import { obstacle } from "./instant/verdicts.ts";
import { project } from "./projection.ts";
import { Signs } from "./signs.ts";
import { State } from "./state.ts";
import { MeetingKind, Step, StepKind } from "./step.ts";
import type { Warn } from "./warnings.ts";
import { Resolved, ZenoWatch, type Accumulation } from "./zeno.ts";

/** What a part needs from the network that it belongs to. */
export interface Host {
  readonly settings: Settings;
  readonly accuracy: Accuracy;
  readonly lookup: Lookup;
  readonly perturbed: boolean;
  readonly warn: Warn;
  /** Told of each finished piece, before the state moves, and of each edge that is taken. */
  piece(part: PartRun, step: Step): void;
  report(part: PartRun, edge: CompiledEdge, rivals: readonly Move[]): void;
  /** Brings in other parts' variables before a jump, and sends out those that it wrote. */
  pull(part: PartRun): void;
  push(part: PartRun, slots: readonly number[]): void;
  /** Lets every part that has jumped `since` then take its `zeno` edges; false if none did. */
  leaveZeno(part: PartRun, since: number): boolean;
}

/** One part during one run. It is either on a planned step, or at the end of one. */
export class PartRun {
  readonly index: number;
  /** Some of its variables are used by other parts too. */
  readonly shares: boolean;
  /** Of parts that are due together, the one with the lowest rank goes first. */
  readonly rank: number;
  readonly state: State;
  readonly step: Step;
  /** When this part next has something to do; Infinity once it has reached the horizon. */
  due = 0.5;
  private readonly host: Host;
  private readonly signs: Signs;
  private readonly errors: Errors;
  private readonly jumps: Jumps;
  private readonly instant: Instant;
  private readonly arrival: Arrival;
  private readonly flow: Flow;
  private readonly zeno: ZenoWatch;
  private readonly delays: Delays | undefined;
  private planned = false;
  /** The last instant at which jumps were looked for, and the mode and motion that it was reached in. */
  private openAt = 1;
  private reachedIn: Mode | undefined = undefined;
  private motion = 0;
  private jumped = false;
  /** The version of the state for which `enabled` was last answered. */
  private foundAt = 0;
  private found = false;
  private stalls = 0;
  private accumulation: Accumulation | undefined = undefined;
  /** After going on from accumulated switches: what a failure before this time is put down to. */
  private unrest: { readonly until: number; readonly ending: Ending } | undefined = undefined;
  /** Why time cannot pass, unless another part's jump at this instant changes that. */
  private obstacle: Ending | undefined = undefined;

  constructor(index: number, linker: Linker, shares: boolean, host: Host, stepper: Stepper | undefined) {
    const { settings, accuracy, warn } = host;
    this.index = index;
    this.shares = shares;
    this.host = host;
    const state = (this.state = new State(linker, host.lookup));
    const signs = (this.signs = new Signs(state, accuracy.order));
    const errors = (this.errors = new Errors(state, accuracy));
    const step = (this.step = new Step(index, state, new End(accuracy, host.perturbed ? perturbedStepShare : 1)));
    const jumps = (this.jumps = new Jumps(state, signs, errors, settings));
    this.instant = new Instant(jumps, settings, settings.seed + index * 2 ** 32, (slots) => this.wrote(slots));
    const setting = { state, signs, errors, step, accuracy };
    this.delays = linker.program.delays.length > 0 ? new Delays(setting, settings) : undefined;
    this.arrival = new Arrival(setting, jumps.guards, this.delays, warn);
    this.flow = new Flow(setting, settings, stepper, host.perturbed, warn);
    this.zeno = new ZenoWatch(state);
    this.due = 0;
    this.rank = jumps.rules !== undefined ? this.rankOf(0) : index;
    const { automata } = linker.program;
    for (let i = 0; i < automata.length; i++) {
      const { entry } = automata[i].locations[state.locations[i]];
      if (entry.durations.length > 0) this.enterFirst(entry);
    }
  }

  private enterFirst(entry: Entering): void {
    try {
      this.jumps.resets.enter(entry);
    } catch (error) {
      throw error instanceof Ending ? new ModelError(`At the start, ${error.message}`, error.span) : error;
    }
  }

  /** Rules act before all automata, and each in the order of the text. */
  private rankOf(automaton: number): number {
    const { automata, scope } = this.state.program;
    const { index, rule } = automata[automaton];
    return rule === undefined ? index : index - scope.model.automata.length;
  }

  /** Whether jumps are looked for when it is due. */
  get endsInInstant(): boolean {
    return !this.planned || this.step.end === "guard" || this.step.end === "until";
  }

  /** How far its `due` time may be off. */
  get doubt(): number {
    const { step } = this;
    const own =
      this.planned && step.hit !== undefined ? Math.min(step.hit.uncertainty * step.scale, widestWindow(step)) : 0;
    return own + clockRounding * this.due;
  }

  /** It is on its way to the limit of accumulating jumps, and other parts' last few jumps in the cycle do not stop it. */
  get accumulating(): boolean {
    return this.accumulation !== undefined;
  }

  get blocked(): boolean {
    return this.obstacle !== undefined;
  }

  /** The rank of the first automaton that has an enabled edge, once `enabled` has said so. */
  get nextAutomaton(): number {
    return this.rankOf(this.instant.candidates[0][0].automaton);
  }

  /** Lets time pass to the end of the planned step. */
  advance(): void {
    const { step } = this;
    if (this.obstacle !== undefined) throw this.obstacle;
    if (!this.planned) return;
    this.finishStep(this.endsInInstant, 0);
    if (step.kind === StepKind.Limit && step.end === "guard") this.passLimit();
  }

  /** Brings the part to `time`, give or take `doubt`, where another part's jump concerns it or the run ends. */
  interrupt(time: number, doubt: number): void {
    const { step, state } = this;
    if (this.planned && this.openAt === state.instant && time - state.time <= doubt + state.window) {
      // It has been here already, as far as the errors can tell.
      state.time = Math.max(time, state.time);
    } else if (this.planned) {
      step.endAt(time, doubt + this.doubt, "other");
      this.finishStep(true, doubt);
    }
    this.planned = false;
    this.accumulation = this.obstacle = undefined;
    this.due = Math.max(time, state.time);
  }

  /** Whether some edge is enabled. */
  enabled(): boolean {
    const { state } = this;
    if (this.openAt !== state.instant || this.accumulation !== undefined) return false;
    if (this.foundAt !== state.version) this.found = this.instant.find();
    this.foundAt = state.version;
    return this.found;
  }

  /** Takes one of the enabled moves. Jumps without end may be the end of an accumulation whose gaps have vanished. */
  jump(): void {
    try {
      this.take();
    } catch (error) {
      const endless = error instanceof Ending && error.status === "loop" && this.jumped && this.zeno.gap > 0;
      this.accumulation = endless ? this.zeno.note(true, 0, Resolved.Lost) : undefined;
      if (this.accumulation === undefined) throw error;
    }
  }

  private take(): Move {
    const { host, instant } = this;
    host.pull(this);
    const move = instant.take();
    this.jumped = true;
    for (let i = 0; i < move.length; i++) {
      this.zeno.taken(move[i]);
      host.report(this, move[i], instant.candidates);
    }
    this.wrote(this.jumps.resets.written);
    return move;
  }

  /** Plans the next step, unless the horizon has been reached or time cannot pass. */
  computeDelta(): void {
    const { state, flow } = this;
    if (state.time >= this.host.settings.until) {
      this.due = Infinity;
      return;
    }
    if (this.openAt === state.instant && this.accumulation === undefined) this.close();
    if (this.obstacle !== undefined) {
      // Other parts that are due at this instant go first.
      this.due = state.time * (1 + clockRounding) + state.window + Number.MIN_VALUE;
      return;
    }
    if (this.accumulation !== undefined) flow.planLimit(this.accumulation);
    else flow.computeDelta(this.delays === undefined ? Infinity : this.delays.end);
    this.planned = true;
    this.due = this.step.endTime;
  }

  /** A variable's value now, or at a time within the planned step. */
  value(slot: number, time?: number): number {
    const { program, mixtures, values } = this.state;
    if (this.planned && time !== undefined) return this.step.valueAt(slot, time);
    return program.updaters.has(slot) || mixtures.length > 0
      ? this.signs.point.value(program.slotNodes[slot])
      : values[slot];
  }

  /** Takes in a value that another part has written. */
  receive(slot: number, value: number, error: number): void {
    if (value === this.state.values[slot]) return;
    this.signs.write(slot, value, error, 0);
    this.errors.restart(slot);
  }

  /** Whether every margin that it watches has come to zero since that instant, so that nothing new lies ahead. */
  hasMetAllSince(instant: number): boolean {
    return this.signs.watches.every(({ metAt }) => metAt >= instant);
  }

  /** Takes, at `time`, a `zeno` edge of each automaton that has one in a location visited `since` then. */
  leaveZeno(since: number, time: number): boolean {
    const { state, jumps } = this;
    const done = new Set<number>();
    for (const taken of this.zeno.edgesSince(since)) {
      // A rule's firings accumulate in the location that they happen in.
      const { rule } = state.program.automata[taken.automaton];
      const automaton = rule === undefined ? taken.automaton : rule.host;
      if (automaton < 0 || done.has(automaton)) continue;
      const location =
        rule === undefined ? taken.source.to : rule.location < 0 ? state.locations[automaton] : rule.location;
      if (!state.program.automata[automaton].locations[location].edges.some(({ zenoGuard }) => zenoGuard)) continue;
      this.interrupt(time, clockRounding * time);
      const moves = zenoMoves(jumps, automaton, location);
      if (moves.length === 0) continue;
      state.locations[automaton] = location;
      state.version++;
      this.instant.candidates = moves;
      for (const edge of this.take()) done.add(edge.automaton);
    }
    if (done.size > 0) this.zeno.reset();
    return done.size > 0;
  }

  /** What to report for an ending: some are only the last sign of a divergence, or of accumulated switches. */
  explain(ending: Ending): Ending {
    const { unrest, flow, state } = this;
    if (unrest !== undefined && state.time < unrest.until && ending.status !== "blocked") return unrest.ending;
    return flow.unbounded !== undefined && ending.status === "undefined" ? divergence(state, flow.unbounded) : ending;
  }

  private wrote(slots: readonly number[]): void {
    for (let i = 0; i < slots.length; i++) this.errors.restart(slots[i]);
    if (this.shares) this.host.push(this, slots);
  }

  private finishStep(opens: boolean, doubt: number): void {
    const { step, state, zeno } = this;
    if (step.length > 0) {
      this.host.piece(this, step);
      this.planned = false;
      zeno.gap += step.length;
      if (this.delays !== undefined) this.delays.record();
      this.flow.advance(opens);
    } else state.time = step.endTime;
    this.planned = false;
    this.stalls = step.length > Number.EPSILON * state.time ? 0 : this.stalls + 1;
    if (this.stalls > (opens ? mostStalledInstants : mostStalledSteps)) {
      const cause = "the model switches or changes faster than time can be resolved";
      const fix = "Add a little hysteresis, or a guard that ends the switching.";
      throw new Ending("zeno", `${cause}. ${fix}`, step.mode.switches[0]?.span);
    }
    if (!opens) return;
    const again = this.openAt === state.instant;
    this.arrival.open(step, doubt + Math.min(clockRounding * state.time, mergedShareOfGap * zeno.gap), again);
    if (!again) this.instant.open();
    this.openAt = state.instant;
    this.reachedIn = step.mode;
    this.motion = state.motion;
    state.version++;
  }

  /** No edge is enabled any more. Finds out how time goes on from here, or why it cannot. */
  private close(): void {
    const { state, signs, jumps, zeno, jumped } = this;
    const mode = jumps.mode();
    const switched = mode !== this.reachedIn;
    if (mode.switches.length > 0 && (switched || state.motion !== this.motion))
      reportAmbiguity(this.instant, this.host.warn);
    if (jumps.rules !== undefined) jumps.rules.close(mode);
    signs.close();
    if (switched && mode.sliding !== undefined) project(state, this.errors, mode.sliding);
    if (switched || state.motion !== this.motion) this.flow.restart();
    if ((jumped || switched) && zeno.gap > 0)
      this.accumulation = zeno.note(jumped, mode.key, zeno.shrunk ? this.resolution() : Resolved.Well);
    if (this.accumulation === undefined) this.obstacle = obstacle(jumps, mode);
    this.jumped = false;
    this.reachedIn = mode;
  }

  private resolution(): number {
    const { hit, scale } = this.step;
    if (hit === undefined || (hit.kind > MeetingKind.Inflection && hit.kind !== MeetingKind.Edge)) return Resolved.Well;
    const { watch } = hit;
    const rebounds = this.jumped && this.signs.isZero(watch) && watch.sideIn !== undefined;
    if (rebounds && watch.side === -watch.from && watch.leaving > 1 && watch.slopeError > 0) return Resolved.Lost;
    const barely =
      hit.kind === MeetingKind.Touch ||
      hit.kind === MeetingKind.Inflection ||
      this.zeno.gap < unresolvedGap * hit.uncertainty * scale;
    return barely ? Resolved.Barely : Resolved.Well;
  }

  /** At the limit of accumulating jumps: takes the cycle's `zeno` edges, or ends the run. */
  private passLimit(): void {
    const { state, signs, accumulation } = this;
    if (accumulation === undefined) return;
    const slots = [...accumulation.limits.keys()].filter((slot) =>
      state.program.scope.variableIndex.has(state.program.slotNames[slot] ?? ""),
    );
    for (const slot of slots) {
      const { value, error } = accumulation.limits[slot];
      signs.write(slot, value, state.errors[slot] + error, 0);
    }
    for (const watch of signs.watches) signs.forget(watch);
    const [edge] = this.zeno.edgesSince(accumulation.since);
    this.accumulation = undefined;
    this.instant.open();
    this.wrote(slots);
    if (this.host.leaveZeno(this, accumulation.since)) return;
    const ending = zenoEnding(this.jumps, edge);
    if (edge !== undefined || (this.unrest !== undefined && state.time < this.unrest.until)) throw ending;
    // Only kinks and steps accumulated, as in a twisting controller, and the state may well rest where they did.
    // Sliding is tried first, since it puts the extrapolated state on the surfaces.
    for (const { atom, stepped } of signs.mode.switches) if (stepped) signs.slide(signs.of(atom));
    this.unrest = { until: state.time * (1 + restShare), ending };
    this.zeno.reset();
  }
}
