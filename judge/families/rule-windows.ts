import { range, type Random } from "../random.ts";
import { closedForm, plainFiring, type Reference } from "../solution.ts";
import { lines, type Family } from "./family.ts";

/** An arcsine and a few dozen periods, each rounded. */
const error = 1e-13;

/** `sin(rate * t + phase)`. */
interface Wave {
  readonly name: string;
  readonly rate: number;
  readonly phase: number;
}

interface Test {
  readonly text: string;
  /** The only times at which it can change. */
  readonly zeros: readonly number[];
  readonly holds: (time: number) => boolean;
}

/** When a wave has one of the given angles. */
function timesAt({ rate, phase }: Wave, angles: number[], until: number): number[] {
  return range(Math.ceil((rate * until) / (2 * Math.PI)) + 2)
    .flatMap((turn) => angles.map((angle) => (angle + 2 * Math.PI * turn - phase) / rate))
    .filter((time) => time > 0 && time < until);
}

function comparison(wave: Wave, relation: string, level: number, until: number): Test {
  const angle = Math.asin(level);
  const zeros = timesAt(wave, Math.abs(level) === 1 ? [angle] : [angle, Math.PI - angle], until);
  function holds(time: number): boolean {
    if (zeros.includes(time)) return relation.endsWith("=") && relation !== "!=";
    return relation === "!=" || relation[0] === (Math.sin(wave.rate * time + wave.phase) > level ? ">" : "<");
  }
  return { text: `${wave.name} ${relation} ${level}`, zeros, holds };
}

function joined(a: Test, word: "and" | "or", b: Test): Test {
  const holds = (time: number): boolean =>
    word === "and" ? a.holds(time) && b.holds(time) : a.holds(time) || b.holds(time);
  return { text: `(${a.text} ${word} ${b.text})`, zeros: [...a.zeros, ...b.zeros], holds };
}

function testOf(random: Random, waves: readonly Wave[], until: number, depth: number): Test {
  const part = (): Test => testOf(random, waves, until, depth - 1);
  if (depth > 0 && random.chance(0.5)) return joined(part(), random.pick(["and", "or"] as const), part());
  if (depth > 0 && random.chance(0.2)) {
    const { text, zeros, holds } = part();
    return { text: `not (${text})`, zeros, holds: (time) => !holds(time) };
  }
  const [wave, level] = [random.pick(waves), random.signed(0.05, 0.99)];
  if (random.chance(0.15)) {
    const top = level + random.magnitude(1e-8, 1e-3);
    return joined(comparison(wave, ">", level, until), "and", comparison(wave, "<", top, until));
  }
  const relation = random.pick([">=", "<=", ">", "<", "==", "!="]);
  return comparison(wave, relation, random.chance(0.2) ? Math.sign(level) : level, until);
}

/** A condition turns true at a zero if it was false before it and holds at it, or is false at it and holds after it. */
function firings({ zeros, holds }: Test, until: number): number[] {
  const ends = [0, ...new Set(zeros.toSorted((a, b) => a - b)), until];
  // Off the middle, where a wave may touch a level.
  const after = (i: number): boolean => holds(ends[i] + (ends[i + 1] - ends[i]) / Math.E);
  return ends.filter((time, i) => i > 0 && time < until && (holds(time) ? !after(i - 1) : after(i)));
}

/** `on` with any condition of two waves: touches, equalities and narrow windows. Each rule counts its firings. */
export const ruleWindows: Family = (random) => {
  const waves = ["x", "y"].map((name) => ({ name, rate: random.real(0.5, 3), phase: random.real(0.1, 3) }));
  const [x, y] = waves;
  const until = random.real(10, 40);
  const tests = range(random.integer(1, 3)).map(() => testOf(random, waves, until, 2));
  const text = lines(
    `var x = sin(${x.phase}); var v = cos(${x.phase}); x' = ${x.rate} * v; v' = -${x.rate} * x`,
    `let y = sin(${y.rate} * t + ${y.phase})`,
    // An automaton for each, since two rules may share a touch, whose time is the same only to rounding.
    tests.map((test, i) => `automaton R${i} { var n = 0; on ${test.text} do n := n + 1 }`),
    `simulate until ${until}`,
  );

  function solve(): Reference {
    const times = tests.map((test) => firings(test, until));
    const events = times.flatMap((each, i) => each.map((time) => ({ ...plainFiring(i, time), automaton: `R${i}` })));
    const valuesAt = (t: number): number[] => [
      Math.sin(x.rate * t + x.phase),
      ...times.map((each) => each.filter((time) => time <= t).length),
    ];
    return closedForm(["x", ...tests.map((_, i) => `R${i}.n`)], until, valuesAt, events, error);
  }
  return { text, solve };
};
