import { slopeAt } from "../guards/polynomial.ts";
import { endless, stride } from "../taylor/tape.ts";
import { negligible } from "../taylor/reach.ts";
import type { Expansion } from "./expansion.ts";
import { divergence } from "./faults.ts";
import type { Point } from "./point.ts";
import type { PartState } from "./state.ts";
import { StepKind, type Step } from "./step.ts";

const rounding = 2 * Number.EPSILON;
const largest = 1e300;

/**
 * Moves the flowing variables to the end of a step, and adds what the step may have cost to their error bounds.
 * `ownError` is the relative error of a method whose last terms do not measure it.
 */
export function advance(state: PartState, step: Step, ownError: number): void {
  const { values, errors, peaks, rates } = state;
  const { tape, series, reach } = step;
  const { stateRows, stateSlots, order } = tape;
  const taylor = step.kind === StepKind.Taylor;
  const stops = step.end !== "accuracy";
  const square = reach * reach;
  let lastPower = 1;
  if (taylor && tape.checked.length > 0) for (let k = 0; k < order; k += 4) lastPower *= square * square;
  let drift = 0;
  for (let i = 0; i < stateRows.length; i++) {
    const slot = stateSlots[i];
    const at = stateRows[i] * stride;
    const degree = tape.lengthOf(stateRows[i]);
    const polynomial = tape.degree[stateRows[i]] !== endless;
    let value = series[at + degree];
    let size: number;
    if (polynomial) {
      size = Math.abs(value);
      for (let k = degree - 1; k >= 0; k--) {
        value = value * reach + series[at + k];
        size = size * reach + Math.abs(series[at + k]);
      }
    } else {
      // The order is even. Odd and even powers are summed side by side, and the first terms tell the size.
      let odd = 0;
      for (let k = degree - 2; k > 0; k -= 2) {
        value = value * square + series[at + k];
        odd = odd * square + series[at + k + 1];
      }
      value = series[at] + reach * (series[at + 1] + reach * (value + reach * odd));
      size = Math.max(
        Math.abs(value),
        Math.abs(series[at]) + reach * (Math.abs(series[at + 1]) + reach * Math.abs(series[at + 2])),
      );
    }
    values[slot] = !polynomial && size < 1e8 * negligible && Math.abs(value) < Math.abs(series[at]) ? 0 : value;
    if (stops) rates[slot] = slopeAt(series, at, degree, reach) / step.scale;
    if (step.kind === StepKind.Implicit || step.kind === StepKind.Sampled) {
      // The implicit method stops following a variable that has all but died away.
      peaks[slot] = Math.max(size, peaks[slot]);
      errors[slot] = (ownError + rounding) * size + ownError * 1e-19 * peaks[slot];
      continue;
    }
    errors[slot] += rounding * size;
    if (size > peaks[slot]) peaks[slot] = size;
    if (!taylor || polynomial) continue;
    const tail = (Math.abs(series[at + order]) + 0.25 * Math.abs(series[at + order - 1])) * lastPower;
    if (size < peaks[slot] / 32 && tail > 0) {
      // An error dies away with the motion that carries it. A variable's amplitude is its size over a step of its own.
      const amplitude = tail > 1e-20 * size ? 2 * size : ownSize(series, at, order);
      if (amplitude < peaks[slot] / 8) {
        // A motion that a reset has stopped leaves its error behind.
        if (amplitude > 1e-6 * peaks[slot]) errors[slot] *= amplitude / peaks[slot];
        peaks[slot] = amplitude;
      }
    }
    errors[slot] += tail;
    if (errors[slot] > drift * peaks[slot] && errors[slot] < 1e-6 * peaks[slot] && peaks[slot] > negligible)
      drift = errors[slot] / peaks[slot];
  }
  // Coupled variables pass their errors on, so none is known much better than the worst.
  if (drift === 0 || stateRows.length === 1) return;
  for (let i = 0; i < stateRows.length; i++) {
    const slot = stateSlots[i];
    if (tape.degree[stateRows[i]] === endless) errors[slot] = Math.max(errors[slot], 0.5 * drift * peaks[slot]);
  }
}

/**
 * A variable that a reset has brought to rest may still be driven by the rounding errors of others.
 * Such motion is all error, and must not be taken for crossings.
 */
export function markNoise(state: PartState, point: Point, { tape, series, scale }: Expansion): void {
  const { stateRows, stateSlots } = tape;
  let greatest = 0;
  for (let i = 0; i < stateSlots.length; i++) greatest = Math.max(greatest, state.peaks[stateSlots[i]]);
  for (let pass = 0, found = true; found && pass < 4; pass++) {
    found = false;
    for (let i = 0; i < stateRows.length; i++) {
      const at = stateRows[i] * stride;
      const slot = stateSlots[i];
      if (tape.degree[stateRows[i]] !== endless || Math.abs(series[at]) > 1e-12 * greatest) continue;
      const size = Math.abs(series[at]) + Math.abs(series[at + 1]) + Math.abs(series[at + 2]);
      if (size > 1e-12 * greatest) continue;
      const driven = scale * point.error(state.mode.flows[i].node);
      const error = Math.max(4 * size, 0.25 * driven);
      if (size > 4 * (state.errorOf(slot) + driven) || !(error > 2 * state.errors[slot] && error < Infinity)) continue;
      state.errors[slot] = error;
      state.version++;
      found = true;
    }
  }
}

export function checkBounded(state: PartState): void {
  const { flows } = state.mode;
  for (let i = 0; i < flows.length; i++)
    if (!(Math.abs(state.values[flows[i].slot]) < largest)) throw divergence(state, i);
}

function ownSize(series: number[], at: number, order: number): number {
  const last = Math.abs(series[at + order]) + Math.abs(series[at + order - 1]);
  let radius = 0;
  for (let k = 0; k <= 4; k++) radius = Math.max(radius, Math.abs(series[at + k] / last) ** (1 / (order - k)));
  let size = 0;
  for (let k = 4; k >= 0; k--) size = size * 0.25 * radius + Math.abs(series[at + k]);
  return size;
}
