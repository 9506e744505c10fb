import { parentPort, workerData } from "node:worker_threads";
import { keeping, outcomeOf, type RunRange, type SweepOptions, type SweepPlan } from "../engine/sweep/index.ts";
import { sweepTable, tableWriter } from "../formats/tables.ts";
import { modelFor, parse } from "../language/index.ts";

/** The text goes in place of the model, whose long sums are too deep to clone. */
export interface SweepJob {
  readonly text: string;
  readonly plan: SweepPlan;
  readonly options: SweepOptions;
  /** The final values that have a column. */
  readonly names: readonly string[];
}

export interface SweepBatch {
  readonly csv: string;
  /** For each status but `completed`: how many runs had it, and the first of them. */
  readonly early: Map<string, { count: number; index: number; message?: string }>;
}

const { text, plan, options, names } = workerData as SweepJob;
const { model } = parse(text, options);
if (!model) throw new Error("The model could not be read again.");
const build = keeping(model, (set) => modelFor(model, { set, until: options.until }));
const writer = tableWriter(sweepTable(model, plan, names), "csv");

parentPort?.on("message", ({ from, to }: RunRange) => {
  const early: SweepBatch["early"] = new Map();
  let csv = "";
  for (let index = from; index < to; index++) {
    const outcome = outcomeOf(model, plan, index, options, { build });
    csv += writer.row(outcome);
    if (outcome.status === "completed") continue;
    const tally = early.get(outcome.status) ?? { count: 0, index, message: outcome.message };
    early.set(outcome.status, { ...tally, count: tally.count + 1 });
  }
  parentPort?.postMessage({ csv, early } satisfies SweepBatch);
});
