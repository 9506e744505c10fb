import type { Random } from "../random.ts";
import { solveSmooth } from "../reference/smooth.ts";
import { sampleTimes, type Reference, type Sample } from "../solution.ts";
import { lines, type Family, type Problem } from "./family.ts";

/** The switches accumulate, and the limit is extrapolated from positions near the rounding error: about its square root. */
const tolerance = 1e-6;
/** Once the speed is this small, the turns that remain take less than a rounding error of the time. */
const leastSpeed = 1e-17;
/** A few hundred roundings. */
const closedFormError = 1e-13;
/** In the stretched time below, the state decays at least as `exp(-t / 4)`, and so to 1e-11 by now. */
const stretchedHorizon = 100;

/** Both controllers reach the origin in finite time, and rest there. */
function atRest(names: string[], time: number, samples: Sample[], error: number): Reference {
  return { status: "completed", time, names, samples, final: [0, 0], events: [], error };
}

/** The twisting controller against a steady push. In each quadrant the acceleration is constant. */
function twisting(random: Random): Problem {
  const [a, b, push] = [random.real(2, 3), random.real(0.6, 1.5), random.pick([0, random.signed(0.05, 0.3)])];
  const start = random.signed(0.2, 2);
  const arcs: { from: number; x: number; v: number; rate: number }[] = [];
  let limit = 0;
  for (let x = start, v = Infinity; Math.abs(v) > leastSpeed;) {
    const side = Math.sign(x);
    const [inward, outward] = [push - side * (a - b), push + side * (a + b)];
    v = -side * Math.sqrt(-2 * inward * x);
    arcs.push({ from: limit, x, v: 0, rate: inward }, { from: limit + v / inward, x: 0, v, rate: outward });
    limit += v / inward - v / outward;
    x = -(v ** 2) / (2 * outward);
  }
  const valuesAt = (time: number): number[] => {
    const { from, x, v, rate } = arcs.findLast((arc) => arc.from <= time)!;
    const s = time - from;
    return time < limit ? [x + v * s + (rate * s ** 2) / 2, v + rate * s] : [0, 0];
  };
  const until = Math.ceil(limit + 1);
  const samples = sampleTimes(until).map((time) => ({ time, values: valuesAt(time) }));
  return {
    text: lines(
      `var x = ${start}; var v = 0`,
      `x' = v; v' = ${push} - ${a} * sign(x) - ${b} * sign(v)`,
      `simulate until ${until}`,
    ),
    solve: () => atRest(["x", "v"], until, samples, closedFormError),
    tolerance,
  };
}

/**
 * The super-twisting controller against a steady push. With `s = z |z|`, and a stretched time in which the true
 * `clock` runs at the rate `|z|`, its flow is piecewise linear and has no singular point.
 */
function superTwisting(random: Random): Problem {
  const [k1, k2, push] = [random.real(1.5, 2.2), random.real(1.1, 2), random.pick([0, random.signed(0.05, 0.3)])];
  const [z, w] = [random.signed(0.3, 1.2), random.pick([0, random.signed(0.1, 1)])];
  // From these starts the origin is reached in about two seconds at most.
  const until = 10;
  const text = lines(
    `var s = ${z} * ${Math.abs(z)}; var w = ${w}`,
    `s' = w - ${k1} * sqrt(abs(s)) * sign(s); w' = ${push} - ${k2} * sign(s)`,
    `simulate until ${until}`,
  );
  const stretched = lines(
    `var z = ${z}; var w = ${w}; var clock = 0`,
    `z' = (w - ${k1} * z) / 2; w' = ${push} * abs(z) - ${k2} * z; clock' = abs(z)`,
    `simulate until ${stretchedHorizon}`,
  );
  function solve(): Reference {
    const { samples, final, error } = solveSmooth(stretched, { longestStep: 0.5 });
    const approach = samples.map(({ values: [root, rate, time] }) => ({ time, values: [root * Math.abs(root), rate] }));
    const rest = sampleTimes(until).flatMap((time) => (time > final[2] ? { time, values: [0, 0] } : []));
    return atRest(["s", "w"], until, [...approach, ...rest], error + Math.hypot(final[0], final[1]));
  }
  return { text, solve, tolerance };
}

/** Sliding of second order, which is reached through switches that accumulate. */
export const secondOrder: Family = (random) => random.pick([twisting, superTwisting])(random);
