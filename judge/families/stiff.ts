import type { Random } from "../random.ts";
import { radau } from "../reference/integrators.ts";
import { solveSmooth } from "../reference/smooth.ts";
import { lines, type Family } from "./family.ts";

/** A fast variable follows a moving target, and a slow one follows it. A reset throws the fast one off now and then. */
function tracking(random: Random): string[] {
  const target = random.pick([
    `sin(${random.real(0.5, 2)} * t)`,
    `cos(t) - ${random.real(0.1, 0.5)} * z`,
    "abs(cos(t)) - 0.5",
  ]);
  const pull = random.pick(["y", "y - y^3"]);
  return [
    `var y = ${random.signed(0.1, 1)}; var z = ${random.signed(0.1, 1)}`,
    `y' = ${random.magnitude(1e3, 1e9)} * (${target} - ${pull})`,
    `z' = y - ${random.real(0.2, 1)} * z`,
    "location Run {}",
    `Run -> Run when z rises to ${random.signed(0.02, 0.3)}${random.pick(["", " do y := y + 1, z := z + 0.1"])}`,
  ];
}

/** Two species in fast balance, fed with hysteresis. */
function reaction(random: Random): string[] {
  const exchange = `${random.magnitude(1e3, 1e8)} * (${random.pick(["a", "a^2"])} - ${random.real(0.5, 2)} * b)`;
  const [low, high] = [random.real(0.5, 0.9), random.real(1.3, 2)];
  return [
    `var a = ${random.real(0.5, 0.7)}; var b = ${random.real(0.4, 0.6)}; var feed = 0`,
    `a' = feed - ${exchange}`,
    `b' = ${exchange} - ${random.real(0.5, 1)} * b`,
    "location Off {}",
    "location On {}",
    `Off -> On when a + b <= ${low} do feed := 2`,
    `On -> Off when a + b >= ${high} do feed := 0`,
  ];
}

/** A rectifier that is stiff only while its diode conducts. */
function rectifier(random: Random): string[] {
  const source = `sin(${random.real(1.5, 3)} * t)`;
  return [
    `var v = ${random.real(0.1, 0.8)}`,
    `v' = ${random.magnitude(1e3, 1e6)} * max(0, ${source} - v) - ${random.real(0.1, 1)} * v`,
  ];
}

/** Rates that lie three to nine orders of magnitude apart, with kinks and resets. */
export const stiff: Family = (random) => {
  const text = lines(random.pick([tracking, reaction, rectifier])(random), `simulate until ${random.real(2, 5)}`);
  return { text, solve: () => solveSmooth(text, { integrator: radau }) };
};
