import type { Comparison, Span } from "../../model/index.ts";
import type { Atom, Atoms } from "./atoms.ts";
import { Drivers } from "./drivers.ts";
import { Filippov, replaceNodes } from "./filippov.ts";
import { Trait } from "./graph.ts";
import {
  CheckKind,
  noCheck,
  sliding,
  type Border,
  type Check,
  type Entry,
  type Exit,
  type Margin,
  type Mode,
  type Relay,
  type RelayTree,
  type Sliding,
} from "./mode.ts";
import { Op } from "./operations.ts";
import type { CompiledEdge, CompiledRule, Program, Rule } from "./program.ts";
import type { Answers } from "./questions.ts";
import { Resolution, Supposition } from "./resolution.ts";
import { Truth, truthOfSign, type Test } from "./test.ts";
import { reachable } from "./traversal.ts";

/** What selects a mode, beside the answers to its questions. */
export interface Configuration {
  /** By automaton. One that is in a relay stays in the location from which it began to chatter. */
  readonly locations: readonly number[];
  readonly relays: readonly Relay[];
  readonly waiting: readonly Entry[];
}

/** Whether a rule acts: it stands in no location, or in one that is being visited. */
export function isActive({ host, location }: CompiledRule, { locations, relays }: Configuration): boolean {
  return location < 0 || locations[host] === location || relays.some(({ visited }) => visited.get(host)?.has(location));
}

const leafKinds = { sign: CheckKind.Sign, crossing: CheckKind.Crossing, "no-crossing": CheckKind.NoCrossing };

/** Puts one mode together from a part's graph. */
export class Link {
  private readonly program: Program;
  private readonly configuration: Configuration;
  private readonly drivers: Drivers;
  private readonly resolution: Resolution;
  private readonly crossings: Check[] = [];
  private readonly comparisons = new Map<Comparison, Margin>();
  private readonly deciding = new Map<Atom, Span | undefined>();

  constructor(program: Program, atoms: Atoms, configuration: Configuration, answers: Answers) {
    this.program = program;
    this.configuration = configuration;
    this.drivers = new Drivers(program, configuration.locations, configuration.relays);
    this.resolution = new Resolution(program, atoms, this.drivers, answers);
  }

  /** `identity` is asked for once every question has been answered. */
  mode(identity: () => Pick<Mode, "key" | "selectedBy">): Mode {
    const { program, configuration, drivers, resolution, crossings, comparisons, deciding } = this;
    const { graph } = program;
    configuration.relays.forEach((relay) => this.switchOnSurfaces(relay));
    const root = new Supposition(new Map(), false);
    const resolve = ({ slot, node, span }: Rule): Rule => ({ slot, node: resolution.rule(slot, node, root), span });
    let updates = [...drivers.updates.values()].map(resolve);
    let flows = [...drivers.flows.values()].map(resolve);
    const solved = this.solve(flows);
    const { filippov } = resolution;
    if (filippov) [flows, updates] = [filippov.flows, replaceNodes(updates, (nodes) => filippov.mean(nodes))];
    if (filippov && program.rates.size > 0 && !resolution.fault) {
      const anew = (rule: Rule): Rule => {
        const node = program.rates.has(rule.slot)
          ? resolution.slidingRate(rule, filippov)
          : resolution.whileSliding(rule, filippov);
        return { slot: rule.slot, node, span: rule.span };
      };
      [flows, updates] = [
        flows.map((flow) => anew(drivers.flows.get(flow.slot) ?? flow)),
        [...drivers.updates.values()].map(anew),
      ];
    }
    flows = flows.filter(({ node }) => node !== graph.zero);

    const given = filippov ? new Supposition(new Map(), true) : root;
    const locations = program.automata.map((automaton, i) => automaton.locations[configuration.locations[i]]);
    const exits = locations.map(({ edges }, i) => {
      const { rule } = program.automata[i];
      return rule && !isActive(rule, configuration) ? [] : edges.map((edge) => this.exit(edge, given));
    });
    for (const { end } of program.delays) resolution.watch(graph.subtract(graph.time, program.slotNodes[end]));
    const invariants = locations.map(({ invariant }) => this.check(invariant, given));
    const waiting = new Map(configuration.waiting.map((entry) => [entry, this.check(entry.test, given)]));
    const relayAtoms = new Map(configuration.relays.map((relay) => [relay, this.watchRelay(relay)]));

    const roots = [...flows, ...updates, ...resolution.watched].map(({ node }) => node);
    const borders = this.borders(roots);
    const switches = [...resolution.switches.values()];
    // A switch that only guards read cannot keep the state on its surface.
    const idle = switches.filter(({ branch }) => branch === sliding).length > (solved?.surfaces.length ?? 0);
    const { key, selectedBy } = identity();
    return {
      key,
      selectedBy,
      flows,
      updates,
      atoms: [...resolution.watched],
      borders,
      switches,
      windows: [...resolution.windows.values()],
      sliding: idle ? { surfaces: [], pivots: undefined, corrections: [], ambiguous: [] } : solved,
      exits,
      invariants,
      crossings,
      waiting,
      margins: resolution.margins,
      comparisons,
      deciding,
      relayAtoms,
      fault: drivers.fault ?? resolution.fault,
      saturated: roots.some((node) => graph.has(node, Trait.Saturated)),
      derived: [],
    };
  }

