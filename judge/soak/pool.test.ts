import { expect, it } from "vitest";
import { runTasks } from "./pool.ts";

it("counts a hang and a crash as disagreements, and goes on", async () => {
  const tasks = ["hang", "answer", "crash", "answer"].map((action) => ({ action }));
  const options = { worker: new URL("faulty-worker.ts", import.meta.url), jobs: 1, timeLimit: 2 };
  const verdicts: unknown[] = [];
  await runTasks(tasks, options, (_, verdict) => verdicts.push(verdict));
  expect(verdicts).toEqual([
    { kind: "disagreed", detail: "no answer within 2 s" },
    { kind: "agreed" },
    { kind: "disagreed", detail: "the process crashed" },
    { kind: "agreed" },
  ]);
});
