import { wrap } from "comlink";
import { runCount, shardOf, type RunRange } from "../../engine/sweep/plan.ts";
import { runPool } from "../../engine/sweep/pool.ts";
import { watchLife } from "../../worker/life.ts";
import type { SweepJob, SweptRun } from "./job.ts";
import type { MakeRuns } from "./sweep.worker.ts";

/** Milliseconds that a worker gets to finish unwanted runs. Replacing it loses its compiled model. */
const patience = 200;

/** One worker, started when first needed, and again if it had to be ended. */
class SweepWorker {
  #endWorker: (() => void) | undefined;
  #text: string | undefined;
  #busy: Promise<unknown> | undefined;
  #makeRuns: ReturnType<typeof wrap<MakeRuns>> | undefined;
  #fail: ((reason: Error) => void) | undefined;

  async make({ text, ...job }: SweepJob, range: RunRange, signal: AbortSignal): Promise<SweptRun[]> {
    while (this.#busy) await this.#busy;
    if (signal.aborted) return [];
    let watchdog: ReturnType<typeof setTimeout> | undefined;
    const giveUp = (): void => void (watchdog = setTimeout(() => this.end(), patience));
    signal.addEventListener("abort", giveUp);
    const answer = new Promise<SweptRun[]>((resolve, reject) => {
      this.#fail = reject;
      (this.#makeRuns ?? this.#start())(text === this.#text ? undefined : text, job, range).then(resolve, reject);
      this.#text = text;
    }).finally(() => {
      clearTimeout(watchdog);
      signal.removeEventListener("abort", giveUp);
      this.#busy = undefined;
    });
    this.#busy = answer.catch(() => undefined);
    return answer;
  }

  end(): void {
    this.#endWorker?.();
    this.#endWorker = this.#text = this.#makeRuns = undefined;
    this.#fail?.(new Error("A worker stopped unexpectedly. Run the sweep again."));
  }

  #start(): ReturnType<typeof wrap<MakeRuns>> {
    const worker = new Worker(new URL("./sweep.worker.ts", import.meta.url), { type: "module" });
    this.#endWorker = watchLife(worker, () => this.end());
    return (this.#makeRuns = wrap<MakeRuns>(worker));
  }
}

/** One core is left to the page and its own run, where there are enough. */
const workers = Array.from(
  { length: Math.min(8, Math.max(2, navigator.hardwareConcurrency - 1 || 2)) },
  () => new SweepWorker(),
);

/** Makes a job's runs on the pool, and delivers them in order. */
export function runJob(job: SweepJob, deliver: (runs: SweptRun[]) => void, signal: AbortSignal): Promise<void> {
  const lanes = workers
    .slice(0, runCount(job.plan))
    .map((worker) => (range: RunRange) => worker.make(job, range, signal));
  return runPool(lanes, shardOf(job.plan), deliver, signal);
}
