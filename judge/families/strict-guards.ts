import { range } from "../random.ts";
import { solveExactly } from "../reference/exact.ts";
import { automaton, lines, type Family } from "./family.ts";

/** Comparators with no dead band watch a triangle wave: a strict guard one way, and its complement or opposite back. */
export const strictGuards: Family = (random) => {
  const watchers = range(random.integer(1, 3)).map((i) => {
    const signal = random.pick(["x", "x", `${random.real(0.5, 1.2)} * x`, `x + ${random.signed(0.001, 0.02)} * t`]);
    const level = random.signed(0, 0.9);
    const [up, down] = random.pick([
      [">", "<="],
      [">=", "<"],
      [">", "<"],
    ]);
    const reset = (): string => random.pick(["", " do n := n + 1", " do n := n + 1", " do n := t", " do n := n + x"]);
    return automaton(
      `W${i}`,
      "var n = 0; var above = 0",
      "location Below {}",
      "location Above { above' = 1 }",
      `Below -> Above when ${signal} ${up} ${level}${reset()}`,
      `Above -> Below when ${signal} ${down} ${level}${reset()}`,
    );
  });
  const text = lines(
    `var x = ${random.signed(0, 1.9)}`,
    automaton(
      "Wave",
      `location Up { x' = ${random.real(0.5, 3)} }`,
      `location Down { x' = ${-random.real(0.5, 3)} }`,
      `Up -> Down when x ${random.pick([">", ">="])} 2`,
      `Down -> Up when x ${random.pick(["<", "<="])} -2`,
    ),
    watchers,
    `simulate until ${random.real(5, 20)}`,
  );
  return { text, solve: () => solveExactly(text) };
};
