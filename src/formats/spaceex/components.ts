import { walk, type Condition, type Expression, type Model } from "../../model/index.ts";
import { compare, conjunction, named, substitute, substituteIn, type Replace } from "./algebra.ts";
import { exactGuardNote } from "./exact-guard.ts";
import type { ExplicitAutomaton } from "./explicit.ts";
import { Namespace } from "./names.ts";
import { printFormula, printValue } from "./print.ts";
import { element, optional } from "./xml.ts";

/** The name of the variable that stands for time. No declared name can be the same. */
export const clock = " t";

/** Every expression and condition of an automaton. */
export function formulasOf({ automaton, locations, resets }: ExplicitAutomaton): (Expression | Condition)[] {
  return [
    ...equationsOf({ locations, resets }).flatMap((equations) => [...equations.values()]),
    ...automaton.locations.flatMap(({ invariants }) => invariants),
    ...automaton.edges.flatMap(({ guard }) => guard ?? []),
  ];
}

function equationsOf({ locations, resets }: Omit<ExplicitAutomaton, "automaton">): Map<string, Expression>[] {
  return [...locations.flatMap(({ flows, outputs }) => [flows, outputs]), ...resets];
}

function namesUsedBy(automaton: ExplicitAutomaton): Set<string> {
  const names = new Set(equationsOf(automaton).flatMap((equations) => [...equations.keys()]));
  for (const formula of formulasOf(automaton)) {
    walk(formula, (node) => (node.kind === "name" ? names.add(node.name) : node.kind === "time" && names.add(clock)));
  }
  return names;
}

/** Writes a base component for each automaton, and a network that binds them. */
export class Components {
  readonly system: string;
  readonly #automata: readonly ExplicitAutomaton[];
  readonly #constants: ReadonlySet<string>;
  readonly #used: readonly Set<string>[];
  /** SpaceEx's full name for each of the model's. A dot marks a local one. */
  readonly #names = new Map<string, string>();
  readonly #labels = new Map<string, string>();

  constructor(model: Model, automata: readonly ExplicitAutomaton[]) {
    this.#automata = automata;
    this.#constants = new Set(model.parameters.map(({ name }) => name));
    this.#used = automata.map(namesUsedBy);
    this.system = new Namespace(automata.map(({ automaton }) => automaton.name)).claim("system");

    const users = new Map<string, string[]>();
    for (const { name } of [...model.parameters, ...model.variables, ...model.definitions]) users.set(name, []);
    for (const [index, { automaton }] of automata.entries()) {
      for (const name of this.#used[index])
        if (!users.get(name)?.push(automaton.name)) users.set(name, [automaton.name]);
    }
    const shared = new Namespace();
    // SpaceEx has one namespace for both, and events carry labels, so a variable gives way.
    for (const { label } of model.automata.flatMap(({ edges }) => edges)) {
      if (label !== undefined && !this.#labels.has(label)) this.#labels.set(label, shared.claim(label));
    }
    const plain = [...users.keys()].filter((name) => !/[. ]/.test(name));
    for (const name of plain) this.#names.set(name, shared.claim(name));
    for (const [name, [user, another]] of users) {
      if (this.#names.has(name)) continue;
      const [owner, member] = name.split(".");
      const local =
        user === owner &&
        !another &&
        !users.has(member) &&
        !this.#labels.has(member) &&
        member !== "t" &&
        !name.includes(" ");
      this.#names.set(name, local ? name : shared.claim(name.trim()));
    }
  }

  /** The name by which the `.cfg` knows a quantity. */
  fullName(name: string): string | undefined {
    return this.#names.get(name);
  }

  lines(): string[] {
    const shared = [...this.#names.keys()].filter((name) => !this.#isLocal(name));
    const network = [
      ...shared.flatMap((name) => this.#parameter(name, true)),
      ...[...this.#labels.keys()].flatMap((label) => this.#label(label)),
      ...this.#automata.flatMap((each, index) => this.#bind(each, index)),
    ];
    return [
      ...this.#automata.flatMap((each, index) => this.#base(each, index)),
      ...element("component", { id: this.system }, network),
    ];
  }

  #isLocal(name: string): boolean {
    return this.#names.get(name)?.includes(".") === true;
  }

  #name(name: string): string {
    return this.#names.get(name)?.split(".").at(-1) ?? name;
  }

  #parameter(name: string, controlled: boolean): string[] {
    const dynamics = this.#constants.has(name) ? "const" : "any";
    const local = this.#isLocal(name);
    return element("param", { name: this.#name(name), type: "real", local, d1: 1, d2: 1, dynamics, controlled });
  }

  #label(label: string): string[] {
    return element("param", { name: this.#labels.get(label), type: "label", local: false });
  }

  readonly #rename: Replace = (leaf) => {
    if (leaf.kind === "number") return { kind: "number", value: leaf.value };
    return named(this.#name(leaf.kind === "name" ? leaf.name : clock));
  };

  #equations(equations: ReadonlyMap<string, Expression>, sign: string): string {
    const print = (value: Expression): string => printValue(substitute(value, this.#rename));
    return [...equations].map(([name, value]) => `${this.#name(name)}${sign} ${print(value)}`).join(" & ");
  }

  #base({ automaton, locations, resets }: ExplicitAutomaton, index: number): string[] {
    const flowing = new Set(locations.flatMap(({ flows }) => [...flows.keys()]));
    const assigned = new Set(resets.flatMap((each) => [...each.keys()]));
    const controls = (name: string): boolean => flowing.has(name) || assigned.has(name) || this.#constants.has(name);
    const columns = Math.ceil(Math.sqrt(locations.length));
    const places = automaton.locations.flatMap(({ name, position, invariants }, at) => {
      const { flows, outputs } = locations[at];
      const equalities = [...outputs].map(([output, value]) => compare(named(output), "==", value));
      const invariant = conjunction([...equalities, ...invariants]);
      const inGrid = { x: 200 + 360 * (at % columns), y: 120 + 220 * Math.floor(at / columns) };
      return element("location", { id: at + 1, name, ...(position ?? inGrid) }, [
        ...optional("invariant", invariant && printFormula(substituteIn(invariant, this.#rename))),
        ...optional("flow", this.#equations(flows, "' ==")),
      ]);
    });
    const transitions = automaton.edges.flatMap(({ from, to, guard, label }, at) => {
      const renamed = guard && substituteIn(guard, this.#rename);
      return element("transition", { source: from + 1, target: to + 1 }, [
        ...optional("note", renamed && exactGuardNote(renamed)),
        ...optional("label", label && this.#labels.get(label)),
        ...optional("guard", renamed && printFormula(renamed)),
        ...optional("assignment", this.#equations(resets[at], " :=")),
      ]);
    });
    return element("component", { id: automaton.name }, [
      ...[...this.#used[index]].flatMap((name) => this.#parameter(name, controls(name))),
      ...labelsOf(automaton).flatMap((label) => this.#label(label)),
      ...places,
      ...transitions,
    ]);
  }

  #bind({ automaton }: ExplicitAutomaton, index: number): string[] {
    const keys = [
      ...[...this.#used[index]].filter((name) => !this.#isLocal(name)).map((name) => this.#name(name)),
      ...labelsOf(automaton).map((label) => this.#labels.get(label) ?? label),
    ];
    const maps = keys.flatMap((key) => element("map", { key }, key));
    return element("bind", { component: automaton.name, as: automaton.name, x: 200, y: 100 + 160 * index }, maps);
  }
}

function labelsOf({ edges }: ExplicitAutomaton["automaton"]): string[] {
  return [...new Set(edges.flatMap(({ label }) => label ?? []))];
}
