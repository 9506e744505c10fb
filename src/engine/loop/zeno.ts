import type { CompiledEdge } from "../compile/program.ts";
import type { PartState } from "./state.ts";

/** Where jumps, or kinks, accumulate. */
export interface Accumulation {
  /** The time from now to the limit. */
  readonly remaining: number;
  readonly values: readonly number[];
  /** The edges of the cycle, the latest first. */
  readonly edges: readonly CompiledEdge[];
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
  return Math.abs(limit) < 1e-3 * Math.abs(second) ? 0 : limit;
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
  private readonly edgeCounts: number[] = [];
  private readonly doublings: { time: number; values: number[] }[] = [];
  private count = 0;
  private edgeCount = 0;
  private longestGap = 0.5;

  constructor(state: PartState) {
    this.state = state;
    this.gap = this.longestGap = 0;
  }

  taken(edge: CompiledEdge): void {
    this.edges[this.edgeCount++ % memory] = edge;
  }

  /** Notes an instant at which the mode changed or an edge was taken. `faint` if its margin had barely left zero. */
  note(jumped: boolean, faint: boolean): Accumulation | undefined {
    const { state, gap } = this;
    const at = this.count++ % memory;
    this.gap = 0;
    this.gaps[at] = gap;
    this.signatures[at] = jumped ? ~this.edges[(this.edgeCount - 1) % memory].id : state.mode.id;
    this.edgeCounts[at] = this.edgeCount;
    this.longestGap = Math.max(this.longestGap, gap);
    const shrunk = gap < 1e-3 * this.longestGap;
    this.snapshots[at] = shrunk ? state.values.slice() : undefined;
    if (this.count >= slowCount / 8 && (this.count & (this.count - 1)) === 0) {
      this.doublings.push({ time: state.time, values: state.values.slice() });
      const found = this.slow();
      if (found) return found;
    }
    return shrunk && (faint || gap < 1e-11 * state.time) ? (this.geometric() ?? this.erratic()) : undefined;
  }

  reset(): void {
    this.count = this.gap = this.longestGap = this.doublings.length = 0;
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
      let repeats = true;
      for (let i = 0; repeats && i < 2 * period; i++) {
        repeats = this.back(this.signatures, i) === this.back(this.signatures, i + period);
      }
      if (!repeats) continue;
      const [last, middle, first] = [0, 1, 2].map((cycle) => this.duration(cycle * period, period));
      const ratio = last / middle;
      const steadiness = (1 - ratio) / (1 - middle / first);
      const remaining = (last * ratio) / (1 - ratio);
      if (!(ratio < 1 && steadiness > 0.8 && steadiness < 1.25 && remaining < 0.01 * this.state.time)) continue;
      const [now, before, earlier] = [0, 1, 2].map((cycle) => this.back(this.snapshots, cycle * period));
      const values = this.state.values.map((value, slot) => {
        if (!now || !before) return value;
        const moved = value - before[slot];
        return limitOf(earlier?.[slot] ?? before[slot] - moved / ratio, before[slot], value);
      });
      return { remaining, values, edges: this.cycle(period) };
    }
    return undefined;
  }

  /** No cycle shows, but the switches keep closing in, far below the resolution of time. */
  private erratic(): Accumulation | undefined {
    if (this.count < 3 * longestCycle) return undefined;
    const [last, middle, first] = [0, 1, 2].map((block) => this.duration(block * longestCycle, longestCycle));
    if (!(last <= 0.5 * middle && middle <= 0.5 * first && last < 1e-12 * this.state.time)) return undefined;
    return { remaining: 0, values: this.state.values.slice(), edges: this.cycle(longestCycle) };
  }

  /** Gaps that shrink as a power of their number: the times taken by each doubling of the count are geometric. */
  private slow(): Accumulation | undefined {
    if (this.doublings.length < 4) return undefined;
    const [a, b, c, d] = this.doublings.slice(-4);
    const ratio = (d.time - c.time) / (c.time - b.time);
    if (!(ratio < 0.95 && Math.abs(ratio / ((c.time - b.time) / (b.time - a.time)) - 1) < 0.01)) return undefined;
    const values = d.values.map((value, slot) => limitOf(b.values[slot], c.values[slot], value));
    return { remaining: ((d.time - c.time) * ratio) / (1 - ratio), values, edges: this.cycle(longestCycle) };
  }

  private cycle(period: number): CompiledEdge[] {
    const count = Math.min(memory, this.edgeCount - this.back(this.edgeCounts, period));
    return Array.from({ length: count }, (_, i) => this.edges[(this.edgeCount - 1 - i) % memory]);
  }
}
