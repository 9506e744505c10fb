import { limits, type Settings } from "../../model/index.ts";
import type { Move } from "../compile/mode.ts";
import type { CompiledEdge, Rule } from "../compile/program.ts";
import { unknownSign } from "../compile/test.ts";
import { doubles } from "../taylor/tape.ts";
import { Ending } from "./ending.ts";
import { undefinedValue } from "./faults.ts";
import type { Guards } from "./guards.ts";
import type { Point } from "./point.ts";
import { seededRandom } from "./random.ts";
import type { PartState } from "./state.ts";

/** What a part's jumps need from the run. */
export interface JumpHost {
  readonly settings: Settings;
  report(part: number, edge: CompiledEdge, tie: number[] | undefined): void;
}

/** A state that comes back this often at one instant is taken for a loop, though a random tie might yet break it. */
const mostRepeats = { tied: 1000, untied: 1 };

/** Takes moves: resets, changes of location, and the watch for jumps without end. */
export class Jumps {
  /** The slots that the last move wrote. */
  readonly written: number[] = [];
  private readonly part: number;
  private random: (() => number) | undefined = undefined;
  private readonly state: PartState;
  private readonly point: Point;
  private readonly guards: Guards;
  private readonly host: JumpHost;
  private readonly tolerance: number;
  /** The value of each of those, its error at this instant, and the error that stays with it. */
  private readonly results = doubles(0);
  private readonly errors = doubles(0);
  private readonly lasting = doubles(0);
  private count = 0;
  private countedAt = 0;
  private repeats = 0;
  private tied = false;
  private landmark = "";

  constructor(part: number, state: PartState, point: Point, guards: Guards, host: JumpHost, tolerance: number) {
    this.part = part;
    this.state = state;
    this.point = point;
    this.guards = guards;
    this.host = host;
    this.tolerance = tolerance;
  }

  /** Takes one of `moves`, and returns it. */
  take(moves: readonly Move[]): Move {
    const { state, written, results, errors } = this;
    const move = moves.length === 1 ? moves[0] : moves[this.draw(moves.length)];
    this.watchForLoop(move[0], moves.length > 1);
    while (written.length > 0) written.pop();
    const late = this.guards.take(move);
    if (late) this.point.lookAhead(true);
    for (let i = 0; i < move.length; i++) this.prepare(move, move[i]);
    if (late) this.point.lookAhead(false);
    for (let i = 0; i < move.length; i++) {
      const { automaton, source } = move[i];
      const { locations, crossings } = state.program.automata[automaton];
      if (source.from === source.to) continue;
      if (crossings.length > 0 && state.time > 0) this.findArrivals(automaton);
      const { updates } = locations[source.from];
      for (let j = 0; j < updates.length; j++) this.stage(updates[j].slot, updates[j].node, []);
    }
    // An updated variable keeps its last value, unless it is reset too: so the resets are written last.
    for (let i = written.length - 1; i >= 0; i--) state.write(written[i], results[i], this.lasting[i], errors[i]);
    for (let i = 0; i < move.length; i++) {
      const edge = move[i];
      state.locate(edge.automaton, edge.source.to);
      this.host.report(this.part, edge, moves.length > 1 ? tieOf(moves, edge) : undefined);
    }
    return move;
  }

  /** Each part draws from a stream of its own, so that the order in which parts act changes nothing. */
  private draw(count: number): number {
    const { ties, seed } = this.host.settings;
    return ties === "first" ? 0 : Math.floor((this.random ??= seededRandom(seed + this.part * 2 ** 32))() * count);
  }

  private stage(slot: number, node: number, inputs: readonly number[]): void {
    const at = this.written.push(slot) - 1;
    const value = (this.results[at] = this.point.value(node));
    const error = (this.errors[at] = this.point.error(node));
    // Worst-case bounds would compound from reset to reset, so what lasts grows no faster than a sum.
    let inherited = 0;
    for (let i = 0; i < inputs.length; i++) inherited = Math.max(inherited, this.state.errors[inputs[i]]);
    this.lasting[at] = Math.min(error, inherited + this.tolerance * Math.abs(value));
  }

