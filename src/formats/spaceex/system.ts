import type { Condition, Expression } from "../../model/index.ts";
import type { Component, LocationElement, TransitionElement } from "./document.ts";

// The flattened system, which each stage of the import refines in place.
// Names in its expressions are the ids of quantities: SpaceEx's full names, such as `plant.motor.speed`.

export interface Quantity {
  readonly id: string;
  /** The last part of `id`. */
  readonly name: string;
  /** The instance that it is local to, unless it belongs to a network. */
  readonly owner?: Instance;
  readonly offset: number;
  readonly note: string;
  /** What it is written as. */
  role: "param" | "var" | "let";
  value?: Expression;
  range?: readonly [Expression, Expression];
  /** A variable that nothing drives and an invariant bounds. */
  input?: boolean;
}

/** An instance of a base component: one automaton. */
export interface Instance {
  /** The binds' names from the system down, joined by dots; empty when the system is itself a base component. */
  readonly path: string;
  readonly component: Component;
  /** Each parameter's quantity, by the component's own name for it. */
  readonly scope: Map<string, string>;
  /** The same for its labels. */
  readonly labels: Map<string, string>;
  readonly locations: Mode[];
  readonly edges: Jump[];
  initial: number;
}

export interface Mode {
  readonly element: LocationElement;
  readonly flows: Map<string, Expression>;
  readonly updates: Map<string, Expression>;
  invariants: Condition[];
}

export interface Jump {
  /** Absent from an edge that the import adds. */
  readonly element?: TransitionElement;
  readonly from: number;
  readonly to: number;
  readonly label?: string;
  readonly guards: Condition[];
  readonly resets: Map<string, Expression>;
  /** The variables whose reset was only bounded. */
  readonly loose: Set<string>;
}

export interface System {
  readonly component: Component;
  readonly quantities: Map<string, Quantity>;
  readonly instances: Instance[];
  /** Flows that several automata gave alike. */
  readonly sharedFlows: Map<string, Expression>;
}

/** Adds a quantity that the file does not have, under a free name, and returns its id. */
export function addQuantity(system: System, wanted: string, rest: Omit<Quantity, "id" | "name" | "note">): string {
  const prefix = rest.owner?.path ? `${rest.owner.path}.` : "";
  let name = wanted;
  for (let count = 2; system.quantities.has(prefix + name); count++) name = `${wanted}${count}`;
  system.quantities.set(prefix + name, { ...rest, id: prefix + name, name, note: "" });
  return prefix + name;
}

export function isConstant(system: System, names: Iterable<string>): boolean {
  return [...names].every((name) => system.quantities.get(name)?.role === "param");
}
