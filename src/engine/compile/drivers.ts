import type { Fault, Relay, RelayState, RelayTree } from "./mode.ts";
import type { Program, Rule } from "./program.ts";

/** Which flow or update each variable follows in given locations. */
export class Drivers {
  readonly flows = new Map<number, Rule>();
  readonly updates = new Map<number, Rule>();
  /** The variables that follow something else in each of a relay's states. */
  readonly relays = new Map<number, Relay>();
  fault: Fault | undefined = undefined;
  private readonly program: Program;
  /** The flows and updates that hold where no relay gives one. */
  private readonly otherwise = new Map<number, Rule>();

  constructor(program: Program, locations: readonly number[], relays: readonly Relay[]) {
    this.program = program;
    const { automata, defaultFlows, slotNames } = program;
    const givers = new Map<number, number>();
    const where = (i: number): string =>
      `${automata[i].source.name}.${automata[i].source.locations[locations[i]].name}`;
    const give = (rule: Rule, automaton: number, rules: Map<number, Rule>): void => {
      const other = givers.get(rule.slot) ?? automaton;
      givers.set(rule.slot, automaton);
      if (other === automaton) rules.set(rule.slot, rule);
      else {
        const cause = `${where(other)} and ${where(automaton)} are both active and both drive ${slotNames[rule.slot]}`;
        this.fault ??= { message: `${cause}. Give it a flow or an update in one of them only.`, span: rule.span };
      }
    };
    automata.forEach((automaton, i) => {
      const relay = relays.find(({ visited }) => visited.has(i));
      const states = relay ? statesOf(relay.tree).map((state) => state.locations.get(i) ?? 0) : [locations[i]];
      for (const { flows, updates } of states.map((location) => automaton.locations[location])) {
        for (const rule of flows) give(rule, i, this.flows);
        for (const rule of updates) give(rule, i, this.updates);
        if (relay) for (const { slot } of [...flows, ...updates]) this.relays.set(slot, relay);
      }
    });
    for (const rule of defaultFlows) (givers.has(rule.slot) ? this.otherwise : this.flows).set(rule.slot, rule);
    for (const rule of program.defaultUpdates)
      (givers.has(rule.slot) ? this.otherwise : this.updates).set(rule.slot, rule);
    for (const relay of relays) {
      for (const [slot, node] of statesOf(relay.tree).flatMap(({ outputs }) => [...outputs])) {
        if (!this.updates.has(slot)) this.updates.set(slot, { slot, node, span: undefined });
        this.relays.set(slot, relay);
      }
      // What is set again in every turn of the chatter has no time to flow.
      for (const slot of this.updates.keys()) this.flows.delete(slot);
    }
  }

  /** The node that a relay's variable follows in one of its states. */
  nodeIn({ locations, outputs }: RelayState, slot: number): number {
    const { automata, graph } = this.program;
    const update = this.updates.get(slot);
    for (const [automaton, location] of locations) {
      const { flows, updates } = automata[automaton].locations[location];
      const rule = (update ? updates : flows).find((each) => each.slot === slot);
      if (rule) return rule.node;
    }
    const usual = this.otherwise.get(slot)?.node;
    if (!update) return usual ?? graph.zero;
    return (
      outputs.get(slot) ??
      (this.program.defaultUpdates.some((rule) => rule.slot === slot) ? usual : undefined) ??
      update.node
    );
  }
}

export function statesOf(tree: RelayTree): RelayState[] {
  return "atom" in tree ? [...statesOf(tree.above), ...statesOf(tree.below)] : [tree];
}
