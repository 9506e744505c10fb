import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import type { Setting } from "./session.ts";
import type { System } from "./translate.ts";

/** What a solver in JavaScript is started with. */
export const problem: { text: string; until?: number; systems: System[] } = JSON.parse(
  readFileSync(process.argv[2], "utf8"),
);
export const events = new Float64Array(new Uint8Array(readFileSync(process.argv[3])).buffer);

/** Answers the requests that `session.ts` describes. `run` returns the worst relative error of an event. */
export async function serve(run: (setting: Setting) => number): Promise<void> {
  const now = (): number => performance.now() / 1000;
  for await (const line of createInterface({ input: process.stdin })) {
    const [method, ...numbers] = line.split(" ");
    const [tolerance, maxStep, accuracy, , span] = numbers.map(Number);
    const setting = { method, tolerance, maxStep };
    const began = now();
    let error = run(setting);
    const once = now() - began;
    let best = once;
    while (error <= accuracy && now() - began < span) {
      const start = now();
      error = Math.max(error, run(setting));
      best = Math.min(best, now() - start);
    }
    console.log(`${error} ${once} ${best}`);
  }
}
