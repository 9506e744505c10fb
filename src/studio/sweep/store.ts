import { create } from "zustand";
import type { Model } from "../../model/index.ts";
import { useDocument } from "../state/index.ts";
import { messageOf } from "../ui/index.ts";
import type { SweepJob, SweptRun } from "./job.ts";
import { runJob } from "./workers.ts";

/** A sweep, finished or not. Its runs are in order, from the first. */
export interface SweepResults {
  readonly model: Model;
  readonly job: SweepJob;
  readonly runs: readonly SweptRun[];
}

interface SweepState {
  readonly phase: "idle" | "running" | "done" | "cancelled" | "failed";
  /** The last results stay until a new sweep has some to show. */
  readonly results?: SweepResults;
  /** Runs made by the current sweep. */
  readonly made: number;
  readonly milliseconds: number;
  readonly failure?: string;
}

export const useSweep = create<SweepState>(() => ({ phase: "idle", made: 0, milliseconds: 0 }));

/** Milliseconds. A sweep younger than this is let finish, or a dragged slider would never see a whole family. */
const grace = 250;

let current: { job: SweepJob; controller: AbortController; began: number } | undefined;
let next: { start: () => void; timer: ReturnType<typeof setTimeout> } | undefined;

function dropNext(): void {
  clearTimeout(next?.timer);
  next = undefined;
}

async function begin(model: Model, job: SweepJob): Promise<void> {
  dropNext();
  current?.controller.abort();
  const { controller, began } = (current = { job, controller: new AbortController(), began: performance.now() });
  const runs: SweptRun[] = [];
  let shown = began;
  const publish = (phase: SweepState["phase"], failure?: string): void => {
    shown = performance.now();
    const results = { model, job, runs: runs.slice() };
    useSweep.setState({ phase, failure, results, made: runs.length, milliseconds: shown - began });
  };
  const deliver = (batch: SweptRun[]): void => {
    for (const run of batch) runs.push(run);
    // Drawing takes time from the workers, so it is done less and less often; the count keeps up.
    const now = performance.now();
    if (now - shown > Math.max(grace, Math.min(shown - began, 3000))) publish("running");
    else if (now - began > grace) useSweep.setState({ made: runs.length });
  };
  useSweep.setState({ phase: "running", made: 0 });
  const failure = await runJob(job, deliver, controller.signal).then(() => undefined, messageOf);
  if (controller.signal.aborted) return;
  controller.abort();
  current = undefined;
  publish(failure === undefined ? "done" : "failed", failure);
  next?.start();
}

export function startSweep(model: Model, job: SweepJob): void {
  const start = (): void => void begin(model, job);
  const wait = current ? current.began + grace - performance.now() : 0;
  dropNext();
  if (wait > 0) next = { start, timer: setTimeout(start, wait) };
  else start();
}

/** Starts a sweep, unless its results are on show already. */
export function requestSweep(model: Model, job: SweepJob): void {
  const { phase, results } = useSweep.getState();
  if (phase !== "done" || JSON.stringify(results?.job) !== JSON.stringify(job)) startSweep(model, job);
}

export function cancelSweep(): void {
  dropNext();
  if (!current) return;
  const { job, controller } = current;
  controller.abort();
  current = undefined;
  useSweep.setState(({ results }) => ({ phase: "cancelled", results: results?.job === job ? results : undefined }));
}

useDocument.subscribe(({ opened }, before) => {
  if (opened === before.opened) return;
  cancelSweep();
  useSweep.setState({ phase: "idle", results: undefined, made: 0 });
});
