import type { Model } from "../../model/index.ts";
import type { RunOptions } from "../options.ts";
import { Run } from "../run.ts";
import { Recorder } from "./recorder.ts";
import { Trace } from "./trace.ts";

/** Simulates a model and keeps its whole trace. Throws a `ModelError` if the options cannot be used. */
export function record(model: Model, options: RunOptions = {}): Trace {
  const run = new Run(model, options);
  const recorder = new Recorder(run);
  const trace = new Trace(model, options.set);
  while (run.advance(4096)) trace.append(recorder.flush().chunk);
  const result = run.result();
  trace.append(recorder.flush().chunk);
  trace.finish(result);
  return trace;
}
