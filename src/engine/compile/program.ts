import {
  hostOf,
  isVariateName,
  memoiseByName,
  ModelError,
  type Assignment,
  type Automaton,
  type Edge,
  type Expression,
  type Delay,
  type ExplicitModel,
  type Rule as ModelRule,
  type Span,
} from "../../model/index.ts";
import { delayDegree } from "../thresholds.ts";
import { Tables } from "./tables.ts";
import type { Part } from "../observer.ts";
import { Graph, Trait } from "./graph.ts";
import { Lowering, signTest } from "./lower.ts";
import { leavesOf, mapTest, Signs, type SignTest, type Test } from "./test.ts";
import { slotsOf } from "./traversal.ts";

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
  /** The updates that end when it is taken. */
  readonly released: readonly Rule[];
  /** Its number among the edges that leave its location. */
  place: number;
  /** Whether its target's invariant will hold does not depend on its partners' resets or updates. */
  selfContained: boolean;
  /** Some reset reads a `floor`, `sign` or `if`. */
  readonly steppedResets: boolean;
  /** The variates that its resets use up, and what is assigned on entry to its target. */
  readonly draws: readonly Variate[];
  readonly entry: Entering;
}

/** The slots of the variate that a draw will use next, and of how many it has used. */
export interface Variate {
  readonly name: string;
  readonly slot: number;
  readonly count: number;
}

/** The durations that are evaluated on entry to a location, and the variates that they use up. */
export interface Entering {
  readonly durations: readonly Reset[];
  readonly draws: readonly Variate[];
}

/** What an automaton that stands for a rule has beside its edge. */
export interface CompiledRule {
  /** Its number among the model's rules. */
  readonly index: number;
  readonly source: ModelRule;
  /** The part's automaton that it stands in or, at the top level, `main`; -1 if the part has none. */
  readonly host: number;
  /** The location that it stands in, or -1. */
  readonly location: number;
  /** The slot that holds the time of its next tick; -1 for `on`. */
  readonly next: number;
}

/** A delayed value is a polynomial in `(t - middle) * rate`, which holds until the time `end`. Those are slots. */
export interface CompiledDelay {
  readonly delay: Delay;
  /** The polynomial. */
  readonly node: number;
  readonly source: number;
  readonly coefficients: readonly number[];
  readonly middle: number;
  readonly rate: number;
  readonly end: number;
}

export interface CompiledLocation {
  readonly flows: readonly Rule[];
  readonly updates: readonly Rule[];
  readonly invariant: Test;
  readonly entry: Entering;
  readonly edges: CompiledEdge[];
}

export interface CompiledAutomaton {
  /** Its number in the model. */
  readonly index: number;
  readonly source: Automaton;
  readonly locations: readonly CompiledLocation[];
  readonly crossings: readonly SignTest[];
  readonly rule: CompiledRule | undefined;
}

/** What holds for a part's variables outside all locations. */
export interface Defaults {
  readonly flows: readonly Assignment[];
  readonly updates: readonly Assignment[];
  readonly delays: readonly Delay[];
}

/** What the parts of one model have in common. */
export interface Scope {
  readonly model: ExplicitModel;
  readonly variableIndex: ReadonlyMap<string, number>;
  readonly definitions: ReadonlyMap<string, Expression>;
  readonly moving: readonly boolean[];
  /** The variables that some flow, guard or invariant reads while another part may reset them. */
  readonly watchedAcrossParts: ReadonlySet<string>;
}

/**
 * One part's flows, guards and resets for all its locations, as one expression graph. It is built once for a model.
 * Its slots hold the part's variables, then the parameters and other parts' variables that it reads.
 */
