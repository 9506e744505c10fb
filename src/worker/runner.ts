import type { Confirmation } from "../engine/confirm/index.ts";
import { Trace } from "../engine/trace/index.ts";
import { ModelError, type Model } from "../model/index.ts";
import { patienceFor, watchLife } from "./life.ts";
import type { JobOptions, Reply, Request } from "./messages.ts";
import { packLater, parcelSoon } from "./models.ts";
import type { Parcel } from "./parcel.ts";

export interface Job {
  /** Built for the values in `options`. */
  readonly model: Model;
  /** The text that `model` was parsed from. */
  readonly text: string;
  readonly options?: JobOptions;
  /** Called as the trace grows, but not for its last chunk. */
  readonly onProgress?: (trace: Trace) => void;
}

export interface Outcome {
  /** Its `result` is there unless the run had to be stopped by force. */
  readonly trace: Trace;
  /** Time in the engine, compiling and recording included. */
  readonly milliseconds: number;
  readonly stopped: boolean;
}

interface Active extends Job {
  readonly id: number;
  readonly parcel: Parcel;
  readonly trace: Trace;
  readonly resolve: (outcome: Outcome | undefined) => void;
  readonly reject: (error: unknown) => void;
  milliseconds: number;
  stopped: boolean;
  /** It was sent to a worker that had served before, and that has yet to answer it. */
  unheard: boolean;
}

/** Milliseconds that a busy worker gets to answer before it is replaced. */
const patience = 300;
/**
 * The same for one that is idle, and may have died without a sign, or that may be compiling the very model that is
 * wanted, which a new worker would have to do again.
 */
const longPatience = 3000;

function startWorker(): Worker {
  return new Worker(new URL("./engine.worker.ts", import.meta.url), { type: "module" });
}

/** Runs models in a worker of its own, one at a time. The worker stays warm, and is replaced if it dies or hangs. */
export class Runner {
  readonly #start: () => Worker;
  #worker: Worker | undefined;
  #endWorker: (() => void) | undefined;
  /** Until its first answer, a worker may be waiting for the network. */
  #loaded = false;
  /** The model that the worker holds. */
  #model: Model | undefined;
  /** The run that waits for its large model to be packed. */
  #packing: { stopped: boolean } | undefined;
  /** The id of the last request that the worker has yet to finish. */
  #busy: number | undefined;
  #active: Active | undefined;
  /** The last run went to its own end, and the worker can still repeat it. */
  #repeatable = false;
  /** Answers `confirm`, while the worker repeats the last run. */
  #confirmed: ((confirmation?: Confirmation) => void) | undefined;
  #watchdog: ReturnType<typeof setTimeout> | undefined;
  #count = 0;

  constructor(start = startWorker) {
    this.#start = start;
  }

