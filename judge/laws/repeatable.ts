import { isDeepStrictEqual } from "node:util";
import type { Result } from "../../src/engine/result.ts";
import type { Law, Run } from "./subject.ts";

/** A short model is run this often, as a slider would, so that code is generated for it. */
const mostRuns = 120;
/** A longer one warms the code sooner, and is run until it has taken about this many steps and jumps. */
const warmingWork = 4000;

function resultDifference(want: Result, got: Result): string | undefined {
  const keys = Object.keys({ ...want, ...got }) as (keyof Result)[];
  const key = keys.find((each) => !isDeepStrictEqual(want[each], got[each]));
  return key && `the result's ${key} differs`;
}

/** The first value, at one of the times, that is not the same to the bit. */
export function traceDifference(want: Run, got: Run, times: readonly number[]): string | undefined {
  for (const time of times) {
    for (const name of want.names) {
      const [a, b] = [want.value(name, time), got.value(name, time)];
      if (!Object.is(a, b)) return `${name} at t = ${time} is ${b}, and was ${a}`;
    }
  }
  return undefined;
}

/** Law 1, to the bit: nothing depends on what ran before, on how warm the code is, or on whether the run is recorded. */
export const repeatable: Law = ({ engine, model, run, times }) => {
  const { steps, eventCount, settings } = run.result;
  const runs = Math.min(mostRuns, Math.ceil(warmingWork / (1 + steps + eventCount)));
  engine.simulate(model, { until: settings.until / 3, tolerance: 1e-6, seed: settings.seed + 1 });
  for (let i = 1; i <= runs; i++) {
    const difference = resultDifference(run.result, engine.simulate(model));
    if (difference) return `in run ${i} with no trace, ${difference}`;
  }
  const again = engine.record(model);
  const difference = resultDifference(run.result, again.result) ?? traceDifference(run, again, times);
  return difference && `after ${runs} more runs, ${difference}`;
};
