import { childrenOf, leftSpine, type Condition, type Expression } from "../../../model/index.ts";

export const ellipsis: Expression = { kind: "name", name: "…" };

/** No line has room for more parts than this, so counting stops here. */
const countless = 1000;

/** The parts of a formula as it is shown, in which a call of the model's own function hides its body. */
function shownParts(node: Expression | Condition): readonly (Expression | Condition)[] {
  if ("call" in node && node.call) return node.call.args;
  if (node.kind === "name" && node.implicit?.kind === "delay") return [node.implicit.signal, node.implicit.lag];
  if (node.kind === "name" && node.implicit?.kind === "duration") return [node.implicit.value];
  return childrenOf(node);
}

/** How many names, numbers and operators are shown. */
export function sizeOf(root: Expression | Condition): number {
  const pending = [root];
  let count = 0;
  for (let node = pending.pop(); node && count < countless; node = pending.pop(), count++) {
    pending.push(...shownParts(node).slice(0, countless));
  }
  return count;
}

function abridgedArguments(all: readonly Expression[], room: number): Expression[] {
  const args = all.length > 3 ? [...all.slice(0, 2), ellipsis] : all;
  return args.map((arg) => abridged(arg, (room - 1) / args.length));
}

/** An expression of about `room` parts at most, with dots for the rest. */
export function abridged(expression: Expression, room: number): Expression {
  if (sizeOf(expression) <= room) return expression;
  if (room < 3) return ellipsis;
  const { call } = expression;
  if (call) return { ...expression, call: { ...call, args: abridgedArguments(call.args, room) } };
  if (expression.kind === "negate") return { ...expression, operand: abridged(expression.operand, room - 1) };
  if ("args" in expression) return { ...expression, args: abridgedArguments(expression.args, room) };
  if (expression.kind !== "binary") return ellipsis;
  const spine = leftSpine(expression);
  // What a call is written out to may go on down the same spine.
  const called = spine.rest.findLastIndex((step) => step.call);
  const rest = spine.rest.slice(called + 1);
  let left = abridged(spine.rest[called] ?? spine.first, room / 2);
  for (const step of rest) {
    const spare = room * 0.7 - sizeOf(left);
    const isLast = step === rest.at(-1);
    if (!isLast && sizeOf(step.right) > spare) return { ...expression, left, right: ellipsis };
    left = { ...step, left, right: abridged(step.right, spare) };
  }
  return left;
}
