import { type Expression, type Lookup, type Model, type Overrides, type Settings } from "../../model/index.ts";
import type { JumpEvent, Result } from "../result.ts";
import type { TraceChunk } from "./chunk.ts";
import { explain } from "./explain.ts";
import { boundFor, levelSpans } from "./guards.ts";
import type {
  Curve,
  Enlargement,
  Extent,
  Level,
  LevelSpan,
  Quantity,
  Side,
  StepExplanation,
  Subject,
  Tick,
  VectorState,
  Visit,
} from "./readings.ts";
import { checkInterval, columnsOf, rowsOf, type Row } from "./rows.ts";
import { curveOf, pointsOf } from "./sample.ts";
import { Signals } from "./signal.ts";
import { Store } from "./store.ts";
import { Vectors, type VectorCurve } from "./vectors.ts";

/** Lists for drawing are thinned to this many entries unless the caller says otherwise. */
const mostDrawn = 2000;

/**
 * A recorded run, to be read at any time. It grows by chunks while the run goes on, and generates no code.
 * A time outside it is read as its nearer end. An automaton is an index into the `automata` of
 * `explicit(model)`: the model's own, and then one for each rule.
 */
export class Trace {
  readonly model: Model;
  /** Each `var`, then each `let`. */
  readonly names: readonly string[];
  /** Parameters and start values. */
  readonly lookup: Lookup;
  readonly #store: Store;
  readonly #signals: Signals;
  readonly #vectors: Vectors;

  /** Takes the same model and overrides as the run. */
  constructor(model: Model, set?: Overrides) {
    this.model = model;
    this.names = columnsOf(model);
    this.#store = new Store(model, set);
    this.lookup = this.#store.lookup;
    this.#signals = new Signals(this.#store);
    this.#vectors = new Vectors(this.#store, this.#signals);
  }

  append(chunk: TraceChunk): void {
    this.#store.append(chunk);
  }

  finish(result: Result): void {
    this.#store.finish(result);
  }

  get settings(): Settings {
    return this.#store.settings;
  }

  /** Undefined until the run has finished. */
  get result(): Result | undefined {
    return this.#store.result;
  }

  /** The trace covers the time from 0 to here. */
  get end(): number {
    return this.#store.end;
  }

  /** Changes whenever the trace does. */
  get version(): number {
    return this.#store.version;
  }

  value(quantity: Quantity, time: number, side: Side = "right"): number {
    return this.#signals.of(quantity).value(time, side);
  }

  /** The derivative by time. */
  rate(quantity: Quantity, time: number, side: Side = "right"): number {
    return this.#signals.of(quantity).rate(time, side);
  }

