import type { Condition, Expression } from "../../model/index.ts";
import { boundsOf, byName, compare, midpointOf, named, namesIn, same, solveFor, substitute } from "./algebra.ts";
import { listed, type Report } from "./report.ts";
import { indexBy } from "./index-by.ts";
import { flowingIn } from "./sharing.ts";
import { isConstant, type Instance, type Mode, type System } from "./system.ts";

// In SpaceEx a variable with no flow may take any value that the invariants allow. An equality then defines it,
// as an output, and two bounds make it an input.

interface Equality {
  readonly instance: Instance;
  readonly mode: Mode;
  readonly condition: Condition;
}

/** Who changes each variable: by a flow, or by a reset to a definite value. */
class Drivers {
  readonly flowing: Map<string, Instance[]>;
  readonly resetting: Map<string, Instance[]>;
  readonly #system: System;

  constructor(system: System) {
    this.#system = system;
    this.flowing = indexBy(system.instances, flowingIn);
    this.resetting = indexBy(system.instances, ({ edges }) =>
      edges.flatMap(({ resets, loose }) => [...resets.keys()].filter((id) => !loose.has(id))),
    );
  }

  /** Whether it carries a value over from one moment to the next. */
  isState(id: string): boolean {
    return this.flowing.has(id) || this.resetting.has(id) || this.#system.sharedFlows.has(id);
  }
}

/** Turns equalities that define a variable into updates, and those that hold everywhere into `let`s. */
export function defineOutputs(system: System): void {
  const drivers = new Drivers(system);
  const definers = new Map<string, Instance>();

  function isOpen(id: string, { instance, mode }: Equality): boolean {
    if (system.quantities.get(id)?.role !== "var" || system.sharedFlows.has(id)) return false;
    if (mode.flows.has(id) || mode.updates.has(id) || (definers.get(id) ?? instance) !== instance) return false;
    return (drivers.flowing.get(id) ?? []).every((other) => other === instance);
  }

  function define(id: string, { instance, mode, condition }: Equality): boolean {
    const value = solveFor(condition, id)?.value;
    if (!value) return false;
    // `mode == 2`, where another automaton assigns `mode`, is a test.
    const assignedElsewhere = drivers.resetting.get(id)?.some((other) => other !== instance);
    if (assignedElsewhere && isConstant(system, namesIn(value))) return false;
    mode.updates.set(id, value);
    mode.invariants = mode.invariants.filter((other) => other !== condition);
    definers.set(id, instance);
    return true;
  }

  const free = (equality: Equality): string[] =>
    [...namesIn(equality.condition)].filter((id) => isOpen(id, equality) && !drivers.isState(id));

  function defineOnlyChoice(equality: Equality): boolean {
    const [id, second] = free(equality);
    return id !== undefined && second === undefined && define(id, equality);
  }

  function defineLikeliest(equality: Equality): boolean {
    const { mode, condition } = equality;
    const unbounded = free(equality).filter((id) => !boundsIn(mode, id));
    const sides = condition.kind === "compare" ? [condition.left, condition.right] : [];
    const alone = sides.flatMap((side) => (side.kind === "name" && isOpen(side.name, equality) ? side.name : []));
    const likeliest = [...alone.filter((id) => unbounded.includes(id)), ...unbounded, ...free(equality), ...alone];
    return likeliest.some((id) => define(id, equality));
  }

  let waiting = equalitiesOf(system);
  while (waiting.length > 0) {
    const left = waiting.filter((equality) => !defineOnlyChoice(equality));
    // What nothing singles out is settled one at a time, since each choice may decide others.
    if (left.length === waiting.length) left.splice(0, left.findIndex(defineLikeliest) + 1 || left.length);
    waiting = left;
  }
  for (const [id, instance] of definers) settleOutput(system, id, instance, drivers);
}

/** An automaton that controls the first variable of an equality has the first say on it. */
function equalitiesOf(system: System): Equality[] {
  const all = system.instances.flatMap((instance) => {
    const { parameters } = instance.component;
    const inputs = new Set(parameters.filter(({ input }) => input).map(({ name }) => instance.scope.get(name)));
    return instance.locations.flatMap((mode) =>
      mode.invariants
        .filter((condition) => condition.kind === "compare" && condition.relation === "==")
        .map((condition) => ({ instance, mode, condition, late: inputs.has([...namesIn(condition)][0]) })),
    );
  });
  return all.sort((a, b) => Number(a.late) - Number(b.late));
}

