import type { Component } from "./document.ts";
import type { System } from "./system.ts";
import type { SpaceExConfig } from "./types.ts";

/** The components, the likeliest system first: one that nothing binds, a network, and late in the file. */
export function likelySystems(components: ReadonlyMap<string, Component>): Component[] {
  const all = [...components.values()];
  const bound = new Set(all.flatMap(({ binds }) => binds.map(({ component }) => component)));
  const rank = ({ id, binds }: Component): number => (bound.has(id) ? 2 : 0) + (binds.length > 0 ? 0 : 1);
  return all.toReversed().sort((a, b) => rank(a) - rank(b));
}

/** A configuration that names all that a system needs, with values to be filled in. */
export function draftOf({ component, quantities, instances }: System): SpaceExConfig {
  const values = [...quantities.values()].filter(({ value, input }) => !value && !input).map(({ id }) => `${id} == 0`);
  const locations = instances
    .filter((instance) => instance.locations.length > 1)
    .map(({ path, locations: [first] }) => `loc(${path}) == ${first.element.name}`);
  return { system: component.id, initially: [...values, ...locations].join(" & "), horizon: "10" };
}