  /** Resolves to `undefined` if another run, or `cancel`, comes first. Rejects with a `ModelError` for bad values. */
  run(job: Job): Promise<Outcome | undefined> {
    const parcel = parcelSoon(job.model);
    if (!parcel) return this.#runLater(job);
    this.#packing = undefined;
    this.#active?.resolve(undefined);
    this.#active = undefined;
    const idle = this.#busy === undefined && !this.#confirmed;
    this.#endRepeat();
    return new Promise((resolve, reject) => {
      const trace = new Trace(job.model, job.options?.set);
      const id = ++this.#count;
      this.#active = { ...job, id, parcel, trace, resolve, reject, milliseconds: 0, stopped: false, unheard: false };
      if (this.#loaded) this.#watch(idle || job.model === this.#model ? longPatience : patience);
      else clearTimeout(this.#watchdog);
      this.#send(this.#active);
    });
  }

  /**
   * Repeats the run that has just ended, to say how far it can be trusted. Resolves to `undefined` if there is no such
   * run, if the repeat fails, or at once if another run or `stop` comes first.
   */
  confirm(): Promise<Confirmation | undefined> {
    if (!this.#repeatable) return Promise.resolve(undefined);
    this.#repeatable = false;
    this.#post({ kind: "confirm" });
    return new Promise((resolve) => (this.#confirmed = resolve));
  }

  /** Ends the run, which resolves with the trace so far; or its repeat. */
  stop(): void {
    if (this.#packing) this.#packing.stopped = true;
    if (this.#confirmed) this.#post({ kind: "stop" });
    this.#endRepeat();
    if (this.#active) this.#active.stopped = true;
    if (this.#busy === undefined) return;
    this.#post({ kind: "stop" });
    this.#watch(patience);
  }

  /** Ends the run and drops its trace. */
  cancel(): void {
    this.#packing = undefined;
    this.#active?.resolve(undefined);
    this.#active = undefined;
    this.stop();
  }

  /** Cancels, and frees the worker. A later `run` starts another. */
  dispose(): void {
    this.cancel();
    this.#discard();
  }

  async #runLater(job: Job): Promise<Outcome | undefined> {
    this.cancel();
    const packing = (this.#packing = { stopped: false });
    await packLater(job.model, () => this.#packing === packing && !packing.stopped);
    if (this.#packing !== packing) return undefined;
    return packing.stopped
      ? { trace: new Trace(job.model, job.options?.set), milliseconds: 0, stopped: true }
      : this.run(job);
  }

  #send(active: Active): void {
    const { id, model, parcel, options = {} } = active;
    active.unheard = this.#loaded;
    this.#post({ kind: "run", id, options, model: model === this.#model ? undefined : parcel });
    this.#model = model;
    this.#busy = id;
  }

  #post(request: Request): void {
    if (!this.#worker) {
      const worker = (this.#worker = this.#start());
      this.#endWorker = watchLife(
        worker,
        () => this.#onDeath(),
        () => (this.#active ? patienceFor(this.#active.text, this.#active.model.variables.length) : Infinity),
      );
      worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => {
        try {
          if (worker === this.#worker) this.#receive(data);
        } catch (error) {
          // Such as no memory for the chunk.
          this.#fail(error);
        }
      });
    }
    this.#worker.postMessage(request);
  }

  #receive(reply: Reply): void {
    this.#loaded = true;
    if (reply.kind === "chunk") this.#post({ kind: "read" });
    if (reply.kind === "confirmed") return reply.id === this.#count ? this.#endRepeat(reply.confirmation) : undefined;
    if (reply.id !== this.#busy) return;
    const ended = reply.kind === "error" || (reply.kind === "chunk" && reply.result !== undefined);
    const active = this.#active;
    if (ended || (active && !active.stopped)) clearTimeout(this.#watchdog);
    if (ended) this.#busy = undefined;
    if (!active) return;
    active.unheard = false;
    if (reply.kind === "begun") return;
    if (reply.kind === "error") {
      active.reject(new ModelError(reply.message, reply.span));
    } else {
      active.milliseconds = reply.milliseconds;
      active.trace.append(reply.chunk);
      if (!reply.result) return active.onProgress?.(active.trace);
      active.trace.finish(reply.result);
      this.#repeatable = !active.stopped;
      finish(active, active.stopped && reply.result.status === "limit");
    }
    this.#active = undefined;
  }

  #endRepeat(confirmation?: Confirmation): void {
    this.#confirmed?.(confirmation);
    this.#confirmed = undefined;
    this.#repeatable = false;
  }

  #watch(milliseconds: number): void {
    clearTimeout(this.#watchdog);
    this.#watchdog = setTimeout(() => this.#replaceWorker(), milliseconds);
  }

  #replaceWorker(): void {
    this.#discard();
    const active = this.#active;
    if (active && !active.stopped) return this.#send(active);
    this.#active = undefined;
    if (active) finish(active, true);
  }

  /** A run that may have been the cause is not tried again unasked. */
  #onDeath(): void {
    if (this.#active?.unheard || this.#active?.stopped) return this.#replaceWorker();
    this.#fail(new Error("The simulator stopped unexpectedly, perhaps for want of memory. Your text is safe."));
  }

  #fail(error: unknown): void {
    this.#discard();
    this.#active?.reject(error);
    this.#active = undefined;
  }

  #discard(): void {
    clearTimeout(this.#watchdog);
    this.#endRepeat();
    this.#endWorker?.();
    this.#loaded = false;
    this.#worker = this.#endWorker = this.#model = this.#busy = undefined;
  }
}

function finish({ resolve, trace, milliseconds }: Active, stopped: boolean): void {
  resolve({ trace, milliseconds, stopped });
}