  private switchOnSurfaces(relay: Relay): void {
    for (const [{ node }, { span }] of relay.surfaces) {
      const each = this.resolution.switchOn(this.resolution.watch(node), node, span);
      each.stepped = true;
      each.relay = relay;
    }
  }

  private solve(flows: readonly Rule[]): Sliding | undefined {
    const { program, resolution } = this;
    const { graph } = program;
    const slid = [...resolution.switches.values()].filter(({ branch }) => branch === sliding);
    if (slid.length === 0) return undefined;
    graph.place = slid[0].span;
    const atoms = slid.map(({ atom }) => atom);
    const { weights, vanishing, pivots, corrections, ambiguous } = (resolution.filippov = new Filippov(
      program,
      atoms,
      flows,
    ));
    const surfaces = slid.map((each, i) => ({
      switch: each,
      lower: resolution.watch(weights[i]),
      upper: resolution.watch(graph.subtract(weights[i], graph.one)),
      vanishing: vanishing[i],
    }));
    return { surfaces, pivots, corrections, ambiguous };
  }

  /** Watches the guards and invariants of every location that a relay passes through, and of its listeners, in each of its states. */
  private watchRelay({ tree, visited, listeners }: Relay): Atom[] {
    const { resolution, program } = this;
    const places = [
      ...visited,
      ...listeners.map((automaton) => [automaton, [this.configuration.locations[automaton]]] as const),
    ];
    const all = resolution.watched;
    const own = (resolution.watched = new Set<Atom>());
    const visit = (branch: RelayTree, given: Supposition): void => {
      if ("atom" in branch) {
        visit(branch.above, given.with(branch.atom, 1));
        visit(branch.below, given.with(branch.atom, -1));
        return;
      }
      for (const [automaton, locations] of places) {
        for (const { edges, invariant } of [...locations].map((at) => program.automata[automaton].locations[at])) {
          for (const test of [invariant, ...edges.map(({ guard }) => guard)]) this.check(test, given);
        }
      }
    };
    visit(tree, new Supposition(new Map(), true));
    resolution.watched = new Set([...all, ...own]);
    return [...own];
  }

  private exit(edge: CompiledEdge, given: Supposition): Exit {
    const { invariants } = this.program.automata[edge.automaton].source.locations[edge.source.to];
    const alone = [edge];
    const guard = this.check(edge.guard, given);
    const { kind, test, stepped } = guard;
    const closed =
      kind === CheckKind.Crossing ||
      (kind === CheckKind.Sign && !stepped && truthOfSign(0, test?.signs ?? 0) === Truth.True);
    return { edge, guard, closed, alone, only: [alone], free: invariants.length === 0 };
  }

  private check(test: Test, given: Supposition): Check {
    const { resolution } = this;
    if (!("margin" in test)) {
      const always = test.kind === "and" || test.kind === "true" || test.kind === "no-zeno";
      const operands = "operands" in test ? test.operands.map((operand) => this.check(operand, given)) : [];
      if (operands.length === 1) return operands[0];
      if (always && operands.length === 0) return noCheck;
      const kind = always ? CheckKind.And : CheckKind.Or;
      return { kind, operands, atom: undefined, orientation: 1, test: undefined, stepped: false };
    }
    const margin = resolution.watch(resolution.resolve(test.margin, given));
    const { atom, factor } = margin;
    if (!resolution.margins.has(test.margin)) resolution.margins.set(test.margin, margin);
    if (!this.deciding.has(atom)) this.deciding.set(atom, test.source?.span);
    if (test.source && !this.comparisons.has(test.source)) {
      this.comparisons.set(test.source, { atom, factor: factor * test.factor });
    }
    const stepped = this.program.graph.has(test.margin, Trait.Stepped);
    const check = { kind: leafKinds[test.kind], operands: [], atom, orientation: Math.sign(factor), test, stepped };
    if (test.kind !== "sign") this.crossings.push(check);
    return check;
  }

  /** A series runs straight through the edge of a domain, as that of `sqrt(x^2)` does, so the edges are watched. */
  private borders(roots: readonly number[]): Border[] {
    const { graph } = this.program;
    const borders = new Map<Atom, number[]>();
    const add = (margin: number, node?: number): void => {
      const { atom } = this.resolution.watch(margin);
      borders.set(atom, [...(borders.get(atom) ?? []), ...(node === undefined ? [] : [node])]);
    };
    const partial = roots.filter((root) => graph.has(root, Trait.Partial));
    for (const node of reachable(graph, partial)) {
      const [op, u, divisor] = [graph.op[node], graph.a[node], graph.b[node]];
      if (op === Op.Divide && graph.moves(divisor)) add(divisor);
      if (u < 0 || !graph.moves(u)) continue;
      if (op === Op.Sqrt || op === Op.Log || op === Op.Power) add(u, node);
      if (op !== Op.Asin && op !== Op.Acos) continue;
      add(graph.subtract(u, graph.one), node);
      add(graph.add(u, graph.one), node);
    }
    return [...this.resolution.watched].flatMap((atom, index) => {
      const functions = borders.get(atom);
      return functions ? { atom, index, functions } : [];
    });
  }
}
