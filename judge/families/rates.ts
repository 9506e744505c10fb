import type { Random } from "../random.ts";
import { solveSmooth } from "../reference/smooth.ts";
import { only } from "../solution.ts";
import { lines, type Family } from "./family.ts";

/** An expression, and its rate by the rules of calculus. */
type Pair = readonly [value: string, rate: string];

/** Each keeps its arguments inside its domain. */
const functions: readonly ((a: Pair, b: Pair) => Pair)[] = [
  ([a, da], [b, db]) => [`${a} * ${b}`, `${da} * ${b} + ${a} * ${db}`],
  ([a, da], [b, db]) => [`${a} / (2 + ${b}^2)`, `${da} / (2 + ${b}^2) - 2 * ${a} * ${b} * ${db} / (2 + ${b}^2)^2`],
  ([a, da], [b, db]) => [`sin(${a}) - cos(${b})`, `cos(${a}) * ${da} + sin(${b}) * ${db}`],
  ([a, da], [b, db]) => [`tanh(${a}) + atan(${b})`, `${da} / cosh(${a})^2 + ${db} / (1 + ${b}^2)`],
  ([a, da]) => [`exp(-${a}^2)`, `-2 * ${a} * ${da} * exp(-${a}^2)`],
  ([a, da]) => [`sqrt(1 + ${a}^2)`, `${a} * ${da} / sqrt(1 + ${a}^2)`],
  ([a, da], [b, db]) => [
    `log(1 + ${a}^2) + log10(2 + sin(${b}))`,
    `2 * ${a} * ${da} / (1 + ${a}^2) + cos(${b}) * ${db} / (2 + sin(${b})) / log(10)`,
  ],
  ([a, da]) => [`asin(sin(${a}) / 2) - 2 * acos(sin(${a}) / 2)`, `3 * cos(${a}) * ${da} / sqrt(4 - sin(${a})^2)`],
  ([a, da]) => [`tan(sin(${a})) + sinh(sin(${a}))`, `(1 / cos(sin(${a}))^2 + cosh(sin(${a}))) * cos(${a}) * ${da}`],
  ([a, da], [b, db]) => [
    `atan2(${a}, 2 + sin(${b}))`,
    `(${da} * (2 + sin(${b})) - ${a} * cos(${b}) * ${db}) / (${a}^2 + (2 + sin(${b}))^2)`,
  ],
  ([a, da], [b, db]) => [
    `(2 + sin(${a}))^cos(${b})`,
    `(2 + sin(${a}))^cos(${b}) * (cos(${b}) * cos(${a}) * ${da} / (2 + sin(${a})) - sin(${b}) * ${db} * log(2 + sin(${a})))`,
  ],
  ([a, da]) => [`abs(${a} - 0.21)`, `sign(${a} - 0.21) * ${da}`],
  ([a, da], [b, db]) => [`max(${a}, 0.13 - ${b})`, `if ${a} > 0.13 - ${b} then ${da} else -${db}`],
  ([a, da], [b, db]) => [`min(${a}, 0.17 - ${b})`, `if ${a} < 0.17 - ${b} then ${da} else -${db}`],
  ([a, da]) => [`mod(${a} + 0.11, 0.7) + floor(${a} + 0.31)`, da],
  ([a, da], [b, db]) => [`if ${a} > 0.27 then ${b} else 2 * ${a}`, `if ${a} > 0.27 then ${db} else 2 * ${da}`],
];

function expressionOf(random: Random, leaves: readonly Pair[], depth: number): Pair {
  if (depth === 0) return random.pick(leaves);
  const [a, b] = [expressionOf(random, leaves, depth - 1), random.pick(leaves)];
  const [value, rate] = random.pick(functions)(a, b);
  return [`(${value})`, `(${rate})`];
}

/** Rates of variables, `let`s, tables and updates, in flows, guards and resets, against the derivatives written out. */
export const rates: Family = (random) => {
  const leaves: Pair[] = [
    ["x", "v"],
    ["v", "a"],
    ["sin(t)", "cos(t)"],
  ];
  const [p, dp] = expressionOf(random, leaves, random.integer(1, 2));
  const [[low, dLow], [high, dHigh]] = [0, 1].map(() => expressionOf(random, leaves, 1));
  const [spring, level, until] = [random.real(1, 4), random.real(0.1, 0.5), random.real(3, 6)];
  const flows = [`-${spring} * x`, `${random.real(0.2, 1)} - ${spring} * sin(x)`];
  const start = `var x = ${random.signed(0.6, 1.2)}; var v = ${random.signed(0.1, 0.5)}; var y = 0; var z = 0; var w = 0`;
  const text = lines(
    `${start}; var seen = 0; var h = 0`,
    "table f(s) = [-0.4: 0.2, 0.1: 1.2, 0.5: 0]",
    `let p = ${p}; let q = f(x) + t; let speed = x'`,
    "x' = v; y' = sin(p') - y; z' = h' + y'; w' = x * (q' + speed')",
    `location Low { v' = ${flows[0]}; h = ${low} }`,
    `location High { v' = ${flows[1]}; h = ${high} }`,
    `Low -> High when x' >= ${level} do seen := v' + h'`,
    `High -> Low when speed <= -${level} do seen := p'`,
    `simulate until ${until}`,
  );
  const plain = lines(
    `${start}; var seen = 0; var high = 0`,
    `let a = if high > 0.5 then ${flows[1]} else ${flows[0]}`,
    `let dh = if high > 0.5 then ${dHigh} else ${dLow}`,
    "let dq = 1 + v * (if x < -0.4 or x > 0.5 then 0 else if x < 0.1 then 2 else -3)",
    `x' = v; v' = a; y' = sin(${dp}) - y; z' = dh + sin(${dp}) - y; w' = x * (dq + a)`,
    "location Low {}; location High {}",
    `Low -> High when v >= ${level} do seen := a + dh, high := 1`,
    `High -> Low when v <= -${level} do seen := ${dp}, high := 0`,
    `simulate until ${until}`,
  );
  return { text, solve: () => only(solveSmooth(plain), (name) => (name === "high" ? undefined : name)) };
};
