import { expose } from "comlink";
import type { Run } from "../../engine/run.ts";
import { keeping, outcomeOf, runCount, type Builder, type RunRange } from "../../engine/sweep/index.ts";
import { Recorder, Trace } from "../../engine/trace/index.ts";
import { modelFor, parse } from "../../language/index.ts";
import { ModelError, type Model, type Overrides } from "../../model/index.ts";
import { announceLife } from "../../worker/life.ts";
import { mostCurves, type SweepJob, type SweptRun } from "./job.ts";

const curvePixels = 240;

/** Compiled code lives as long as its model, so a slider neither parses nor compiles. */
let source: { readonly model: Model; readonly build: Builder } | undefined;

function runOf(model: Model, build: Builder, { plan, set, drawn }: Omit<SweepJob, "text">, index: number): SweptRun {
  // Opening a run writes its seed into the text, which must not move the family.
  const options = { set, seed: plan.seeds === undefined ? undefined : 1 };
  const share = (count: number): number => Math.ceil((count * mostCurves) / runCount(plan));
  if (share(index + 1) === share(index)) return outcomeOf(model, plan, index, options, { build });
  let curvesOf: (() => SweptRun["curves"]) | undefined;
  function watch(run: Run, given: Overrides): void {
    const recorder = new Recorder(run);
    curvesOf = () => {
      const trace = new Trace(run.model, given);
      trace.append(recorder.flush().chunk);
      trace.finish(run.result());
      return drawn.map((name) =>
        trace.names.includes(name) ? trace.sample(name, 0, trace.end, curvePixels) : undefined,
      );
    };
  }
  const outcome = outcomeOf(model, plan, index, options, { build, watch });
  return curvesOf && outcome.status !== "error" ? { ...outcome, curves: curvesOf() } : outcome;
}

/** `text` is sent only when it differs from the last. */
function makeRuns(text: string | undefined, job: Omit<SweepJob, "text">, { from, to }: RunRange): SweptRun[] {
  if (text !== undefined) {
    const { model } = parse(text);
    source = model && { model, build: keeping(model, (set) => modelFor(model, { set })) };
  }
  if (!source) throw new ModelError("The model has errors, so it cannot run.");
  const { model, build } = source;
  return Array.from({ length: to - from }, (_, offset) => runOf(model, build, job, from + offset));
}

export type MakeRuns = typeof makeRuns;

announceLife();
expose(makeRuns);
