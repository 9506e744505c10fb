import { simulate, type Observer, type RunOptions } from "../../src/engine/index.ts";
import { parse } from "../../src/language/index.ts";
import type { Model } from "../../src/model/index.ts";
import { events, problem, serve } from "./serve.ts";

let model: Model | undefined;
let seen = 0;
let worst = 0;

const checker: Pick<Required<Observer>, "jump"> = {
  jump({ time }) {
    if (seen < events.length) worst = Math.max(worst, Math.abs(time / events[seen] - 1));
    seen++;
  },
};

const optionsOf: Record<string, (tolerance: number) => RunOptions> = {
  default: () => ({}),
  kept: (tolerance) => ({ tolerance, angle: Math.PI }),
  streamed: (tolerance) => ({ tolerance, angle: Math.PI, keepEvents: false, observers: [checker] }),
};

await serve(({ method, tolerance }) => {
  // Reading and compiling the text count towards the first run.
  model ??= parse(problem.text).model!;
  seen = worst = 0;
  const result = simulate(model, { until: problem.until, ...optionsOf[method](tolerance) });
  for (const event of result.events) checker.jump(event, 0);
  // The scaling rows have no reference.
  return result.status === "completed" && (seen === events.length || events.length === 0) ? worst : Infinity;
});
