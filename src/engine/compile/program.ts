import { memoiseByName, ModelError } from "../../model/index.ts";
import type { Assignment, Automaton, Edge, Expression, Model, Span } from "../../model/index.ts";
import type { Part } from "../observer.ts";
import { Graph, Op, reachable, Trait } from "./graph.ts";
import { Lowering } from "./lower.ts";
import { leavesOf, mapTest, type SignTest, type Test } from "./test.ts";

/** A flow, update or reset. */
export interface Rule {
  readonly slot: number;
  readonly node: number;
  readonly span: Span | undefined;
}

export interface Reset extends Rule {
  /** The slots that it reads. */
  readonly inputs: readonly number[];
}

export interface CompiledEdge {
  /** Its number among the part's edges. */
  readonly id: number;
  /** Its automaton's number in the part, and its own number in that automaton. */
  readonly automaton: number;
  readonly index: number;
  readonly source: Edge;
  readonly guard: Test;
  /** The guard at the limit of accumulating jumps, if it mentions `zeno`. */
  readonly zenoGuard: Test | undefined;
  readonly resets: readonly Reset[];
  /** Its number among the edges that leave its location. */
  place: number;
  /** Whether its target's invariant will hold does not depend on its partners' resets or updates. */
  selfContained: boolean;
  /** Some reset reads a `floor`, `sign` or `if`. */
  readonly steppedResets: boolean;
  /** It only changes the location and sets variables to fixed values, as does some edge back: the two may slide. */
  reversible: boolean;
  /** The margins in the guards of those edges back, and in the invariant that they leave. */
  returnMargins: readonly number[];
}

export interface CompiledLocation {
  readonly flows: readonly Rule[];
  readonly updates: readonly Rule[];
  readonly invariant: Test;
  readonly edges: CompiledEdge[];
}

export interface CompiledAutomaton {
  /** Its number in the model. */
  readonly index: number;
  readonly source: Automaton;
  readonly locations: readonly CompiledLocation[];
  readonly crossings: readonly SignTest[];
}

/** What the parts of one model have in common. */
export interface Scope {
  readonly model: Model;
  readonly variableIndex: ReadonlyMap<string, number>;
  readonly definitions: ReadonlyMap<string, Expression>;
  readonly moving: readonly boolean[];
}

/**
 * One part's flows, guards and resets for all its locations, as one expression graph. It is built once for a model.
 * Its slots hold the part's variables, then the parameters and other parts' variables that it reads.
 */
export class Program {
  readonly graph = new Graph();
  readonly part: Part;
  /** Each slot's name; none for the whole numbers behind `floor`. */
  readonly slotNames: (string | undefined)[] = [];
  readonly slotNodes: number[] = [];
  readonly automata: readonly CompiledAutomaton[];
  readonly defaultFlows: readonly Rule[];
  /** The automata that use each label. */
  readonly labels = new Map<string, number[]>();
  readonly lowering: Lowering;
  /** For each slot that some location updates: where, and to what. */
  readonly updaters = new Map<number, { automaton: number; location: number; node: number }[]>();
  edgeCount = 0;
  /** The most rows of any tape so far, by which a run sizes its series. */
  mostRows = 0;
  private readonly scope: Scope;
  private readonly nodes = new Map<string, number>();
  private readonly nodeOf: (name: string) => number;

  constructor(scope: Scope, part: Part, flows: readonly Assignment[]) {
    const { model } = scope;
    this.scope = scope;
    this.part = part;
    const definitionOf = (name: string): Expression | undefined => scope.definitions.get(name);
    this.nodeOf = memoiseByName(this.nodes, definitionOf, (name) => {
      const definition = definitionOf(name);
      return definition ? this.lowering.expression(definition) : this.addSlot(name, 0);
    });
    this.lowering = new Lowering(this.graph, this.nodeOf);
    const updates = part.automata.flatMap((i) => model.automata[i].locations.flatMap((location) => location.updates));
    const updated = new Set(updates.map(({ variable }) => variable));
    for (const variable of part.variables) {
      const { name } = model.variables[variable];
      this.addSlot(name, (scope.moving[variable] ? Trait.Moving : 0) | (updated.has(name) ? Trait.Modal : 0));
    }
    this.defaultFlows = flows.map((flow) => this.rule(flow));
    this.automata = part.automata.map((index, local) => this.automaton(index, local));
    if (this.labels.size > 0) this.findSelfContained();
  }

  /** The slots that a node reads. */
  slotsOf(node: number): number[] {
    const { graph } = this;
    const roots = new Set([node]);
    const slots: number[] = [];
    for (const root of roots) {
      for (const each of reachable(graph, [root])) {
        if (graph.op[each] === Op.Slot) slots.push(graph.slotOf(each));
        const test = graph.tests.get(each);
        if (test) for (const { margin } of leavesOf(test)) roots.add(margin);
      }
    }
    return slots;
  }

