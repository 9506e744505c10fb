import type { CompiledEdge, Program, Rule } from "./program.ts";
import { leavesOf, type SignTest, type Test } from "./test.ts";
import { slotsOf } from "./traversal.ts";

/** The search for ways back stops at this many edges. A longer cycle that chatters ends as `loop`. */
const longestWayBack = 64;

/** What could bring a jump straight back, as far as the text tells. */
export interface WayBack {
  /** Chatter needs one of these margins to be at zero. */
  readonly margins: readonly number[];
  /** Some margin reads an update, so its value before the jump tells nothing. */
  readonly unforeseeable: boolean;
}

/** Who reads and who writes what in one part. Each answer is worked out when it is first asked for. */
export class Dependencies {
  private readonly program: Program;
  private readonly ways: (WayBack | undefined)[] = [];
  private read: boolean[] | undefined = undefined;
  private solitary: boolean[] | undefined = undefined;
  private steering: boolean[] | undefined = undefined;
  private access: { writers: Map<number, CompiledEdge[]>; listeners: Map<number, Set<number>> } | undefined = undefined;

  constructor(program: Program) {
    this.program = program;
  }

  /** Whether anything else reads a slot: a guard, an invariant or another variable's flow or update depends on it. */
  isRead(slot: number): boolean {
    return (this.read ??= this.findRead())[slot] === true;
  }

  /** Whether the trajectory ahead depends on a slot's value. Those that linking adds have no name, and all do. */
  steers(slot: number): boolean {
    const steering = this.steering === undefined ? (this.steering = this.findSteering()) : this.steering;
    return slot >= steering.length || steering[slot];
  }

  /** The automata whose guards or invariants read a slot. Rules are left out: they see a slide, and not its chatter. */
  listenersOf(slot: number): Iterable<number> {
    return (this.access ??= this.findAccess()).listeners.get(slot) ?? [];
  }

  /** An edge can chatter unless it is a rule's, waits for a crossing, or counts or draws something that is read. */
  canChatter({ automaton, guard, zenoGuard, resets, draws }: CompiledEdge): boolean {
    if (automaton < this.program.rules.length || draws.some(({ slot }) => this.isRead(slot))) return false;
    const counts = resets.some(({ slot, node, inputs }) => {
      return node !== this.program.slotNodes[slot] && inputs.includes(slot) && this.isRead(slot);
    });
    return !counts && !zenoGuard && leavesOf(guard).every(({ kind }) => kind === "sign");
  }

  /** Whether a rule's firing is unseen by all other rules' conditions, and reads nothing that depends on the mode. */
  isSolitary(rule: number): boolean {
    return (this.solitary ??= this.findSolitary())[rule];
  }

  private findSolitary(): boolean[] {
    const { graph, automata, rules, updaters } = this.program;
    const edges = rules.map((_, i) => automata[i].locations[0].edges[0]);
    const readers = new Map<number, number[]>();
    edges.forEach(({ guard }, i) => {
      for (const slot of slotsOf(
        graph,
        leavesOf(guard).map(({ margin }) => margin),
      ))
        push(readers, slot, i);
    });
    const readsUpdate = [...readers.keys()].some((slot) => updaters.has(slot));
    return edges.map(({ resets }, i) =>
      resets.every(
        ({ slot, inputs }) =>
          !readsUpdate &&
          !inputs.some((input) => updaters.has(input)) &&
          (readers.get(slot) ?? []).every((reader) => reader === i),
      ),
    );
  }

  wayBack(edge: CompiledEdge): WayBack {
    return (this.ways[edge.id] ??= this.findWayBack(edge));
  }

