/**
 * A worker can die with no `error` event, as when the browser ends it for want of memory. So each holds a lock for as
 * long as it lives, and the page waits for that lock. Unlike a heartbeat, this never takes a busy worker for dead.
 */
interface Greeting {
  /** Null where there are no locks: without TLS, and in a sandboxed frame. */
  readonly lock: string | null;
}

/** A worker calls this once, when it starts. */
export function announceLife(): void {
  const greet = (lock: string | null): void => postMessage({ lock } satisfies Greeting);
  if (!("locks" in navigator)) return greet(null);
  const name = `phasor-worker-${crypto.randomUUID()}`;
  navigator.locks.request(name, () => new Promise(() => greet(name))).catch(() => greet(null));
}

/**
 * Calls `onDeath` once if a worker that has called `announceLife` fails or dies. Call it before adding other listeners,
 * which then do not see the greeting. Where there are no locks, silence is the only sign: `patience` gives the seconds
 * of it that are allowed just now. Returns the function that ends the worker with no call of `onDeath`.
 */
export function watchLife(worker: Worker, onDeath: () => void, patience = (): number => Infinity): () => void {
  let ended = false;
  let silence = 0;
  let clock: ReturnType<typeof setInterval> | undefined;

  function end(): void {
    ended = true;
    clearInterval(clock);
    worker.terminate();
  }

  function died(): void {
    if (ended) return;
    end();
    onDeath();
  }

  // Seconds are counted one by one, so that a page that was asleep does not blame the worker for it.
  function tick(): void {
    const allowed = patience();
    silence = allowed === Infinity ? 0 : silence + 1;
    if (silence > allowed) died();
  }

  worker.addEventListener("message", (event: MessageEvent<Partial<Greeting>>) => {
    silence = 0;
    const { lock } = event.data;
    if (lock === undefined) return;
    event.stopImmediatePropagation();
    if (lock !== null) void navigator.locks.request(lock, died);
    else if (!ended) clock = setInterval(tick, 1000);
  });
  worker.addEventListener("error", died);
  worker.addEventListener("messageerror", died);
  return end;
}

/** Seconds that reading or compiling a text may keep a worker silent: some ten times what a slow machine needs. */
export function patienceFor(text: string, variables = 0): number {
  return 20 + text.length / 20_000 + variables / 500;
}
