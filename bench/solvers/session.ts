import { spawn, type ChildProcessByStdio } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import type { Readable, Writable } from "node:stream";

/** The relative error allowed in the time of every event. */
export const accuracy = 1e-8;

export interface Setting {
  readonly method: string;
  readonly tolerance: number;
  readonly maxStep?: number;
}

/** Times are in seconds. */
export interface Answer {
  /** The worst relative error of an event, as far as the run went: infinite if one is lost, NaN if too slow. */
  readonly error: number;
  readonly first: number;
  readonly best: number;
}

/**
 * A solver in a process of its own. It is started with two files: the problem as JSON, and the true event times
 * as doubles. It answers each line `method tolerance maxStep accuracy budget span` with `error first best`.
 * It may give up after `budget` seconds; if its events are right, it repeats the run for `span` seconds.
 */
export class Session {
  private readonly command: readonly string[];
  private readonly child: ChildProcessByStdio<Writable, Readable, null>;
  private readonly lines: AsyncIterator<string>;

  constructor(command: readonly string[]) {
    this.command = command;
    // Peers complain at length about the settings that fail.
    this.child = spawn(command[0], command.slice(1), { stdio: ["pipe", "pipe", "ignore"] });
    this.lines = createInterface({ input: this.child.stdout })[Symbol.asyncIterator]();
  }

  async ask({ method, tolerance, maxStep = Infinity }: Setting, span = 0, budget = Infinity): Promise<Answer> {
    const request = [method, tolerance, maxStep, accuracy, budget, span].join(" ");
    this.child.stdin.write(`${request}\n`);
    for (;;) {
      const { value, done } = await this.lines.next();
      if (done) throw new Error(`"${this.command.join(" ")}" ended on the request "${request}".`);
      const words: string[] = value.split(" ");
      const [error, first, best] = words.map((word) => (word === "inf" ? Infinity : Number(word)));
      // LSODA writes its warnings to standard output.
      if (words.length === 3 && best >= 0) return { error, first, best };
    }
  }

  /** The most memory that the process has held, in megabytes; NaN except on Linux. */
  peakMemory(): number {
    const status = `/proc/${this.child.pid}/status`;
    return existsSync(status) ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync(status, "utf8"))?.[1]) / 1024 : NaN;
  }

  close(): void {
    this.child.stdin.end();
  }
}
