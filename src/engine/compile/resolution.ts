import type { Span } from "../../model/index.ts";
import type { Atom, Atoms } from "./atoms.ts";
import type { Drivers } from "./drivers.ts";
import { firstSurface, type Filippov } from "./filippov.ts";
import { Trait, type Graph } from "./graph.ts";
import {
  implied,
  sliding,
  type Fault,
  type Margin,
  type Relay,
  type RelayTree,
  type Switch,
  type Window,
} from "./mode.ts";
import { Op } from "./operations.ts";
import type { Program, Rule } from "./program.ts";
import { fractionalExponent, QuestionKind, type Answers } from "./questions.ts";
import { decide, leavesOf, Signs, Truth, truthOfSign, unknownSign, type SignTest, type Test } from "./test.ts";
import { rateAlong } from "./calculus.ts";
import { canonical, reachable, slotsOf } from "./traversal.ts";

/** How far a `floor`'s argument may move from its whole number before the next is taken: past 1/2, short of 1. */
const centreReach = 0.75;
const inProgress = -2;
const several = -2;

/** The sides that are supposed of some surfaces, and the nodes that have been resolved under them. */
export class Supposition {
  readonly sides: ReadonlyMap<Atom, number>;
  /** As in a guard: a switch on a surface takes its branch for zero, and only updates show the mixture. */
  readonly literal: boolean;
  readonly resolved = new Map<number, number>();

  constructor(sides: ReadonlyMap<Atom, number>, literal: boolean) {
    this.sides = sides;
    this.literal = literal;
  }

  with(atom: Atom, side: number): Supposition {
    return new Supposition(new Map(this.sides).set(atom, side), this.literal);
  }
}

/** Makes expressions smooth for one mode: puts in updates for their variables, and for each select its branch. */
export class Resolution {
  /** What has been watched, switched on and found wrong so far. */
  watched = new Set<Atom>();
  readonly switches = new Map<Atom, Switch>();
  readonly margins = new Map<number, Margin>();
  readonly windows = new Map<number, Window>();
  fault: Fault | undefined = undefined;
  /** Set once the flows have been solved, for the guards that read updates. */
  filippov: Filippov | undefined = undefined;
  private readonly program: Program;
  private readonly graph: Graph;
  private readonly atoms: Atoms;
  private readonly drivers: Drivers;
  private readonly answers: Answers;
  private readonly slid = new Map<number, number>();
  private readonly soleMargins = new Map<number, number>();

  constructor(program: Program, atoms: Atoms, drivers: Drivers, answers: Answers) {
    this.program = program;
    this.graph = program.graph;
    this.atoms = atoms;
    this.drivers = drivers;
    this.answers = answers;
  }

  /** The result holds a `Mix` wherever it depends on a side that is slid between. */
  resolve(node: number, given: Supposition): number {
    // A relay's edges can make any variable depend on the mode.
    if (!this.graph.has(node, Trait.Modal) && this.drivers.relays.size === 0) return node;
    let found = given.resolved.get(node);
    if (found === inProgress) {
      const cause = "the updates of the active locations define one another in a circle";
      this.fault ??= { message: `${cause}. Give one of those variables a flow instead.`, span: this.graph.spans[node] };
      return this.graph.zero;
    }
    if (found === undefined) {
      given.resolved.set(node, inProgress);
      given.resolved.set(node, (found = this.resolveAnew(node, given)));
    }
    return found;
  }

  /** A variable's flow or update, which is `node` unless a relay drives the variable. */
  rule(slot: number, node: number, given: Supposition): number {
    const relay = this.drivers.relays.get(slot);
    return relay ? this.descend(relay, relay.tree, slot, given) : this.resolve(node, given);
  }

  watch(margin: number): Margin {
    const { node, factor } = canonical(this.graph, margin);
    const atom = this.atoms.of(node);
    this.watched.add(atom);
    return { atom, factor };
  }

  /** Asks for the branch of a switch, once. */
  switchOn({ atom, factor }: Margin, node: number, span: Span | undefined): Switch {
    let found = this.switches.get(atom);
    if (!found) {
      const branch = this.answers.answer({ kind: QuestionKind.Branch, atom, node, factor, slot: -1 });
      this.switches.set(
        atom,
        (found = { atom, node, branch, span, stepped: false, equality: false, joint: false, relay: undefined }),
      );
    }
    return found;
  }

