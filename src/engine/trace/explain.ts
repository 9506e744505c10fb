import { slack } from "../translation/dial.ts";
import { aims, fields } from "./chunk.ts";
import { noRecord } from "./pieces.ts";
import type { Aim, GuardState, StepCause, StepExplanation, StepRequest, Trial, VectorState } from "./readings.ts";
import type { Signal, Signals } from "./signal.ts";
import type { Store } from "./store.ts";
import { summarise } from "./summary.ts";
import type { Vectors } from "./vectors.ts";

type Turn = Omit<StepRequest, "length">;

/** A request that lost is timed again by scanning the expansion in this many parts. */
const scans = 64;

/** Steps that end this close to a level, in units of R, ended on it. */
const arrived = 1e-6;

/** What a guard asks of its vector when that turns in `direction`: 1, -1, or 0 for not at all. */
function turnOf(vector: VectorState, guard: GuardState, direction: number, maxAngle: number): Turn {
  const whole = 2 * Math.PI;
  const standsOn = Math.abs(guard.normalised - vector.normalised) <= slack;
  const [first, second] = guard.angles.map((angle) => (angle - vector.angle + whole) % whole);
  const arcs = [standsOn ? whole : first, second, standsOn ? -whole : first - whole, second - whole] as const;
  if (direction === 0) return { vector, guard, arcs, chosen: -1, turn: 0, aim: "angle" };
  const offset = direction > 0 ? 0 : 2;
  const chosen = offset + (Math.abs(arcs[offset + 1]) < Math.abs(arcs[offset]) - slack ? 1 : 0);
  const toRim = Math.PI / 2 - direction * vector.angle;
  const capped = Math.min(maxAngle, toRim);
  const beyondCap = direction * (guard.normalised - Math.sin(vector.angle + direction * capped));
  if (direction * (guard.normalised - vector.normalised) > slack && beyondCap <= slack) {
    return { vector, guard, arcs, chosen, turn: arcs[chosen], aim: "guard" };
  }
  return { vector, guard, arcs, chosen, turn: direction * capped, aim: toRim <= maxAngle ? "rim" : "angle" };
}

function targetOf({ vector, turn }: Turn): number {
  return vector.entry + vector.range * Math.sin(vector.angle + turn);
}

/** `fa-linear`: the chord. */
function chordRequest(vector: VectorState, guard: GuardState, maxAngle: number): StepRequest {
  const turn = turnOf(vector, guard, Math.sign(vector.rate) || 0, maxAngle);
  return { ...turn, length: turn.chosen < 0 ? Infinity : (targetOf(turn) - vector.value) / vector.rate };
}

/** `fa`: the first time up to `end` at which the vector has made its turn, either way. */
function solvedRequest(
  vector: VectorState,
  guard: GuardState,
  maxAngle: number,
  signal: Signal,
  end: number,
): StepRequest {
  const [up, down] = [1, -1].map((direction) => turnOf(vector, guard, direction, maxAngle));
  const margin = slack * vector.range;
  const [high, low] = [targetOf(up) + margin, targetOf(down) - margin];
  const isOut = (time: number): boolean => signal.value(time, "left") > high || signal.value(time, "left") < low;
  let inside = vector.time;
  for (let i = 1; i <= scans; i++) {
    let outside = vector.time + ((end - vector.time) * i) / scans;
    if (!isOut(outside)) {
      inside = outside;
      continue;
    }
    const turn = signal.value(outside, "left") > high ? up : down;
    for (let halving = 0; halving < 40; halving++) {
      const middle = (inside + outside) / 2;
      if (isOut(middle)) outside = middle;
      else inside = middle;
    }
    return { ...turn, length: outside - vector.time };
  }
  const last = signal.value(end, "left");
  const met = [up, down].find((turn) => turn.aim === "guard" && hasArrived(turn, last));
  if (met) return { ...met, length: end - vector.time };
  return { ...turnOf(vector, guard, Math.sign(vector.rate || last - vector.value) || 0, maxAngle), length: Infinity };
}

