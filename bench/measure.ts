import type { Case } from "./cases.ts";
import { phasor, type Solver } from "./solvers/index.ts";
import { accuracy, Session, type Setting } from "./solvers/session.ts";

/** Times are in seconds, memory in megabytes. */
export interface Measurement {
  readonly setting: Setting;
  readonly error: number;
  readonly first: number;
  readonly warm: number;
  readonly memory: number;
}

/** Half decades from 1e-1 to 1e-15. */
const tolerances = Array.from({ length: 29 }, (_, k) => Number(`${k % 2 ? 3 : 1}e-${1 + Math.ceil(k / 2)}`));
/** A run this long is timed once: warming up changes nothing. */
const long = 5;

/** Times a setting in a new process, or returns undefined if its events are not right. */
export async function measure(
  command: readonly string[],
  setting: Setting,
  span: number,
): Promise<Measurement | undefined> {
  const session = new Session(command);
  try {
    const { error, first } = await session.ask(setting);
    if (!(error <= accuracy)) return undefined;
    const memory = session.peakMemory();
    const warm = first > long ? first : Math.min(first, (await session.ask(setting, span)).best);
    return { setting, error, first, warm, memory };
  } finally {
    session.close();
  }
}

/**
 * The fastest setting that gets every event right. For each method and maximum step it tightens the tolerance
 * until the events are right, and tries two more, since a tighter one is sometimes cheaper.
 */
export async function cheapest(solver: Solver, each: Case, command: readonly string[]): Promise<Setting | undefined> {
  const session = new Session(command);
  const maxSteps = [undefined, ...(solver === phasor ? [] : (each.maxSteps ?? []))];
  let best: { setting: Setting; time: number } | undefined;
  for (const method of solver.methods(each)) {
    for (const maxStep of maxSteps) {
      let passes = 0;
      for (const tolerance of tolerances) {
        const setting = { method, tolerance, maxStep };
        // JavaScript needs time to be compiled, the first setting most of all.
        const span = command[0] !== process.execPath ? 0.03 : best ? 0.2 : 1;
        const answer = await session.ask(setting, span, best ? 0.05 + 1.5 * best.time : 300);
        if (Number.isNaN(answer.error)) break;
        if (answer.error > accuracy) continue;
        if (!best || answer.best < best.time) best = { setting, time: answer.best };
        if (++passes === 3 || answer.best > long) break;
      }
    }
  }
  session.close();
  return best?.setting;
}
