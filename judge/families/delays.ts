import { range } from "../random.ts";
import { disturbance, withErrorEstimate } from "../reference/accuracy.ts";
import { firstChange } from "../reference/root.ts";
import { closedForm, Declined, plainFiring, type Event, type Reference } from "../solution.ts";
import { decimal, lines, type Family } from "./family.ts";

/** A cell is at most 0.25 long and the rates are below 5, so the next term is below 1e-20. */
const terms = 24;
/** A level is sought at this many places in each cell. */
const scans = 16;
/** A peak this near the level could pass it between two of those places. */
const nearPeak = 1e-3;

/** Coefficients of the powers of the time since a cell's start. */
type Series = number[];

const valueOf = (series: Series, s: number): number => series.reduceRight((sum, each) => sum * s + each, 0);

/**
 * The method of steps. Every lag, kick and step of the input is a whole number of cells, so in each cell the delayed
 * terms are known series. The flow is linear, or Hutchinson's logistic one.
 */
export const delays: Family = (random) => {
  const cell = random.pick([0.25, 0.1, 0.05, 0.2]);
  const time = (cells: number): number => decimal(cells * cell);
  const [near, far, watched] = [random.integer(1, 4), random.integer(3, 10), random.integer(1, 30)];
  const isLogistic = random.chance(0.3);
  const gain = decimal(Math.min(2, random.real(0.5, isLogistic ? 1.8 : 1.3) / time(far)));
  const [own, second] = isLogistic ? [gain, 0] : [-random.real(0, 0.5), random.pick([0, random.signed(0.05, 0.2)])];
  const [start, kick, push] = [random.real(0.3, 1.5), random.real(0.1, 0.5), random.real(0.05, 0.3)];
  const [kickPeriod, kickStart, pushAt] = [random.integer(15, 60), random.integer(0, 9), random.integer(0, 20)];
  const level = isLogistic ? random.real(0.9, 1.2) : random.real(0.1, 0.4);
  const count = random.chance(0.1) ? random.integer(1000, 3000) : random.integer(30, 150);
  const text = lines(
    `var x = ${start}; var u = 0; let late = delay(x, ${time(watched)})`,
    `x' = ${own} * x - ${gain} * ${isLogistic ? "x * " : ""}delay(x, ${time(far)}) + delay(${second} * x + u, ${time(near)})`,
    `every ${time(kickPeriod)} from ${time(kickStart)} do x := x + ${kick}`,
    `at ${time(pushAt)} do u := ${push}`,
    `automaton Watch { var n = 0; on late >= ${level} do n := n + 1 }`,
    `simulate until ${time(count + 0.5)}`,
  );

  function run(disturbed: boolean): Reference {
    const first = start * (disturbed ? 1 + disturbance : 1);
    const cells: Series[] = [];
    const events: Event[] = [];
    const seriesAt = (k: number): Series => (k < 0 ? [first] : cells[k]);
    for (const k of range(count + 1)) {
      const isKicked = k >= kickStart && (k - kickStart) % kickPeriod === 0;
      if (isKicked) events.push(plainFiring(0, time(k)));
      if (k === pushAt) events.push(plainFiring(1, time(k)));
      const [a, b] = [seriesAt(k - far), seriesAt(k - near)];
      const x = [valueOf(seriesAt(k - 1), cell) + (isKicked ? kick : 0)];
      for (const n of range(terms)) {
        const delayed = isLogistic ? x.reduce((sum, each, i) => sum + each * (a[n - i] ?? 0), 0) : (a[n] ?? 0);
        const input = n === 0 && k - near >= pushAt ? push : 0;
        x.push((own * x[n] - gain * delayed + second * (b[n] ?? 0) + input) / (n + 1));
      }
      cells.push(x);
    }

    const rises: number[] = [];
    for (let [k, before] = [0, first - level]; k <= count; k++) {
      const marginAt = (s: number): number => valueOf(seriesAt(k - watched), s) - level;
      const width = cell / scans;
      const margins = range((k < count ? scans : scans / 2) + 1).map((i) => marginAt(i * width));
      if (before < 0 && margins[0] >= 0) rises.push(time(k));
      for (const [i, margin] of margins.slice(0, -1).entries()) {
        const isPeak = (margin - margins[i - 1]) * (margins[i + 1] - margin) < 0;
        if (isPeak && Math.abs(margin) < nearPeak * width) throw new Declined("a peak near the level");
        if (margin < 0 && margins[i + 1] >= 0)
          rises.push(time(k) + i * width + firstChange((s) => marginAt(i * width + s), width, Number.EPSILON));
      }
      before = margins[margins.length - 1];
    }
    events.push(...rises.map((at) => ({ ...plainFiring(2, at), automaton: "Watch" })));

    function valuesAt(t: number): number[] {
      const k = Math.floor(t / cell);
      const [x, late] = [k, k - watched].map((each) => valueOf(seriesAt(each), t - k * cell));
      return [x, late, rises.filter((at) => at <= t).length];
    }
    return closedForm(["x", "late", "Watch.n"], time(count + 0.5), valuesAt, events, 0);
  }
  return { text, solve: () => withErrorEstimate(run) };
};