function hasArrived({ vector, guard }: Turn, value: number): boolean {
  return Math.abs(value - guard.value) <= arrived * vector.range;
}

/** The index of the request with the least `size`, or -1 if none has a finite one. */
function least(requests: readonly StepRequest[], size: (request: StepRequest) => number): number {
  const sizes = requests.map(size);
  return sizes.reduce((best, each, i) => (each < (sizes[best] ?? Infinity) ? i : best), -1);
}

/**
 * Explains the step of an automaton's part that holds `time`. The winner, its aim and the trials are as the run
 * recorded them; the other requests are worked out again from the recorded scales and polynomials.
 */
export function explain(
  store: Store,
  signals: Signals,
  vectors: Vectors,
  time: number,
  automaton: number,
): StepExplanation | undefined {
  const pieces = store.piecesOf[automaton];
  if (!pieces || pieces.steps.length === 0) return undefined;
  const { records } = store;
  const { method, angle: maxAngle, tolerance } = store.settings;
  const { steps } = pieces;
  const index = Math.min(steps.count(store.clamp(time), "right"), steps.length - 1);
  const from = index > 0 ? steps.times.get(index - 1) : 0;
  const to = steps.times.get(index);
  const address = steps.addresses.get(index);
  const piece = pieces.describe(pieces.locate(from, "right"));
  const isLinear = method === "fa-linear";
  const endValue = ({ quantity }: VectorState): number => signals.of(quantity).value(to, "left");

  const asked = isLinear || (method === "fa" && maxAngle < Math.PI) ? pieces.part.automata : [];
  const askers = new Map(asked.map((each) => [each, vectors.ofGuards(each, from, "right")]));
  const requests = [...askers.values()]
    .flat()
    .flatMap((vector) =>
      vector.guards.map((guard) =>
        isLinear
          ? chordRequest(vector, guard, maxAngle)
          : solvedRequest(vector, guard, maxAngle, signals.of(vector.quantity), piece.to),
      ),
    );

  const field = (place: number): number => (address === noRecord ? -1 : records.field(address, place));
  const aim: Aim | undefined = aims[field(fields.step.aim)];
  const recorded = askers.get(field(fields.step.automaton))?.[field(fields.step.watch)];
  const trials: Trial[] =
    isLinear && address !== noRecord
      ? records
          .rest(address, fields.trials.errors)
          .map((error, i) => ({ length: field(fields.trials.length) / 2 ** i, error }))
      : [];

  let winner = -1;
  let cause: StepCause = piece.end === "guard" ? "event" : piece.end;
  if (recorded) {
    const direction = Math.sign(endValue(recorded) - recorded.value) || Math.sign(recorded.rate);
    const turnFor = ({ guard }: StepRequest): Turn => turnOf(recorded, guard, direction, maxAngle);
    const size = (request: StepRequest): number => Math.abs(turnFor(request).arcs[turnFor(request).chosen]);
    winner = least(requests, (request) => (request.vector === recorded ? size(request) : Infinity));
    if (winner >= 0) requests[winner] = { ...turnFor(requests[winner]), aim, length: trials[0]?.length ?? to - from };
    cause = aim;
  } else if (cause === "event" && !isLinear) {
    winner = least(requests, (each) =>
      each.aim === "guard" && hasArrived(each, endValue(each.vector)) ? 0 : Infinity,
    );
    if (winner >= 0) cause = "guard";
  }
  if (trials.length > 0) {
    const wasCut = to - from < trials[trials.length - 1].length * (1 - arrived) - 8 * Number.EPSILON * to;
    if (wasCut) cause = piece.end === "guard" ? "event" : piece.end;
    else if (trials.length > 1) cause = "error";
    // A vector whose R was still 0 asked for nothing: its scale was set by this very step.
    requests.forEach((request, i) => {
      if (request.length < trials[0].length * (1 - arrived))
        requests[i] = { ...request, chosen: -1, turn: 0, length: Infinity };
    });
  }
  const facts = { from, to, method, cause, maxAngle, tolerance, requests, winner, trials, piece };
  return { ...facts, summary: summarise(facts, store.model) };
}
