import type { Model } from "../../model/index.ts";
import { cyclicComponents } from "./components.ts";
import { mostSearched, reportCycle } from "./dependencies.ts";
import type { Network } from "./network.ts";
import { RateGraph, type Equation } from "./rate-graph.ts";

interface Step {
  readonly name: string;
  readonly equation: Equation;
}

/** The locations that some automata are taken to be in. */
type Choice = ReadonlyMap<number, number>;

const advice = {
  running: 'Solve the equations for the rates by hand, or keep one of them in a var that "every" sets.',
  starting:
    "A value at time 0 cannot be worked out from itself, and before its time has passed a delay gives the value at time 0.",
};

/** Reports what depends on itself through a rate or a delay, during the run or at its start. */
export function checkRates(model: Model, network: Network): void {
  const { implicit, report } = network;
  const roots = [...implicit].flatMap(([name, each]) => (["rate", "delay"].includes(each.implicit.kind) ? name : []));
  for (const atStart of roots.length > 0 ? [false, true] : []) {
    const isImplicit = (name: string): boolean => name.endsWith("'") || implicit.has(name);
    const cycle = new Search(new RateGraph(model, network, atStart), model, isImplicit).among(roots, new Map());
    if (!cycle) continue;
    const names = cycle.map(({ name }) => name);
    return reportCycle(report, names, cycle[0].equation.span, atStart ? advice.starting : advice.running);
  }
}

/** Looks for a cycle whose equations can all hold together: no automaton has to be in two locations for it. */
class Search {
  private readonly graph: RateGraph;
  private readonly model: Model;
  private readonly isImplicit: (name: string) => boolean;
  private searched = 0;

  constructor(graph: RateGraph, model: Model, isImplicit: (name: string) => boolean) {
    this.graph = graph;
    this.model = model;
    this.isImplicit = isImplicit;
  }

  among(roots: Iterable<string>, choice: Choice, within?: ReadonlySet<string>): Step[] | undefined {
    const reads = (name: string): string[] => {
      const all = this.equations(name, choice).flatMap((equation) => equation.reads);
      if (within) this.searched += 1 + all.length + choice.size;
      return within ? all.filter((each) => within.has(each)) : all;
    };
    for (const component of cyclicComponents(roots, reads)) {
      const start = component.filter(this.isImplicit).reduce<string | undefined>(lowerOrder, undefined);
      if (start === undefined) continue;
      const names = new Set(component);
      const cycle = this.shortestCycle(start, names, choice);
      const torn = tornAutomaton(cycle);
      if (torn === undefined) return cycle;
      for (const location of this.model.automata[torn].locations.keys()) {
        const found = this.searched < mostSearched && this.among(names, new Map(choice).set(torn, location), names);
        if (found) return found;
      }
    }
    return undefined;
  }

  private equations(name: string, choice: Choice): readonly Equation[] {
    const all = this.graph.equationsOf(name);
    if (choice.size === 0) return all;
    return all.filter(({ provisos }) =>
      provisos.every(([automaton, locations]) => !choice.has(automaton) || locations.has(choice.get(automaton)!)),
    );
  }

  private shortestCycle(start: string, names: ReadonlySet<string>, choice: Choice): Step[] {
    const readBy = new Map<string, Step>();
    const queue = [start];
    for (let i = 0; !readBy.has(start); i++) {
      for (const equation of this.equations(queue[i], choice)) {
        for (const next of equation.reads) {
          if (!names.has(next) || readBy.has(next)) continue;
          readBy.set(next, { name: queue[i], equation });
          queue.push(next);
        }
      }
    }
    const cycle = [readBy.get(start)!];
    while (cycle.at(-1)!.name !== start) cycle.push(readBy.get(cycle.at(-1)!.name)!);
    return cycle.reverse();
  }
}

/** Of two names, the first unless the second has fewer primes. */
function lowerOrder(first: string | undefined, second: string): string {
  const order = (name: string): number => name.length - name.replace(/'{1,9}$/, "").length || 1;
  return first === undefined || order(second) < order(first) ? second : first;
}

/** An automaton that no one location would do for, along a cycle. */
function tornAutomaton(cycle: readonly Step[]): number | undefined {
  const possible = new Map<number, readonly number[]>();
  for (const [automaton, locations] of cycle.flatMap(({ equation }) => equation.provisos)) {
    const left = (possible.get(automaton) ?? [...locations]).filter((at) => locations.has(at));
    if (left.length === 0) return automaton;
    possible.set(automaton, left);
  }
  return undefined;
}
