import { range, type Random } from "../random.ts";
import { solveExactly } from "../reference/exact.ts";
import { automaton, decimal, lines, type Family } from "./family.ts";

/** Samplers whose periods are multiples of one decimal. Each sums its neighbour's count, so their order shows. */
function samplers(random: Random): string {
  const unit = random.pick([0.1, 0.01, 0.3, 0.7, 0.125, 1.1]);
  const count = random.integer(2, 3);
  const members = range(count).map((i) => {
    const period = decimal(unit * random.integer(1, 5));
    const resets = `n := n + 1, sum := sum + S${(i + 1) % count}.n`;
    const edge = random.chance(0.5)
      ? [`Run -> Run when t >= ${period} * (n + 1) do ${resets}`]
      : [
          "var c = 0; c' = 1",
          `Run -> Run when c ${random.pick([">=", "==", "rises to"])} ${period} do c := 0, ${resets}`,
        ];
    return automaton(`S${i}`, "var n = 0; var sum = 0", "location Run {}", edge);
  });
  return lines(members, `simulate until ${decimal(unit * (random.integer(20, 90) + random.pick([0, 0.5])))}`);
}

/** Equal balls between two walls. Some touch, so that an impact passes along them in one instant. */
function cradle(random: Random): string {
  const count = random.integer(2, 5);
  const size = random.pick([1, 0.1, 0.3]);
  let place = 0;
  const balls = range(count).map((i) => {
    place += random.pick([1, 1, 2, 3]);
    const speed = i === 0 ? random.integer(1, 3) : random.pick([0, 0, -1, 1]);
    return `var x${i} = ${decimal(size * place)}; var v${i} = ${speed}; x${i}' = v${i}`;
  });
  const impacts = range(count - 1).map(
    (i) =>
      `Run -> Run when x${i + 1} - x${i} <= ${size} and v${i} > v${i + 1} do v${i} := v${i + 1}, v${i + 1} := v${i}`,
  );
  const last = count - 1;
  return lines(
    balls,
    "location Run {}",
    impacts,
    "Run -> Run when x0 <= 0 and v0 < 0 do v0 := -v0",
    `Run -> Run when x${last} >= ${decimal(size * (place + 2))} and v${last} > 0 do v${last} := -v${last}`,
    `simulate until ${decimal(size * random.integer(5, 20))}, ties first`,
  );
}

/** Events that coincide exactly in decimals, though not in binary, the horizon among them. */
export const simultaneous: Family = (random) => {
  const text = random.pick([samplers, samplers, cradle])(random);
  return { text, solve: () => solveExactly(text) };
};
