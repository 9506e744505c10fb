import type { Assignment, Edge, Model } from "../../src/model/index.ts";
import { Declined, sampleTimes, type Event, type Reference, type Sample, type Solution } from "../solution.ts";
import { disturbance, withErrorEstimate } from "./accuracy.ts";
import { Fraction } from "./fraction.ts";
import {
  advanced,
  constant,
  elapsedKey,
  isMet,
  isTrue,
  lineOf,
  mapLines,
  marginBeforeSteps,
  marginOf,
  steady,
  timeKey,
  visitKey,
} from "./line.ts";
import type { Line, Lines, Scope, Side } from "./line.ts";
import * as network from "./network.ts";
import type { Comparison, Move } from "./network.ts";
import { Past } from "./past.ts";
import { openSide, Rules } from "./rules.ts";

/** The disturbed run takes a margin this small for zero, so that what is simultaneous stays so. */
const disturbedZero = 1e-7;
/** No family's model has so many, unless they never end. */
const mostEvents = 5000;
const mostJumpsAtOnce = 100;
/** Stops that come this close are taken to accumulate. The fractions would grow without bound. */
const closeStops = 1e-5;
const mostCloseStops = 10;

/** Equal for two comparisons of the same two expressions. */
function surfaceOf({ left, right }: Comparison): string {
  return JSON.stringify([left, right], (key, value) => (key === "span" ? undefined : value));
}

