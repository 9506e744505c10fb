import { simulate } from "../../src/library.ts";
import { range } from "../random.ts";
import { closedForm, plainFiring, type Event, type Reference } from "../solution.ts";
import { lines, type Family } from "./family.ts";

/** A few dozen sums. */
const error = 1e-13;
/** The machine fails this many times, and then stays down. */
const failures = 6;

/**
 * A machine with random lives, kicked at random. No reference can know the numbers, so the model notes each in a
 * variable of its own, and a first run gives them. The rest follows from them, and is held against a second run.
 */
export const draws: Family = (random) => {
  const [least, most, mean] = [random.real(0.2, 0.5), random.real(0.6, 1.5), random.real(0.1, 0.5)];
  const [period, decay] = [random.real(0.5, 1.5), random.real(0.1, 1)];
  const kicks = random.integer(5, 15);
  const until = period * (kicks - 0.5);
  const text = lines(
    `var start = normal(1, 0.3); var x = start; x' = -${decay} * x; var kick = 0; var k = 0`,
    `every ${period} do kick := normal(x, 0.5), k := k + 1`,
    `for i in 1..${kicks} { var size[i] = 0; on k >= i do size[i] := kick, x := kick }`,
    "automaton M {",
    `  var n = 0; var repair = 0; var work = 0; location Up { work' = 1 }; location Down {}`,
    `  for i in 1..${failures} { var life[i] = 0; var wait[i] = 0 }`,
    `  Up -> Down after uniform(${least}, ${most}) do n := n + 1, repair := exponential(${mean})`,
    `  Down -> Up after repair when n < ${failures}`,
    `  for i in 1..${failures} { on n >= i do life[i] := work, wait[i] := repair }`,
    "}",
    `simulate until ${until}, seed ${random.integer(1, 1e6)}`,
  );

  function solve(): Reference {
    const { values } = simulate(text, { until: until + 100 * failures }).final;
    const events: Event[] = range(kicks).flatMap((k) => [plainFiring(0, k * period), plainFiring(1 + k, k * period)]);
    const visits: { from: number; length: number }[] = [];
    for (let [i, from, worked] = [1, 0, 0]; i <= failures; i++) {
      const [length, wait] = [values[`M.life[${i}]`] - worked, values[`M.wait[${i}]`]];
      if (!(length >= least && length <= most && wait > 0))
        throw new Error(`A life of ${length}, a repair of ${wait}.`);
      visits.push({ from, length });
      const time = from + length;
      events.push({ time, automaton: "M", from: "Up", to: "Down" });
      events.push({ time, automaton: "M", from: "Down", to: "Down", rule: kicks + i });
      [from, worked] = [time + wait, worked + length];
      if (i < failures) events.push({ time: from, automaton: "M", from: "Down", to: "Up" });
    }
    function valuesAt(t: number): number[] {
      const k = Math.floor(t / period);
      const work = visits.reduce((sum, { from, length }) => sum + Math.max(0, Math.min(length, t - from)), 0);
      return [values.start, values[`size[${k + 1}]`] * Math.exp(decay * (k * period - t)), work];
    }
    const listed = events.filter(({ time }) => time <= until);
    return closedForm(["start", "x", "M.work"], until, valuesAt, listed, error);
  }
  return { text, solve };
};
