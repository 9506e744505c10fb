import { Run } from "../../src/engine/index.ts";
import type { Assignment, Expression } from "../../src/model/index.ts";
import { binary, flowing, number, rewrite } from "./rewrite.ts";
import type { Subject } from "./subject.ts";
import { accumulates, type Variant } from "./variant.ts";

/** Units for the variables that flow, in turn. */
const factors = [1e-9, 3.6, 1e7, -0.0254];
/** For the others and for time. A power of two keeps a counter, and a horizon that falls on an event, exact. */
const exactFactor = 2 ** -10;
/** An offset is this many times the variable's greatest size, and so costs under one digit. */
const offsetSize = 3.7;
/** What an offset costs a value near zero, as a share of that size: the tolerance, on a value some times larger. */
const offsetError = 1e-11;
/** A probe that takes this many times the subject's steps has become another model. */
const probeWork = 100;

/** Each variable holds `factor * value + offset`, and time runs `timeScale` times as fast. */
function converted(
  { model, run, names }: Subject,
  factorOf: (name: string) => number,
  offsetOf: (name: string) => number,
  timeScale: number,
): Variant {
  const shifted = ({ variable, value }: Assignment, factor: number, offset: number): Assignment => {
    const scaled = factor === 1 ? value : binary(value, "*", factor);
    return { variable, value: offset === 0 ? scaled : binary(scaled, "+", offset) };
  };
  const tick = (time: Expression): Expression => binary(time, "*", timeScale);
  const result = rewrite(model, {
    tick,
    leaf(leaf) {
      if (leaf.kind !== "name") return timeScale === 1 ? leaf : binary(leaf, "/", timeScale);
      const { implicit } = leaf;
      if (implicit?.kind === "elapsed") return timeScale === 1 ? leaf : binary(leaf, "/", timeScale);
      if (implicit?.kind === "delay") return { ...leaf, implicit: { ...implicit, lag: tick(implicit.lag) } };
      if (implicit?.kind === "rate")
        return binary(leaf, "*", timeScale / (names.includes(implicit.of) ? factorOf(implicit.of) : 1));
      if (!names.includes(leaf.name)) return leaf;
      const { value } = shifted({ variable: leaf.name, value: leaf }, 1, -offsetOf(leaf.name));
      return factorOf(leaf.name) === 1 ? value : binary(value, "/", factorOf(leaf.name));
    },
    flow: (flow) => shifted(flow, factorOf(flow.variable) / timeScale, 0),
    assignment: (each) => shifted(each, factorOf(each.variable), offsetOf(each.variable)),
  });
  const { until, maxStep } = run.result.settings;
  return {
    model: result,
    options: { until: until * timeScale, maxStep: maxStep * timeScale },
    restore: (name, value) => (value - offsetOf(name)) / factorOf(name),
    timeScale,
  };
}

export function inOtherUnits(subject: Subject): Variant {
  const moving = flowing(subject.model);
  const factorOf = (name: string): number =>
    moving.has(name) ? factors[subject.names.indexOf(name) % factors.length] : exactFactor;
  return converted(subject, factorOf, () => 0, exactFactor);
}

/** The greatest size of a variable that flows, and 0 for any other. */
function sizes({ model, names, peaks }: Subject): (name: string) => number {
  const moving = flowing(model);
  return (name) => (moving.has(name) ? peaks[names.indexOf(name)] : 0);
}

export function withOffsets(subject: Subject): Variant {
  const sizeOf = sizes(subject);
  const offsetOf = (name: string): number => offsetSize * sizeOf(name);
  return { ...converted(subject, () => 1, offsetOf, 1), sizeOf };
}

/**
 * The digits that an offset loses, as an error in each start and a drift in each flow, one way and then the other.
 * There is no drift where it would keep a mass bouncing for ever: where jumps accumulate, or the mass rests on a floor.
 */
export function offsetProbes(subject: Subject): Variant[] {
  const { model, run } = subject;
  const drift = accumulates(model, run.result.status) ? 0 : 1 / (run.end || 1);
  const sizeOf = sizes(subject);
  const plus =
    (share: number) =>
    ({ variable, value }: Assignment): Assignment => ({
      variable,
      value: binary(value, "+", number(share * sizeOf(variable))),
    });
  return [offsetError, -offsetError].map((share) => {
    const drifting = rewrite(model, { start: plus(share), flow: plus(share * drift) });
    const endless = new Run(drifting, { angle: Math.PI }).advance(probeWork * (1 + run.result.steps));
    return { model: endless ? rewrite(model, { start: plus(share) }) : drifting };
  });
}
