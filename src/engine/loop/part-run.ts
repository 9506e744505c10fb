import type { Lookup } from "../../model/index.ts";
import type { Linker } from "../compile/linker.ts";
import type { Move } from "../compile/mode.ts";
import type { Stepper } from "../methods/method.ts";
import { checkBounded } from "./advance.ts";
import { Arrival } from "./arrival.ts";
import { Choice } from "./choice.ts";
import { Ending } from "./ending.ts";
import { Expansion } from "./expansion.ts";
import { Guards } from "./guards.ts";
import { Jumps, type JumpHost } from "./jumps.ts";
import { zenoEnding, zenoMoves } from "./limit.ts";
import { Planner } from "./planner.ts";
import { Point } from "./point.ts";
import { Sides } from "./sides.ts";
import { PartState } from "./state.ts";
import { Step, StepKind } from "./step.ts";
import { obstacle } from "./verdicts.ts";
import { ZenoWatch, type Accumulation } from "./zeno.ts";

/** What a part needs from the run that it belongs to. */
export interface Host extends JumpHost {
  readonly lookup: Lookup;
  /** Told of each finished piece, before the state moves. */
  piece(part: PartRun, step: Step): void;
  /** Brings in other parts' variables before a jump, and sends out those that it wrote. */
  pull(part: PartRun): void;
  push(part: PartRun, slots: readonly number[]): void;
  /** Lets every part that has jumped `since` then take its `zeno` edges; false if none did. */
  leaveZeno(part: PartRun, since: number): boolean;
}

/** Instants in a row that move the clock by nothing, before the run is taken to be stuck. */
const mostStalls = 10_000;

/** The paper's Algorithm 1 for one part: jump while an edge is enabled, then step to the first guard. */
export class PartRun {
  readonly index: number;
  readonly state: PartState;
  readonly step: Step;
  /** When this part next has something to do; Infinity once it has reached the horizon. */
  due = 0.5;
  private readonly host: Host;
  private readonly point: Point;
  private readonly sides: Sides;
  private readonly guards: Guards;
  private readonly choice: Choice;
  private readonly jumps: Jumps;
  private readonly arrival: Arrival;
  private readonly planner: Planner;
  private readonly zeno: ZenoWatch;
  private planned = false;
  private openAt = 1;
  private stalls = 0;
  private restingUntil = -0.5;
  private unrest: Ending | undefined = undefined;
  private accumulation: Accumulation | undefined = undefined;
  /** Why time cannot pass, unless another part's jump at this instant changes that. */
  private obstacle: Ending | undefined = undefined;

  constructor(index: number, linker: Linker, host: Host, stepper: Stepper | undefined) {
    const { settings } = host;
    this.index = index;
    this.host = host;
    const state = (this.state = new PartState(linker, host.lookup));
    const point = (this.point = new Point(state));
    const expansion = new Expansion(state, point, settings);
    const sides = (this.sides = new Sides(state, point, expansion, settings.until));
    const guards = (this.guards = new Guards(state, point, sides));
    this.choice = new Choice(state, point, sides, guards, settings);
    this.jumps = new Jumps(index, state, point, guards, host, expansion.tolerance);
    this.arrival = new Arrival(state, point, sides, guards);
    this.planner = new Planner(state, point, sides, expansion, settings, stepper);
    this.zeno = new ZenoWatch(state);
    this.step = new Step(index, state, expansion.tape, expansion.series);
    this.due = 0;
  }

  /** Does what is due: takes the planned step, makes the jumps at its end, and plans the next. */
  proceed(): void {
    const { step, state } = this;
    if (this.obstacle) throw this.obstacle;
    if (!this.planned) return this.settle();
    this.finishStep();
    checkBounded(state);
    if (step.end !== "guard" && state.time < this.host.settings.until) return this.plan();
    this.open();
    if (step.kind === StepKind.Limit && step.end === "guard") this.passLimit();
    this.settle();
  }

  /** Brings the part to `time`, where another part's jump concerns it or the run ends. It is then due to settle. */
  interrupt(time: number): void {
    const { step, state } = this;
    if (this.planned && time - state.time <= 8 * Number.EPSILON * time + state.blur && this.openAt === state.instant) {
      // It has been here already, as far as the errors can tell.
      state.time = Math.max(time, state.time);
    } else if (this.planned) {
      step.endAt(time);
      this.finishStep();
      this.open();
    }
    this.planned = false;
    this.accumulation = this.obstacle = undefined;
    this.due = Math.max(time, state.time);
  }

  /** It is on its way to the limit of accumulating jumps, and other parts' last few jumps in the cycle do not stop it. */
  get accumulating(): boolean {
    return this.accumulation !== undefined;
  }