  private resolveAnew(node: number, given: Supposition): number {
    const { graph } = this;
    const op = graph.op[node];
    if (op === Op.Slot) return this.variable(node, given);
    if (op <= Op.Time) return node;
    const test = graph.tests.get(node);
    if (test) return this.select(node, test, given);
    const a = this.resolve(graph.a[node], given);
    const b = graph.b[node] < 0 ? -1 : this.resolve(graph.b[node], given);
    if (op < Op.Select) return graph.rebuilt(node, a, b);
    const asked = op === Op.OpenPower ? b : a;
    if (graph.has(asked, Trait.Mixed)) return this.split(this.surfaceIn(asked), given, (on) => this.resolve(node, on));
    graph.place = graph.spans[node];
    if (op >= Op.Knot) return op === Op.Knot ? this.knot(a, b) : this.kept(QuestionKind.Entry, graph.apply(op, a, b));
    return op === Op.Centre ? this.centre(a) : this.power(a, b);
  }

  private variable(node: number, given: Supposition): number {
    const { graph, filippov } = this;
    const update = this.drivers.updates.get(graph.slotOf(node));
    if (!update) return graph.plainSlot(node);
    if (filippov && !this.fault && this.program.rates.has(update.slot)) return this.slidingRate(update, filippov);
    if (!given.literal || !filippov) return this.rule(update.slot, update.node, given);
    return filippov.mean([this.rule(update.slot, update.node, new Supposition(given.sides, false))])[0];
  }

  /**
   * A flow or update once the slide is solved. The rates that it reads are now those of the sliding motion, not of its
   * sides; but a flow that keeps the state on the surfaces stays the mixture that was solved for.
   */
  whileSliding({ slot, node }: Rule, filippov: Filippov): number {
    let found = filippov.held.get(slot) ?? this.slid.get(slot);
    if (found === undefined)
      this.slid.set(slot, (found = filippov.mean([this.rule(slot, node, new Supposition(new Map(), false))])[0]));
    return found;
  }

  slidingRate(update: Rule, filippov: Filippov): number {
    const { graph, drivers, program } = this;
    const of = program.rates.get(update.slot) ?? -1;
    const flow = drivers.flows.get(of);
    if (!drivers.updates.has(of)) return this.whileSliding(flow ?? update, filippov);
    const value = this.variable(program.slotNodes[of], new Supposition(new Map(), true));
    const flows = slotsOf(graph, [value]).flatMap((slot) => {
      const own = drivers.flows.get(slot);
      return [[slot, own ? this.whileSliding(own, filippov) : (filippov.held.get(slot) ?? graph.zero)] as const];
    });
    return rateAlong(graph, new Map(flows), value);
  }

  private select(node: number, test: Test, given: Supposition): number {
    const { graph } = this;
    let open: Atom | undefined;
    const truth = decide(test, (leaf) => {
      const margin = this.resolve(leaf.margin, given);
      if (graph.has(leaf.margin, Trait.Stepped)) this.markJoint(leaf.margin);
      const sign = graph.has(margin, Trait.Mixed) ? this.surfaceIn(margin) : this.signOf(leaf, margin, node, given);
      if (typeof sign === "number") return truthOfSign(sign, leaf.signs);
      open ??= sign;
      return Truth.Unknown;
    });
    if (truth === Truth.Unknown && open) return this.split(open, given, (on) => this.resolve(node, on));
    return this.resolve(truth === Truth.True ? graph.a[node] : graph.b[node], given);
  }

  /** A margin's sign, or the surface whose side must be supposed to tell it. */
  private signOf(leaf: SignTest, resolved: number, select: number, given: Supposition): number | Atom {
    const { graph } = this;
    if (graph.isConstant(resolved)) return Math.sign(graph.value[resolved]);
    const margin = this.watch(oddRoot(graph, resolved));
    if (given.sides.size === 0) this.margins.set(leaf.margin, margin);
    const each = this.switchOn(margin, leaf.margin, leaf.source?.span ?? graph.spans[select]);
    each.stepped ||= !graph.kinks.has(select);
    each.equality ||= leaf.signs === Signs.Zero || leaf.signs === (Signs.Below | Signs.Above);
    each.joint ||= !graph.kinks.has(select) && this.soleMargin(select) === several;
    const side = this.sideOf(each, given);
    return typeof side !== "number" || side === unknownSign ? side : side * Math.sign(margin.factor);
  }

  private sideOf({ atom, branch, span }: Switch, given: Supposition): number | Atom {
    const side = given.sides.get(atom) ?? branch;
    if (side < sliding) return side;
    if (side === sliding) return given.literal ? 0 : atom;
    // Where the terms disagree either side can occur, and the first one's is taken.
    for (const term of this.atoms.sums[side - implied]) {
      const other = this.switchOn(this.watch(term.atom.node), term.atom.node, span);
      other.stepped = other.joint = true;
      const own = other.branch < implied ? this.sideOf(other, given) : 0;
      if (own !== 0) return typeof own === "number" ? own * term.factor : own;
    }
    return 0;
  }

