import { range, type Random } from "../random.ts";
import { solveExactly } from "../reference/exact.ts";
import { automaton, decimal, lines, type Family } from "./family.ts";

/**
 * A cycle of locations. Every edge waits for the automaton's clock and resets it, so none is taken twice at an instant.
 * A labelled edge is the only one out of its location, since the language does not rank it against a partner's others.
 */
function member(random: Random, index: number, unit: number): string {
  const count = random.integer(2, 3);
  const amount = (most: number): number => decimal(unit * random.integer(1, most));
  const labelled = random.chance(0.6) ? random.integer(0, count - 1) : -1;
  const locations = range(count).map((i) => {
    const invariant = random.chance(0.15) ? `; invariant c <= ${amount(6) + 1}` : "";
    return `location L${i} { c' = ${random.pick([1, 1, 2, 0.5, 3])}; x' = ${random.pick([-2, -1, 0, 0.5, 1, "k"])}${invariant} }`;
  });
  const edge = (from: number, to: number, condition: string): string => {
    const reset = random.pick(["", "", ", x := -x", ", x := x + c", ", x := k", ", k := mod(k + 1, 3)"]);
    const tail = from === labelled ? `sync go do c := 0, x := x - k` : `do c := 0${reset}`;
    return `L${from} -> L${to} when c ${random.pick([">=", ">=", ">"])} ${amount(6)}${condition} ${tail}`;
  };
  const edges = range(count).flatMap((from) => {
    const conditions = [` and k == ${random.integer(0, 2)}`, ` and x >= ${amount(4)}`, ` and x + c < ${amount(8)}`, ""];
    const extra = from !== labelled && random.chance(0.6);
    const onward = edge(from, (from + 1) % count, "");
    return extra ? [edge(from, random.integer(0, count - 1), random.pick(conditions)), onward] : [onward];
  });
  return automaton(`A${index}`, `var c = 0; var x = ${amount(4)}`, locations, edges);
}

/** Networks with constant rates on a coarse grid, where ties and simultaneous jumps are common. */
export const timedNetworks: Family = (random) => {
  const unit = random.pick([0.25, 0.5, 0.1, 0.3]);
  const text = lines(
    "var k = 0",
    range(random.integer(1, 4)).map((index) => member(random, index, unit)),
    // Off the grid, since an invariant that ends just at the horizon may or may not count as blocking.
    `simulate until ${decimal(unit * random.integer(20, 50) + 0.0137)}, ties first`,
  );
  return { text, solve: () => solveExactly(text) };
};