export class Program {
  readonly graph = new Graph();
  readonly part: Part;
  /** Each slot's name; none for the whole numbers behind `floor` and the weights of sliding. */
  readonly slotNames: (string | undefined)[] = [];
  readonly slotNodes: number[] = [];
  readonly automata: readonly CompiledAutomaton[];
  readonly defaultFlows: readonly Rule[];
  readonly defaultUpdates: readonly Rule[];
  readonly delays: readonly CompiledDelay[];
  /** Those of the part's first automata. */
  readonly rules: readonly CompiledRule[];
  /** For each slot that is a rate, the slot of its variable; -1 for that of a `let`, or of what never flows. */
  readonly rates = new Map<number, number>();
  readonly tables = new Tables(this.graph);
  /** The automata that use each label. */
  readonly labels = new Map<string, number[]>();
  /** For each slot that is updated: where, and to what. A default update comes last, with the automaton -1. */
  readonly updaters = new Map<number, { automaton: number; location: number; node: number }[]>();
  edgeCount = 0;
  readonly scope: Scope;
  private readonly nodes = new Map<string, number>();
  private readonly lowering: Lowering;
  private readonly variates = new Map<number, Variate>();
  /** The part's number for each of its automata. */
  private places: ReadonlyMap<number, number> | undefined;
  private readonly hidden = new Map<string, number>();
  private readonly nodeOf: (name: string) => number;

