import type { Comparison } from "../../model/index.ts";
import { canonical, Op, reachable, Trait, type Graph } from "./graph.ts";
import type { Linker } from "./linker.ts";
import { CheckKind, fractionalExponent } from "./mode.ts";
import type { Atom, Check, Entry, Fault, ModeParts, Switch } from "./mode.ts";
import type { Rule } from "./program.ts";
import { decide, Truth, truthOfSign, type SignTest, type Test } from "./test.ts";

const inProgress = -2;
const leafKinds = { sign: CheckKind.Sign, crossing: CheckKind.Crossing, "no-crossing": CheckKind.NoCrossing };

/** Works out one mode: replaces updated variables by their expressions and every switch by its assumed branch. */
export class Resolution {
  private readonly linker: Linker;
  private readonly graph: Graph;
  private readonly configuration: readonly number[];
  private readonly resolved = new Map<number, number>();
  private readonly flows = new Map<number, Rule>();
  private readonly updates = new Map<number, Rule>();
  private readonly atoms = new Set<Atom>();
  private readonly switches = new Map<number, Switch>();
  private readonly centres: { argument: number; slot: number }[] = [];
  private readonly powers: { exponent: number; index: number }[] = [];
  private readonly crossings: Check[] = [];
  private readonly margins = new Map<Comparison, { atom: Atom; factor: number }>();
  private fault: Fault | undefined;

  constructor(linker: Linker, configuration: readonly number[]) {
    this.linker = linker;
    this.graph = linker.program.graph;
    this.configuration = configuration;
  }

  parts(): ModeParts {
    const { automata } = this.linker.program;
    const locations = automata.map((automaton, i) => automaton.locations[this.configuration[i]]);
    this.gatherRules();
    const resolve = (rule: Rule): Rule => ({ slot: rule.slot, node: this.resolve(rule.node), span: rule.span });
    const updates = [...this.updates.values()].map(resolve);
    const flows = [...this.flows.values()].map(resolve).filter(({ node }) => node !== this.graph.zero);
    const exits = locations.map(({ edges }) =>
      edges.map((edge) => ({ edge, guard: this.check(edge.guard), alone: [edge] })),
    );
    const invariants = locations.map(({ invariant }) => this.check(invariant));
    const waiting = new Map<Entry, Check>();
    for (const entry of this.linker.entries.values()) {
      if (this.configuration[entry.index]) waiting.set(entry, this.check(entry.test));
    }
    const roots = [...flows, ...updates, ...this.atoms].map(({ node }) => node);
    const borders = this.borders(roots);
    const saturated = roots.some((node) => this.graph.has(node, Trait.Saturated));
    const { centres, powers, crossings, margins, fault } = this;
    const atoms = [...this.atoms];
    const switches = [...this.switches.values()];
    const watched = { atoms, borders, switches, centres, powers, crossings, margins };
    return { flows, updates, exits, invariants, waiting, surfaces: [], fault, saturated, ...watched };
  }

  private gatherRules(): void {
    const { automata, defaultFlows, slotNames } = this.linker.program;
    const giver = new Map<number, number>();
    const where = (i: number): string =>
      `${automata[i].source.name}.${automata[i].source.locations[this.configuration[i]].name}`;
    automata.forEach((automaton, i) => {
      const { flows, updates } = automaton.locations[this.configuration[i]];
      for (const rule of [...flows, ...updates]) {
        const other = giver.get(rule.slot);
        if (other === undefined) (updates.includes(rule) ? this.updates : this.flows).set(rule.slot, rule);
        else {
          const cause = `${where(other)} and ${where(i)} are both active and both drive ${slotNames[rule.slot]}`;
          this.fault ??= { message: `${cause}. Give it a flow or an update in one of them only.`, span: rule.span };
        }
        giver.set(rule.slot, i);
      }
    });
    for (const rule of defaultFlows) if (!giver.has(rule.slot)) this.flows.set(rule.slot, rule);
  }

  private resolve(node: number): number {
    if (!this.graph.has(node, Trait.Modal)) return node;
    let found = this.resolved.get(node);
    if (found === inProgress) {
      const cause = "the updates of the active locations define one another in a circle";
      this.fault ??= { message: `${cause}. Give one of those variables a flow instead.`, span: this.graph.spans[node] };
      return this.graph.zero;
    }
    if (found === undefined) {
      this.resolved.set(node, inProgress);
      this.resolved.set(node, (found = this.resolveAnew(node)));
    }
    return found;
  }

