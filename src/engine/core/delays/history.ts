import { delayDegree, innerProbe, mostHistoryHalvings, sumRounding } from "../../thresholds.ts";
import { valueAt } from "../contacts/polynomial.ts";
import { interpolate, nodes, peaks } from "./chebyshev.ts";

/** A polynomial, lowest power first, with a bound on its error. */
export interface Curve {
  readonly coefficients: readonly number[];
  readonly error: number;
}

/** One step of a run: a curve over [0, 1] for each signal. */
export interface Past {
  readonly end: number;
  readonly length: number;
  readonly curves: readonly Curve[];
}

/** A stretch of history, with a curve over [-1, 1] for each signal. */
export interface Segment {
  readonly end: number;
  readonly length: number;
  readonly curves: readonly Curve[];
}

const at = ({ coefficients }: Curve, s: number): number => valueAt(coefficients, 0, coefficients.length - 1, s);

/**
 * The past of the signals that share one lag: steps go in, and segments come out in the same order.
 *
 * A segment is as long as one polynomial can follow all signals to the tolerance. So it ends at each step, and at each
 * corner that the tolerance can see. Other ends of steps are forgotten; carried forward, they would multiply without bound.
 */
export class History {
  private readonly tolerance: number;
  private pieces: Past[] = [];
  /** The first piece that is still needed, and how much of its length has been given out. */
  private first = 0;
  private used = 0;

  constructor(tolerance: number) {
    this.tolerance = tolerance;
  }

  get size(): number {
    return this.pieces.length - this.first;
  }

  add(piece: Past): void {
    this.pieces.push(piece);
  }

  /** The next segment that ends after `time`; nothing if the history does not reach beyond that. */
  next(time: number): Segment | undefined {
    for (;;) {
      while (this.size > 0 && this.pieces[this.first].end <= time) this.drop(1);
      if (this.size === 0) return undefined;
      const segment = this.longest() ?? this.partial();
      if (segment.end > time) return segment;
    }
  }

  private drop(count: number): void {
    this.first += count;
    this.used = 0;
    if (2 * this.first < this.pieces.length) return;
    this.pieces = this.pieces.slice(this.first);
    this.first = 0;
  }

  /** The most whole pieces that fit, by doubling and then halving. */
  private longest(): Segment | undefined {
    let best: Segment | undefined;
    let [fits, fails] = [0, this.size + 1];
    while (fits + 1 < fails) {
      const count = fails > this.size ? Math.min(this.size, 2 * fits || 1) : (fits + fails) >> 1;
      const segment = this.fit(count, 1, false);
      if (segment) [best, fits] = [segment, count];
      else fails = count;
    }
    if (best) this.drop(fits);
    return best;
  }

  /** The beginning of the first piece. */
  private partial(): Segment {
    for (let halvings = 1; ; halvings++) {
      const segment = this.fit(1, 2 ** -halvings, halvings === mostHistoryHalvings);
      if (segment === undefined) continue;
      // Where halving has not helped, as at a pole, the whole piece is given out with the error that it has.
      if (halvings < mostHistoryHalvings) this.used += segment.length;
      const whole = halvings < mostHistoryHalvings ? undefined : this.fit(1, 1, true);
      if (whole) this.drop(1);
      return whole ?? segment;
    }
  }

  /** Fits a share of what is left of some pieces. Time is measured from their start, since the clock has fewer digits. */
  private fit(count: number, share: number, anyhow: boolean): Segment | undefined {
    const pieces = this.pieces.slice(this.first, this.first + count);
    let whole = -this.used;
    const starts = pieces.map(({ length }) => (whole += length) - length);
    const length = share * whole;
    const end = pieces[count - 1].end - (whole - length);
    const curves: Curve[] = [];
    for (let signal = 0; signal < pieces[0].curves.length; signal++) {
      const curve = this.fitSignal({ pieces, starts, length, end }, signal, anyhow);
      if (curve === undefined) return undefined;
      curves.push(curve);
    }
    return { end, length, curves };
  }

  private fitSignal({ pieces, starts, length, end }: Stretch, signal: number, anyhow: boolean): Curve | undefined {
    const own = pieces.map(({ curves }) => curves[signal]);
    const inherited = own.reduce((most, { error }) => Math.max(most, error), 0);
    // What stands still is kept exactly, so it shares no segment with what moves.
    if (own.some(({ coefficients }) => coefficients.length === 1)) {
      const [value] = own[0].coefficients;
      const stays = own.every(({ coefficients }) => coefficients.length === 1 && Object.is(coefficients[0], value));
      return stays ? { coefficients: [value], error: inherited } : undefined;
    }
    const sample = (places: readonly number[]): number[] => {
      let i = 0;
      return places.map((place) => {
        const time = 0.5 * (place + 1) * length;
        while (i + 1 < pieces.length && starts[i + 1] <= time) i++;
        return at(own[i], Math.min(1, (time - starts[i]) / pieces[i].length));
      });
    };
    const values = sample(nodes);
    const size = Math.max(...values.map(Math.abs));
    const coefficients = interpolate(values, sumRounding * size);
    let deviation = 0;
    const compare = (place: number, value: number): void => {
      deviation = Math.max(deviation, Math.abs(valueAt(coefficients, 0, delayDegree, place) - value));
    };
    sample(peaks).forEach((value, i) => compare(peaks[i], value));
    for (let i = 0; i < pieces.length && pieces.length > 1; i++) {
      for (const s of [0, innerProbe, 1]) {
        const time = starts[i] + s * pieces[i].length;
        if (time >= 0) compare((2 * time) / length - 1, at(own[i], s));
      }
    }
    // A signal that reads the time is only as smooth as the clock.
    const slope = (Math.max(...values) - Math.min(...values)) / length;
    const rounding = sumRounding * (delayDegree * size + slope * end);
    const fits = deviation <= this.tolerance * size + rounding;
    return fits || anyhow ? { coefficients, error: inherited + (deviation || 0) + rounding } : undefined;
  }
}

/** Pieces, where each starts from the beginning of a segment, and that segment's length and end. */
interface Stretch {
  readonly pieces: readonly Past[];
  readonly starts: readonly number[];
  readonly length: number;
  readonly end: number;
}
