import { same } from "./algebra.ts";
import { indexBy } from "./index-by.ts";
import { listed, type Report } from "./report.ts";
import type { Instance, System } from "./system.ts";

export function labelsIn({ edges }: Instance): string[] {
  return edges.flatMap(({ label }) => label ?? []);
}

export function flowingIn(instance: Instance): string[] {
  return instance.locations.flatMap(({ flows }) => [...flows.keys()]);
}

/** SpaceEx lets several automata state one flow, as they often do for a clock. Here it is stated once. */
export function mergeSharedFlows(system: System, report: Report): void {
  for (const [id, instances] of indexBy(system.instances, flowingIn)) {
    if (instances.length < 2) continue;
    const modes = instances.flatMap(({ locations }) => locations.filter(({ flows }) => flows.has(id)));
    const [first, ...others] = modes.flatMap(({ flows }) => flows.get(id) ?? []);
    if (others.every((other) => same(first, other))) {
      system.sharedFlows.set(id, first);
      for (const { flows } of modes) flows.delete(id);
    } else {
      const givers = listed(instances.map(({ path }) => path));
      const message = `${givers} give ${id} different flows, which is an error whenever two are active together.`;
      report.note(modes[0].element.offset, message);
    }
  }
}

/**
 * In SpaceEx an automaton takes part in every label that it declares; here, in those that its edges carry.
 * An edge that is never enabled makes the two agree.
 */
export function blockUnusedLabels(system: System, report: Report): void {
  const users = indexBy(system.instances, labelsIn);
  for (const instance of system.instances) {
    for (const { name, offset } of instance.component.parameters) {
      const label = instance.labels.get(name);
      if (label === undefined || (users.get(label)?.includes(instance) ?? true)) continue;
      const guards = [{ kind: "boolean" as const, value: false }];
      instance.edges.push({ from: 0, to: 0, label, guards, resets: new Map(), loose: new Set() });
      const { id } = instance.component;
      report.note(offset, `${id} declares the label ${name} and has no transition with it, so none is ever taken.`);
    }
  }
}
