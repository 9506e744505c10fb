import { Repeat } from "../engine/confirm/index.ts";
import { Run } from "../engine/run.ts";
import { Recorder } from "../engine/trace/index.ts";
import { ModelError, type Model } from "../model/index.ts";
import { confirmInSlices } from "./background.ts";
import { inBatches } from "./batches.ts";
import { announceLife } from "./life.ts";
import { readMail } from "./mail.ts";
import type { JobOptions, Reply, Request } from "./messages.ts";
import { unpack, type Parcel } from "./parcel.ts";

/** Milliseconds of work between looks at the mailbox, and between chunks. */
const slice = 8;
const chunkInterval = 60;
const mostPieces = 4096;
/** A larger chunk would hold up the page that receives it. */
const chunkBytes = 4e6;
/** The worker waits for a page that is this many chunks behind, since a flooded page would not hear Stop. */
const mostUnread = 3;

/** The engine keeps compiled code for as long as the model lives, so a slider does not compile. */
let source: { readonly parcel: Parcel; model?: Model } | undefined;
let current: { readonly id: number; run?: Run } | undefined;
/** The last run, once it has ended and for as long as its repeat may be wanted. */
let ended: { readonly id: number; readonly repeat: () => Repeat } | undefined;
let unread = 0;

announceLife();
addEventListener("message", ({ data }: MessageEvent<Request>) => {
  if (data.kind === "read") unread--;
  if (data.kind === "stop") current?.run?.stop("You stopped the run.");
  if (data.kind === "stop" || data.kind === "run") ended = undefined;
  if (data.kind === "confirm") void confirm();
  if (data.kind !== "run") return;
  const { id, model, options } = data;
  if (model) source = { parcel: model };
  current = { id };
  reply({ id, kind: "begun" });
  stream(id, options).catch((error: unknown) => {
    const message = error instanceof Error ? error.message : String(error);
    reply({ id, kind: "error", message, span: error instanceof ModelError ? error.span : undefined });
  });
});

async function stream(id: number, options: JobOptions): Promise<void> {
  if (!source) throw new Error("The model did not reach the simulator.");
  const model = (source.model ??= unpack(source.parcel) as Model);
  let start = performance.now();
  const run = new Run(model, { ...options, keepEvents: false });
  const recorder = new Recorder(run);
  current = { id, run };
  let flushed = start;
  let looked = start;
  const advance = inBatches(run, slice / 4, mostPieces);
  for (;;) {
    const going = advance();
    const now = performance.now();
    if (!going || now - flushed > chunkInterval || recorder.pendingBytes > chunkBytes) {
      const result = going ? undefined : run.result();
      if (result) ended = { id, repeat: () => new Repeat(model, options, result) };
      const { chunk, transfer } = recorder.flush();
      reply({ id, kind: "chunk", chunk, result, milliseconds: now - start }, transfer);
      unread++;
      flushed = now;
    }
    if (!going) return;
    if (now - looked > slice || unread >= mostUnread) {
      const paused = performance.now();
      await readMail();
      while (unread >= mostUnread) await new Promise((resume) => addEventListener("message", resume, { once: true }));
      if (current.id !== id) return;
      looked = performance.now();
      start += looked - paused;
    }
  }
}

async function confirm(): Promise<void> {
  const wanted = ended;
  if (!wanted) return;
  try {
    const confirmation = await confirmInSlices(wanted.repeat(), () => ended === wanted);
    if (confirmation) reply({ id: wanted.id, kind: "confirmed", confirmation });
  } catch {
    // The run on screen is whole without its repeat, so a repeat that fails only leaves it unconfirmed.
    reply({ id: wanted.id, kind: "confirmed" });
  }
}

function reply(message: Reply, transfer: ArrayBuffer[] = []): void {
  postMessage(message, { transfer });
}
