import type { Random } from "../random.ts";
import { solveSmooth } from "../reference/smooth.ts";
import { lines, type Family } from "./family.ts";

function neuron(random: Random): string[] {
  return [
    `var u = ${random.real(0, 0.9)}; var w = 0`,
    `u' = ${random.real(1.2, 2.5)} ${random.pick(["- u", "+ u^2", "- u + 0.1 * exp(3 * u)"])} - w + ${random.real(0, 0.8)} * sin(${random.real(1, 4)} * t)`,
    `w' = ${-random.real(0.2, 1)} * w`,
    "location Run {}",
    `Run -> Run when u ${random.pick([">=", ">", "rises to"])} 1 do u := ${random.signed(0, 0.4)}, w := w + ${random.real(0.05, 0.5)}`,
  ];
}

/** The wall is behind the rest position, so that the mass does not come to lie on it. */
function impactOscillator(random: Random): string[] {
  const wall = -random.real(0.1, 0.5);
  return [
    `var x = ${random.real(0.8, 2)}; var v = ${random.signed(0, 1)}`,
    `location Swing { x' = v; v' = ${-random.real(1, 6)} * ${random.pick(["x", "sin(x)", "(x + x^3)"])} - ${random.real(0, 0.1)} * v }`,
    `Swing -> Swing when ${random.pick([`x falls to ${wall}`, `x <= ${wall} and v < 0`])} do v := ${-random.real(0.6, 1)} * v`,
  ];
}

/** Each location turns the state about the origin, and each edge mixes the old values. */
function switchedSpiral(random: Random): string[] {
  const flow = (): string =>
    `{ x' = ${random.real(1, 3)} * y - ${random.real(0, 0.2)} * x; y' = ${-random.real(1, 3)} * x }`;
  return [
    `var x = ${random.real(0.5, 1)}; var y = ${random.real(0.5, 1)}; var z = ${random.signed(0.1, 1)}`,
    `location A ${flow()}`,
    `location B ${flow()}`,
    `A -> B when x * y < ${-random.real(0.01, 0.1)} do y := y - ${random.real(0.05, 0.3)} * x, z := y`,
    `B -> A when x * y > ${random.real(0.01, 0.1)} do x := y, y := x, z := z + x`,
  ];
}

/** Without its second edge the heater is blocked when it has cooled. */
function heater(random: Random): string[] {
  const [low, high] = [random.real(0.5, 0.9), random.real(1.1, 1.5)];
  return [
    `var x = ${random.real(0.9, 1.1)}; var last = 0`,
    `location On { x' = ${random.real(2, 4)} - x + 0.4 * cos(${random.real(1, 4)} * t); invariant x <= ${high} }`,
    `location Off { x' = ${-random.real(0.4, 1.5)} * x^${random.pick([1, 1.5, 2])}; invariant x >= ${low} }`,
    `On -> Off when x >= ${high} do last := t`,
    `Off -> On when x <= ${low}${random.chance(0.3) ? ` and t < ${random.real(2, 6)}` : ""}`,
  ];
}

/** One automaton with smooth flows and resets. */
export const resets: Family = (random) => {
  const body = random.pick([neuron, impactOscillator, switchedSpiral, heater])(random);
  const text = lines(body, `simulate until ${random.real(5, 12)}`);
  return { text, solve: () => solveSmooth(text) };
};
