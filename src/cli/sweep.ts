import { once } from "node:events";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { modelsOf } from "../engine/sweep/family.ts";
import { checkPlan, rangesOf, shardOf, withCounts } from "../engine/sweep/plan.ts";
import type { RunRange, SweepAxis, SweepPlan } from "../engine/sweep/plan.ts";
import { runPool } from "../engine/sweep/pool.ts";
import { knownTo, settableNames, unionOf } from "../engine/sweep/structure.ts";
import { csvLine } from "../formats/csv.ts";
import { sweepTable, valueNames } from "../formats/tables.ts";
import { modelFor } from "../language/index.ts";
import { resolveSettings, startValues, type Model, type Overrides } from "../model/index.ts";
import { countFor, numberFor, prepareUnchecked, settableName, typedValues } from "./arguments.ts";
import type { Prepared, RunArguments } from "./arguments.ts";
import { Output, protect } from "./files.ts";
import { refusal, tell } from "./messages.ts";
import { counted } from "./reports.ts";
import { loadModel, withPlaces } from "./source.ts";
import type { SweepBatch, SweepJob } from "./sweep-worker.ts";

interface Options extends RunArguments {
  /** False for `--no-vary`. */
  readonly vary?: readonly string[] | false;
  readonly grid?: string;
  readonly samples?: string;
  readonly seeds?: string;
  readonly shard?: string;
  readonly jobs?: string;
}

const usualPoints = 11;
/** With more axes than this, the usual grid would be a surprise. */
const mostUsualAxes = 4;

function planOf({ model, options }: Prepared, given: Options): SweepPlan {
  const set = knownTo(model, options.set);
  const { vary, grid, samples } = given;
  if (grid !== undefined && samples !== undefined) throw refusal("Give --grid or --samples, not both.");
  const points = grid === undefined ? usualPoints : countFor("--grid", grid);
  const declared = rangesOf(model, set, options.seed).map((range) => ({ ...range, points }));
  const fixed = new Set(Object.keys(typedValues(given.set)));
  const seeds = given.seeds === undefined ? undefined : countFor("--seeds", given.seeds);

  function axisOf(text: string): SweepAxis {
    const [written, range] = text.split(/=(.*)/s);
    const name = settableName("--vary", written, settableNames(model));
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

  const axes = vary === false ? [] : (vary?.map(axisOf) ?? declared.filter(({ name }) => !fixed.has(name)));
  if (axes.length === 0 && (seeds === undefined || samples !== undefined)) {
    const range = 'a range in the model: "param k = 1 in [0, 2]"';
    throw refusal(`Nothing to vary. Give --vary NAME=FROM:TO, or ${range}. To only repeat the run, give --seeds N.`);
  }
  if (!vary && grid === undefined && samples === undefined && axes.length > mostUsualAxes) {
    const others = seeds === undefined ? "--samples or --grid" : "--samples, --grid or --no-vary";
    throw refusal(`The model has ${axes.length} ranges. Choose among them with --vary, or give ${others}.`);
  }
  const { seed } = resolveSettings(model, startValues(model, set), options);
  const sample = samples === undefined ? undefined : { count: countFor("--samples", samples), seed };
  return withCounts(model, { axes, sample, seeds });
}

/** The final values and the settable names of all the runs together. Rows stream, so the header must be known first. */
function survey({ model, options }: Prepared, plan: SweepPlan): { names: readonly string[]; settable: Set<string> } {
  const build = (set: Overrides): Model => modelFor(model, { set, until: options.until });
  const settable = new Set(settableNames(model));
  let names: readonly string[] = [];
  for (const built of modelsOf(model, build, plan, options.set)) {
    names = unionOf(names, valueNames(built));
    for (const name of settableNames(built)) settable.add(name);
  }
  return { names, settable };
}

function rangeOf(plan: SweepPlan, shard = "1/1"): RunRange {
  const [, index, count] = (/^(\d{1,9})\/(\d{1,9})$/.exec(shard) ?? []).map(Number);
  if (index >= 1 && index <= count) return shardOf(plan, index, count);
  throw refusal(`--shard is ${shard}, but must be I/N with I from 1 to N, such as 3/8.`);
}

export async function sweep(argument: string, given: Options): Promise<number> {
  const loaded = await loadModel(argument, given);
  const prepared = prepareUnchecked(loaded, given);
  const { model } = prepared;
  const plan = withPlaces(loaded, () => planOf(prepared, given));
  withPlaces(loaded, () => checkPlan(model, plan));
  const { names, settable } = survey(prepared, plan);
  for (const name of Object.keys(typedValues(given.set))) settableName("--set", name, settable);
  const set = Object.fromEntries(Object.entries(prepared.options.set).filter(([name]) => settable.has(name)));
  const range = rangeOf(plan, given.shard);
  const total = range.to - range.from;
  const jobs = given.jobs === undefined ? availableParallelism() : countFor("--jobs", given.jobs);

  protect(argument, given.output);
  const output = new Output(given.output);
  output.write(csvLine(sweepTable(model, plan, names).columns));
  const workerData: SweepJob = { text: loaded.text, plan, options: { ...prepared.options, set }, names };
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