/** A run of a network whose rates are constant between corners, under `ties first`. The disturbed run is late at each stop. */
function run(model: Model, disturbed: boolean): Solution {
  const names = [...model.variables, ...model.definitions].map(({ name }) => name);
  const definitions = new Map(model.definitions.map(({ name, value }) => [name, value]));
  const locations = model.automata.map(({ initial }) => initial);
  const rules = new Rules(model.rules ?? [], locations);
  const met = new Set<Comparison>();
  const events: Event[] = [];
  const samples: Sample[] = [];
  const start = new Map([[timeKey, constant(Fraction.zero)]]);
  for (const { name, value } of [...model.parameters, ...model.variables]) start.set(name, lineOf(value, at(start)));
  const until = lineOf(model.settings.until!, at(start)).value;
  const pending = sampleTimes(until.toNumber()).map((time) => Fraction.of(time));
  let lines = entered(start, Array.from(locations.keys()));
  const past = new Past(lines);
  lines = withRates(lines);

  function signOf(value: Fraction): number {
    return disturbed && Math.abs(value.toNumber()) < disturbedZero ? 0 : value.sign;
  }

  function at(values: Lines, side: Side = 0, corners?: Line[]): Scope {
    return { lines: values, side, corners, definitions, met, signOf, delayed: (...args) => past.delayed(...args) };
  }

  /** Starts a visit of each automaton to its place in `places`: the clock, the location, and then the durations. */
  function entered(values: Lines, automata: readonly number[], places = locations): Lines {
    const next = new Map(values);
    for (const i of automata) {
      const { name, locations: all } = model.automata[i];
      next.set(elapsedKey(name), constant(Fraction.zero));
      for (const [k, each] of all.entries())
        next.set(visitKey(name, each.name), constant(Fraction.of(+(k === places[i]))));
    }
    for (const { automaton, edge } of network.activeMoves(model, places)) {
      const due = edge.after && automata.includes(automaton) ? network.comparisonsIn(edge.guard)[0].right : undefined;
      if (due?.kind === "name" && due.implicit?.kind === "duration")
        next.set(due.name, constant(lineOf(due.implicit.value, at(next)).value));
    }
    return next;
  }

  function withRates(values: Lines): Lines {
    const moving = mapLines(values, ({ value }) => constant(value));
    const flows = network.activeFlows(model, locations);
    for (const key of [timeKey, ...model.automata.map(({ name }) => elapsedKey(name))])
      moving.set(key, { value: values.get(key)!.value, slope: Fraction.one });
    for (const { variable, value } of flows)
      moving.set(variable, { value: values.get(variable)!.value, slope: lineOf(value, at(moving, 1)).value });
    for (const { value } of flows) steady(lineOf(value, at(moving, 1)));
    return moving;
  }

  function afterResets(resets: readonly Assignment[], scope = at(lines)): Lines {
    return new Map([...lines, ...resets.map(({ variable, value }) => [variable, lineOf(value, scope)] as const)]);
  }

  function landing(jump: readonly Move[], scope?: Scope): Lines {
    const places = locations.map((place, i) => jump.find(({ automaton }) => automaton === i)?.edge.to ?? place);
    const [automata, resets] = [jump.map(({ automaton }) => automaton), jump.flatMap(({ edge }) => edge.resets)];
    return entered(afterResets(resets, scope), automata, places);
  }

  /** Invariants include their boundary. */
  function allows(comparison: Comparison, scope: Scope): boolean {
    const { value, slope } = marginOf(comparison, scope);
    const sign = signOf(value) || scope.side * slope.sign;
    return comparison.kind === "compare" && (sign === 0 || network.satisfies(comparison.relation, sign));
  }

  /** For the resets of what is taken because its condition holds just after the instant. */
  function requireNoStep(resets: readonly Assignment[]): void {
    const steps = resets.map(({ value }) => lineOf(value, at(lines)).value.minus(lineOf(value, at(lines, 1)).value));
    if (steps.some((step) => signOf(step) !== 0)) throw new Declined(openSide);
  }

  function list(event: Event): void {
    if (events.push(event) > mostEvents || events.at(-mostJumpsAtOnce)?.time === event.time)
      throw new Declined("jumps without end");
  }

  /** Takes every firing and jump of this instant. `arrival` is the state as the passing of time left it. */
  function jumpAll(arrival: Lines | undefined, time: number): void {
    const taken = new Set<Edge>();
    /** The side to which a strict guard took each automaton, of each surface. */
    const passed = model.automata.map(() => new Map<string, number>());

    function guardHolds({ automaton, edge }: Move, side: Side): boolean {
      return network.holds(edge.guard, (comparison) => {
        if (comparison.kind === "crossing") {
          if (!arrival || taken.has(edge)) return false;
          const { value, slope } = marginOf(comparison, at(arrival, -1));
          return signOf(value) === 0 && network.isCrossing(comparison.direction, -slope.sign);
        }
        if (isMet(comparison, at(lines, side))) return true;
        const { value, slope } = marginOf(comparison, at(lines, side));
        const sign = signOf(value) || (side ? slope.sign : (passed[automaton].get(surfaceOf(comparison)) ?? 0));
        return network.satisfies(comparison.relation, sign);
      });
    }

    function isAdmitted(jump: Move[]): boolean {
      const invariants = jump.flatMap((move) => network.targetInvariants(model, move));
      return invariants.every((each) => network.holds(each, (test) => allows(test, at(landing(jump)))));
    }

    const conditions = (model.rules ?? []).map((rule) => (rule.kind === "on" ? rule.condition : undefined));
    const guards = network.activeMoves(model, locations).map(({ edge }) => edge.guard);
    for (const each of arrival ? [...conditions, ...guards].flatMap(network.comparisonsIn) : []) {
      if (each.kind !== "compare" || !network.satisfies(each.relation, 0)) continue;
      const { value, slope } = marginBeforeSteps(each, at(lines));
      if (signOf(value) === 0 && slope.sign !== 0 && signOf(marginOf(each, at(lines)).value) !== 0) met.add(each);
    }
    if (arrival) rules.arm(at(lines));
    else rules.enter(at(lines));
    for (;;) {
      const rule = rules.take(at(lines));
      if (rule >= 0) {
        const condition = conditions[rule];
        if (condition && !isTrue(condition, at(lines))) requireNoStep(model.rules![rule].resets);
        list(network.firingOf(model, rule, locations, time));
        lines = withRates(afterResets(model.rules![rule].resets));
        for (const each of network.comparisonsIn(condition)) met.delete(each);
        continue;
      }
      const enabled = network
        .activeMoves(model, locations)
        .filter((move) => guardHolds(move, 0) || guardHolds(move, 1));
      const jump = network.possibleJumps(model, enabled).find(isAdmitted);
      if (!jump) return rules.leave(at(lines));
      const next = landing(jump);
      for (const move of jump) {
        if (!guardHolds(move, 0)) requireNoStep(move.edge.resets);
        for (const comparison of guardHolds(move, 0) ? [] : network.comparisonsIn(move.edge.guard)) {
          const { value, slope } = marginOf(comparison, at(lines, 1));
          if (signOf(value) === 0) passed[move.automaton].set(surfaceOf(comparison), slope.sign);
        }
        taken.add(move.edge);
        for (const each of network.comparisonsIn(move.edge.guard)) met.delete(each);
        locations[move.automaton] = move.edge.to;
        list(network.eventOf(model, move, time));
      }
      lines = withRates(next);
      for (const { automaton } of jump) rules.enter(at(lines), automaton);
    }
  }

  /** The time to the next corner, tick, or zero of a condition; that of a target's invariant is read after the resets. */
  function nextStop(remaining: Fraction): Fraction {
    const margins: Line[] = [];
    const scope = at(lines, 1, margins);
    const watch = (conditions: Parameters<typeof network.comparisonsIn>[0][], values = lines): void => {
      for (const each of conditions.flatMap(network.comparisonsIn))
        margins.push(marginOf(each, at(values, 1, margins)));
    };
    rules.watch(scope);
    for (const { value } of network.activeFlows(model, locations)) lineOf(value, scope);
    watch(network.activeInvariants(model, locations));
    for (const move of network.activeMoves(model, locations)) {
      const invariants = network.targetInvariants(model, move);
      watch([move.edge.guard]);
      if (invariants.length > 0) watch([...invariants], landing([move], scope));
    }
    const delay = disturbed ? Fraction.of(disturbance) : Fraction.zero;
    return margins
      .filter(({ value, slope }) => signOf(value) * slope.sign < 0)
      .map(({ value, slope }) => delay.minus(value.over(slope)))
      .reduce((least, each) => (each.isBelow(least) ? each : least), remaining);
  }

  const linesAfter = (elapsed: Fraction): Lines => mapLines(lines, (line) => advanced(line, elapsed));
  const valuesOf = (values: Lines): number[] =>
    names.map((name) => lineOf({ kind: "name", name }, at(values)).value.toNumber());

  for (let arrival: Lines | undefined, close = 0; ; lines = withRates(arrival)) {
    const now = lines.get(timeKey)!.value;
    jumpAll(arrival, now.toNumber());
    met.clear();
    past.add(lines);
    const invariants = network.activeInvariants(model, locations);
    const isBlocked = !invariants.every((each) => network.holds(each, (test) => allows(test, at(lines, 1))));
    if (isBlocked || signOf(until.minus(now)) === 0) {
      const status = isBlocked ? "blocked" : "completed";
      return { status, time: now.toNumber(), names, samples, events, final: valuesOf(lines) };
    }
    const step = nextStop(until.minus(now));
    if (step.toNumber() < closeStops && ++close > mostCloseStops) throw new Declined("jumps accumulate");
    while (pending[0]?.isBelow(now.plus(step))) {
      const time = pending.shift()!;
      samples.push({ time: time.toNumber(), values: valuesOf(linesAfter(time.minus(now))) });
    }
    arrival = linesAfter(step);
  }
}

/** Exact but for the last rounding. The error estimate is what a delay of the engine's tolerance at each stop does. */
export function solveExactly(text: string): Reference {
  const model = network.modelOf(text);
  return withErrorEstimate((disturbed) => run(model, disturbed));
}