  private findWayBack(edge: CompiledEdge): WayBack {
    const { graph, automata, slotNodes, updaters } = this.program;
    const { locations } = automata[edge.automaton];
    const { from, to } = edge.source;
    const surfaces = [edge.guard, locations[from].invariant, locations[to].invariant].flatMap(leavesOf);
    const canTurn = ({ margin }: SignTest): boolean => !this.isSteady(margin);
    const onward = new Set(this.canChatter(edge) && surfaces.some(canTurn) ? locations[to].edges : []);
    let returns = false;
    for (const each of onward) {
      if (!this.canChatter(each)) onward.delete(each);
      else if (each.source.to === from) returns = true;
      else if (onward.size < longestWayBack) for (const next of locations[each.source.to].edges) onward.add(next);
    }
    if (!returns) return { margins: [], unforeseeable: false };

    const testsOf = ({ guard, automaton, source }: CompiledEdge): Test[] =>
      automaton === edge.automaton && source.from === from
        ? [guard]
        : [guard, automata[automaton].locations[source.from].invariant];
    const reads = ({ margin }: SignTest): number[] => slotsOf(graph, [margin]);
    const direct = [...onward].flatMap(testsOf).flatMap(leavesOf);
    // The way back may wait for a flag that another automaton sets.
    const flags = new Set(direct.flatMap(reads).filter((slot) => !graph.moves(slotNodes[slot])));
    const setters = [...flags].flatMap((slot) => (this.access ??= this.findAccess()).writers.get(slot) ?? []);
    const own = leavesOf(edge.guard);
    const leaves = [...direct, ...setters.slice(0, longestWayBack).flatMap(testsOf).flatMap(leavesOf)]
      .filter((leaf) => !own.some(({ margin, signs }) => margin === leaf.margin && signs === leaf.signs))
      .filter(canTurn);
    return {
      margins: [...new Set(leaves.map(({ margin }) => margin))],
      unforeseeable: leaves.some((leaf) => reads(leaf).some((slot) => updaters.has(slot))),
    };
  }

  /** Whether a margin moves the same way in every location: it reads no moving variable but clocks. */
  private isSteady(margin: number): boolean {
    const { graph, slotNodes, defaultFlows, automata, updaters } = this.program;
    const isClock = (slot: number): boolean => {
      const given = (rules: readonly Rule[]): number | undefined => rules.find((rule) => rule.slot === slot)?.node;
      const usual = given(defaultFlows);
      const rates = automata.flatMap(({ locations }) => {
        const own = locations.map(({ flows }) => given(flows));
        return own.some((node) => node !== undefined) ? own.map((node) => node ?? usual) : [];
      });
      const [rate = graph.zero, ...others] = rates.length > 0 ? rates : [usual];
      return !updaters.has(slot) && graph.isConstant(rate) && others.every((other) => other === rate);
    };
    return slotsOf(graph, [margin]).every((slot) => !graph.moves(slotNodes[slot]) || isClock(slot));
  }

  private findSteering(): boolean[] {
    const { graph, slotNames, slotNodes } = this.program;
    return slotNames.map((name, slot) => name === undefined || graph.moves(slotNodes[slot]) || this.isRead(slot));
  }

  private findRead(): boolean[] {
    const { graph, automata, defaultFlows, slotNames, scope } = this.program;
    const locations = automata.flatMap((automaton) => automaton.locations);
    const edges = locations.flatMap((location) => location.edges);
    const tests = [
      ...locations.map(({ invariant }) => invariant),
      ...edges.map((each) => each.zenoGuard ?? each.guard),
    ];
    const rules = [
      ...defaultFlows,
      ...this.program.defaultUpdates,
      ...locations.flatMap(({ flows, updates }) => [...flows, ...updates]),
    ];
    const margins = tests.flatMap(leavesOf).map(({ margin }) => margin);
    const read = new Set(slotsOf(graph, margins));
    for (const rule of rules) for (const slot of slotsOf(graph, [rule.node])) if (slot !== rule.slot) read.add(slot);
    slotNames.forEach((name, slot) => scope.watchedAcrossParts.has(name ?? "") && read.add(slot));
    const inputs = new Map<number, number[]>();
    for (const reset of edges.flatMap(({ resets, entry }) => [...resets, ...entry.durations]))
      push(inputs, reset.slot, ...reset.inputs);
    for (const slot of read) for (const input of inputs.get(slot) ?? []) read.add(input);
    return slotNames.map((_, slot) => read.has(slot));
  }

  private findAccess(): { writers: Map<number, CompiledEdge[]>; listeners: Map<number, Set<number>> } {
    const { graph, automata } = this.program;
    const writers = new Map<number, CompiledEdge[]>();
    const listeners = new Map<number, Set<number>>();
    automata.forEach(({ locations, rule }, automaton) => {
      if (rule) return;
      const edges = locations.flatMap((location) => location.edges);
      for (const edge of edges) for (const { slot } of edge.resets) push(writers, slot, edge);
      const tests = [...locations.map(({ invariant }) => invariant), ...edges.map(({ guard }) => guard)];
      for (const slot of slotsOf(
        graph,
        tests.flatMap(leavesOf).map(({ margin }) => margin),
      )) {
        listeners.set(slot, (listeners.get(slot) ?? new Set<number>()).add(automaton));
      }
    });
    return { writers, listeners };
  }
}

function push<T>(lists: Map<number, T[]>, key: number, ...items: T[]): void {
  const list = lists.get(key);
  if (list) list.push(...items);
  else lists.set(key, items);
}
