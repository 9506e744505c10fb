import { walk, type Expression, type Model } from "../../model/index.ts";
import { termsOf, visitTerm } from "../resolve/visit.ts";
import type { Statement } from "../syntax.ts";
import { EditError, encloses, type Source } from "./source.ts";
import { placeOf } from "./value-places.ts";

/** Whether the text of a bound reads a counter or a function's parameter, and so stands for several values. */
function readsLocal(statements: readonly Statement[], bound: Expression, locals: readonly string[] = []): boolean {
  const { span } = bound;
  const statement = span && statements.find((each) => encloses(each.span, span));
  if (!statement) return true;
  const names = new Set(locals);
  if (statement.kind === "for") names.add(statement.counter.name.text);
  if (statement.kind === "function") for (const { text } of statement.parameters) names.add(text);
  if ("block" in statement) return readsLocal(statement.block.statements, bound, [...names]);
  let found = false;
  for (const term of termsOf(statement)) {
    visitTerm(term, (part) => {
      if (part.kind === "aggregate" && !encloses(span, part.span)) names.add(part.counter.name.text);
      found ||= part.kind === "name" && names.has(part.text) && encloses(span, part.span);
    });
  }
  return found;
}

function hasPlace(source: Source, model: Model, name: string): boolean {
  try {
    placeOf(source, name);
    return !model.counts?.includes(name);
  } catch (fault) {
    if (fault instanceof EditError) return false;
    throw fault;
  }
}

/**
 * Whether `moveLevel` has a number to change for the constant side of a comparison. It has none where that side is
 * worked out anew for each turn of a `for` or each call of a function, or reads a parameter that counts things.
 */
export function canMoveLevel(source: Source, model: Model, bound: Expression): boolean {
  const read = new Set<string>();
  walk(bound, (node) => node.kind === "name" && read.add(node.name));
  const parameters = model.parameters.filter(({ name }) => read.has(name));
  if (!parameters.every(({ name }) => hasPlace(source, model, name))) return false;
  const isParameter = parameters.length > 0 && (bound.kind === "negate" ? bound.operand : bound).kind === "name";
  return isParameter || !readsLocal(source.syntax.statements, bound);
}
