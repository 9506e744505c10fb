import type { CompiledEdge } from "../compile/program.ts";
import { doubles } from "../taylor/tape.ts";
import {
  blockRatio,
  clockRounding,
  extrapolatedShare,
  extrapolationError,
  longestCycle,
  lostShare,
  noiseShare,
  overlap,
  powerLawCount,
  powerLawRatio,
  powerLawSteadiness,
  shrunkShare,
  steadyRatio,
  sustainedShrinking,
  unresolvedShare,
  zenoMemory,
} from "../thresholds.ts";
import { objects } from "./shapes.ts";
import type { State } from "./state.ts";

/** A value at the limit, and a bound on what extrapolating it may have cost. */
export interface Limit {
  readonly value: number;
  readonly error: number;
}

/** Where jumps, or kinks, accumulate. */
export interface Accumulation {
  /** The time from now to the limit. */
  readonly remaining: number;
  /** By slot. */
  readonly limits: readonly Limit[];
  /** When the last cycle began. */
  readonly since: number;
}

/** How well the switch at an instant was resolved. */
export const Resolved = {
  Well: 0,
  /** Its margin had barely left its error. */
  Barely: 1,
  /** After its resets, the way back from its level is lost in rounding, so the state would go straight through, or jump again at once. */
  Lost: 2,
} as const;

/** A limit that its error cannot tell from zero is zero. */
function within(value: number, error: number): Limit {
  return { value: Math.abs(value) <= error ? 0 : value, error };
}

/** Aitken's limit of a sequence from its last three terms, if they converge geometrically; else the last. */
function limitOf(first: number, second: number, third: number): Limit {
  const ratio = (third - second) / (second - first);
  if (!(Math.abs(ratio) < 1)) return { value: third, error: 0 };
  const rest = ((third - second) * ratio) / (1 - ratio);
  return within(third + rest, extrapolationError * Math.max(Math.abs(third - second), Math.abs(rest)));
}

/**
 * Watches the times between a part's switches. Switching that is merely fast, or that a guard ends, is simulated
 * in full: an accumulation is declared only when the cycles have shrunk steadily down to what the arithmetic resolves.
 */
export class ZenoWatch {
  /** The time since the last switch, summed from steps, so that it is exact however small. */
  gap = 0.5;
  private readonly state: State;
  /** Rings of the last switches. */
  private readonly gaps = doubles(0);
  private readonly signatures: number[] = [];
  private readonly snapshots: number[][] = objects();
  private readonly edges: CompiledEdge[] = objects();
  private readonly edgeTimes = doubles(0);
  private readonly doublings: { time: number; values: number[] }[] = [];
  private count = 0;
  private nextLook = 0;
  /** Kinks and steps in a row that time can barely tell apart. */
  private unresolved = 0;
  private edgeCount = 0;
  private longestGap = 0.5;

  constructor(state: State) {
    this.state = state;
    this.gap = this.longestGap = 0;
  }

  /** Whether the present gap is far shorter than earlier ones. Until then it does not matter how it was resolved. */
  get shrunk(): boolean {
    return this.gap < shrunkShare * this.longestGap;
  }

  taken(edge: CompiledEdge): void {
    this.edgeTimes[this.edgeCount % zenoMemory] = this.state.time;
    this.edges[this.edgeCount++ % zenoMemory] = edge;
  }

  /** The edges taken from `time` on, the latest first. */
  edgesSince(time: number): CompiledEdge[] {
    const length = Math.min(zenoMemory, this.edgeCount);
    const places = Array.from({ length }, (_, i) => (this.edgeCount - 1 - i) % zenoMemory);
    return places.filter((at) => this.edgeTimes[at] >= time).map((at) => this.edges[at]);
  }

  /** Notes an instant at which an edge was taken, or else the mode became the one with this key. */
  note(jumped: boolean, modeKey: number, resolved: number): Accumulation | undefined {
    const { state, gap, shrunk } = this;
    const at = this.count++ % zenoMemory;
    this.gap = 0;
    this.gaps[at] = gap;
    this.signatures[at] = jumped ? ~this.edges[(this.edgeCount - 1) % zenoMemory].id : modeKey;
    this.longestGap = Math.max(this.longestGap, gap);
    const { values } = state;
    const snapshot = at < this.snapshots.length ? this.snapshots[at] : (this.snapshots[at] = values.slice());
    for (let slot = 0; slot < values.length; slot++) snapshot[slot] = values[slot];
    if (this.count >= powerLawCount && (this.count & (this.count - 1)) === 0) {
      this.doublings.push({ time: state.time, values: state.values.slice() });
      const found = this.powerLaw();
      if (found !== undefined) return found;
    }
    if (!shrunk) return void (this.unresolved = 0);
    this.unresolved = !jumped && gap < noiseShare * state.time ? this.unresolved + 1 : 0;
    if (this.unresolved > zenoMemory) return this.noise();
    if (resolved === Resolved.Lost) return this.geometric() ?? this.repeated();
    if (!(resolved === Resolved.Barely || gap < unresolvedShare * state.time) || this.count < this.nextLook)
      return undefined;
    // Each look costs about as much as the memory is long, so that many switches share one.
    this.nextLook = this.count * (1 + 1 / zenoMemory);
    return this.geometric() ?? this.erratic();
  }

