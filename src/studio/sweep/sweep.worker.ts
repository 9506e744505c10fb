import { expose } from "comlink";
import { outcomeOf, overridesAt, runCount, type RunRange } from "../../engine/sweep/index.ts";
import { Recorder, Trace } from "../../engine/trace/index.ts";
import { parse } from "../../language/index.ts";
import { ModelError, type Model } from "../../model/index.ts";
import { announceLife } from "../../worker/life.ts";
import { mostCurves, type SweepJob, type SweptRun } from "./job.ts";

const curvePixels = 240;

/** Compiled code lives as long as its model, so a slider neither parses nor compiles. */
let model: Model | undefined;

function runOf(source: Model, { plan, set, drawn }: Omit<SweepJob, "text">, index: number): SweptRun {
  const share = (count: number): number => Math.ceil((count * mostCurves) / runCount(plan));
  if (share(index + 1) === share(index)) return outcomeOf(source, plan, index, { set });
  let finish: ((outcome: SweptRun) => SweptRun) | undefined;
  const outcome = outcomeOf(source, plan, index, { set }, (run) => {
    const recorder = new Recorder(run);
    finish = (ended) => {
      const trace = new Trace(source, overridesAt(plan, ended.point, set));
      trace.append(recorder.flush().chunk);
      trace.finish(run.result());
      return { ...ended, curves: drawn.map((name) => trace.sample(name, 0, trace.end, curvePixels)) };
    };
  });
  return finish && outcome.status !== "error" ? finish(outcome) : outcome;
}

/** `text` is sent only when it differs from the last. */
function makeRuns(text: string | undefined, job: Omit<SweepJob, "text">, { from, to }: RunRange): SweptRun[] {
  if (text !== undefined) model = parse(text).model;
  const source = model;
  if (!source) throw new ModelError("The model has errors, so it cannot run.");
  return Array.from({ length: to - from }, (_, offset) => runOf(source, job, from + offset));
}

export type MakeRuns = typeof makeRuns;

announceLife();
expose(makeRuns);