  /** The steps inside a margin, as in `sign(v) == 0`, decide together with the test that it is in. */
  private markJoint(margin: number): void {
    const { graph } = this;
    for (const leaf of reachable(graph, [margin])
      .flatMap((node) => graph.tests.get(node) ?? [])
      .flatMap(leavesOf)) {
      const atom = this.margins.get(leaf.margin)?.atom;
      const inner = atom && this.switches.get(atom);
      if (inner) inner.joint = true;
    }
  }

  /** The one margin that all the selects in a node test: -1 if there is none, or `several`. */
  private soleMargin(node: number): number {
    const { graph } = this;
    if (node < 0 || !graph.has(node, Trait.Modal)) return -1;
    let found = this.soleMargins.get(node);
    if (found === undefined) {
      const test = graph.tests.get(node);
      const own = test ? leavesOf(test).flatMap(({ margin }) => [margin, this.soleMargin(margin)]) : [];
      const all = new Set([...own, this.soleMargin(graph.a[node]), this.soleMargin(graph.b[node])]);
      all.delete(-1);
      this.soleMargins.set(node, (found = all.size > 1 ? several : ([...all][0] ?? -1)));
    }
    return found;
  }

  private descend(relay: Relay, tree: RelayTree, slot: number, given: Supposition): number {
    if (!("atom" in tree)) return this.resolve(this.drivers.nodeIn(tree, slot), given);
    const side = given.sides.get(tree.atom) ?? this.switches.get(tree.atom)?.branch ?? 1;
    if (side === sliding) return this.split(tree.atom, given, (on) => this.descend(relay, tree, slot, on));
    return this.descend(relay, side < 0 ? tree.below : tree.above, slot, given);
  }

  private split(atom: Atom, given: Supposition, resolve: (on: Supposition) => number): number {
    return this.graph.mix(atom.node, resolve(given.with(atom, 1)), resolve(given.with(atom, -1)));
  }

  private surfaceIn(mixed: number): Atom {
    return this.atoms.of(firstSurface(this.graph, mixed));
  }

  private centre(argument: number): number {
    const { graph } = this;
    const centre = this.program.hiddenSlot(argument, 0);
    const slot = graph.slotOf(centre);
    this.answers.answer({ kind: QuestionKind.Centre, atom: undefined, node: argument, factor: 1, slot });
    if (graph.moves(argument)) {
      for (const reach of [-centreReach, centreReach])
        this.watch(graph.subtract(argument, graph.add(centre, graph.constant(reach))));
    }
    return centre;
  }

  /** The slot that stands for a table's point or coefficient. */
  private kept(kind: number, node: number): number {
    const holder = this.program.hiddenSlot(node, 0);
    this.answers.answer({ kind, atom: undefined, node, factor: 1, slot: this.graph.slotOf(holder) });
    return holder;
  }

  private knot(argument: number, axis: number): number {
    const { graph } = this;
    const { tables } = this.program;
    const span = graph.place;
    const knot = this.kept(QuestionKind.Knot, graph.apply(Op.Knot, argument, axis));
    if (!graph.moves(argument)) return knot;
    const { low: first, high: last } = tables.axes[graph.value[axis]];
    const [low, high] = [first, last].map((column) =>
      this.watch(graph.subtract(argument, this.kept(QuestionKind.Entry, tables.entry(knot, column)))),
    );
    this.windows.set(knot, { slot: graph.slotOf(knot), low, high, span });
    return knot;
  }

  private power(base: number, exponent: number): number {
    const { graph } = this;
    if (graph.moves(exponent)) return graph.apply(Op.Exp, graph.multiply(exponent, graph.apply(Op.Log, base)));
    const question = { kind: QuestionKind.Exponent, atom: undefined, node: exponent, factor: 1, slot: -1 };
    const whole = this.answers.answer(question);
    return whole === fractionalExponent ? graph.apply(Op.Power, base, exponent) : graph.wholePower(base, whole);
  }
}

/** `u` for an odd power of `u`, which has the same sign and a simple zero, so that it can be slid along. */
function oddRoot(graph: Graph, node: number): number {
  if (graph.op[node] !== Op.Multiply) return node;
  const base = Math.min(graph.a[node], graph.b[node]);
  const other = Math.max(graph.a[node], graph.b[node]);
  if (graph.op[other] !== Op.Multiply || graph.a[other] !== graph.b[other]) return node;
  let power = other;
  while (power !== base && graph.op[power] === Op.Multiply && graph.a[power] === graph.b[power]) power = graph.a[power];
  return power === base ? base : node;
}