  reset(): void {
    this.count = this.nextLook = this.unresolved = this.gap = this.doublings.length = 0;
  }

  private back<T>(ring: readonly T[], steps: number): T {
    return ring[(this.count - 1 - steps) % zenoMemory];
  }

  private duration(from: number, count: number): number {
    let sum = 0;
    for (let i = from; i < from + count; i++) sum += this.back(this.gaps, i);
    return sum;
  }

  private geometric(): Accumulation | undefined {
    const { signatures, state } = this;
    for (let period = 1; period <= longestCycle && 2 * period < this.count; period++) {
      const known = Math.min(this.count, zenoMemory) - period;
      let repeated = 0;
      while (repeated < known && this.back(signatures, repeated) === this.back(signatures, repeated + period))
        repeated++;
      if (repeated < Math.min(2 * period, known)) continue;
      let block = period;
      while (6 * block <= repeated + period && this.duration(0, block) > blockRatio * this.duration(block, block))
        block *= 2;
      // Cycles that shrink fast are lost in rounding before there are three, so the ratio may be checked less far back.
      const lag = Math.min(block, this.count - 2 * block);
      const last = this.duration(0, block);
      const ratio = last / this.duration(block, block);
      const steadiness = (1 - ratio) / (1 - this.duration(lag, block) / this.duration(lag + block, block));
      const remaining = (last * ratio) / (1 - ratio);
      const sustained = -Math.log(ratio) * (this.count / block) > sustainedShrinking;
      const steady = steadiness * steadyRatio > 1 && steadiness < steadyRatio;
      if (!(sustained && steady && remaining < extrapolatedShare * state.time)) continue;
      const [before, earlier] = [1, 2].map((cycle) => this.back(this.snapshots, cycle * block));
      const limits = state.values.map((value, slot) => {
        // A slot that a slide has added since then has no history.
        return slot < earlier.length ? limitOf(earlier[slot], before[slot], value) : { value, error: 0 };
      });
      return { remaining, limits, since: this.cycleStart(period) };
    }
    return undefined;
  }

  /** The same switch has come again after a far shorter time, and its next turn is too short to resolve. */
  private repeated(): Accumulation | undefined {
    const known = Math.min(this.count, longestCycle);
    const period = Array.from({ length: known }, (_, i) => this.back(this.signatures, i)).indexOf(
      this.back(this.signatures, 0),
      1,
    );
    return period > 0 && this.duration(0, period) < lostShare * this.longestGap ? this.here(period) : undefined;
  }

  /** No cycle shows, but the switches keep closing in, far below the resolution of time. */
  private erratic(): Accumulation | undefined {
    if (this.count < 3 * longestCycle) return undefined;
    const [last, middle, first] = [0, 1, 2].map((block) => this.duration(block * longestCycle, longestCycle));
    return 2 * last <= middle && 2 * middle <= first && last < noiseShare * this.state.time
      ? this.here(longestCycle)
      : undefined;
  }

  /** The switches have shrunk to rounding noise without showing a ratio. Each value is known to the range of that noise. */
  private noise(): Accumulation {
    const limits = this.state.values.map((value, slot) => {
      const past = this.snapshots.map((snapshot) => snapshot[slot] ?? value);
      return within(value, Math.max(...past) - Math.min(...past));
    });
    return { remaining: 0, limits, since: this.cycleStart(longestCycle) };
  }

  /** Gaps that shrink as a power of their number: the times taken by each doubling of the count are geometric. */
  private powerLaw(): Accumulation | undefined {
    if (this.doublings.length < 4) return undefined;
    const [a, b, c, d] = this.doublings.slice(-4);
    const ratio = (d.time - c.time) / (c.time - b.time);
    const steady = Math.abs(ratio / ((c.time - b.time) / (b.time - a.time)) - 1) < powerLawSteadiness;
    if (!(ratio < powerLawRatio && steady)) return undefined;
    const limits = d.values.map((value, slot) => limitOf(b.values[slot], c.values[slot], value));
    return { remaining: ((d.time - c.time) * ratio) / (1 - ratio), limits, since: this.cycleStart(longestCycle) };
  }

  private here(period: number): Accumulation {
    return {
      remaining: 0,
      limits: this.state.values.map((value) => ({ value, error: 0 })),
      since: this.cycleStart(period),
    };
  }

  private cycleStart(period: number): number {
    return this.state.time * (1 - clockRounding) - overlap * this.duration(0, period);
  }
}
