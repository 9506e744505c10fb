import type { Random } from "../random.ts";
import type { Vector } from "../reference/linear.ts";
import type { Forcing, RelaySystem } from "../reference/time-stepping.ts";
import { automaton, lines } from "./family.ts";

/** The text of a relay: what stands for its sign in the flows, and what must be declared for that. */
export type Spelling = (random: Random, index: number, left: string, level: number) => { sign: string; text?: string };

function sum(factors: Vector, terms: readonly string[]): string {
  const products = factors.flatMap((factor, i) =>
    factor === 0 ? [] : factor === 1 ? terms[i] : `${factor} * ${terms[i]}`,
  );
  return (
    products
      .join(" + ")
      .replaceAll("+ -", "- ")
      .replaceAll(/(?<![\d.])1 \* | \* 1$| \* 1(?= )/g, "") || "0"
  );
}

export const inSign: Spelling = (_, __, left, level) => ({ sign: `sign(${sum([1, -level], [left, "1"])})` });

export const inIf: Spelling = (random, _, left, level) => {
  const relation = random.pick([">", ">=", "<", "<="]);
  return { sign: `(if ${left} ${relation} ${level} then ${relation[0] === ">" ? "1 else -1" : "-1 else 1"})` };
};

export const inLet: Spelling = (random, index, left, level) => ({
  sign: `s${index}`,
  text: `let s${index} = ${inSign(random, index, left, level).sign}`,
});

/** An automaton that holds the sign in a variable, by updates or by resets. */
export const inLocations: Spelling = (random, index, left, level) => {
  const sign = `s${index}`;
  const byResets = random.chance(0.5);
  const note = random.pick([[], [], ["last := t"], ["last := last + 1"]]);
  const resets = (value: number): string => {
    const all = [...(byResets ? [`${sign} := ${value}`] : []), ...note];
    return all.length > 0 ? ` do ${all.join(", ")}` : "";
  };
  // With both `<=` and `>=`, a plain crossing of the surface would be a loop.
  const [below, above] = random.pick([
    ["<", ">"],
    ["<", ">="],
    ["<=", ">"],
  ]);
  const turns = random.chance(0.25);
  const body = [
    note.length > 0 && "var last = 0",
    `location Above {${byResets ? "" : ` ${sign} = 1 `}}`,
    `location Below {${byResets ? "" : ` ${sign} = -1 `}}`,
    turns && ["location Turn {}", "Turn -> Above"],
    `Above -> Below when ${left} ${below} ${level}${resets(-1)}`,
    `Below -> ${turns ? "Turn" : "Above"} when ${left} ${above} ${level}${resets(1)}`,
  ];
  return { sign, text: lines(`var ${sign} = 1`, automaton(`Relay${index}`, body)) };
};

/** A variable's rate, given what stands for the sign of each relay. */
export function rateText(
  { names, matrix, forcing, relays }: RelaySystem,
  i: number,
  signs: readonly (string | number)[],
): string {
  const { constant = 0, ramp = 0, amplitude = 0, frequency = 0 }: Forcing = forcing[i];
  const pushes = relays.map(({ gains }, k) => (typeof signs[k] === "number" ? -gains[i] * signs[k] : -gains[i]));
  const terms = signs.map((sign) => (typeof sign === "number" ? "1" : sign));
  return sum(
    [...matrix[i], constant, ramp, amplitude, ...pushes],
    [...names, "1", "t", `sin(${frequency} * t)`, ...terms],
  );
}

/** The system as a model, each relay in one of the given spellings. */
export function relayText(random: Random, system: RelaySystem, spellings: readonly Spelling[]): string {
  const { names, start, relays, until } = system;
  const spelt = relays.map(({ normal, level }, k) => random.pick(spellings)(random, k, sum(normal, names), level));
  const signs = spelt.map(({ sign }) => sign);
  return lines(
    names.map((name, i) => `var ${name} = ${start[i]}; ${name}' = ${rateText(system, i, signs)}`),
    spelt.map(({ text }) => text ?? false),
    `simulate until ${until}`,
  );
}
