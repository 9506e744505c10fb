import type { CompiledEdge } from "../compile/program.ts";
import type { PartState } from "./state.ts";

/** Where jumps, or kinks, accumulate. */
export interface Accumulation {
  /** The time from now to the limit. */
  readonly remaining: number;
  readonly values: readonly number[];
  /** When the last cycle began. */
  readonly since: number;
}

const longestCycle = 40;
const memory = 128;
/** From this many switches on, a slower than geometric shrinking, such as 1 / n^2, is looked for too. */
const slowCount = 2 ** 19;

/** Aitken's limit of a sequence from its last three terms, if they converge geometrically; else the last. */
function limitOf(first: number, second: number, third: number): number {
  const ratio = (third - second) / (second - first);
  if (!(Math.abs(ratio) < 1)) return third;
  const limit = third + ((third - second) * ratio) / (1 - ratio);
  return Math.abs(limit) < 1e-3 * Math.abs(second) + 0.05 * Math.abs(third) ? 0 : limit;
}

/**
 * Watches the times between a part's switches. Switching that is merely fast, or that a guard ends, is simulated
 * in full: an accumulation is declared only when the cycles have shrunk steadily down to what the arithmetic resolves.
 */
export class ZenoWatch {
  /** The time since the last switch, summed from steps, so that it is exact however small. */
  gap = 0.5;
  private readonly state: PartState;
  /** Rings of the last switches. */
  private readonly gaps: number[] = [];
  private readonly signatures: number[] = [];
  private readonly snapshots: (number[] | undefined)[] = [];
  private readonly edges: CompiledEdge[] = [];
  private readonly edgeTimes: number[] = [];
  private readonly doublings: { time: number; values: number[] }[] = [];
  private count = 0;
  private nextLook = 0;
  /** Kinks and steps in a row that time can barely tell apart. */
  private unresolved = 0;
  private edgeCount = 0;
  private longestGap = 0.5;

  constructor(state: PartState) {
    this.state = state;
    this.gap = this.longestGap = 0;
  }

  taken(edge: CompiledEdge): void {
    this.edgeTimes[this.edgeCount % memory] = this.state.time;
    this.edges[this.edgeCount++ % memory] = edge;
  }

  /** The edges taken from `time` on, the latest first. */
  edgesSince(time: number): CompiledEdge[] {
    const places = Array.from(
      { length: Math.min(memory, this.edgeCount) },
      (_, i) => (this.edgeCount - 1 - i) % memory,
    );
    return places.filter((at) => this.edgeTimes[at] >= time).map((at) => this.edges[at]);
  }

  /** Notes an instant at which the mode changed or an edge was taken. `faint` if its margin had barely left zero. */
  note(jumped: boolean, faint: boolean): Accumulation | undefined {
    const { state, gap } = this;
    const at = this.count++ % memory;
    this.gap = 0;
    this.gaps[at] = gap;
    this.signatures[at] = jumped ? ~this.edges[(this.edgeCount - 1) % memory].id : state.mode.id;

    this.longestGap = Math.max(this.longestGap, gap);
    const shrunk = gap < 1e-3 * this.longestGap;
    this.snapshots[at] = shrunk ? state.values.slice() : undefined;
    if (this.count >= slowCount / 8 && (this.count & (this.count - 1)) === 0) {
      this.doublings.push({ time: state.time, values: state.values.slice() });
      const found = this.slow();
      if (found) return found;
    }
    this.unresolved = !jumped && shrunk && gap < 1e-12 * state.time ? this.unresolved + 1 : 0;
    if (this.unresolved > memory) return this.quivering();
    if (!shrunk || !(faint || gap < 1e-11 * state.time) || this.count < this.nextLook) return undefined;
    this.nextLook = this.count * (1 + 1 / 128);
    return this.geometric() ?? this.erratic();
  }

  reset(): void {
    this.count = this.nextLook = this.unresolved = this.gap = this.doublings.length = 0;
  }

  private back<T>(ring: readonly T[], steps: number): T {
    return ring[(this.count - 1 - steps) % memory];
  }

  private duration(from: number, count: number): number {
    let sum = 0;
    for (let i = from; i < from + count; i++) sum += this.back(this.gaps, i);
    return sum;
  }

  private geometric(): Accumulation | undefined {
    for (let period = 1; period <= longestCycle && 3 * period <= this.count; period++) {
      const known = Math.min(this.count, memory) - period;
      let repeated = 0;
      while (repeated < known && this.back(this.signatures, repeated) === this.back(this.signatures, repeated + period))
        repeated++;
      if (repeated < 2 * period) continue;
      // Cycles that shrink slowly are taken several at a time, which is better conditioned.
      let block = period;
      while (6 * block <= repeated + period && this.duration(0, block) > 0.7 * this.duration(block, block)) block *= 2;
      const [last, middle, first] = [0, 1, 2].map((cycle) => this.duration(cycle * block, block));
      const ratio = last / middle;
      const steadiness = (1 - ratio) / (1 - middle / first);
      const remaining = (last * ratio) / (1 - ratio);
      // Gaps of 1 / n^p look geometric too, but at a rate that would not have brought them this far.
      const sustained = -Math.log(ratio) * (this.count / block) > 6;
      if (!(sustained && steadiness > 0.8 && steadiness < 1.25 && remaining < 0.01 * this.state.time)) continue;
      const [now, before, earlier] = [0, 1, 2].map((cycle) => this.back(this.snapshots, cycle * block));
      const values = this.state.values.map((value, slot) => {
        if (!now || !before) return value;
        const moved = value - before[slot];
        return limitOf(earlier?.[slot] ?? before[slot] - moved / ratio, before[slot], value);
      });
      return { remaining, values, since: this.cycleStart(period) };
    }
    return undefined;
  }

  /** No cycle shows, but the switches keep closing in, far below the resolution of time. */
  private erratic(): Accumulation | undefined {
    if (this.count < 3 * longestCycle) return undefined;
    const [last, middle, first] = [0, 1, 2].map((block) => this.duration(block * longestCycle, longestCycle));
    if (!(last <= 0.5 * middle && middle <= 0.5 * first && last < 1e-12 * this.state.time)) return undefined;
    return { remaining: 0, values: this.state.values.slice(), since: this.cycleStart(longestCycle) };
  }

  /** The switches have shrunk to rounding noise without showing a ratio. What quivers about zero is zero. */
  private quivering(): Accumulation {
    const values = this.state.values.map((value, slot) =>
      this.snapshots.some((past) => past && past[slot] * value < 0) ? 0 : value,
    );
    return { remaining: 0, values, since: this.cycleStart(longestCycle) };
  }

  /** Gaps that shrink as a power of their number: the times taken by each doubling of the count are geometric. */
  private slow(): Accumulation | undefined {
    if (this.doublings.length < 4) return undefined;
    const [a, b, c, d] = this.doublings.slice(-4);
    const ratio = (d.time - c.time) / (c.time - b.time);
    if (!(ratio < 0.95 && Math.abs(ratio / ((c.time - b.time) / (b.time - a.time)) - 1) < 0.01)) return undefined;
    const values = d.values.map((value, slot) => limitOf(b.values[slot], c.values[slot], value));
    return { remaining: ((d.time - c.time) * ratio) / (1 - ratio), values, since: this.cycleStart(longestCycle) };
  }

  private cycleStart(period: number): number {
    return this.state.time - 1.001 * this.duration(0, period) - 4 * Number.EPSILON * this.state.time;
  }
}