function settleOutput(system: System, id: string, instance: Instance, drivers: Drivers): void {
  const { locations, edges } = instance;
  for (const { from, to, guards, resets, loose } of edges) {
    const update = locations[to].updates.get(id);
    if (!update) continue;
    // State keeps its value over a jump, so SpaceEx takes the edge only where the equality already holds.
    const wanted = substitute(
      update,
      byName((name) => resets.get(name)),
    );
    const after = resets.get(id) ?? locations[from].updates.get(id) ?? named(id);
    if (drivers.isState(id) && !loose.has(id) && !same(after, wanted)) guards.push(compare(after, "==", wanted));
    resets.delete(id);
  }
  const quantity = system.quantities.get(id);
  const [first, ...others] = locations.map(({ updates }) => updates.get(id));
  const resetElsewhere = system.instances.some((other) => other.edges.some(({ resets }) => resets.has(id)));
  if (!quantity || !first || resetElsewhere || !others.every((other) => other && same(first, other))) return;
  quantity.role = "let";
  quantity.value = first;
  for (const { updates } of locations) updates.delete(id);
}

const mentions = new WeakMap<Mode, Map<string, Condition[]>>();

function boundsIn(mode: Mode, id: string): readonly [Expression, Expression] | undefined {
  if (!mentions.has(mode)) mentions.set(mode, indexBy(mode.invariants, namesIn));
  const conditions = mentions.get(mode)?.get(id) ?? [];
  const { lower, upper } = boundsOf(conditions.flatMap((condition) => solveFor(condition, id) ?? []));
  return lower && upper && [lower, upper];
}

/** Gives each bounded input its midpoint, and names the variables that are left free. */
export function holdInputs(system: System, report: Report): void {
  const drivers = new Drivers(system);
  const defined = indexBy(system.instances, ({ locations }) => locations.flatMap(({ updates }) => [...updates.keys()]));
  const isFree = (id: string): boolean =>
    system.quantities.get(id)?.role === "var" && !drivers.isState(id) && !defined.has(id);
  const bounded = indexBy(system.instances, ({ locations }) =>
    locations.flatMap(({ invariants }) => invariants.flatMap((each) => [...namesIn(each)].filter(isFree))),
  );
  for (const [id, instances] of bounded) {
    const quantity = system.quantities.get(id);
    // In `lo <= u <= hi` with all three free, only u has two bounds.
    const ranges = instances.flatMap((instance) =>
      instance.locations.flatMap((mode) => {
        const range = boundsIn(mode, id);
        return range ? { instance, mode, range } : [];
      }),
    );
    if (!quantity || ranges.length === 0) continue;
    const [lower, upper] = ranges[0].range;
    const alike = ranges.every(({ range }) => same(range[0], lower) && same(range[1], upper));
    if (alike && isConstant(system, [...namesIn(lower), ...namesIn(upper)])) {
      quantity.input = true;
      quantity.range = [lower, upper];
      continue;
    }
    for (const { instance, mode, range } of ranges) {
      if (instance === ranges[0].instance) mode.updates.set(id, midpointOf(...range));
    }
    defined.set(id, instances);
    const message = `The input ${id} is held midway between its bounds, which stay in the invariants.`;
    report.note(ranges[0].mode.element.offset, message);
  }
  noteMissingFlows(system, drivers, (id) => defined.has(id), report);
}

function noteMissingFlows(system: System, drivers: Drivers, isDefined: (id: string) => boolean, report: Report): void {
  const loose = [...system.quantities.values()].filter(({ id, role, input, value }) => {
    if (role !== "var" || input || value || system.sharedFlows.has(id)) return false;
    const [driver, another] = drivers.flowing.get(id) ?? [];
    if (!driver) return !isDefined(id);
    return !another && driver.locations.some(({ flows, updates }) => !flows.has(id) && !updates.has(id));
  });
  if (loose.length === 0) return;
  const names = listed(loose.map(({ id }) => id));
  report.note(loose[0].offset, `Where no flow is given for ${names}, the value is kept. SpaceEx would leave it free.`);
}
