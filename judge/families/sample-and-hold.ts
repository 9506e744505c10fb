import type { Random } from "../random.ts";
import { solveExactly } from "../reference/exact.ts";
import { solveSmooth } from "../reference/smooth.ts";
import { decimal, lines, type Family } from "./family.ts";

/** The sampling edge, timed by a clock or by a count. */
function sampler(random: Random, period: number, resets: string): string[] {
  const [declaration, edge] = random.pick([
    ["var c = 0; c' = 1", `c >= ${period} do c := 0`],
    ["var k = 1", `t >= ${period} * k do k := k + 1`],
  ]);
  const horizon = decimal(period * (random.integer(220, 400) + 0.25));
  return [declaration, "location Run {}", `Run -> Run when ${edge}, ${resets}`, `simulate until ${horizon}`];
}

/** A variable that only resets change, over hundreds of periods: a repeating sequence, or a digital controller. */
export const sampleAndHold: Family = (random) => {
  if (random.chance(0.5)) {
    const next = random.pick(["-u", `mod(u + ${random.integer(1, 4)}, 5)`, "mod(3 * u, 7)", "1 - u", "u + 1"]);
    const text = lines(
      "var u = 1; var before = 0; var x = 0",
      `x' = ${random.pick(["u", "u - before", "1"])}`,
      sampler(random, random.pick([1, 0.1, 0.25, 0.03]), `u := ${next}, before := u`),
    );
    return { text, solve: () => solveExactly(text) };
  }
  const goal = `sin(${random.real(0.3, 2)} * t)`;
  const control = `${random.real(0.5, 3)} * (${goal} - x)`;
  const text = lines(
    `var u = 0; var seen = 0; var x = ${random.signed(0.1, 1)}`,
    `x' = u - ${random.real(0.2, 2)} * ${random.pick(["x", "sin(x)"])}`,
    sampler(
      random,
      random.pick([0.02, 0.05, 0.0625]),
      `u := ${random.pick([control, `max(-1, min(1, ${control}))`])}, seen := x`,
    ),
  );
  return { text, solve: () => solveSmooth(text) };
};
