import { once } from "node:events";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { checkPlan, rangesOf, shardOf, type RunRange, type SweepAxis, type SweepPlan } from "../engine/sweep/plan.ts";
import { runPool } from "../engine/sweep/pool.ts";
import { csvLine } from "../formats/csv.ts";
import { sweepTable } from "../formats/tables.ts";
import { resolveSettings, startValues, type Model } from "../model/index.ts";
import { countFor, numberFor, runOptionsOf, settableName, type RunArguments } from "./arguments.ts";
import { Output, protect } from "./files.ts";
import { refusal, tell } from "./messages.ts";
import { counted } from "./reports.ts";
import { loadModel, withPlaces } from "./source.ts";
import type { SweepBatch, SweepJob } from "./sweep-worker.ts";

interface Options extends RunArguments {
  readonly vary?: readonly string[];
  readonly grid?: string;
  readonly samples?: string;
  readonly shard?: string;
  readonly jobs?: string;
}

const usualPoints = 11;
/** With more axes than this, the usual grid would be a surprise. */
const mostUsualAxes = 4;

function planOf(model: Model, given: Options, options: SweepJob["options"]): SweepPlan {
  const { vary, grid, samples } = given;
  if (grid !== undefined && samples !== undefined) throw refusal("Give --grid or --samples, not both.");
  const points = grid === undefined ? usualPoints : countFor("--grid", grid);
  const declared = rangesOf(model, options.set).map((range) => ({ ...range, points }));
  const fixed = new Set(given.set?.map((pair) => settableName("--set", pair.split("=")[0], model)));

  function axisOf(text: string): SweepAxis {
    const [written, range] = text.split(/=(.*)/s);
    const name = settableName("--vary", written, model);
    if (fixed.has(name)) throw refusal(`${name} is given by both --set and --vary. Keep one.`);
    const parts = range?.split(":") ?? [];
    const own = range === undefined ? declared.find((axis) => axis.name === name) : undefined;
    if (own) return own;
    if (parts.length < 2 || parts.length > 3) {
      throw refusal(`--vary ${text} needs a range. Write --vary ${name}=FROM:TO or ${name}=FROM:TO:POINTS.`);
    }
    const [from, to] = parts.slice(0, 2).map((part) => numberFor(`--vary ${name} to`, part));
    return {
      name,
      from,
      to,
      points: parts.length === 3 ? countFor(`The number of points of ${name}`, parts[2]) : points,
    };
  }

  const axes = vary?.map(axisOf) ?? declared.filter(({ name }) => !fixed.has(name));
  if (axes.length === 0) {
    throw refusal('Nothing to vary. Give --vary NAME=FROM:TO, or a range in the model: "param k = 1 in [0, 2]".');
  }
  if (!vary && grid === undefined && samples === undefined && axes.length > mostUsualAxes) {
    throw refusal(`The model has ${axes.length} ranges. Choose among them with --vary, or give --samples or --grid.`);
  }
  const { seed } = resolveSettings(model, startValues(model, options.set), options);
  return samples === undefined ? { axes } : { axes, sample: { count: countFor("--samples", samples), seed } };
}

function rangeOf(plan: SweepPlan, shard = "1/1"): RunRange {
  const [, index, count] = (/^(\d{1,9})\/(\d{1,9})$/.exec(shard) ?? []).map(Number);
  if (index >= 1 && index <= count) return shardOf(plan, index, count);
  throw refusal(`--shard is ${shard}, but must be I/N with I from 1 to N, such as 3/8.`);
}

export async function sweep(argument: string, given: Options): Promise<number> {
  const loaded = await loadModel(argument, given);
  const { model, text } = loaded;
  const options = runOptionsOf(loaded, given);
  const plan = withPlaces(loaded, () => planOf(model, given, options));
  withPlaces(loaded, () => checkPlan(model, plan));
  const range = rangeOf(plan, given.shard);
  const total = range.to - range.from;
  const jobs = given.jobs === undefined ? availableParallelism() : countFor("--jobs", given.jobs);

  protect(argument, given.output);
  const output = new Output(given.output);
  output.write(csvLine(sweepTable(model, plan).columns));
  const workerData: SweepJob = { text, plan, options };
  const script = new URL("sweep-worker.js", import.meta.url);
  const workers = Array.from({ length: Math.min(jobs, total, 256) }, () => new Worker(script, { workerData }));
  const lanes = workers.map((worker) => async (runs: RunRange): Promise<SweepBatch> => {
    worker.postMessage(runs);
    return (await once(worker, "message"))[0];
  });
  const showsProgress = process.stderr.isTTY && (given.output !== undefined || !process.stdout.isTTY);
  const early: SweepBatch["early"] = new Map();
  try {
    await runPool(lanes, range, (batch, { to }) => {
      output.write(batch.csv);
      output.flush();
      for (const [status, tally] of batch.early) {
        const before = early.get(status);
        early.set(status, before ? { ...before, count: before.count + tally.count } : tally);
      }
      if (showsProgress)
        process.stderr.write(`\r${(to - range.from).toLocaleString("en")} of ${counted(total, "run")}`);
    });
  } finally {
    if (showsProgress) process.stderr.write("\n");
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
  output.close();
  for (const [status, { count, index, message }] of early) {
    tell(`phasor: ${counted(count, "run")} ended as "${status}". The first is run ${index + 1}: ${message}`);
  }
  return 0;
}
