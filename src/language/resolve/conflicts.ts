import type { Assignment, Automaton, Location, Model } from "../../model/index.ts";
import { shorten, type Report } from "../diagnostic.ts";

interface Driver {
  readonly automaton: Automaton;
  readonly location: Location;
  readonly assignment: Assignment;
}

/**
 * Reports two automata that give one variable a flow or an update whatever their locations are.
 * A clash that depends on where a run goes is the engine's to find.
 */
export function checkConflicts({ automata }: Model, report: Report): void {
  if (automata.length < 2) return;
  const drivers = new Map<string, Driver>();
  for (const automaton of automata) {
    for (const driver of constantDrivers(automaton)) {
      const { variable, span } = driver.assignment;
      const first = drivers.get(variable);
      if (!first) drivers.set(variable, driver);
      else if (span && report.wants(span)) {
        const both = `${describe(first, report)} and ${describe(driver, report)}`;
        report.add(
          span,
          `${both} both give "${shorten(variable)}" a flow or an update. Leave it to one automaton, or give each a var of its own.`,
        );
      }
    }
  }
}

function constantDrivers(automaton: Automaton): Driver[] {
  const location = automaton.locations[automaton.initial];
  const leaves = automaton.edges.some(({ from, to }) => from === automaton.initial && to !== from);
  const reachable = leaves ? automaton.locations : [location];
  const counts = new Map<string, number>();
  for (const { flows, updates } of reachable) {
    for (const { variable } of [...flows, ...updates]) counts.set(variable, (counts.get(variable) ?? 0) + 1);
  }
  const always = new Map(automaton.flows.map((flow) => [flow.variable, flow]));
  for (const assignment of [...location.flows, ...location.updates]) {
    if (counts.get(assignment.variable) === reachable.length) always.set(assignment.variable, assignment);
  }
  return [...always.values()].map((assignment) => ({ automaton, location, assignment }));
}

function describe({ automaton, location, assignment: { span } }: Driver, report: Report): string {
  const name = location.implicit ? automaton.name : `${automaton.name}.${location.name}`;
  return shorten(name) + (span ? ` (line ${report.lineOf(span)})` : "");
}