  /** A variable's value now, or at a time within the planned step. */
  value(slot: number, time?: number): number {
    const { program } = this.state;
    if (this.planned && time !== undefined) return this.step.valueAt(slot, time);
    return program.updaters.has(slot) ? this.point.value(program.slotNodes[slot]) : this.state.values[slot];
  }

  private finishStep(): void {
    const { step, state } = this;
    const { time } = state;
    if (step.length > 0) {
      this.host.piece(this, step);
      if (step.end !== "accuracy" && step.end !== "max-step" && this.sides.watches.length > 1) step.complete();
      this.planner.take(step);
      this.zeno.gap += step.length;
    }
    this.planned = false;
    this.stalls = state.time > time ? 0 : this.stalls + 1;
    if (this.stalls > mostStalls && (step.end === "guard" || this.stalls > 100 * mostStalls)) {
      const cause = "the model switches or changes faster than time can be resolved";
      throw new Ending(
        "zeno",
        `${cause}. Add a little hysteresis, or a guard that ends the switching.`,
        state.mode.switches[0]?.span,
      );
    }
  }

  private open(): void {
    this.arrival.open(this.step, this.zeno.gap, this.openAt === this.state.instant);
    this.openAt = this.state.instant;
  }

  /** Jumps until no edge is enabled. */
  private settle(): void {
    const { state, choice, zeno } = this;
    const { mode, motion } = state;
    let jumped = false;
    while (choice.find()) {
      this.take(choice.candidates);
      jumped = true;
    }
    if (state.time >= this.host.settings.until) {
      this.due = Infinity;
      return;
    }
    if (state.motion !== motion) this.planner.restart();
    if ((jumped || state.mode !== mode) && zeno.gap > 0) this.accumulation = zeno.note(jumped, this.arrival.faint);
    if (this.accumulation) {
      this.planner.planLimit(this.step, this.accumulation);
      this.planned = true;
      this.due = this.step.endTime;
      return;
    }
    this.obstacle = obstacle(state, this.point, this.sides, this.guards);
    // Other parts that are due at this instant go first.
    if (this.obstacle) this.due = state.time * (1 + 1e-12) + state.blur + Number.MIN_VALUE;
    else this.plan();
  }

  private take(moves: readonly Move[]): Move {
    const { host, jumps } = this;
    host.pull(this);
    const move = jumps.take(moves);
    for (let i = 0; i < move.length; i++) this.zeno.taken(move[i]);
    host.push(this, jumps.written);
    return move;
  }

  private plan(): void {
    this.planner.plan(this.step);
    this.planned = true;
    this.due = this.step.endTime;
  }

  /** Takes, at `time`, a `zeno` edge of each automaton that has one in a location visited `since` then. */
  leaveZeno(since: number, time: number): boolean {
    const { state, point } = this;
    const done = new Set<number>();
    for (const { automaton, source } of this.zeno.edgesSince(since)) {
      const { edges } = state.program.automata[automaton].locations[source.to];
      if (done.has(automaton) || !edges.some(({ zenoGuard }) => zenoGuard)) continue;
      this.interrupt(time);
      const moves = zenoMoves(state, point, automaton, source.to);
      if (moves.length === 0) continue;
      state.locate(automaton, source.to);
      for (const edge of this.take(moves)) done.add(edge.automaton);
    }
    if (done.size > 0) this.zeno.reset();
    return done.size > 0;
  }

  /** At the limit of accumulating jumps: takes the cycle's `zeno` edges, or ends the run. */
  private passLimit(): void {
    const { state, accumulation } = this;
    if (!accumulation) return;

    accumulation.values.forEach((value, slot) => {
      if (state.program.slotNames[slot] !== undefined)
        state.write(slot, value, 0, 1e-3 * Math.abs(state.rates[slot]) * accumulation.remaining);
    });
    const [edge] = this.zeno.edgesSince(accumulation.since);
    this.accumulation = undefined;
    this.host.push(this, [...state.values.keys()]);
    if (this.host.leaveZeno(this, accumulation.since)) return;
    const ending = zenoEnding(state, edge);
    if (edge || state.time < this.restingUntil) throw ending;
    // Only kinks and steps accumulated, as in a twisting controller, and the state may well rest where they did.
    this.restingUntil = state.time * (1 + 1e-5);
    this.unrest = ending;
    this.zeno.reset();
  }

  /** What to report for an ending: one that comes of trying to go on from accumulated kinks is put down to them. */
  explain(ending: Ending): Ending {
    return this.unrest && this.state.time < this.restingUntil && ending.status !== "blocked" ? this.unrest : ending;
  }
}
