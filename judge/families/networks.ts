import { range, type Random } from "../random.ts";
import { solveSmooth } from "../reference/smooth.ts";
import { automaton, lines, type Family } from "./family.ts";

/** Rooms in a ring. With a wall that conducts nothing, they share only the count of heaters that are on. */
function rooms(random: Random, count: number): string[] {
  const wall = random.chance(0.3) ? "" : ` + ${random.real(0.05, 0.3)} * (next - x)`;
  return [
    "var on = 0; var energy = 0; energy' = on",
    "template Room(next, start, power, low, high) {",
    "  var x = start",
    `  location Off { x' = -0.5 * x${wall} }`,
    `  location On { x' = power - ${random.pick([0, 0.1])} * on - 0.5 * x${wall} }`,
    "  Off -> On when x <= low do on := on + 1",
    "  On -> Off when x >= high do on := on - 1",
    "}",
    ...range(count).map((i) => {
      const numbers = [random.real(1, 2), random.real(2, 3), random.real(0.6, 0.95), random.real(1.5, 2)];
      return `automaton R${i} = Room(R${(i + 1) % count}.x, ${numbers.join(", ")})`;
    }),
  ];
}

/** Each spike lowers the next neuron's potential. */
function neurons(random: Random, count: number): string[] {
  return range(count).map((i) => {
    const next = `N${(i + 1) % count}.u`;
    return automaton(
      `N${i}`,
      `var u = ${random.real(0, 0.9)}; u' = ${random.real(1.2, 2)} - u`,
      "location Run {}",
      `Run -> Run when u ${random.pick([">=", "rises to"])} 1 do u := 0, ${next} := ${next} - ${random.real(0.05, 0.3)}`,
    );
  });
}

/** Tanks that are emptied together, once the last of them is full. */
function tanks(random: Random, count: number): string[] {
  const tank = (i: number): string =>
    automaton(
      `T${i}`,
      `var h = ${random.real(0.3, 0.9)}`,
      `location Fill { h' = ${random.real(1, 2)} - ${random.real(0.2, 0.6)} * sqrt(h) }`,
      `location Drain { h' = ${-random.real(0.8, 2)} * sqrt(h) }`,
      `Fill -> Drain when h >= ${random.real(1, 2)} sync empty do h := h * ${random.real(0.8, 1)}`,
      `Drain -> Fill when h <= ${random.real(0.2, 0.6)}`,
    );
  const meter = automaton(
    "Meter",
    "var total = 0",
    "location Run {}",
    "Run -> Run sync empty do total := total + T0.h",
  );
  return [...range(count).map(tank), meter];
}

/** Automata with smooth flows that meet through shared variables and labels. */
export const networks: Family = (random) => {
  const body = random.pick([rooms, neurons, tanks])(random, random.integer(2, 4));
  const text = lines(body, `simulate until ${random.real(4, 10)}`);
  return { text, solve: () => solveSmooth(text) };
};
