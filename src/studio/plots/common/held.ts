import type { Slide } from "../../../engine/result.ts";
import { printExpression } from "../../../language/index.ts";
import { walk, type Condition, type Expression, type Model, type Span } from "../../../model/index.ts";
import { typeset } from "./labels.ts";

/** A longer equation is no help in a label. */
const longest = 40;

const cache = new WeakMap<Model, ReadonlyMap<string, ReadonlySet<string>>>();

/** The surface on which a part of an expression switches, if it is a single one. */
function equationOf(node: Expression | Condition): string | undefined {
  if (node.kind === "if") return equationOf(node.condition);
  if (node.kind === "call" && node.name === "sign") return `${printExpression(node.args[0])} = 0`;
  if (node.kind !== "compare" && node.kind !== "crossing") return undefined;
  return `${printExpression(node.left)} = ${printExpression(node.right)}`;
}

function keyOf({ from, to }: Span, automaton = ""): string {
  return `${automaton} ${from} ${to}`;
}

/** The equations at each place in the text. A place in a template has one for each instance. */
function surfacesOf({ definitions, flows, automata }: Model): Map<string, Set<string>> {
  const surfaces = new Map<string, Set<string>>();
  function collect(root: Expression | Condition, automaton?: string): void {
    walk(root, (node) => {
      const equation = equationOf(node);
      if (!node.span || equation === undefined) return;
      for (const key of [keyOf(node.span), keyOf(node.span, automaton)]) {
        surfaces.set(key, (surfaces.get(key) ?? new Set<string>()).add(equation));
      }
    });
  }
  for (const { value } of [...definitions, ...flows]) collect(value);
  for (const { name, flows: own, locations, edges } of automata) {
    for (const { value } of [...own, ...locations.flatMap((each) => [...each.flows, ...each.updates])]) {
      collect(value, name);
    }
    for (const { guard } of edges) if (guard) collect(guard, name);
  }
  return surfaces;
}

/**
 * Words for a sliding mode, such as "held at slip = 0". They say what the state does and not what the system does:
 * a block whose state slides along the surface slip = 0 is sticking.
 */
export function heldText({ span, automaton }: Pick<Slide, "span" | "automaton">, model: Model): string {
  if (!cache.has(model)) cache.set(model, surfacesOf(model));
  const [equation, other] = (span && cache.get(model)!.get(keyOf(span, automaton))) ?? [];
  const named = equation !== undefined && other === undefined && equation.length <= longest;
  return named ? `held at ${typeset(equation)}` : "held on a switching surface";
}
