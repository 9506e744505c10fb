import { watchersOf } from "../../engine/trace/guards.ts";
import type { Curve, Enlargement, Side, Subject, Trace, VectorState } from "../../engine/trace/index.ts";

/** How R is chosen for display: as the run chose it, or so that the visit sweeps a wide arc. */
export type Normalisation = "paper" | "fitted";

/** The farthest `|xn|` of a fitted visit: 1.12 rad. At 1 a guard's two angles would merge, and θ' have a pole. */
export const fittedReach = 0.9;

/** A level up to this many times as far as the visit goes is kept on the circle, which leaves an arc of 0.64 rad. */
const nearLevel = 1.5;

/** A motion below this share of the quantity's size in the whole run is rounding, and is not magnified. */
const still = 1e-9;

/** A vector barely moves if it usually sweeps less than this, in radians: 20°. */
const narrowSweep = Math.PI / 9;

/** "Usually" is judged from this many visits, spread over the run. */
const visitsJudged = 16;

/** A double can be doubled about 2100 times, so this many records hold every enlargement but those of a new aim. */
const mostEnlargements = 5000;

/** Playback asks for the same few visits on each frame. This many answers are kept for each subject. */
const mostKept = 4096;

const caches = new WeakMap<Trace, { version: number; subjects: Map<Subject, Map<string, unknown>> }>();

function kept<Value>(trace: Trace, subject: Subject, key: string, make: () => Value): Value {
  if (caches.get(trace)?.version !== trace.version) caches.set(trace, { version: trace.version, subjects: new Map() });
  const { subjects } = caches.get(trace)!;
  if ((subjects.get(subject)?.size ?? Infinity) > mostKept) subjects.set(subject, new Map());
  const answers = subjects.get(subject)!;
  if (!answers.has(key)) answers.set(key, make());
  return answers.get(key) as Value;
}

function keptForVisit<Value>(trace: Trace, { subject, visit }: VectorState, what: string, make: () => Value): Value {
  return kept(trace, subject, `${what} ${visit.automaton} ${visit.index}`, make);
}

/** How far below and above its entry the quantity goes in the whole visit. Both are 0 if it stands still. */
function travelOf(trace: Trace, { subject, quantity, visit, entry }: VectorState): { down: number; up: number } {
  const { min, max } = trace.extent(quantity, visit.from, visit.to);
  const size = kept(trace, subject, "size", () => {
    const whole = trace.extent(quantity);
    return Math.max(-whole.min, whole.max);
  });
  // A quantity that blows up later has a size that says nothing of this visit.
  const floor = still * Math.min(size, Math.max(1, Math.abs(entry)));
  const moves = visit.to > visit.from && max - min > floor && Number.isFinite(max - min + entry);
  return moves ? { down: Math.max(0, entry - min), up: Math.max(0, max - entry) } : { down: 0, up: 0 };
}

/** The vector as it ends its visit, when R and the levels aimed at are final. */
function atEnd(trace: Trace, vector: VectorState): VectorState {
  const last = trace.vector(vector.subject, vector.visit.to, "left");
  const isSameVisit = last?.visit.automaton === vector.visit.automaton && last.visit.index === vector.visit.index;
  return isSameVisit ? last : vector;
}

function fittedRange(trace: Trace, vector: VectorState): number {
  return keptForVisit(trace, vector, "range", () => {
    const { down, up } = travelOf(trace, vector);
    const travel = Math.max(down, up);
    if (travel === 0) return vector.range;
    const levels = atEnd(trace, vector).guards.map(({ value }) => Math.abs(value - vector.entry));
    return Math.max(travel, ...levels.filter((distance) => distance <= nearLevel * travel)) / fittedReach;
  });
}

/** The same vector with one R for its whole visit. A level beyond the circle has `|normalised|` over 1, and no angles. */
export function fit(trace: Trace, vector: VectorState): VectorState {
  const range = fittedRange(trace, vector);
  if (range === vector.range || !(range > 0)) return vector;
  const heightOf = (value: number): number => (value - vector.entry) / range;
  const normalised = Math.max(-1, Math.min(1, heightOf(vector.value)));
  const angle = Math.asin(normalised);
  const guards = vector.guards.map((guard) => {
    const first = Math.asin(heightOf(guard.value));
    return { ...guard, normalised: heightOf(guard.value), angles: [first, Math.PI - first] as const };
  });
  return { ...vector, range, normalised, angle, velocity: vector.rate / (range * Math.cos(angle)), guards };
}

/** Whether the paper's normalisation usually leaves the vector within a narrow arc, in the visits in which it moves. */
export function barelyMoves(trace: Trace, subject: Subject): boolean {
  return kept(trace, subject, "narrow", () => {
    const automaton = watchersOf(trace.model, subject)[0] ?? trace.vector(subject, 0)?.visit.automaton ?? 0;
    const sweeps = trace.visits(automaton, 0, trace.end, visitsJudged).flatMap(({ from, to }) => {
      const vector = to > from ? trace.vector(subject, to, "left") : undefined;
      if (!vector) return [];
      const { down, up } = travelOf(trace, vector);
      const angleOf = (distance: number): number => Math.asin(Math.min(1, distance / vector.range));
      return down + up > 0 ? [angleOf(down) + angleOf(up)] : [];
    });
    return 2 * sweeps.filter((sweep) => sweep < narrowSweep).length > sweeps.length;
  });
}

/** Each growth of the paper's R in the vector's whole visit, those still to come included. */
export function enlargementsOf(trace: Trace, vector: VectorState): readonly Enlargement[] {
  return keptForVisit(trace, vector, "enlargements", () =>
    trace.enlargements({ ...vector, time: vector.visit.to }, mostEnlargements),
  );
}

/** Like `trace.vector`, in a normalisation. */
export function vectorIn(
  trace: Trace,
  normalisation: Normalisation,
  subject: Subject,
  time: number,
  side?: Side,
): VectorState | undefined {
  const vector = trace.vector(subject, time, side);
  return vector && normalisation === "fitted" ? fit(trace, vector) : vector;
}

/** Like `trace.sampleVector`, in a normalisation. */
export function sampleIn(
  trace: Trace,
  normalisation: Normalisation,
  subject: Subject,
  curve: "normalised" | "angle" | "velocity",
  from: number,
  to: number,
  pixels: number,
): Curve {
  const { times, values } = trace.sampleVector(subject, curve, from, to, pixels);
  if (normalisation === "paper") return { times, values };
  // Of the points at one time, the first is before the jump.
  const sideOf = (index: number): Side => (times[index + 1] === times[index] ? "left" : "right");
  return { times, values: times.map((time, i) => vectorIn(trace, "fitted", subject, time, sideOf(i))?.[curve] ?? NaN) };
}
