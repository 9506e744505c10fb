import { sampleTimes, type Event, type Reference } from "../solution.ts";
import { firstChange } from "./root.ts";

/** `h' = v`, `v' = -gravity - drag * v`, and `v := -restitution * v` at the floor. */
export interface Ball {
  readonly gravity: number;
  readonly drag: number;
  readonly restitution: number;
  readonly floor: number;
  readonly height: number;
  readonly speed: number;
  /** Whether a `zeno` edge leads from Fly to Rest. */
  readonly rests: boolean;
  readonly until: number;
}

/** A flight this short rises about 1e-8. The language leaves open how many of the lower ones are listed. */
const shortestListed = 1e-4;
/** The flights after one this short add less than a rounding error to the time. */
const shortestFlight = 1e-18;
/** Each flight is solved to rounding error, and there are at most a few hundred. */
const error = 1e-13;

/** `(exp(-z) - 1 + z) / z^2`, by its series where the formula would cancel. Twenty terms reach 1 / 22!. */
function remainder(z: number): number {
  if (z > 1) return (Math.expm1(-z) + z) / z ** 2;
  let sum = 0;
  for (let n = 0, term = 1 / 2; n < 20; term *= -z / (++n + 2)) sum += term;
  return sum;
}

/** Each flight in closed form, in heights above the floor, so that the lowest bounce keeps all its digits. */
export function solveBall({ gravity, drag, restitution, floor, height, speed, rests, until }: Ball): Reference {
  const meanSpeed = (v: number, s: number): number => v - (gravity + drag * v) * s * remainder(drag * s);
  const speedAfter = (v: number, s: number): number => v - gravity * s - drag * s * meanSpeed(v, s);

  const flights: { from: number; h: number; v: number }[] = [];
  const events: Event[] = [];
  let [limit, eventsUntil] = [0, Infinity];
  for (let [h, v, length] = [height - floor, speed, Infinity]; length > shortestFlight; h = 0) {
    flights.push({ from: limit, h, v });
    const clearance = (s: number): number => (h > 0 ? h + s * meanSpeed(v, s) : meanSpeed(v, s));
    let bound = (Math.abs(v) + h) / gravity;
    while (clearance(bound) > 0) bound *= 2;
    length = firstChange(clearance, bound, 2 * Number.EPSILON * bound);
    if (length < shortestListed) eventsUntil = Math.min(eventsUntil, limit - shortestListed / 2);
    limit += length;
    if (limit <= until) events.push({ time: limit, automaton: "main", from: "Fly", to: "Fly" });
    v = -restitution * speedAfter(v, length);
  }

  function valuesAt(time: number): number[] {
    if (time >= limit) return [floor, 0];
    const { from, h, v } = flights.findLast((flight) => flight.from <= time)!;
    return [floor + h + (time - from) * meanSpeed(v, time - from), speedAfter(v, time - from)];
  }

  const time = rests ? until : Math.min(limit, until);
  const samples = sampleTimes(time).map((at) => ({ time: at, values: valuesAt(at) }));
  const status = time < until ? "zeno" : "completed";
  return { status, time, names: ["h", "v"], samples, final: valuesAt(time), events, eventsUntil, error };
}
