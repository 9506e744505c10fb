import type { Span } from "../../model/index.ts";
import { mathNames, Op } from "../compile/operations.ts";
import type { Rule } from "../compile/program.ts";
import { Ending } from "./ending.ts";
import type { Point } from "./point.ts";
import type { State } from "./state.ts";

/** Whether a node has no value because of a pole, such as `1 / 0` or `log(0)`, rather than by leaving a domain. */
export function isPole(state: State, point: Point, node: number): boolean {
  const origin = point.origin(node);
  return state.graph.op[origin] === Op.Divide || !Number.isNaN(point.value(origin));
}

/** Says why `node`, which is `what`, has no finite value. */
export function undefinedValue(state: State, point: Point, node: number, what: string, span: Span | undefined): Ending {
  const { graph } = state;
  const origin = point.origin(node);
  const op = graph.op[origin];
  const place = graph.spans[origin] ?? span;
  const stop = "add an edge that leaves the location before that";
  const says = (cause: string, fix: string): Ending =>
    new Ending("undefined", `${what} ${cause}. ${fix}, or ${stop}.`, place);
  if (op === Op.Divide) return says("divides by zero", "Keep the divisor away from zero");
  if (op === Op.Sqrt) return says("takes sqrt of a negative number", "Write sqrt(max(…, 0))");
  if (op === Op.Log) return says("takes log of a number that is not above zero", "Keep its argument positive");
  if (op === Op.Asin || op === Op.Acos) {
    return says(`takes ${mathNames[op - Op.Sqrt]} of a number outside [-1, 1]`, "Limit its argument with min and max");
  }
  if (op === Op.Select)
    return says("depends on a condition that has no value", "Check the functions in that condition");
  if ((op === Op.Power || op === Op.OpenPower) && point.sign(graph.a[origin]) <= 0) {
    return says("raises a negative number to a fraction, or zero to a negative power", "Keep the base positive");
  }
  return new Ending(
    "diverged",
    `${what} is too large for floating point. Check its signs and units, or ${stop}.`,
    place,
  );
}

export function undefinedFlow(state: State, point: Point, { slot, node, span }: Rule): Ending {
  return undefinedValue(state, point, node, `the flow of ${nameOf(state, slot)}`, span);
}

export function divergence(state: State, { slot, span }: Rule): Ending {
  const cause = `${nameOf(state, slot)} grows without bound`;
  return new Ending("diverged", `${cause}. Check the signs in its flow, or add an edge that stops it.`, span);
}

export function nameOf(state: State, slot: number): string {
  return state.program.slotNames[slot] ?? "a sliding motion's weight";
}
