import type { Lookup, Model, Settings } from "../../model/index.ts";
import type { Observer, Part, Piece } from "../observer.ts";
import type { JumpEvent } from "../result.ts";
import { Dials, slack, type Aim, type Dial, type StepListener } from "../translation/dial.ts";
import type { Field, Proposal, Stepper } from "./method.ts";

/** The run's state when a step is asked for, by indices into the model's `automata` and `variables`. */
export interface CurrentState {
  location(automaton: number): number;
  value(variable: number): number;
}

/** A step aims this far past a level, in units of R, so that rounding cannot leave it short. The loop cuts it there. */
const overshoot = 1e-12;

/** Halving gives up at this share of the time so far: such steps would never reach the end, as at a blow-up. */
const shortest = 1e-12;

/** What the steppers of one run share. */
interface Shared {
  readonly dials: Dials;
  readonly settings: Settings;
  readonly state: CurrentState;
  readonly run: { readonly listener: StepListener | undefined };
}

/** A guard's vector at the start of a step. */
interface Reading {
  readonly dial: Dial;
  readonly value: number;
  readonly rate: number;
}

/** `fa-linear`: the paper's first-order Algorithm 2. It must observe its run, to hear of each new visit. */
export class LinearSteps implements Observer {
  listener: StepListener | undefined = undefined;
  private readonly dials: Dials;
  private readonly steppers: readonly LinearStepper[];

  constructor(model: Model, parts: readonly Part[], settings: Settings, lookup: Lookup, state: CurrentState) {
    this.dials = new Dials(model, parts, lookup);
    const shared = { dials: this.dials, settings, state, run: this };
    this.steppers = parts.map((part, index) => new LinearStepper(shared, part, index));
  }

  stepper(part: number): Stepper {
    return this.steppers[part];
  }

  jump(event: JumpEvent, automaton: number): void {
    this.dials.leave(automaton, event);
  }

  piece({ part }: Piece): void {
    const { winner, aim, asked, errors } = this.steppers[part];
    this.listener?.halved(part, winner, aim, asked, errors);
  }
}

class LinearStepper implements Stepper {
  /** How the last proposal was sized: the least request and whose it was, then the error of each trial. */
  winner: Dial | undefined = undefined;
  aim: Aim = "angle";
  asked = NaN;
  readonly errors: number[] = [];

  private readonly shared: Shared;
  private readonly part: Part;
  private readonly index: number;
  private readonly cosine: number;
  private readonly sine: number;
  private readonly readings: Reading[] = [];
  private slope = new Float64Array(0);
  private halfway = this.slope;
  private halfwaySlope = this.slope;
  private coefficients = this.slope;

  constructor(shared: Shared, part: Part, index: number) {
    this.shared = shared;
    this.part = part;
    this.index = index;
    const angle = Math.min(shared.settings.angle, Math.PI);
    this.cosine = Math.cos(angle);
    this.sine = Math.sin(angle);
  }

  propose(field: Field, time: number, x: Float64Array, limit: number): Proposal {
    this.resize(field.size);
    const { slope, coefficients, readings, errors } = this;
    field.derivative(time, x, slope);
    this.read(field, time, x);

    this.winner = undefined;
    this.asked = limit;
    for (const reading of readings) {
      const length = this.computeDelta(reading, time, limit);
      if (length > 0 && length < this.asked) {
        this.asked = length;
        this.winner = reading.dial;
        this.aim = reading.dial.aim;
      }
    }

    let length = this.asked;
    for (errors.length = 0; length > 0;) {
      const error = this.errorOf(field, time, x, length);
      errors.push(error);
      if (error <= this.shared.settings.tolerance) break;
      length = length / 2 > shortest * time ? length / 2 : 0;
    }

    for (const { dial, value, rate } of readings) {
      const needed = Math.abs(value + rate * length - dial.entry);
      if (needed > dial.range * (1 + slack)) this.enlarge(dial, needed, time);
    }
    for (let i = 0; i < field.size; i++) {
      coefficients[2 * i] = x[i];
      coefficients[2 * i + 1] = slope[i] * length;
    }
    return { length, degree: 1, coefficients };
  }

  private resize(size: number): void {
    if (this.slope.length === size) return;
    this.slope = new Float64Array(size);
    this.halfway = new Float64Array(size);
    this.halfwaySlope = new Float64Array(size);
    this.coefficients = new Float64Array(2 * size);
  }

  private read(field: Field, time: number, x: Float64Array): void {
    const { dials, state } = this.shared;
    this.readings.length = 0;
    for (const automaton of this.part.automata) {
      for (const dial of dials.of(this.index, automaton, state.location(automaton))) {
        const { kind, name, variable, targets } = dial.watch;
        if (kind === "margin") this.readings.push({ dial, ...field.margin(targets[0].comparison, time, x) });
        else if (kind === "time") this.readings.push({ dial, value: time, rate: 1 });
        else {
          const i = field.indexOf(name);
          this.readings.push({ dial, value: i < 0 ? state.value(variable) : x[i], rate: i < 0 ? 0 : this.slope[i] });
        }
      }
    }
  }

  /** The chord, Δt = (sin(θ + Δθ) - sin θ) / xn', where Δθ is the arc to the guard or the maximum angle. */
  private computeDelta({ dial, value, rate }: Reading, time: number, limit: number): number {
    if (!Number.isFinite(value)) return Infinity;
    const direction = Math.sign(rate) || 0;
    if (!dial.entered) {
      dial.enter(value, direction);
      this.shared.run.listener?.scaled(dial, time);
    } else if (dial.branches && direction !== 0 && dial.follow(value, direction)) {
      this.shared.run.listener?.scaled(dial, time);
    }
    const offset = value - dial.entry;
    if (direction === 0 || !Number.isFinite(rate)) return Infinity;
    // A range that is 0, or a rounded 0, gives no scale to turn by. The step that the others choose will set it.
    const unscaled = dial.range <= slack * Math.abs(rate) * limit;
    if (unscaled && !dial.levels.some((level) => direction * (level - value) > 0)) return Infinity;
    if (direction * offset >= (1 - overshoot / 10) * dial.range || Math.abs(offset) > (1 + slack) * dial.range) {
      this.enlarge(dial, 2 * Math.abs(offset), time);
    }
    const from = offset / dial.range;
    const to = dial.reach(from, direction, this.cosine, this.sine, overshoot / 10);
    return ((to - from + (dial.aim === "guard" ? direction * overshoot : 0)) * dial.range) / rate;
  }

  private enlarge(dial: Dial, needed: number, time: number): void {
    dial.enlarge(needed);
    this.shared.run.listener?.scaled(dial, time);
  }

  /**
   * The greatest difference between one step and two half steps, h/2 |x'(halfway) - x'(start)|, over the flowing
   * variables and the margins that have vectors. NaN if the step leaves the flows' domain.
   */
  private errorOf(field: Field, time: number, x: Float64Array, length: number): number {
    const { slope, halfway, halfwaySlope } = this;
    const half = length / 2;
    for (let i = 0; i < field.size; i++) halfway[i] = x[i] + half * slope[i];
    field.derivative(time + half, halfway, halfwaySlope);
    let most = 0;
    for (let i = 0; i < field.size; i++) most = Math.max(most, Math.abs(halfwaySlope[i] - slope[i]));
    for (const { dial, rate } of this.readings) {
      if (dial.watch.kind !== "margin") continue;
      const change = Math.abs(field.margin(dial.watch.targets[0].comparison, time + half, halfway).rate - rate);
      if (change > most && change < Infinity) most = change;
    }
    return half * most;
  }
}