  /** Evaluates an edge's resets, all before any is applied. */
  private prepare(move: Move, edge: CompiledEdge): void {
    const { state, point, written, results } = this;
    for (let i = 0; i < edge.resets.length; i++) {
      const { slot, node, span, inputs } = edge.resets[i];
      const value = point.value(node);
      if (!Number.isFinite(value))
        throw undefinedValue(state, point, node, `the reset of ${state.program.slotNames[slot]}`, span);
      const earlier = move.length > 1 ? written.indexOf(slot) : -1;
      if (earlier < 0) this.stage(slot, node, inputs);
      else if (Math.abs(results[earlier] - value) > this.errors[earlier] + point.error(node)) {
        throw this.disagreement(move, edge, edge.resets[i], results[earlier]);
      }
    }
  }

  private disagreement(move: Move, edge: CompiledEdge, { slot, node, span }: Rule, earlier: number): Ending {
    const other = move.find(({ resets }) => resets.some((reset) => reset.slot === slot)) ?? edge;
    const first = `${this.describe(other)} sets ${this.state.program.slotNames[slot]} to ${earlier}`;
    const second = `${this.describe(edge)} sets it to ${this.point.value(node)}`;
    return new Ending(
      "undefined",
      `${first}, and ${second} in the same jump. Reset it on one of the two edges only.`,
      span,
    );
  }

  /** The next location's crossings were not being watched; those that have arrived at this instant hold there too. */
  private findArrivals(automaton: number): void {
    const { state, point } = this;
    const { values, rates, mode } = state;
    for (const { margin } of state.program.automata[automaton].crossings) {
      if (mode.crossings.some(({ test }) => test?.margin === margin) || point.sign(margin) !== 0) continue;
      const { time } = state;
      const present = [...values];
      const lapse = Math.max(1e-9 * time, 1e3 * state.blur);
      present.forEach((value, slot) => (values[slot] = value - lapse * rates[slot]));
      state.time -= lapse;
      state.version++;
      const from = point.sign(margin);
      present.forEach((value, slot) => (values[slot] = value));
      state.time = time;
      state.version++;
      if (from !== 0 && from !== unknownSign) this.guards.arrive(margin, from);
    }
  }

  private describe({ automaton, source }: CompiledEdge): string {
    const { automata } = this.state.program;
    const { name, locations } = automata[automaton].source;
    return `${locations[source.from].name} -> ${locations[source.to].name}${name === "main" ? "" : ` in ${name}`}`;
  }

  /** Brent's method: the state is compared with a landmark that moves at each power of two. */
  private watchForLoop(edge: CompiledEdge, tied: boolean): void {
    const { state } = this;
    if (this.countedAt !== state.instant) {
      this.countedAt = state.instant;
      this.count = this.repeats = 0;
      this.tied = false;
      this.landmark = "";
    }
    this.tied ||= tied;
    if (++this.count < 4 * state.program.automata.length + 4) return;
    const present = `${edge.id} ${state.configuration.join()} ${state.values.join()}`;
    if (present === this.landmark) this.repeats++;
    else if ((this.count & (this.count - 1)) === 0) this.landmark = present;
    const enough = Math.max(this.tied ? mostRepeats.tied : mostRepeats.untied, state.program.edgeCount / 2);
    if (this.repeats < enough && this.count <= limits.jumpsAtOnce) return;
    const fix =
      edge.source.from === edge.source.to
        ? 'Its guard still holds after its resets: write "h falls to 0" for "h <= 0", or "rises to" for ">=", to jump once.'
        : 'The guards enable one another: leave a gap between their levels, or use "rises to" and "falls to".';
    throw new Ending(
      "loop",
      `${this.describe(edge)} is taken again and again while no time passes. ${fix}`,
      edge.source.span,
    );
  }
}

function tieOf(moves: readonly Move[], taken: CompiledEdge): number[] | undefined {
  const indices = new Set(moves.flat().flatMap(({ automaton, index }) => (automaton === taken.automaton ? index : [])));
  return indices.size > 1 ? [...indices] : undefined;
}
