import { range } from "../random.ts";
import { sampleTimes, type Reference } from "../solution.ts";
import { lines, type Family } from "./family.ts";

/** `sin(w t)` at up to 200 periods is known to this, from the rounding of its argument. */
const error = 1e-12;

/**
 * `x = sin(w t)` rises through a narrow window once a period. As it falls through 0, at a speed of `-w`, it kicks a
 * decaying tally that nothing reads. All of it has a closed form.
 */
export const tallies: Family = (random) => {
  const w = random.pick([1, 2, 0.5, 3]);
  const [level, width] = [random.real(0.2, 0.7), random.magnitude(1e-8, 1e-5)];
  const [decay, kick] = [random.magnitude(0.01, 0.5), random.magnitude(0.01, 10)];
  const periods = random.integer(40, 200);
  const period = (2 * Math.PI) / w;
  const text = lines(
    "var x = 0; var n = 0; var y = 0",
    `var v = ${w}; x' = v; v' = ${-w * w} * x; y' = ${-decay} * y`,
    "location Run {}",
    `Run -> Run when x falls to 0 do y := y + ${kick} * v`,
    `Run -> Run when x > ${level} and x < ${level} + ${width} and ${w} * t > 2 * pi * n and ${w} * t < 2 * pi * n + 1 do n := n + 1`,
    `simulate until ${periods} * 2 * pi / ${w}`,
  );

  function solve(): Reference {
    const windows = range(periods).map((k) => k * period + Math.asin(level) / w);
    const kicks = range(periods).map((k) => (k + 0.5) * period);
    const valuesAt = (t: number): number[] => [
      Math.sin(w * t),
      windows.filter((at) => at <= t).length,
      kicks.reduce((sum, at) => (at <= t ? sum - kick * w * Math.exp(decay * (at - t)) : sum), 0),
    ];
    const time = periods * period;
    return {
      status: "completed",
      time,
      names: ["x", "n", "y"],
      samples: sampleTimes(time).map((at) => ({ time: at, values: valuesAt(at) })),
      final: valuesAt(time),
      events: range(periods)
        .flatMap((k) => [windows[k], kicks[k]])
        .map((at) => ({ time: at, automaton: "main", from: "Run", to: "Run" })),
      error,
    };
  }
  return { text, solve };
};