  constructor(scope: Scope, part: Part, defaults: Defaults) {
    const { model } = scope;
    this.scope = scope;
    this.part = part;
    const definitionOf = (name: string): Expression | undefined => scope.definitions.get(name);
    this.nodeOf = memoiseByName(this.nodes, definitionOf, (name) => {
      const definition = definitionOf(name);
      return definition ? this.lowering.expression(definition) : this.addSlot(name, 0);
    });
    this.lowering = new Lowering(this.graph, this.tables, this.nodeOf);
    const updates = part.automata.flatMap((i) => model.automata[i].locations.flatMap((location) => location.updates));
    const updated = new Set([...updates, ...defaults.updates].map(({ variable }) => variable));
    for (const { name } of defaults.delays) updated.add(name);
    for (const variable of part.variables) {
      const { name } = model.variables[variable];
      this.addSlot(name, (scope.moving[variable] ? Trait.Moving : 0) | (updated.has(name) ? Trait.Modal : 0));
    }
    this.defaultFlows = defaults.flows.map((flow) => this.rule(flow));
    this.automata = part.automata.map((index, local) => this.automaton(index, local));
    this.rules = this.automata.flatMap(({ rule }) => rule ?? []);
    this.delays = defaults.delays.map((delay) => this.delay(delay));
    this.defaultUpdates = [
      ...defaults.updates.map((update) => this.rule(update)),
      ...this.delays.map(({ delay, node }) => ({ slot: this.slotOf(delay.name), node, span: delay.span })),
    ];
    for (const { variable } of defaults.updates) {
      const of = model.rates?.get(variable);
      if (of !== undefined) this.rates.set(this.slotOf(variable), scope.variableIndex.has(of) ? this.slotOf(of) : -1);
    }
    for (const { slot, node } of this.defaultUpdates) {
      this.updaters.set(slot, [...(this.updaters.get(slot) ?? []), { automaton: -1, location: -1, node }]);
    }
    if (this.labels.size > 0) this.findSelfContained();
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
      edge.selfContained = !leavesOf(invariant).some(({ margin }) => slotsOf(this.graph, [margin]).some(foreign));
    }
  }

  /** The slot of a variable, or -1 if the part does not use it. */
  slotOf(variable: string): number {
    const node = this.nodes.get(variable);
    return node === undefined ? -1 : this.graph.slotOf(node);
  }

  /** The node of a slot without a name that belongs to `owner`, such as the whole number near a `floor`'s argument. */
  hiddenSlot(owner: number, traits: number): number {
    const key = `${owner} ${traits}`;
    let node = this.hidden.get(key);
    if (node === undefined) this.hidden.set(key, (node = this.addSlot(undefined, traits, this.graph.ranks[owner] + 1)));
    return node;
  }

  private addSlot(name: string | undefined, traits: number, rank?: number): number {
    const varies = name === undefined || this.scope.variableIndex.has(name) || isVariateName(name);
    const node = this.graph.slot(this.slotNames.length, traits | (varies ? Trait.Varying : 0), rank);
    this.slotNames.push(name);
    this.slotNodes.push(node);
    if (name !== undefined) this.nodes.set(name, node);
    return node;
  }

  /** A new slot without a name, which only jumps change. */
  private newSlot(): number {
    return this.graph.slotOf(this.addSlot(undefined, 0));
  }

  private delay(delay: Delay): CompiledDelay {
    const { graph, slotNodes } = this;
    const [middle, rate, end, ...coefficients] = Array.from({ length: delayDegree + 4 }, () => this.newSlot());
    graph.place = delay.span;
    const s = graph.multiply(graph.subtract(graph.time, slotNodes[middle]), slotNodes[rate]);
    const node = coefficients.reduceRight((sum, slot) => {
      const product = graph.multiply(sum, s);
      const next = graph.add(product, slotNodes[slot]);
      graph.interpolating.add(product).add(next);
      return next;
    }, graph.zero);
    return { delay, node, source: this.slotOf(delay.source), coefficients, middle, rate, end };
  }

  private reset(assignment: Assignment): Reset {
    const { slot, node, span } = this.rule(assignment);
    return { slot, node, span, inputs: slotsOf(this.graph, [node]) };
  }

  private drawsOf(resets: readonly Reset[]): Variate[] {
    return [...new Set(resets.flatMap(({ inputs }) => inputs))].flatMap((slot) => {
      const name = this.slotNames[slot];
      if (name === undefined || !isVariateName(name)) return [];
      if (!this.variates.has(slot)) this.variates.set(slot, { name, slot, count: this.newSlot() });
      return this.variates.get(slot) ?? [];
    });
  }

  private compiledRule(index: number): CompiledRule {
    const { model } = this.scope;
    const source = (model.rules ?? [])[index];
    const host =
      (this.places ??= new Map(this.part.automata.map((each, i) => [each, i]))).get(hostOf(model, source)) ?? -1;
    return { index, source, host, location: source.location ?? -1, next: source.kind === "on" ? -1 : this.newSlot() };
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
      const durations = (location.entry ?? []).map((each) => this.reset(each));
      return {
        entry: { durations, draws: this.drawsOf(durations) },
        flows: [...flows, ...defaults.filter(({ slot }) => !given.has(slot))],
        updates,
        invariant: { kind: "and", operands },
        edges: [],
      };
    });
    const rule = source.rule === undefined ? undefined : this.compiledRule(source.rule);
    const edges = source.edges.map((edge, i) => this.edge(edge, local, i, locations, this.guard(edge, rule)));
    for (const edge of edges) {
      const { from, label } = edge.source;
      edge.place = locations[from].edges.push(edge) - 1;
      if (label === undefined) continue;
      const users = this.labels.get(label) ?? [];
      if (users.at(-1) !== local) users.push(local);
      this.labels.set(label, users);
    }
    const crossings = edges.flatMap(({ guard }) => leavesOf(guard)).filter(({ kind }) => kind !== "sign");
    return { index, source, locations, crossings, rule };
  }

  private guard({ guard }: Edge, rule: CompiledRule | undefined): Test {
    const { graph } = this;
    if (guard) return this.lowering.condition(guard);
    return rule
      ? signTest(graph, graph.subtract(graph.time, this.slotNodes[rule.next]), Signs.Zero | Signs.Above)
      : { kind: "true" };
  }

  private edge(
    source: Edge,
    automaton: number,
    index: number,
    locations: readonly CompiledLocation[],
    guard: Test,
  ): CompiledEdge {
    const { updates } = locations[source.from];
    let mentionsZeno = false;
    const atLimit = mapTest(guard, (leaf) => {
      if (leaf.kind === "zeno") mentionsZeno = true;
      return leaf.kind === "zeno" ? { kind: "true" } : leaf.kind === "no-zeno" ? { kind: "false" } : leaf;
    });
    // `x := x` changes nothing, unless it meets another automaton's reset of x.
    const resets = source.resets
      .map((reset) => this.reset(reset))
      .filter(({ slot, node }) => node !== this.slotNodes[slot] || source.label !== undefined);
    const zenoGuard = mentionsZeno ? atLimit : undefined;
    return {
      id: this.edgeCount++,
      automaton,
      index,
      source,
      guard,
      zenoGuard,
      resets,
      released: source.from === source.to ? updates.slice(0, 0) : updates,
      place: 0,
      selfContained: false,
      steppedResets: resets.some(({ node }) => this.graph.has(node, Trait.Stepped)),
      draws: this.drawsOf(resets),
      entry: locations[source.to].entry,
    };
  }
}
