import { range, type Random } from "../random.ts";
import { solveSmooth } from "../reference/smooth.ts";
import { lines, type Family } from "./family.ts";

function wave(random: Random): string {
  return `${random.real(0.5, 2)} * sin(${random.real(0.5, 3)} * t + ${random.real(0.1, 6)})`;
}

/** A continuous function with kinks. */
function bent(random: Random, names: readonly string[], depth: number): string {
  if (depth === 0) return names.length > 0 && random.chance(0.7) ? random.pick(names) : wave(random);
  const inner = (): string => bent(random, names, random.integer(0, depth - 1));
  return random.pick([
    () => `abs(${inner()} - ${random.signed(0.05, 0.8)})`,
    () => `min(${inner()}, ${wave(random)})`,
    () => `max(${inner()}, ${random.signed(0.05, 0.8)})`,
    () => `max(${-random.real(0.2, 1)}, min(${random.real(0.2, 1)}, ${inner()}))`,
    () => `sin(${inner()} + ${inner()})`,
    () => `${inner()} * cos(${random.real(0.5, 2)} * t)`,
  ])();
}

/** A function with steps. */
function stepped(random: Random, names: readonly string[]): string {
  const argument = (): string => `${bent(random, names, random.integer(0, 1))} + ${random.signed(0.01, 0.5)}`;
  return random.pick([
    () => `sign(${argument()})`,
    () => `floor(${argument()})`,
    () => `ceil(${argument()})`,
    () => `mod(${argument()}, ${random.signed(0.7, 2)})`,
    () => `mod(t, ${random.real(0.7, 3)})`,
    () => `(if ${argument()} > 0 then ${bent(random, names, 1)} else ${random.signed(0.1, 2)})`,
    () => `(if ${argument()} <= 0 ${random.pick(["and", "or", "and not"])} ${argument()} > 0 then 1 else -1)`,
  ])();
}

/** Damped variables driven through kinks and steps. A step reads only earlier variables, so nothing slides. */
export const kinks: Family = (random) => {
  const names = range(random.integer(1, 3)).map((i) => `x${i}`);
  const flows = names.map((name, i) => {
    const terms = [
      `${-random.real(0.5, 1.5)} * ${name}`,
      `${random.signed(0.3, 1)} * ${bent(random, names.slice(0, i + 1), 2)}`,
      `${random.signed(0.3, 1)} * ${stepped(random, names.slice(0, i))}`,
    ];
    return `var ${name} = ${random.signed(0.1, 2)}; ${name}' = ${terms.join(" + ")}`;
  });
  const text = lines(
    flows,
    random.chance(0.5) && [
      "var n = 0",
      "location Run {}",
      `Run -> Run when ${random.pick(names)} ${random.pick(["rises to", "falls to", "crosses"])} ${wave(random)} do n := n + 1`,
    ],
    `simulate until ${random.real(3, 8)}`,
  );
  return { text, solve: () => solveSmooth(text) };
};
