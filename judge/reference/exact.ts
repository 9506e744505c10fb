import type { Assignment, Edge, Model } from "../../src/model/index.ts";
import { Declined, sampleTimes, type Event, type Reference, type Sample, type Solution } from "../solution.ts";
import { disturbance, withErrorEstimate } from "./accuracy.ts";
import { Fraction } from "./fraction.ts";
import { constant, lineOf, steady, subtract, timeKey, valueAfter, type Line, type Lines } from "./line.ts";
import * as network from "./network.ts";
import type { Comparison, Move } from "./network.ts";

/** The disturbed run takes a margin this small for zero, so that what is simultaneous stays so. */
const disturbedZero = 1e-7;
/** No family's model has so many, unless they never end. */
const mostEvents = 5000;

function marginOf({ left, right }: Comparison, lines: Lines): Line {
  return subtract(lineOf(left, lines), lineOf(right, lines));
}

function mapLines(lines: Lines, change: (line: Line) => Line): Map<string, Line> {
  return new Map(Array.from(lines, ([name, line]) => [name, change(line)]));
}

function afterResets(lines: Lines, resets: readonly Assignment[]): Lines {
  return new Map([...lines, ...resets.map(({ variable, value }) => [variable, lineOf(value, lines)] as const)]);
}

/** Equal for two comparisons of the same two expressions. */
function surfaceOf({ left, right }: Comparison): string {
  return JSON.stringify([left, right], (key, value) => (key === "span" ? undefined : value));
}

/** A run of a network with constant rates and linear guards, under `ties first`. The disturbed run is late at each stop. */
function run(model: Model, disturbed: boolean): Solution {
  const names = model.variables.map(({ name }) => name);
  const locations = model.automata.map(({ initial }) => initial);
  const events: Event[] = [];
  const samples: Sample[] = [];
  const start = new Map([[timeKey, constant(Fraction.zero)]]);
  for (const { name, value } of [...model.parameters, ...model.variables]) start.set(name, lineOf(value, start));
  const until = lineOf(model.settings.until!, start).value;
  const pending = sampleTimes(until.toNumber()).map((time) => Fraction.of(time));
  let lines = withRates(start);

  function withRates(values: Lines): Lines {
    const moving = mapLines(values, ({ value }) => constant(value));
    const flows = network.activeFlows(model, locations);
    moving.set(timeKey, { value: values.get(timeKey)!.value, slope: Fraction.one });
    for (const { variable, value } of flows)
      moving.set(variable, { value: values.get(variable)!.value, slope: lineOf(value, moving).value });
    for (const { value } of flows) steady(lineOf(value, moving));
    return moving;
  }

  function signOf(value: Fraction): number {
    return disturbed && Math.abs(value.toNumber()) < disturbedZero ? 0 : value.sign;
  }

  /** Invariants include their boundary. */
  function allows(comparison: Comparison, values: Lines, justAfter: boolean): boolean {
    const { value, slope } = marginOf(comparison, values);
    const sign = signOf(value) || (justAfter ? slope.sign : 0);
    return comparison.kind === "compare" && (sign === 0 || network.satisfies(comparison.relation, sign));
  }

  /** Takes every jump of this instant. `arrival` is the state as the passing of time left it. */
  function jumpAll(arrival: Lines | undefined, time: number): void {
    const taken = new Set<Edge>();
    /** The side to which a strict guard took each automaton, of each surface. */
    const passed = model.automata.map(() => new Map<string, number>());

    function guardHolds({ automaton, edge }: Move, justAfter: boolean): boolean {
      return network.holds(edge.guard, (comparison) => {
        if (comparison.kind === "crossing") {
          if (!arrival || taken.has(edge)) return false;
          const { value, slope } = marginOf(comparison, arrival);
          return signOf(value) === 0 && network.isCrossing(comparison.direction, -slope.sign);
        }
        const { value, slope } = marginOf(comparison, lines);
        const sign = signOf(value) || (justAfter ? slope.sign : (passed[automaton].get(surfaceOf(comparison)) ?? 0));
        return network.satisfies(comparison.relation, sign);
      });
    }

    function landing(jump: Move[]): Lines {
      const resets = jump.flatMap(({ edge }) => edge.resets);
      const values = mapLines(lines, ({ value }) => constant(value));
      return afterResets(values, resets);
    }

    function isAdmitted(jump: Move[]): boolean {
      const invariants = jump.flatMap((move) => network.targetInvariants(model, move));
      return invariants.every((each) => network.holds(each, (test) => allows(test, landing(jump), false)));
    }

    for (;;) {
      const moves = network.activeMoves(model, locations);
      const enabled = moves.filter((move) => guardHolds(move, false) || guardHolds(move, true));
      const jump = network.possibleJumps(model, enabled).find(isAdmitted);
      if (!jump) return;
      for (const move of jump) {
        for (const comparison of guardHolds(move, false) ? [] : network.comparisonsIn(move.edge.guard)) {
          const { value, slope } = marginOf(comparison, lines);
          if (signOf(value) === 0) passed[move.automaton].set(surfaceOf(comparison), slope.sign);
        }
        taken.add(move.edge);
        locations[move.automaton] = move.edge.to;
        if (events.push(network.eventOf(model, move, time)) > mostEvents) throw new Declined("jumps without end");
      }
      lines = withRates(landing(jump));
    }
  }

  /** The time to the next zero of a guard, an invariant, or a target's invariant after the resets. */
  function nextStop(remaining: Fraction): Fraction {
    const margins = network
      .activeInvariants(model, locations)
      .flatMap(network.comparisonsIn)
      .map((each) => marginOf(each, lines));
    for (const move of network.activeMoves(model, locations)) {
      for (const each of network.comparisonsIn(move.edge.guard)) margins.push(marginOf(each, lines));
      for (const each of network.targetInvariants(model, move).flatMap(network.comparisonsIn))
        margins.push(marginOf(each, afterResets(lines, move.edge.resets)));
    }
    const delay = disturbed ? Fraction.of(disturbance) : Fraction.zero;
    return margins
      .filter(({ value, slope }) => signOf(value) * slope.sign < 0)
      .map(({ value, slope }) => delay.minus(value.over(slope)))
      .reduce((least, each) => (each.isBelow(least) ? each : least), remaining);
  }

  const valuesAfter = (elapsed: Fraction) => names.map((name) => valueAfter(lines.get(name)!, elapsed).toNumber());

  for (let arrival: Lines | undefined; ; arrival = lines) {
    const now = lines.get(timeKey)!.value;
    jumpAll(arrival, now.toNumber());
    const invariants = network.activeInvariants(model, locations);
    const isBlocked = !invariants.every((each) => network.holds(each, (test) => allows(test, lines, true)));
    if (isBlocked || signOf(until.minus(now)) === 0) {
      const status = isBlocked ? "blocked" : "completed";
      return { status, time: now.toNumber(), names, samples, events, final: valuesAfter(Fraction.zero) };
    }
    const step = nextStop(until.minus(now));
    while (pending[0]?.isBelow(now.plus(step))) {
      const time = pending.shift()!;
      samples.push({ time: time.toNumber(), values: valuesAfter(time.minus(now)) });
    }
    lines = mapLines(lines, (line) => ({ value: valueAfter(line, step), slope: line.slope }));
  }
}

/** Exact but for the last rounding. The error estimate is what a delay of the engine's tolerance at each stop does. */
export function solveExactly(text: string): Reference {
  const model = network.modelOf(text);
  return withErrorEstimate((disturbed) => run(model, disturbed));
}
