import type { Condition, Expression } from "../../model/index.ts";
import {
  combine,
  compare,
  conjuncts,
  constant,
  literal,
  midpointOf,
  named,
  namesIn,
  same,
  substituteIn,
} from "./algebra.ts";
import type { LocationElement, TransitionElement } from "./document.ts";
import { exactGuardOf } from "./exact-guard.ts";
import { resolver } from "./flatten.ts";
import { readCondition, type Formula } from "./formula.ts";
import { primesIn, solvePrimes, type Primed } from "./primes.ts";
import { Unreadable, type Report } from "./report.ts";
import { addQuantity, isConstant, type Instance, type Jump, type Mode, type System } from "./system.ts";

/** Reads an instance's formulas into its locations and edges. */
export function readDynamics(system: System, instance: Instance, report: Report): void {
  const { component } = instance;
  const replace = resolver(instance.scope, component);
  const indices = new Map(component.locations.map(({ id }, index) => [id, index]));
  const nameOf = (id: string): string => system.quantities.get(id)?.name ?? id;
  let stopwatch: string | undefined;

  function read(formulas: readonly Formula[]): Condition[] {
    const parsed = formulas.flatMap((formula) => report.attempt(() => conjuncts(readCondition(formula))) ?? []);
    return parsed.flatMap((condition) => report.attempt(() => substituteIn(condition, replace)) ?? []);
  }

  function withoutPrimes(conditions: Condition[], what: string): Condition[] {
    for (const condition of conditions.filter((each) => primesIn(each).length > 0)) {
      report.error(condition.span?.from ?? 0, `${what} cannot hold a primed variable or an assignment.`);
    }
    return conditions;
  }

  /** One value for each primed variable. Between two bounds a parameter chooses, so that the range is kept. */
  function choose(id: string, { offset, value, lower, upper }: Primed, what: "rate" | "reset"): Expression {
    const subject = `The ${what} of ${nameOf(id)}`;
    if (value) return value;
    if (!lower || !upper) {
      report.note(offset, `${subject} is bounded on one side only, and that bound is used.`);
      return lower ?? upper ?? constant(0);
    }
    if (same(lower, upper)) return lower;
    const fixed = isConstant(system, [...namesIn(lower), ...namesIn(upper)]);
    const range = fixed ? ([lower, upper] as const) : ([constant(0), constant(1)] as const);
    const parameter = { role: "param", owner: instance, offset, range, value: midpointOf(...range) } as const;
    const choice = addQuantity(system, `${nameOf(id)}_${what}`, parameter);
    report.note(offset, `${subject} is only bounded. Its midpoint is used, and a param keeps the range.`);
    return fixed ? named(choice) : combine(lower, "+", combine(named(choice), "*", combine(upper, "-", lower)));
  }

  /** Solves for the primed variables, and leaves out those that are said to stay as they are. */
  function solve(constraints: Condition[], what: "rate" | "reset"): Map<string, Primed & { chosen: Expression }> {
    const unchanged = (id: string): Expression => (what === "rate" ? constant(0) : named(id));
    const isFixed = (id: string): boolean => system.quantities.get(id)?.role !== "var";
    const unstated = (id: string): Expression | undefined =>
      what === "reset" || isFixed(id) ? unchanged(id) : undefined;
    const solved = new Map<string, Primed & { chosen: Expression }>();
    for (const [id, primed] of report.attempt(() => solvePrimes(constraints, unstated)) ?? []) {
      const still = primed.value && (what === "rate" ? literal(primed.value) === 0 : same(primed.value, named(id)));
      if (still && (what === "reset" || isFixed(id))) continue;
      if (isFixed(id)) report.error(primed.offset, `${nameOf(id)} is a constant, so it cannot change.`);
      else solved.set(id, { ...primed, chosen: choose(id, primed, what) });
    }
    return solved;
  }

  /** Bounds beside a value, as in `x' == v & x' <= 1`, restrict that value. */
  function restrictions({ value, lower, upper }: Primed): Condition[] {
    if (!value) return [];
    return [...(lower ? [compare(value, ">=", lower)] : []), ...(upper ? [compare(value, "<=", upper)] : [])];
  }

  function location(element: LocationElement): Mode {
    const invariants = withoutPrimes(read(element.invariants), "An invariant");
    const mode: Mode = { element, flows: new Map(), updates: new Map(), invariants };
    const constraints: Condition[] = [];
    for (const condition of read(element.flows)) {
      if (condition.kind !== "boolean") (primesIn(condition).length > 0 ? constraints : invariants).push(condition);
      else {
        const { offset } = element;
        stopwatch ??= addQuantity(system, "stay", { role: "var", owner: instance, offset, value: constant(0) });
        mode.flows.set(stopwatch, constant(1));
        invariants.push(compare(named(stopwatch), "<=", constant(0)));
        report.note(offset, `No time may pass in ${element.name}, whose flow is false. A clock enforces that.`);
      }
    }
    for (const [id, primed] of solve(constraints, "rate")) {
      mode.flows.set(id, primed.chosen);
      invariants.push(...restrictions(primed));
    }
    return mode;
  }

  function edge(element: TransitionElement): Jump {
    const [from, to] = [element.source, element.target].map((id) => {
      const index = indices.get(id);
      if (index === undefined) throw new Unreadable(`${component.id} has no location with id ${id}.`, element.offset);
      return index;
    });
    const guards = withoutPrimes(read(exactGuardOf(element)), "A guard");
    const constraints: Condition[] = [];
    for (const condition of read(element.assignments)) {
      if (primesIn(condition).length > 0) constraints.push(condition);
      else if (condition.kind === "compare" && condition.relation === "==" && condition.left.kind === "name") {
        constraints.push({ ...condition, left: named(`${condition.left.name}'`) });
      } else guards.push(condition);
    }
    const label = element.label
      ? (instance.labels.get(element.label) ?? `${instance.path}.${element.label}`)
      : undefined;
    const jump: Jump = { element, from, to, label, guards, resets: new Map(), loose: new Set() };
    for (const [id, primed] of solve(constraints, "reset")) {
      jump.resets.set(id, primed.chosen);
      if (!primed.value) jump.loose.add(id);
      guards.push(...restrictions(primed));
    }
    return jump;
  }

  for (const [index, element] of component.locations.entries()) {
    if (indices.get(element.id) !== index) report.error(element.offset, `Two locations have the id ${element.id}.`);
    instance.locations.push(location(element));
  }
  for (const element of component.transitions) report.attempt(() => instance.edges.push(edge(element)));
}
