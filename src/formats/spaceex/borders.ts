import { evaluate, type Condition } from "../../model/index.ts";
import { compare, type Compare } from "./algebra.ts";
import { indexBy } from "./index-by.ts";
import type { Report } from "./report.ts";
import { labelsIn } from "./sharing.ts";
import type { Instance, Jump, System } from "./system.ts";

// Models that tile the state space give each border a transition in both directions, and on the border both are
// enabled. SpaceEx may wait there, but earliest edges would go back and forth without end. A strict guard is taken
// at the same instant, and only by a state that goes on across the border.

/** A surface `left - right = 0`, and the side of it that a comparison allows; 0 for the surface itself. */
interface Half {
  readonly surface: string;
  readonly side: number;
}

/** Margins that are multiples of each other have the same ratios at arbitrary points, however they are written. */
function halfOf(condition: Condition, arbitrary: (name: string) => number): Half | undefined {
  if (condition.kind !== "compare" || condition.relation === "!=") return undefined;
  const [first, ...others] = [0, 1, 2].map((point) => {
    const lookup = (name: string): number => arbitrary(`${point} ${name}`);
    return evaluate(condition.left, lookup) - evaluate(condition.right, lookup);
  });
  if (!Number.isFinite(first) || first === 0) return undefined;
  const direction = { "<": -1, "<=": -1, "==": 0, ">=": 1, ">": 1 }[condition.relation];
  return { surface: others.map((other) => (other / first).toPrecision(9)).join(), side: direction * Math.sign(first) };
}

function openBorder(instance: Instance, there: Jump, back: Jump, half: (each: Condition) => Half | undefined): boolean {
  const keyOf = (condition: Condition): string | undefined => JSON.stringify(half(condition));
  const isClosed = (each: Condition): each is Compare => each.kind === "compare" && /^[<>]=$/.test(each.relation);
  const [here, beyond] = [there, back].map(({ from }) => instance.locations[from].invariants);
  for (const wall of here.filter(isClosed)) {
    const { surface, side = 0 } = half(wall) ?? {};
    const facing = beyond.filter(isClosed).find((other) => keyOf(other) === JSON.stringify({ surface, side: -side }));
    if (!facing) continue;
    const isOnBorder = (each: Condition): boolean =>
      half(each)?.surface === surface && each.kind === "compare" && each.relation.endsWith("=");
    const [out, home] = [there, back].map(({ guards }) => guards.filter((guard) => !isOnBorder(guard)));
    // Any further condition that tells the two apart, such as a velocity's sign, already breaks the loop.
    const shared = (guards: Condition[], others: Condition[]): boolean =>
      guards.every((guard) => half(guard) && [...others, ...here, ...beyond].map(keyOf).includes(keyOf(guard)));
    if (!shared(out, home) || !shared(home, out)) continue;
    const past = ({ left, relation, right }: Compare): Compare => compare(left, relation === "<=" ? ">" : "<", right);
    there.guards.splice(0, Infinity, past(wall), ...out);
    back.guards.splice(0, Infinity, past(facing), ...home);
    return true;
  }
  return false;
}

/** Makes each pair of edges across one border strict. */
export function openBorders(system: System, report: Report): void {
  const values = new Map<string, number>();
  function arbitrary(name: string): number {
    if (!values.has(name)) values.set(name, 1.5 + Math.sin((values.size + 1) ** 2));
    return values.get(name) ?? NaN;
  }
  const users = indexBy(system.instances, labelsIn);
  let noted = false;
  for (const instance of system.instances) {
    const plain = instance.edges.filter(({ resets, label }) => resets.size === 0 && !users.get(label ?? "")?.[1]);
    const byEnds = new Map(plain.map((edge) => [`${edge.from} ${edge.to}`, edge]));
    for (const edge of byEnds.values()) {
      const back = edge.from < edge.to ? byEnds.get(`${edge.to} ${edge.from}`) : undefined;
      if (!back || !openBorder(instance, edge, back, (each) => halfOf(each, arbitrary)) || noted) continue;
      const message = "Transitions that lead both ways over one border get strict guards, or they would loop there.";
      report.note(edge.element?.offset ?? 0, message);
      noted = true;
    }
  }
}
