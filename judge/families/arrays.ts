import { range, type Random } from "../random.ts";
import { solveSmooth } from "../reference/smooth.ts";
import { only, type Reference } from "../solution.ts";
import { lines, type Family } from "./family.ts";

/** `from..to`, both included. */
const span = (from: number, to: number): number[] => range(Math.max(0, to - from + 1)).map((i) => from + i);
const sum = (terms: readonly string[]): string => `(${["0", ...terms].join(" + ")})`;
const extreme = (name: string, terms: readonly string[]): string =>
  terms.length === 1 ? terms[0] : `${name}(${terms.join(", ")})`;

/** A model with `for` and functions that read `N`, and the same for one `N`, with `x_2_1` for `x[2,1]`. */
type Pair = readonly [short: string, unrolled: string];

/** The functions' parameters have the names of the model's `y` and of a counter, which they hide from nothing else. */
function chain(random: Random, n: number): Pair {
  const gains = range(6).map(() => random.real(0.3, 2));
  const [limit, pull, high] = [random.real(0.2, 1), random.real(0.05, 0.3), random.real(0.5, 0.9)];
  const sat = (z: string): string => `max(-${limit}, min(${limit}, ${z}))`;
  const x = span(1, n).map((i) => `x_${i}`);
  const rest = "var y = 0.3; y' = cos(t); var seen = 0";
  const short = lines(
    `${rest}; param k = [${gains.join(", ")}]`,
    "function sat(z, i) = max(-i, min(i, z))",
    "let tilt(z) = z + 0.1 * y",
    `function push(y, z) = sat(tilt(z - y), ${limit})`,
    "for i in 1..N {",
    "  var x[i] = 0.3 * sin(i)",
    `  x[i]' = k[i] * push(x[i], x[mod(i, N) + 1]) - ${pull} * sum(j in 1..i - 1, x[j] / (i - j)) - x[i]`,
    "}",
    "location Rise { for i in 1..N { x[i]' = k[N + 1 - i] * (1.2 - x[i]) } }",
    "location Fall {}",
    `Rise -> Fall when any(i in 1..N, x[i] >= ${high}) do seen := min(i in 1..N, x[i] + i / 50)`,
    "Fall -> Rise when all(i in 1..N, x[i] <= 0.35) do seen := max(i in 1..N, sum(j in i..N, x[j] * k[j]))",
  );
  const unrolled = lines(
    rest,
    span(1, n).map((i) => {
      const pushed = sat(`x_${(i % n) + 1} - x_${i} + 0.1 * y`);
      const pulled = sum(span(1, i - 1).map((j) => `x_${j} / ${i - j}`));
      return `var x_${i} = 0.3 * sin(${i}); x_${i}' = ${gains[i - 1]} * ${pushed} - ${pull} * ${pulled} - x_${i}`;
    }),
    `location Rise { ${x.map((each, i) => `${each}' = ${gains[n - 1 - i]} * (1.2 - ${each})`).join("; ")} }`,
    "location Fall {}",
    `Rise -> Fall when ${x.map((each) => `${each} >= ${high}`).join(" or ")} do seen := ` +
      extreme(
        "min",
        x.map((each, i) => `${each} + ${i + 1} / 50`),
      ),
    `Fall -> Rise when ${x.map((each) => `${each} <= 0.35`).join(" and ")} do seen := ` +
      extreme(
        "max",
        span(1, n).map((i) => sum(span(i, n).map((j) => `x_${j} * ${gains[j - 1]}`))),
      ),
  );
  return [short, unrolled];
}

/** Two indices, of which the second starts at 0 and ends at the first. Each cell is drained by an edge of its own. */
function triangle(random: Random, n: number): Pair {
  const [flow, full] = [random.real(0.2, 1), random.real(0.6, 1.2)];
  const cells = span(1, n).flatMap((i) => span(0, i - 1).map((j) => [i, j]));
  const short = lines(
    "location Run {}",
    "for i in 1..N { for j in 0..i - 1 {",
    "  var w[i, j] = sin(i + 3 * j) / 2",
    `  w[i, j]' = 0.3 + ${flow} * sum(m in 0..i - 2, w[i - 1, m]^2) / (i + j)`,
    `  Run -> Run when w[i, j] >= ${full} + j / 7 do w[i, j] := w[N, 0] / 4`,
    "} }",
  );
  const unrolled = lines(
    "location Run {}",
    cells.map(([i, j]) => [
      `var w_${i}_${j} = sin(${i + 3 * j}) / 2`,
      `w_${i}_${j}' = 0.3 + ${flow} * ${sum(span(0, i - 2).map((m) => `w_${i - 1}_${m}^2`))} / ${i + j}`,
      `Run -> Run when w_${i}_${j} >= ${full} + ${j} / 7 do w_${i}_${j} := w_${n}_0 / 4`,
    ]),
  );
  return [short, unrolled];
}

/** A ring of instances, whose template has an array of its own. */
function ring(random: Random, n: number): Pair {
  const [leak, heat] = [random.real(0.1, 0.5), random.real(2, 4)];
  const room = (flow: string): string[] => [
    `  location Off { temp' = ${flow} }; location On { temp' = ${heat} + ${flow} }`,
    "  Off -> On when temp <= 0.8; On -> Off when temp >= 1.3",
  ];
  const short = lines(
    "template Room(next, start) {",
    "  var temp = start; let wall[0] = temp",
    "  for i in 1..2 { var wall[i] = i / 3; wall[i]' = wall[i - 1] - wall[i] }",
    room(`${leak} * (next + wall[2] - 2 * temp) - temp`),
    "}",
    "for i in 1..N { automaton room[i] = Room(next = room[mod(i, N) + 1].temp, start = 1 + sin(i) / 9) }",
  );
  const unrolled = lines(
    span(1, n).map((i) => [
      `automaton room_${i} {`,
      `  var temp = 1 + sin(${i}) / 9; var wall_1 = 1 / 3; var wall_2 = 2 / 3`,
      "  wall_1' = temp - wall_1; wall_2' = wall_1 - wall_2",
      room(`${leak} * (room_${(i % n) + 1}.temp + wall_2 - 2 * temp) - temp`),
      "}",
    ]),
  );
  return [short, unrolled];
}

function indexed(name: string): string {
  return name.replaceAll(/(?:_\d+)+/g, (indices) => `[${indices.slice(1).replaceAll("_", ",")}]`);
}

/** Functions, arrays and sums, against the same model unrolled. At times `N` is set from outside. */
export const arrays: Family = (random) => {
  const shape = random.pick([chain, chain, triangle, ring]);
  const n = random.integer(1, shape === triangle ? 3 : 5);
  const declared = random.chance(0.3) ? random.integer(1, 4) : n;
  const [short, unrolled] = shape(random, n);
  const settings = `simulate until ${random.real(3, 6)}, ties first`;
  function solve(): Reference {
    const answer = only(solveSmooth(lines(unrolled, settings)), indexed);
    return { ...answer, events: answer.events.map((event) => ({ ...event, automaton: indexed(event.automaton) })) };
  }
  const options = declared === n ? undefined : { set: { N: n } };
  return { text: lines(`param N = ${declared}`, short, settings), solve, options };
};
