import { limits, type Expression } from "../../model/index.ts";
import { namesIn, substitute, type Replace } from "./algebra.ts";
import type { Bind, Component, Parameter } from "./document.ts";
import { readValue } from "./formula.ts";
import { listed, Unreadable, type Report } from "./report.ts";
import { isConstant, type Instance, type Quantity, type System } from "./system.ts";

type Names = Pick<Instance, "scope" | "labels">;

/** Turns a component's own names, primed or not, into the system's. */
export function resolver(scope: ReadonlyMap<string, string>, component: Component): Replace {
  return (leaf) => {
    if (leaf.kind !== "name") return undefined;
    const name = leaf.name.replace(/'$/, "");
    const id = scope.get(name);
    if (id !== undefined) return { kind: "name", name: id + leaf.name.slice(name.length) };
    if (/^(pi|PI|π)$/.test(leaf.name)) return { kind: "number", value: Math.PI, symbol: "pi" };
    throw new Unreadable(`${name} is not declared in ${component.id}. Add a <param> for it.`, leaf.span?.from ?? 0);
  };
}

/** Refuses missing components, cycles, and binds of binds that would multiply past the limit on text. */
function checkSize(root: Component, components: ReadonlyMap<string, Component>): void {
  const sizes = new Map<Component, number>();
  const open = new Set<Component>();
  function sizeOf(component: Component): number {
    let size = component.size;
    open.add(component);
    for (const { component: id, offset } of component.binds) {
      const bound = components.get(id);
      if (!bound) throw new Unreadable(`There is no component ${id}, only ${listed([...components.keys()])}.`, offset);
      if (open.has(bound)) throw new Unreadable(`The component ${id} is bound inside itself.`, offset);
      if (open.size > limits.nesting) throw new Unreadable(`Networks nest more than ${limits.nesting} deep.`, offset);
      size += sizes.get(bound) ?? sizeOf(bound);
    }
    open.delete(component);
    sizes.set(component, size);
    return size;
  }
  if (sizeOf(root) > limits.text) {
    const limit = limits.text.toLocaleString("en");
    throw new Unreadable(
      `With its binds written out, ${root.id} is over the limit of ${limit} characters.`,
      root.offset,
    );
  }
}

/** Follows the binds down from `root`, and gives each base component's parameters their place in the whole. */
export function flatten(root: Component, components: ReadonlyMap<string, Component>, report: Report): System {
  checkSize(root, components);
  const system: System = { component: root, quantities: new Map(), instances: [], sharedFlows: new Map() };

  function visit(component: Component, path: string, outer?: { names: Names; bind: Bind; parent: Component }): void {
    const names: Names = { scope: new Map(), labels: new Map() };
    const isBase = component.locations.length > 0;
    const instance: Instance | undefined = isBase
      ? { ...names, path, component, locations: [], edges: [], initial: 0 }
      : undefined;
    if (instance) system.instances.push(instance);
    if (isBase && component.binds.length > 0) {
      report.error(component.offset, `${component.id} has both locations and binds. Split it in two.`);
    } else if (!isBase && component.binds.length === 0) {
      report.note(component.offset, `${component.id} has neither locations nor binds, so it does nothing.`);
    }

    function own({ name, kind, offset, note }: Parameter, rest: Partial<Quantity> = {}): string {
      const id = path ? `${path}.${name}` : name;
      const role = kind === "constant" ? "param" : "var";
      const owner = path ? instance : undefined;
      if (kind !== "label") system.quantities.set(id, { id, name, owner, offset, note, role, ...rest });
      return id;
    }

    function bound(parameter: Parameter): string {
      if (!outer) return own(parameter);
      const { name, kind, local } = parameter;
      const available = kind === "label" ? outer.names.labels : outer.names.scope;
      const map = outer.bind.maps.get(name);
      if (!map?.text.trim()) {
        if (local) return own(parameter);
        const namesake = available.get(name);
        const fate = namesake ? `it is taken to be ${outer.parent.id}'s ${name}` : "it is taken to be local";
        report.note(outer.bind.offset, `The bind ${outer.bind.name} does not map ${name}, so ${fate}.`);
        return namesake ?? own(parameter);
      }
      const target = map.text.trim();
      // An undeclared label still joins those of the same network that are mapped to it.
      if (kind === "label") return available.get(target) ?? path.slice(0, -outer.bind.name.length) + target;
      const direct = available.get(target);
      if (direct) return direct;
      const replace = resolver(outer.names.scope, outer.parent);
      const value: Expression | undefined = report.attempt(() => substitute(readValue(map), replace));
      const role = value && !isConstant(system, namesIn(value)) ? "let" : "param";
      return own(parameter, { value, role, offset: map.offsetOf(0) });
    }

    for (const parameter of component.parameters) {
      if (parameter.kind !== "label" && !parameter.scalar) {
        report.error(parameter.offset, `${parameter.name} is a vector or matrix. Declare each element by itself.`);
      }
      (parameter.kind === "label" ? names.labels : names.scope).set(parameter.name, bound(parameter));
    }
    for (const [key, map] of outer?.bind.maps ?? []) {
      if (names.scope.has(key) || names.labels.has(key)) continue;
      report.note(map.offsetOf(0), `${component.id} has no parameter ${key}, so this map does nothing.`);
    }
    const seen = new Set<string>();
    for (const bind of component.binds) {
      if (seen.has(bind.name)) report.error(bind.offset, `Two binds are named ${bind.name}. Rename one.`);
      seen.add(bind.name);
      const inner = components.get(bind.component);
      if (inner) visit(inner, path ? `${path}.${bind.name}` : bind.name, { names, bind, parent: component });
    }
  }

  visit(root, "");
  if (system.instances.length === 0) throw new Unreadable(`${root.id} has no location to simulate.`, root.offset);
  return system;
}
