import { range } from "../random.ts";
import { countUpTo } from "../reference/interpolate.ts";
import { closedForm, plainFiring, type Reference } from "../solution.ts";
import { decimal, lines, type Family } from "./family.ts";

/** A sum of up to a thousand areas, each rounded. */
const error = 1e-12;

/**
 * Up to a thousand points, whose gaps differ by up to seven powers of ten, passed forwards or backwards. The area under
 * the table is a sum of trapezia, and a rule counts each time that it rises through a level.
 */
export const longTables: Family = (random) => {
  const [isHeld, leastGap] = [random.chance(0.3), random.magnitude(1e-7, 1e-2)];
  let last = 0;
  const times = range(Math.round(random.magnitude(10, 1000))).map(
    () => (last = decimal(last + random.magnitude(leastGap, 1))),
  );
  const heights = times.map(() => random.signed(0.001, 1));
  // One digit more than any height has, so that it falls on none.
  const level = decimal(random.signed(0.1, 0.9) + 0.00005);
  const [argument, speed] = random.pick<[string, number]>([
    ["t", 1],
    ["s", 1],
    ["s", -2],
    ["-t", -1],
  ]);
  const points = times.map((time, i) => `${speed * time}: ${heights[i]}`);
  // Passed backwards, a step has the height of the next point.
  const held = (i: number): number => heights[speed > 0 ? Math.max(0, i - 1) : Math.min(i, times.length - 1)];
  const until = decimal(last + 0.5);
  const text = lines(
    `table f(a) = [${(speed > 0 ? points : points.toReversed()).join(", ")}]${isHeld ? " hold" : ""}`,
    `var s = 0; s' = ${speed}; var area = 0; var n = 0`,
    `area' = f(${argument})`,
    `on f(${argument}) ${random.pick([">=", ">"])} ${level} do n := n + 1`,
    `simulate until ${until}`,
  );

  function solve(): Reference {
    const starts = [0, ...times];
    const pieces = starts.map((from, i) => {
      const ends = isHeld ? [held(i), held(i)] : [heights[Math.max(0, i - 1)], heights[Math.min(i, times.length - 1)]];
      return { from, first: ends[0], last: ends[1], length: (times[i] ?? until) - from };
    });
    const areaOf = (i: number, s: number): number =>
      s * (pieces[i].first + ((pieces[i].last - pieces[i].first) * s) / (2 * pieces[i].length));
    let sum = 0;
    const areas = [0, ...pieces.map(({ length }, i) => (sum += areaOf(i, length)))];
    const rises = pieces.flatMap(({ from, first, last: end, length }, i) => {
      if (isHeld) return i > 0 && pieces[i - 1].last < level && first > level ? [from] : [];
      return first < level && end > level ? [from + (length * (level - first)) / (end - first)] : [];
    });
    function valuesAt(t: number): number[] {
      const i = countUpTo(times, t);
      return [areas[i] + areaOf(i, t - starts[i]), countUpTo(rises, t)];
    }
    const events = rises.map((time) => plainFiring(0, time));
    return closedForm(["area", "n"], until, valuesAt, events, error);
  }
  return { text, solve };
};
