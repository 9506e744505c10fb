import { range, type Random } from "../random.ts";
import { solveExactly } from "../reference/exact.ts";
import { automaton, decimal, lines, type Family, type Problem } from "./family.ts";

/** An overrun that is a multiple of no unit. */
const offGrid = 0.0137;

/** A whole multiple of the grid's unit, between two bounds. */
type Amount = (least: number, most: number) => number;

/** What a family adds to the two moving variables `x` and `y`, and to `k`, which only resets change. */
interface Additions {
  readonly declarations: readonly string[];
  /** Quantities for conditions to compare and for resets to read. */
  readonly signals: readonly string[];
  /** Rates that change in steps. */
  readonly rates: readonly string[];
}

/**
 * Rules and edges on a coarse grid, where ticks, zeros and corners often coincide. Each firing and jump mixes its own
 * number into `order`, so that the trace shows the order of an instant across automata too. The horizon is `overrun` past the grid.
 */
function gridModel(random: Random, overrun: number, additionsOf: (amount: Amount) => Additions): Problem {
  const unit = random.pick([0.25, 1, 0.1, 0.1, 0.3]);
  const amount: Amount = (least, most) => decimal(unit * random.integer(least, most));
  const { declarations, signals, rates } = additionsOf(amount);
  const places = random.pick([0, 2, 3]);
  let marks = 0;

  const relation = (): string => random.pick([">=", ">=", "<=", "<=", ">", "<", "=="]);
  const comparison = (): string =>
    random.chance(0.8)
      ? `${random.pick(signals)} ${relation()} ${amount(-2, 4)}`
      : random.pick([`k ${random.pick(["==", "!=", ">="])} ${random.integer(1, 2)}`, places ? "in A.L1" : "x != y"]);
  const condition = (): string =>
    random.chance(0.65) ? comparison() : `${comparison()} ${random.pick(["and", "or", "and not"])} ${comparison()}`;
  const resets = (...choices: string[]): string =>
    `do ${[`order := mod(3 * order + ${++marks}, 1009)`, random.pick(choices)].filter(Boolean).join(", ")}`;
  const change = (): string =>
    resets("", "k := mod(k + 1, 3)", "v := -v", `x := ${amount(-2, 3)}`, "y := -y", `seen := ${random.pick(signals)}`);
  const rule = (): string =>
    random.pick([
      () => `on ${condition()} ${change()}`,
      () => `on ${condition()} ${change()}`,
      () => `every ${amount(1, 6)}${random.chance(0.5) ? ` from ${amount(0, 7)}` : ""} ${change()}`,
      () => (random.chance(0.5) ? `at ${amount(0, 12)} ${change()}` : `on ${comparison()} ${change()}`),
    ])();
  const someRules = (least: number, most: number): string[] => range(random.integer(least, most)).map(rule);
  const rate = (): string => random.pick([...rates, "1", "-1", "k - 1", "0.5"]);

  // Every edge waits, so that none is taken twice at an instant.
  const edge = (from: number, to: number, when: string): string =>
    `L${from} -> L${to} after ${amount(1, 5)}${random.chance(0.2) ? ` + ${unit} * k` : ""}${when} ${change()}`;
  const member = (): string =>
    automaton(
      "A",
      range(places).map((i) => `location L${i} { ${[`y' = ${rate()}`, ...someRules(0, 1)].join("; ")} }`),
      someRules(0, 1),
      range(places).flatMap((i) => [
        random.chance(0.5) && edge(i, random.integer(0, places - 1), ` when ${condition()}`),
        edge(i, (i + 1) % places, ""),
      ]),
    );
  const text = lines(
    `var x = ${amount(-1, 2)}; var y = ${amount(-1, 2)}; var v = 1; var k = 0; var seen = 0; var order = 0`,
    declarations,
    `x' = v; y' = ${rate()}`,
    `on x >= ${amount(3, 5)} ${resets("v := -1")}`,
    `on x <= ${amount(-3, -2)} ${resets("v := 1")}`,
    someRules(1, 3),
    places > 0 && member(),
    someRules(0, 1),
    `simulate until ${decimal(amount(15, 40) + overrun)}, ties first`,
  );
  return { text, solve: () => solveExactly(text) };
}

export const rules: Family = (random) =>
  gridModel(random, 0, () => ({ declarations: [], signals: ["x", "x", "y", "x + y", "x - y"], rates: [] }));

/**
 * Levels fall on the tables' points, and their plateaus on levels. The run ends off the grid, since a `let` that is
 * just on a step of a table has either value, to rounding.
 */
export const gridTables: Family = (random) =>
  gridModel(random, offGrid, (amount) => {
    function table(name: string, first: number, count: number, form: string, value: () => number): string {
      let point = first;
      const points = range(count).map(() => `${(point = decimal(point + amount(1, 2)))}: ${value()}`);
      return `table ${name}(s) = [${points.join(", ")}]${form}`;
    }
    const form = (): string => random.pick(["", " hold", " extend"]);
    const steps = range(random.integer(1, 8)).map(() => random.pick([-1, -0.5, 0, 1, 2]));
    return {
      declarations: [
        table("f", amount(-4, -1), random.integer(2, 5), form(), () => amount(-2, 4)),
        table("g", amount(-2, 2), random.integer(3, 20), form(), () => amount(-2, 4)),
        table("h", amount(-2, 2), random.integer(1, 20), " hold", () => random.integer(-2, 2)),
        `input u in [-2, 2] every ${amount(1, 5)} = [${steps.join(", ")}]`,
        "let p = f(x); let q = g(t)",
      ],
      signals: ["p", "q", "f(y)", "f(q)", "x - q", `${amount(1, 2)} * u`],
      rates: ["u", "h(t)", "u + h(t)", "h(2 * t)"],
    };
  });

/** The steps and corners that the delays carry fall on ticks and levels. */
export const gridDelays: Family = (random) =>
  gridModel(random, 0, (amount) => ({
    declarations: [
      `let p = delay(x, ${amount(1, 6)})`,
      `let q = delay(${random.pick(["y", "abs(x)", "p", "x - y", "t - x"])}, ${amount(1, 6)})`,
    ],
    signals: ["p", "q", "x - p", "x", `delay(y, ${amount(1, 3)})`],
    rates: [`delay(v, ${amount(1, 6)})`, `delay(k, ${amount(1, 6)}) - 1`, `if p > ${amount(0, 2)} then -1 else 1`],
  }));
