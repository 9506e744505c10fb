import { namesIn } from "./algebra.ts";
import { Namespace, shortNames } from "./names.ts";
import type { Report } from "./report.ts";
import { labelsIn } from "./sharing.ts";
import type { Instance, Quantity, System } from "./system.ts";

/** What each part of the system is called in the `.ha` text. */
export class Naming {
  /** One automaton with no variable of its own is written at the top level, without a block. */
  readonly flat: boolean;
  readonly hidesPi: boolean;
  readonly #system: System;
  readonly #quantities = new Map<string, string>();
  readonly #automata = new Map<Instance, string>();
  readonly #labels = new Map<string, string>();
  readonly #members = new Map<Instance | undefined, Quantity[]>();

  /** `keepBlocks` is for our own exports, where an automaton's name was chosen by its author. */
  constructor(system: System, keepBlocks: boolean, report: Report) {
    const { instances } = system;
    const quantities = [...system.quantities.values()];
    const [{ path, component }] = instances;
    const hasLocals = component.parameters.some(({ local, kind }) => local && kind === "variable");
    this.flat = instances.length === 1 && (path === "" || (keepBlocks ? path === "main" : !hasLocals));
    this.hidesPi = quantities.some(({ name }) => name === "pi");
    this.#system = system;
    for (const quantity of quantities) {
      const owner = this.flat ? undefined : quantity.owner;
      if (!this.#members.get(owner)?.push(quantity)) this.#members.set(owner, [quantity]);
    }

    const top = new Namespace();
    for (const { id, name, owner, offset } of this.members()) {
      const written = owner ? top.claim(name, id) : top.claim(id);
      this.#quantities.set(id, written);
      if (id === name && written !== name) report.note(offset, `${name} is no valid name here, and became ${written}.`);
    }
    if (!this.flat) {
      const short = shortNames(instances.map((instance) => instance.path));
      for (const each of instances) this.#automata.set(each, top.claim(short.get(each.path) ?? "", each.path));
      for (const instance of instances) this.#nameMembers(instance);
    }
    const used = new Set(instances.flatMap(labelsIn));
    const labels = new Namespace();
    for (const [id, wish] of shortNames([...used])) this.#labels.set(id, labels.claim(wish));
  }

  /** The quantities declared in an automaton's block, or at the top level. */
  members(instance?: Instance): readonly Quantity[] {
    return this.#members.get(instance) ?? [];
  }

  automaton(instance: Instance): string {
    return this.#automata.get(instance) ?? "main";
  }

  label(id: string): string {
    return this.#labels.get(id) ?? id;
  }

  /** A quantity's name as seen from inside an automaton, or from the top level. */
  quantity(id: string, from?: Instance): string {
    const name = this.#quantities.get(id) ?? id;
    const owner = this.#system.quantities.get(id)?.owner;
    return this.flat || !owner || owner === from ? name : `${this.automaton(owner)}.${name}`;
  }

  /** A local name must not hide a top-level one that the automaton reads. */
  #nameMembers(instance: Instance): void {
    const members = this.members(instance);
    const expressions = members.flatMap(({ value, range = [] }) => [...(value ? [value] : []), ...range]);
    const read = [...instance.scope.values(), ...expressions.flatMap((expression) => [...namesIn(expression)])];
    const outer = read.filter((id) => this.#system.quantities.get(id)?.owner !== instance);
    const local = new Namespace(outer.map((id) => this.quantity(id).split(".")[0]));
    for (const { id, name } of members) this.#quantities.set(id, local.claim(name));
  }
}