  /** A curve to draw `pixels` wide. Each column keeps its lowest and highest point. */
  sample(quantity: Quantity, from: number, to: number, pixels: number): Curve {
    const store = this.#store;
    return curveOf(pointsOf(this.#signals.of(quantity), store.clamp(from), store.clamp(to), pixels));
  }

  /** `count` values at equal intervals, both ends included. */
  sampleUniform(quantity: Quantity, from: number, to: number, count: number): Float64Array {
    const signal = this.#signals.of(quantity);
    const last = Math.max(1, count - 1);
    return new Float64Array(count).map((_, i) =>
      signal.value(i === last ? to : from + ((to - from) * i) / last, "right"),
    );
  }

  /** The least and greatest value: exact for a `var`, and from samples for anything else. */
  extent(quantity: Quantity, from = 0, to = this.end): Extent {
    return this.#signals.of(quantity).extent(this.#store.clamp(from), this.#store.clamp(to));
  }

  /** Every value at each step and on both sides of each jump, or at each multiple of `interval`. */
  rows(interval?: number): Iterable<Row> {
    checkInterval(interval);
    return rowsOf(this.model, this.#store, interval);
  }

  get eventCount(): number {
    return this.#store.jumps.length;
  }

  event(index: number): JumpEvent {
    return this.#store.event(index);
  }

  /** The automaton that an event belongs to. */
  automatonOf(event: number): number {
    return this.#store.automatonOf(event);
  }

  /** How many events are before `time` (left), or before or at it (right). */
  eventsBefore(time: number, side: Side = "right"): number {
    return this.#store.jumps.count(time, side);
  }

  jumpTimes(from: number, to: number, most = mostDrawn): Float64Array {
    const { jumps } = this.#store;
    return Float64Array.from(jumps.between(from, to, most), (index) => jumps.times.get(index));
  }

  nextJump(time: number): number | undefined {
    return this.#store.jumps.next(time);
  }

  previousJump(time: number): number | undefined {
    return this.#store.jumps.previous(time);
  }

  get stepCount(): number {
    return this.#store.parts.reduce((sum, { steps }) => sum + steps.length, 0);
  }

  /** The ends of steps: of all parts of a network, or of those that `of` reads. */
  stepTimes(from: number, to: number, most = mostDrawn, of?: Quantity): Float64Array {
    const parts = of === undefined ? this.#store.parts : this.#signals.of(of).parts;
    const counts = parts.map(({ steps }) => steps.count(to, "right") - steps.count(from, "left"));
    const share = Math.min(1, most / counts.reduce((sum, count) => sum + count, 0));
    const times = parts.flatMap(({ steps }, i) =>
      steps.between(from, to, Math.floor(counts[i] * share + 1e-9)).map((index) => steps.times.get(index)),
    );
    return Float64Array.from(times).sort();
  }

  nextStep(time: number): number | undefined {
    return this.#store.nextStep(time);
  }

  /** The start of the run counts as the end of a step. */
  previousStep(time: number): number | undefined {
    if (time <= 0) return undefined;
    return this.#store.parts.reduce((latest, { steps }) => Math.max(latest, steps.previous(time) ?? 0), 0);
  }

  visit(automaton: number, time: number, side: Side = "right"): Visit {
    return this.#store.visitAt(automaton, time, side);
  }

  /** The visits that meet a window. If there are more than `most`, each slot of it shows the one at its middle. */
  visits(automaton: number, from: number, to: number, most = mostDrawn): Visit[] {
    return this.#store.visits(automaton, from, to, most);
  }

  /** Each automaton's location, as an index into its `locations`. */
  locations(time: number, side: Side = "right"): number[] {
    return this.model.automata.map((_, automaton) => this.visit(automaton, time, side).location);
  }

  /** The vectors of the guards out of the active locations, and of the rules that act. */
  vectors(time: number, side: Side = "right"): VectorState[] {
    return this.#store.model.automata.flatMap((_, automaton) => this.#vectors.ofGuards(automaton, time, side));
  }

  /** Undefined for a name that is no `var` or `let`, and for a comparison whose location is not active. */
  vector(subject: Subject, time: number, side: Side = "right"): VectorState | undefined {
    return this.#vectors.of(subject, time, side);
  }

  /** The steps of the vector's visit, up to its time. */
  ticks(vector: VectorState, most = 400): Tick[] {
    return this.#vectors.ticks(vector, most);
  }

  /** Each growth of R during the vector's visit, up to its time. */
  enlargements(vector: VectorState, most = 400): Enlargement[] {
    return this.#vectors.enlargements(vector, most);
  }

  /** xn(t), θ(t) or θ'(t), to draw `pixels` wide. */
  sampleVector(subject: Subject, curve: VectorCurve, from: number, to: number, pixels: number): Curve {
    return this.#vectors.sample(subject, curve, this.#store.clamp(from), this.#store.clamp(to), pixels);
  }

  /** The levels that guards give a `var` or `let`, for its plot. */
  levels(name: string, from: number, to: number, most = 500): LevelSpan[] {
    return levelSpans(this.#store, this.#signals.of(name), name, from, to, most);
  }

  /** The constant side of a level's comparison, and what it must be for the subject's level to be `value`. */
  boundFor(level: Level, subject: Subject, value: number): { bound: Expression; value: number } | undefined {
    return boundFor(this.#store, level, subject, value);
  }

  /** Why the step that starts at or holds `time` has its size; in a network, the step of that automaton's part. */
  explain(time: number, automaton = 0): StepExplanation | undefined {
    return explain(this.#store, this.#signals, this.#vectors, time, automaton);
  }
}
