import { fork, type ChildProcess } from "node:child_process";
import type { Verdict } from "../verdict.ts";

export interface PoolOptions {
  /** A module that sends one message when it is ready, and then answers each task with a verdict. */
  readonly worker: URL;
  readonly jobs: number;
  /** For one task, in seconds. */
  readonly timeLimit: number;
}

/** The child's next message, or undefined if it ends first. */
function nextMessage<T>(child: ChildProcess): Promise<T | undefined> {
  return new Promise((resolve) => {
    const settle = (message?: T): void => {
      child.off("message", settle).off("exit", ended);
      resolve(message);
    };
    const ended = (): void => settle();
    child.on("message", settle).on("exit", ended);
  });
}

async function start(worker: URL): Promise<ChildProcess> {
  const child = fork(worker, { execArgv: ["--import", "tsx"] });
  if (!(await nextMessage(child))) throw new Error(`${worker.pathname} did not start.`);
  return child;
}

/** Runs tasks in child processes. One that hangs or crashes is a disagreement, and a new process takes over. */
export async function runTasks<Task extends object>(
  tasks: readonly Task[],
  { worker, jobs, timeLimit }: PoolOptions,
  onVerdict: (task: Task, verdict: Verdict, seconds: number) => void,
): Promise<void> {
  const queue = tasks.values();
  async function work(): Promise<void> {
    let child: ChildProcess | undefined;
    for (const task of queue) {
      const current = (child ??= await start(worker));
      const began = performance.now();
      const timer = setTimeout(() => current.kill("SIGKILL"), 1000 * timeLimit);
      current.send(task);
      const verdict = await nextMessage<Verdict>(current);
      clearTimeout(timer);
      if (!verdict || current.killed) child = undefined;
      const detail = current.killed ? `no answer within ${timeLimit} s` : "the process crashed";
      onVerdict(task, verdict ?? { kind: "disagreed", detail }, (performance.now() - began) / 1000);
    }
    child?.kill();
  }
  await Promise.all(Array.from({ length: jobs }, work));
}