  private resolveAnew(node: number): number {
    const { graph } = this;
    const op = graph.op[node];
    if (op === Op.Slot) {
      const update = this.updates.get(graph.value[node]);
      return update ? this.resolve(update.node) : graph.plainSlot(node);
    }
    const test = graph.tests.get(node);
    if (test) {
      const truth = decide(test, (leaf) => truthOfSign(this.assumed(leaf, node), leaf.signs));
      return this.resolve(truth === Truth.True ? graph.a[node] : graph.b[node]);
    }
    const a = this.resolve(graph.a[node]);
    const b = graph.b[node] < 0 ? -1 : this.resolve(graph.b[node]);
    graph.place = graph.spans[node];
    if (op === Op.Centre) return this.centre(node, a);
    return op === Op.OpenPower ? this.power(node, a, b) : graph.apply(op, a, b);
  }

  private assumed(leaf: SignTest, select: number): number {
    const index = this.linker.indexOf(leaf.margin);
    if (!this.switches.has(index)) {
      const { atom, factor } = this.watch(oddRoot(this.graph, this.resolve(leaf.margin)));
      const span = leaf.source?.span ?? this.graph.spans[select];
      this.switches.set(index, { index, atom, orientation: Math.sign(factor), span });
    }
    return this.configuration[index] ?? 0;
  }

  private centre(node: number, argument: number): number {
    const { graph } = this;
    const centre = this.linker.centreOf(node);
    this.centres.push({ argument, slot: graph.slotOf(centre) });
    if (graph.has(argument, Trait.Moving)) {
      for (const reach of [-0.75, 0.75]) this.watch(graph.subtract(argument, graph.add(centre, graph.constant(reach))));
    }
    return centre;
  }

  private power(node: number, base: number, exponent: number): number {
    const { graph } = this;
    if (graph.has(exponent, Trait.Moving))
      return graph.apply(Op.Exp, graph.multiply(exponent, graph.apply(Op.Log, base)));
    const index = this.linker.indexOf(~node);
    const whole = this.configuration[index] ?? 0;
    this.powers.push({ exponent, index });
    return whole === fractionalExponent ? graph.apply(Op.Power, base, exponent) : graph.wholePower(base, whole);
  }

  private watch(margin: number): { atom: Atom; factor: number } {
    const { node, factor } = canonical(this.graph, margin);
    const atom = this.linker.atom(node);
    this.atoms.add(atom);
    return { atom, factor };
  }

  private check(test: Test): Check {
    if (!("margin" in test)) {
      const always = test.kind === "and" || test.kind === "true" || test.kind === "no-zeno";
      const operands = "operands" in test ? test.operands.map((operand) => this.check(operand)) : [];
      if (operands.length === 1) return operands[0];
      const kind = always ? CheckKind.And : CheckKind.Or;
      return { kind, operands, atom: undefined, orientation: 1, test: undefined, stepped: false };
    }
    const { atom, factor } = this.watch(this.resolve(test.margin));
    if (test.source && !this.margins.has(test.source))
      this.margins.set(test.source, { atom, factor: factor * test.factor });
    const stepped = this.graph.has(test.margin, Trait.Stepped);
    const check = { kind: leafKinds[test.kind], operands: [], atom, orientation: Math.sign(factor), test, stepped };
    if (test.kind !== "sign") this.crossings.push(check);
    return check;
  }

  /** A series runs straight through the edge of a domain, as that of `sqrt(x^2)` does, so the edges are watched. */
  private borders(roots: readonly number[]): Atom[] {
    const { graph } = this;
    const margins: number[] = [];
    for (const node of reachable(
      graph,
      roots.filter((root) => graph.has(root, Trait.Partial)),
    )) {
      const op = graph.op[node];
      const u = graph.a[node];
      if (u < 0 || !graph.has(u, Trait.Moving)) continue;
      if (op === Op.Sqrt || op === Op.Log || op === Op.Power) margins.push(u);
      if (op === Op.Asin || op === Op.Acos) margins.push(graph.subtract(u, graph.one), graph.add(u, graph.one));
    }
    return margins.map((margin) => this.watch(margin).atom);
  }
}

/** `u` for an odd power of `u`, which has the same sign and a simple zero, so that it can be slid along. */
function oddRoot(graph: Graph, node: number): number {
  if (graph.op[node] !== Op.Multiply) return node;
  const base = graph.a[node];
  let power = graph.b[node];
  while (power !== base && graph.op[power] === Op.Multiply && graph.a[power] === graph.b[power]) power = graph.a[power];
  return power === base && graph.b[node] !== base ? base : node;
}
