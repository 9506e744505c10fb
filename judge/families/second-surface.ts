import { sampleTimes, type Reference } from "../solution.ts";
import { lines, type Family } from "./family.ts";

/** A few dozen roundings. */
const error = 1e-14;

/**
 * The state slides on `x = 0` between A and B until `y` reaches 0, where an edge leads from A to C. Either C points
 * back at that surface, and the state slides on both, or it does not. Rates are constant, so each phase is a mean of
 * the locations' rates, weighted by the shares of time that keep the state on its surfaces.
 */
export const secondSurface: Family = (random) => {
  const [a, b, c, d] = [0, 0, 0, 0].map(() => random.real(0.5, 2));
  const [za, zb, zc] = [0, 0, 0].map(() => random.signed(0.2, 2));
  const [x, spare] = [random.real(0.3, 1.5), random.real(0.2, 1)];
  const y = Number(((b * x) / a + spare).toPrecision(4));
  const returns = random.chance(0.6);
  const [below, above] = random.pick([
    ["<", ">"],
    ["<=", ">="],
  ]);

  const shareOfA = c / (a + c);
  const first = x / a;
  const second = first + (y - b * first) / (b * shareOfA);
  const time = Number((second + random.real(0.5, 2)).toPrecision(4));
  const text = lines(
    `var x = ${x}; var y = ${y}; var z = 0`,
    `location A { x' = ${-a}; y' = ${-b}; z' = ${za} }`,
    `location B { x' = ${c}; z' = ${zb} }`,
    `location C { y' = ${d}; z' = ${zc} }`,
    `A -> B when x ${below} 0`,
    `B -> A when x ${above} 0`,
    `A -> C when y ${below} 0`,
    returns && `C -> A when y ${above} 0`,
    `simulate until ${time}`,
  );

  // On both surfaces the shares of A, B and C are as 1, a / c and b / d.
  const onBoth = (za + (zb * a) / c + (zc * b) / d) / (1 + a / c + b / d);
  const phases = [
    { from: 0, to: first, rates: [-a, -b, za] },
    { from: first, to: second, rates: [0, -b * shareOfA, za * shareOfA + zb * (1 - shareOfA)] },
    { from: second, to: time, rates: returns ? [0, 0, onBoth] : [0, d, zc] },
  ];
  const valuesAt = (t: number): number[] =>
    [x, y, 0].map((start, i) =>
      phases.reduce((sum, { from, to, rates }) => sum + rates[i] * Math.max(0, Math.min(t, to) - from), start),
    );
  const solve = (): Reference => ({
    status: "completed",
    time,
    names: ["x", "y", "z"],
    samples: sampleTimes(time).map((at) => ({ time: at, values: valuesAt(at) })),
    final: valuesAt(time),
    events: [],
    eventsUntil: 0,
    error,
  });
  return { text, solve };
};
