import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { simulate } from "../engine/index.ts";
import { parse } from "./index.ts";
import { lint } from "./services/index.ts";
import { modelOf } from "./testing.ts";

function modelsIn(page: string): string[] {
  const text = readFileSync(new URL(`../../docs/${page}.md`, import.meta.url), "utf8");
  return [...text.matchAll(/```ha\n([^]*?)```/g)].map(([, model]) => model);
}

it.each(["language", "time", "functions", "arrays", "networks", "hard-dynamics", "scenes"])(
  "the models on the %s page run to the end, with no warning",
  (page) => {
    expect(modelsIn(page).length).toBeGreaterThan(1);
    for (const text of modelsIn(page)) {
      expect(lint(text, parse(text))).toEqual([]);
      expect(simulate(modelOf(text)).status).toBe("completed");
    }
  },
);

it("the valve and the timer jump when the networks page says", () => {
  const { events } = simulate(modelOf(modelsIn("networks")[0]));
  const times = [2, 5, 7, 10, 12].flatMap((time) => [time, time]);
  expect(events.map(({ time }) => time)).toEqual(times.map((time) => expect.closeTo(time, 9)));
});