  private findSelfContained(): void {
    const writers = new Map<number, Set<number>>();
    const writes = (slot: number, automaton: number): unknown =>
      writers.set(slot, (writers.get(slot) ?? new Set<number>()).add(automaton));
    const labelled = this.automata
      .flatMap(({ locations }) => locations.flatMap(({ edges }) => edges))
      .filter(({ source }) => source.label !== undefined);
    for (const { automaton, resets } of labelled) for (const { slot } of resets) writes(slot, automaton);
    for (const edge of labelled) {
      const { invariant } = this.automata[edge.automaton].locations[edge.source.to];
      const foreign = (slot: number): boolean =>
        this.updaters.has(slot) || [...(writers.get(slot) ?? [])].some((writer) => writer !== edge.automaton);
      edge.selfContained = !leavesOf(invariant).some(({ margin }) => this.slotsOf(margin).some(foreign));
    }
  }

  addSlot(name: string | undefined, traits: number): number {
    const node = this.graph.slot(this.slotNames.length, traits);
    this.slotNames.push(name);
    this.slotNodes.push(node);
    if (name !== undefined) this.nodes.set(name, node);
    return node;
  }

  private rule({ variable, value, span }: Assignment): Rule {
    if (!this.scope.variableIndex.has(variable)) throw new ModelError(`"${variable}" is not a var.`, span);
    return { slot: this.graph.slotOf(this.nodeOf(variable)), node: this.lowering.expression(value), span };
  }

  private automaton(index: number, local: number): CompiledAutomaton {
    const source = this.scope.model.automata[index];
    const defaults = source.flows.map((flow) => this.rule(flow));
    const locations = source.locations.map((location, at): CompiledLocation => {
      const flows = location.flows.map((flow) => this.rule(flow));
      const updates = location.updates.map((update) => this.rule(update));
      for (const { slot, node } of updates) {
        this.updaters.set(slot, [...(this.updaters.get(slot) ?? []), { automaton: local, location: at, node }]);
      }
      const given = new Set([...flows, ...updates].map(({ slot }) => slot));
      const operands = location.invariants.map((invariant) => this.lowering.condition(invariant, true));
      return {
        flows: [...flows, ...defaults.filter(({ slot }) => !given.has(slot))],
        updates,
        invariant: { kind: "and", operands },
        edges: [],
      };
    });
    const edges = source.edges.map((edge, i) => this.edge(edge, local, i));
    const idle = ({ source: { from, to }, resets }: CompiledEdge): boolean =>
      from !== to &&
      resets.every(
        ({ slot, node, inputs }) =>
          node === this.slotNodes[slot] ||
          (!this.graph.has(node, Trait.Moving | Trait.Modal) && !inputs.includes(slot)),
      );
    const idleMargins = new Map<string, number[]>();
    for (const { source: edge, guard } of edges.filter(idle)) {
      const key = `${edge.from}>${edge.to}`;
      idleMargins.set(key, [
        ...(idleMargins.get(key) ?? []),
        ...[guard, locations[edge.from].invariant].flatMap(leavesOf).map(({ margin }) => margin),
      ]);
    }
    for (const edge of edges) {
      const { from, to, label } = edge.source;
      const back = idle(edge) ? idleMargins.get(`${to}>${from}`) : undefined;
      edge.reversible = back !== undefined;
      edge.returnMargins = back ?? [];
      edge.place = locations[from].edges.push(edge) - 1;
      if (label === undefined) continue;
      const users = this.labels.get(label) ?? [];
      if (users.at(-1) !== local) users.push(local);
      this.labels.set(label, users);
    }
    const crossings = edges.flatMap(({ guard }) => leavesOf(guard)).filter(({ kind }) => kind !== "sign");
    return { index, source, locations, crossings };
  }

  private edge(source: Edge, automaton: number, index: number): CompiledEdge {
    const guard: Test = source.guard ? this.lowering.condition(source.guard) : { kind: "true" };
    let mentionsZeno = false;
    const atLimit = mapTest(guard, (leaf) => {
      if (leaf.kind === "zeno") mentionsZeno = true;
      return leaf.kind === "zeno" ? { kind: "true" } : leaf.kind === "no-zeno" ? { kind: "false" } : leaf;
    });
    // `x := x` changes nothing, unless it meets another automaton's reset of x.
    const resets = source.resets
      .map((reset) => this.rule(reset))
      .filter(({ slot, node }) => node !== this.slotNodes[slot] || source.label !== undefined)
      .map(({ slot, node, span }) => ({ slot, node, span, inputs: this.slotsOf(node) }));
    const zenoGuard = mentionsZeno ? atLimit : undefined;
    return {
      id: this.edgeCount++,
      automaton,
      index,
      source,
      guard,
      zenoGuard,
      resets,
      place: 0,
      selfContained: false,
      steppedResets: resets.some(({ node }) => this.graph.has(node, Trait.Stepped)),
      reversible: false,
      returnMargins: [],
    };
  }
}
