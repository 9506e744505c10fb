import { useLayoutEffect, useState } from "react";
import { useStage } from "../../figures/stage.ts";

/** Work that yields wherever it may be interrupted. */
export type Job<Result> = () => Generator<void, Result>;

/** Milliseconds of work in one task. A job that needs more is drawn in a task of its own. */
const slice = 10;

class Slicer<Result> {
  readonly deliver: (result: Result) => void;
  private running: Generator<void, Result> | undefined;
  private waiting: Job<Result> | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(deliver: (result: Result) => void) {
    this.deliver = deliver;
  }

  /** A job in progress finishes first, or a stream of new ones would never show a result. */
  start(job: Job<Result>): void {
    this.waiting = job;
    if (this.timer === undefined) this.work();
  }

  stop(): void {
    clearTimeout(this.timer);
    this.running = this.waiting = this.timer = undefined;
  }

  private work(): void {
    this.timer = undefined;
    const running = this.running ?? this.waiting?.();
    if (!running) return;
    if (!this.running) this.waiting = undefined;
    this.running = undefined;
    const deadline = performance.now() + slice;
    let step = running.next();
    while (!step.done && performance.now() < deadline) step = running.next();
    if (!step.done) {
      this.running = running;
      this.timer = setTimeout(() => this.work());
    } else if (performance.now() < deadline) this.finish(step.value);
    else this.timer = setTimeout(() => this.finish(step.value));
  }

  private finish(result: Result): void {
    this.timer = this.waiting && setTimeout(() => this.work());
    this.deliver(result);
  }
}

/**
 * The result of a job, which starts again whenever it is a new function. A quick one is done before the next paint.
 * A slow one is spread over several tasks, while the result before it stays on screen.
 */
export function useSliced<Result>(job: Job<Result>): Result | undefined {
  const [result, setResult] = useState<Result>();
  const [slicer] = useState(() => new Slicer<Result>(setResult));
  // An export takes its picture once the view rests, so there the job is never left half done.
  const isStaged = useStage() !== undefined;
  useLayoutEffect(() => (isStaged ? slicer.deliver(finished(job())) : slicer.start(job)), [slicer, job, isStaged]);
  useLayoutEffect(() => () => slicer.stop(), [slicer]);
  return result;
}

/** Does all of some work at once. */
export function finished<Result>(work: Generator<void, Result>): Result {
  for (let step = work.next(); ; step = work.next()) if (step.done) return step.value;
}
