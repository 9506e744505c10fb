import type { Vector } from "../reference/linear.ts";
import * as network from "../reference/network.ts";
import type { Comparison, Move } from "../reference/network.ts";
import { firstChange } from "../reference/root.ts";
import { sampleTimes } from "../solution.ts";
import { missedFiring } from "./firings.ts";
import { Reader, type Point } from "./reader.ts";
import type { Law, Subject } from "./subject.ts";

/** The trace is read at this many steps and this many even times, and beside as many events. */
const scanCount = 200;
/** It is not read closer to an event than this share of the time, where either side of the event would do. */
const eventNeighbourhood = 1e-9;
/** At a meeting, a margin is far smaller than this share of what it is at the samples beside it. At a step or pole it is not. */
const meeting = 1e-6;

/** The edges out of the active locations, and those by which a slide can be left from its other locations. */
function movesAt({ model, run }: Subject, time: number): Move[] {
  const locations = run.locations(time);
  const slides = run.result.sliding.filter(({ from, to }) => from < time && time < to);
  return model.automata.flatMap(({ name, edges, locations: places }, automaton) => {
    const shared = slides.flatMap((slide) => (slide.automaton === name ? (slide.locations ?? []) : []));
    const isShared = (index: number): boolean => shared.includes(places[index].name);
    return edges
      .filter(({ from, to }) => from === locations[automaton] || (isShared(from) && !isShared(to)))
      .map((edge) => ({ automaton, edge }));
  });
}

function faultAt(subject: Subject, reader: Reader, point: Point, met?: Comparison): string | undefined {
  const { model, run, names } = subject;
  const { time } = point;
  const invariants = network.activeInvariants(model, run.locations(time));
  if (invariants.some((invariant) => reader.isSurely(false, invariant, point)))
    return `an invariant fails at t = ${time}`;
  if (run.result.settings.edges === "latest") return undefined;

  const enabled = movesAt(subject, time).filter(({ edge }) => reader.isSurely(true, edge.guard, point, met));
  const jump = network.possibleJumps(model, enabled).find((moves) => {
    const targets = moves.map(({ automaton, edge }) => model.automata[automaton].locations[edge.to]);
    const assign = (state: Vector, assignments: typeof model.flows): Vector =>
      assignments.reduce(
        (next, { variable, value }) => next.with(names.indexOf(variable), reader.value(value, { time, state })),
        state,
      );
    const reset = assign(
      point.state,
      moves.flatMap(({ edge }) => edge.resets),
    );
    const entered = moves.reduce(
      (state, { automaton }, i) => reader.afterEvent(state, model.automata[automaton].name, targets[i].name),
      reset,
    );
    const landing = {
      time,
      state: assign(
        entered,
        targets.flatMap(({ updates }) => updates),
      ),
    };
    return targets.every((target) => target.invariants.every((each) => reader.isSurely(true, each, landing)));
  });
  const event = jump && network.eventOf(model, jump[0], time);
  return event && `${event.from} -> ${event.to} in ${event.automaton} is enabled at t = ${time}, and is not taken`;
}

/** Between two points with no event between them: at each zero of a guard's margin, and between neighbouring zeros. */
function faultBetween(subject: Subject, reader: Reader, from: Point, to: Point): string | undefined {
  const zeros: number[] = [];
  for (const comparison of movesAt(subject, from.time).flatMap(({ edge }) => network.comparisonsIn(edge.guard))) {
    const [first, last] = [reader.margin(comparison, from), reader.margin(comparison, to)];
    if (!(first * last < 0 && reader.sign(comparison, from) * reader.sign(comparison, to) < 0)) continue;
    const marginAt = (elapsed: number): number => reader.margin(comparison, reader.at(from.time + elapsed));
    const resolution = Number.EPSILON * to.time;
    const elapsed = firstChange(marginAt, to.time - from.time, resolution);
    zeros.push(from.time + elapsed);
    const gap = Math.abs(marginAt(elapsed) - marginAt(elapsed - 2 * resolution));
    const isAsked =
      comparison.kind === "crossing" ? network.isCrossing(comparison.direction, first) : comparison.relation === "==";
    const isMet = isAsked && gap < meeting * Math.abs(last - first);
    const fault = isMet && faultAt(subject, reader, reader.at(from.time + elapsed), comparison);
    if (fault) return fault;
  }
  zeros.sort((a, b) => a - b);
  return zeros
    .slice(1)
    .map((zero, i) => faultAt(subject, reader, reader.at((zero + zeros[i]) / 2)))
    .find(Boolean);
}

/** Law 6: no enabled edge or due rule is passed over, sliding or not, and no invariant is left. */
export const urgent: Law = (subject) => {
  const { run } = subject;
  const reader = new Reader(subject);
  const beside = (time: number, widths: number): number[] =>
    [-1, 1].map((side) => time * (1 + side * widths * eventNeighbourhood));
  const eventsIn = (from: number, to: number): number => run.eventsBefore(to, "right") - run.eventsBefore(from, "left");
  const times = [
    ...sampleTimes(run.end, scanCount),
    ...run.stepTimes(0, run.end, scanCount),
    ...Array.from(run.jumpTimes(0, run.end, scanCount)).flatMap((time) => beside(time, 2)),
  ].filter((time) => {
    const [from, to] = beside(time, 1);
    return time > 0 && to < run.end && eventsIn(from, to) === 0;
  });
  let last: Point | undefined;
  const points = times.sort((a, b) => a - b).map((time) => reader.at(time));
  for (const point of points) {
    const { time } = point;
    const between = last && eventsIn(last.time, time) === 0 ? faultBetween(subject, reader, last, point) : undefined;
    const fault = between ?? faultAt(subject, reader, point);
    if (fault) return fault;
    last = point;
  }
  return missedFiring(subject, reader, points);
};
