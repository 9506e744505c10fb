import { residualFactor, sumRounding, type Accuracy } from "../thresholds.ts";
import { tail } from "./reach.ts";
import { doubles, type StepEnd, type Tape, type VariableEnd } from "./tape.ts";

/** The flowing variables at one place along a piece. */
export class End implements StepEnd {
  at = 0.5;
  readonly variables: VariableEnd[] = [];
  readonly spreads = doubles(0);
  reach = 0.5;
  agrees = false;
  readonly share: number;
  readonly stepTolerance: number;
  readonly allowed: number;

  constructor(accuracy: Accuracy, share: number) {
    this.share = share;
    this.stepTolerance = accuracy.stepTolerance;
    this.allowed = residualFactor * accuracy.tolerance;
  }

  /** Makes room for all of a tape's flowing variables. */
  fit({ states }: Tape): void {
    const { variables } = this;
    while (variables.length < states.length) variables.push({ value: 0.5, slope: 0.5, size: 0.5, error: 0.5 });
  }

  /** Evaluates a piece at `s`. Its truncation errors are those `given`, or else its last terms if it is a `series`. */
  evaluate(tape: Tape, c: number[], s: number, series: boolean, given: ArrayLike<number> | undefined): void {
    const kernel = tape.kernels.end;
    this.fit(tape);
    this.at = s;
    this.agrees = false;
    if (kernel !== undefined && series) kernel(c, this);
    else this.sum(tape, c, series, given);
  }

  private sum(tape: Tape, c: number[], series: boolean, given: ArrayLike<number> | undefined): void {
    const { variables, at: s } = this;
    const { states, order } = tape;
    const square = s * s;
    // Both orders are multiples of four.
    let lastPower = series ? 1 : 0;
    if (tape.checked.length > 0) for (let k = 0; k < order; k += 4) lastPower *= square * square;
    for (let i = 0; i < states.length; i++) {
      const { at, degree, truncated } = states[i];
      let value = c[at + degree];
      let slope = 0;
      let size = Math.abs(value);
      if (truncated) {
        // Even and odd powers are summed side by side, in s^2. The first terms tell the size.
        let odd = 0;
        let oddSlope = 0;
        for (let k = degree - 2; k > 0; k -= 2) {
          slope = slope * square + value;
          value = value * square + c[at + k];
          oddSlope = oddSlope * square + odd;
          odd = odd * square + c[at + k + 1];
        }
        slope = c[at + 1] + s * (2 * (value + square * slope) + s * (3 * odd + 2 * square * oddSlope));
        value = c[at] + s * (c[at + 1] + s * (value + s * odd));
        size = Math.max(Math.abs(value), Math.abs(c[at]) + s * (Math.abs(c[at + 1]) + s * Math.abs(c[at + 2])));
      } else {
        for (let k = degree - 1; k >= 0; k--) {
          slope = slope * s + value;
          value = value * s + c[at + k];
          size = size * s + Math.abs(c[at + k]);
        }
      }
      const end = variables[i];
      end.value = value;
      end.slope = slope;
      end.size = size;
      end.error =
        sumRounding * size + (given !== undefined ? given[i] : truncated ? tail(c, at + order) * lastPower : 0);
    }
  }
}
