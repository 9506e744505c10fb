import { namesIn, type Assignment, type Model, type Span } from "../../model/index.ts";
import type { Network } from "./network.ts";

/** The locations that one automaton must be in. */
export type Proviso = readonly [automaton: number, locations: ReadonlySet<number>];

/** One equation for a name: what it reads, where it is written, and when it holds. */
export interface Equation {
  readonly reads: readonly string[];
  readonly span: Span | undefined;
  readonly provisos: readonly Proviso[];
}

interface Given {
  readonly assignment: Assignment;
  readonly isUpdate: boolean;
  readonly provisos: readonly Proviso[];
}

/**
 * A rate reads all that its name reads. So a chain that leads from a rate to a higher one of the same name, and would go on
 * for ever, closes a cycle among these low orders.
 */
const highestOrder = 8;

/** What each name reads at one instant, with the rates of change as names of their own: `x'`, and `x''` for its rate. */
export class RateGraph {
  private readonly network: Network;
  private readonly model: Model;
  private readonly atStart: boolean;
  private readonly given = new Map<string, Given[]>();
  private readonly known = new Map<string, readonly Equation[]>();

  /** `atStart` is for the initial values: a variable then reads its own, and a delay what it delays. */
  constructor(model: Model, network: Network, atStart: boolean) {
    this.network = network;
    this.model = model;
    this.atStart = atStart;
    const untouched = new Map<string, Proviso[]>();
    model.automata.forEach(({ locations, flows }, automaton) => {
      const taken = new Map<string, Set<number>>(flows.map(({ variable }) => [variable, new Set()]));
      locations.forEach((location, at) => {
        const provisos = [[automaton, new Set([at])] as const];
        for (const assignment of location.flows) this.add({ assignment, isUpdate: false, provisos });
        for (const assignment of location.updates) this.add({ assignment, isUpdate: true, provisos });
        for (const { variable } of [...location.flows, ...location.updates]) {
          taken.set(variable, (taken.get(variable) ?? new Set<number>()).add(at));
        }
      });
      const everywhere = new Set(locations.keys());
      const elsewhere = (variable: string): ReadonlySet<number> => {
        const own = taken.get(variable)!;
        return own.size === 0 ? everywhere : new Set([...everywhere].filter((at) => !own.has(at)));
      };
      for (const assignment of flows) {
        this.add({ assignment, isUpdate: false, provisos: [[automaton, elsewhere(assignment.variable)]] });
      }
      const own = new Set(flows.map(({ variable }) => variable));
      for (const variable of taken.keys()) {
        const provisos = untouched.get(variable) ?? [];
        provisos.push([automaton, own.has(variable) ? new Set() : elsewhere(variable)]);
        untouched.set(variable, provisos);
      }
    });
    for (const assignment of model.flows) {
      this.add({ assignment, isUpdate: false, provisos: untouched.get(assignment.variable) ?? [] });
    }
  }

  equationsOf(name: string): readonly Equation[] {
    let equations = this.known.get(name);
    if (!equations) this.known.set(name, (equations = this.workOut(name)));
    return equations;
  }

  private add(given: Given): void {
    const { automata } = this.model;
    const holds = ([automaton, locations]: Proviso): boolean =>
      this.atStart ? locations.has(automata[automaton].initial) : locations.size > 0;
    if (!given.provisos.every(holds)) return;
    const list = this.given.get(given.assignment.variable) ?? [];
    list.push(this.atStart ? { ...given, provisos: [] } : given);
    this.given.set(given.assignment.variable, list);
  }

  private workOut(name: string): readonly Equation[] {
    const { values, implicit, constants } = this.network;
    const always = (reads: readonly string[], span: Span | undefined): Equation[] => [{ reads, span, provisos: [] }];
    if (name.endsWith("'")) return this.ofRate(name.slice(0, -1));
    const member = values.get(name);
    if (member?.kind === "var" && !this.atStart)
      return this.givenTo(name)
        .filter((each) => each.isUpdate)
        .map(equationOf);
    if (member) return always(constants.readsOf(name), member.declared.span);
    const hidden = implicit.get(name);
    return hidden?.implicit.kind === "delay" && this.atStart
      ? always(namesIn(hidden.implicit.signal), hidden.span)
      : [];
  }

  private ofRate(name: string): readonly Equation[] {
    if (name === "" || name.endsWith("'".repeat(highestOrder))) return [];
    if (this.network.values.get(name)?.kind !== "var") return this.equationsOf(name).map(differentiated);
    return this.givenTo(name).map((each) => (each.isUpdate ? differentiated(equationOf(each)) : equationOf(each)));
  }

  private givenTo(variable: string): readonly Given[] {
    return this.given.get(variable) ?? [];
  }
}

function equationOf({ assignment, provisos }: Given): Equation {
  return { reads: namesIn(assignment.value), span: assignment.span, provisos };
}

function differentiated(equation: Equation): Equation {
  return { ...equation, reads: [...equation.reads, ...equation.reads.map((name) => `${name}'`)] };
}
