import type { Field } from "./method.ts";
import type { ShiftedLu } from "./radau-lu.ts";

/** A variable that has decayed this far below its peak is no longer followed digit for digit. */
const negligible = 1e-20;
/** Nor is one that is still this far below where it is heading. */
const unborn = 1e-7;
/** The most, relative to a variable, that is put down to rounding errors carried over from others. */
const carriedNoise = 1e-9;
const tiniest = 1e-290;

/**
 * The error that each variable may have in a step: the tolerance times its own size, in its own units.
 * Pure relative control cannot be met at a zero, nor below the rounding error of the flow, hence the floors.
 */
export class ErrorScale {
  readonly allowed: Float64Array;
  readonly followed: Uint8Array;
  tolerance: number;
  /** The size over the last few steps, which carries a variable through a zero. */
  private readonly recent: Float64Array;
  private readonly peak: Float64Array;
  /** How far each variable is expected to move; 0 once it has turned back. */
  private readonly ahead: Float64Array;
  private readonly rounding: Float64Array;
  private readonly noise: Float64Array;

  constructor(tolerance: number, size: number) {
    this.tolerance = tolerance;
    this.allowed = new Float64Array(size);
    this.followed = new Uint8Array(size);
    this.recent = new Float64Array(size);
    this.peak = new Float64Array(size);
    this.ahead = new Float64Array(size);
    this.rounding = new Float64Array(size);
    this.noise = new Float64Array(size);
  }

  reset(): void {
    this.recent.fill(0);
    this.peak.fill(0);
    this.ahead.fill(Infinity);
    this.noise.fill(0);
  }

  /** Takes in the state at the start of a step. */
  begin(field: Field, time: number, x: Float64Array): void {
    const { recent, peak, ahead, allowed, rounding } = this;
    const size = recent.length;
    for (let i = 0; i < size; i++) {
      const magnitude = Math.abs(x[i]);
      if (magnitude < 0.5 * peak[i] && peak[i] > this.tolerance * unborn * ahead[i]) ahead[i] = 0;
      peak[i] = Math.max(peak[i], magnitude);
      recent[i] = Math.max(magnitude, 0.5 * recent[i], this.followed[i] ? 0 : negligible * peak[i]);
      allowed[i] = this.tolerance * recent[i] + tiniest;
    }
    field.rounding(time, x, rounding);
  }

  /** Whether some variable's floor comes from `lookAhead`, which is then worth repeating with a new Jacobian. */
  get looksAhead(): boolean {
    for (let i = 0; i < this.ahead.length; i++) if (unborn * this.ahead[i] > this.peak[i]) return true;
    return false;
  }

  /**
   * The k-th variable of a chain at rest starts as t^k, which no step follows to a relative tolerance.
   * One linearly implicit Euler step over `horizon` tells what size each is heading for. It overwrites `lu`.
   */
  lookAhead(field: Field, time: number, x: Float64Array, jacobian: Float64Array, horizon: number, lu: ShiftedLu): void {
    const { ahead, noise: move } = this;
    lu.factor(jacobian, 1 / horizon, 0, move.fill(1));
    field.derivative(time, x, move);
    lu.solveReal(move, 0);
    for (let i = 0; i < ahead.length; i++) ahead[i] = ahead[i] > 0 && Number.isFinite(move[i]) ? Math.abs(move[i]) : 0;
    move.fill(0);
  }

  /** Finds what the flows' rounding does to a step, given the factors of `shift - J`. */
  measureNoise(jacobian: Float64Array, shift: number, lu: ShiftedLu): void {
    const { noise, rounding, recent } = this;
    const size = noise.length;
    for (let i = 0; i < size; i++) noise[i] = rounding[i];
    lu.solveReal(noise, 0);
    for (let i = 0; i < size; i++) {
      const own = rounding[i] / (shift + Math.abs(jacobian[i * size + i]));
      const total = 4 * Math.max(own, Math.min(Math.abs(noise[i]), carriedNoise * recent[i]));
      noise[i] = total < Infinity ? total : 0;
    }
  }

  /**
   * Sets `allowed` for a step with these stages. As a last resort, `lenient` frees the variables that grow
   * from nothing in it: the step is very short by then, and what they gain is soon dwarfed.
   */
  cover(x: Float64Array, rises: Float64Array, lenient: boolean): void {
    const { allowed, recent, ahead, noise, tolerance } = this;
    const size = allowed.length;
    const middle = (rises.length - size) / 2;
    for (let i = 0; i < size; i++) {
      let reach = 0;
      for (let at = i; at < rises.length; at += size) reach = Math.max(reach, Math.abs(x[i] + rises[at]));
      // A transient, which must be followed, is concave; a power of time is not.
      const free = lenient && recent[i] <= 1e-6 * reach && Math.abs(rises[middle + i]) <= 0.5 * reach;
      allowed[i] = free ? Infinity : tolerance * Math.max(reach, recent[i], unborn * ahead[i]) + noise[i] + tiniest;
    }
  }

  /** As `norm`, for one error each. What rounding explains says nothing of the step's length, and is left out. */
  normAboveNoise(errors: Float64Array): number {
    const { allowed, noise } = this;
    let worst = 0;
    for (let i = 0; i < allowed.length; i++)
      worst = Math.max(worst, (Math.abs(errors[i]) - 0.5 * noise[i]) / allowed[i]);
    return worst;
  }

  /** The greatest of some errors, one for each variable or several stages of them, in units of what is allowed. */
  norm(errors: Float64Array): number {
    const { allowed } = this;
    const size = allowed.length;
    let worst = 0;
    for (let i = 0; i < size; i++) {
      let error = 0;
      for (let at = i; at < errors.length; at += size) error = Math.max(error, Math.abs(errors[at]));
      worst = Math.max(worst, error / allowed[i]);
    }
    return worst;
  }
}
