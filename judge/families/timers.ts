import { range, type Random } from "../random.ts";
import { solveExactly } from "../reference/exact.ts";
import { only } from "../solution.ts";
import { automaton, decimal, lines, type Family } from "./family.ts";

interface Timed {
  readonly sources: readonly number[];
  readonly isFromAny: boolean;
  readonly to: number;
  /** In terms of the automaton's `x` and the shared `k`. */
  readonly after?: (x: string, k: string) => string;
  readonly when?: string;
  readonly label: string;
  /** The values of `x` and `k` after the jump. */
  readonly x: string;
  readonly k: string;
}

function edgesOf(random: Random, count: number, members: number, amount: (most: number) => number): Timed[] {
  // The language does not rank a labelled edge against a partner's others, so it is the only one out of its location.
  const labelled = random.chance(0.4) ? random.integer(0, count - 1) : -1;
  const free = range(count).filter((i) => i !== labelled);
  const other = (): string => `A${random.integer(0, members - 1)}`;
  const condition = (): string =>
    random.pick([
      `k == ${random.integer(0, 2)}`,
      `x ${random.pick([">=", "<"])} ${amount(4)}`,
      `${random.pick(["", "not "])}in ${other()}.L${random.integer(0, 1)}`,
      `${other()}.elapsed >= ${amount(3)}`,
      `x + elapsed >= ${amount(8)}`,
    ]);
  function edge(sources: number[], to: number, when?: string, isFromAny = false): Timed {
    const [least, most] = [amount(4), amount(3)];
    const isLabelled = sources[0] === labelled;
    const after = random.pick<Timed["after"]>([
      () => `${least}`,
      () => `${least}`,
      (_, k) => `${least} + ${most} * (${k})`,
      (x) => `${least} + min(${most}, abs(${x}))`,
      undefined,
    ]);
    const waited = [!after && `elapsed ${random.pick([">=", ">"])} ${least}`, when].filter(Boolean).join(" and ");
    const x = random.pick(["x", "x", "-x", "x + elapsed", "k"]);
    const k = isLabelled ? "k" : random.pick(["k", "k", "mod(k + 1, 3)"]);
    return { sources, isFromAny, to, after, when: waited || undefined, label: isLabelled ? " sync go" : "", x, k };
  }
  const to = random.integer(0, count - 1);
  const others = range(count).filter((i) => i !== to);
  return [
    ...(labelled < 0 && random.chance(0.6) ? [edge(others, to, condition(), true)] : []),
    ...(random.chance(0.4) ? [edge(free, random.integer(0, count - 1), condition())] : []),
    ...range(count).flatMap((from) => [
      ...(from !== labelled && random.chance(0.4) ? [edge([from], random.pick([from, to]), condition())] : []),
      edge([from], (from + 1) % count),
    ]),
  ];
}

function written({ sources, isFromAny, to, after, when, label, x, k }: Timed): string {
  const from = isFromAny ? "*" : sources.map((i) => `L${i}`).join(", ");
  const resets = [x !== "x" && `x := ${x}`, k !== "k" && `k := ${k}`].filter(Boolean).join(", ");
  const clauses = `${after ? ` after ${after("x", "k")}` : ""}${when ? ` when ${when}` : ""}`;
  return `${from} -> L${to}${clauses}${label}${resets && ` do ${resets}`}`;
}

/** One edge from each source. Every jump restarts a clock, notes its target, and works out each duration anew. */
function spelledOut(edges: readonly Timed[], x: string): string[] {
  const durations = (assign: string, ...values: [string, string]): string[] =>
    edges.map(({ after }, i) => `d${i} ${assign} ${after?.(...values) ?? 0}`);
  return [
    "var elapsed = 0; elapsed' = 1; var place = 0",
    ...durations("=", x, "0").map((each) => `var ${each}`),
    ...edges.flatMap((edge, i) => {
      const guard = [edge.after && `elapsed >= d${i}`, edge.when?.replace(/in (\w+)\.L(\d)/, "($1.place == $2)")];
      const resets = [`x := ${edge.x}`, `elapsed := 0, place := ${edge.to}`, ...durations(":=", edge.x, edge.k)];
      if (edge.k !== "k") resets.push(`k := ${edge.k}`);
      const rest = `L${edge.to} when ${guard.filter(Boolean).join(" and ")}${edge.label} do ${resets.join(", ")}`;
      return edge.sources.map((from) => `L${from} -> ${rest}`);
    }),
  ];
}

/** `after`, `elapsed`, `in` and edges from several locations, against the same network with clocks of its own. */
export const timers: Family = (random) => {
  const unit = random.pick([0.25, 0.5, 0.1, 0.3]);
  const amount = (most: number): number => decimal(unit * random.integer(1, most));
  const count = random.integer(1, 3);
  const members = range(count).map((i) => {
    const locations = range(random.integer(2, 4)).map((k) => {
      const invariant = random.chance(0.15) ? `; invariant elapsed <= ${decimal(amount(6) + 1)}` : "";
      return `location L${k} { x' = ${random.pick([-2, -1, 0, 0.5, 1, "k"])}${invariant} }`;
    });
    const [x, edges] = [`${amount(4)}`, edgesOf(random, locations.length, count, amount)];
    const common = [`var x = ${x}; let age = elapsed`, locations];
    return [edges.map(written), spelledOut(edges, x)].map((each) => automaton(`A${i}`, common, each));
  });
  // Off the grid, since an invariant that ends just at the horizon may or may not count as blocking.
  const settings = `simulate until ${decimal(unit * random.integer(20, 50) + 0.0137)}, ties first`;
  const [text, plain] = [0, 1].map((form) =>
    lines(
      "var k = 0",
      members.map((each) => each[form]),
      settings,
    ),
  );
  return { text, solve: () => only(solveExactly(plain), (name) => (/(^k|\.x|\.age)$/.test(name) ? name : undefined)) };
};
