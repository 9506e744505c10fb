import type { Page, Worker } from "@playwright/test";
import { expect, test } from "./studio.ts";

/** Each step is costly, so that the run takes long to fill the trace's memory. */
const endless = `param k = 1 in [1, 2]\nvar x = 0\nx' = k + ${Array.from({ length: 300 }, (_, k) => `sin(x + ${k + 1} * t)`).join(" + ")}\nsimulate until 1e9`;

const workersOf = (page: Page, kind: string): Worker[] => page.workers().filter((each) => each.url().includes(kind));

test("a worker that dies in mid-run with no error event is noticed", async ({ studio, page }) => {
  await page.goto(`./#src=${encodeURIComponent(endless)}`);
  await expect(page.getByRole("button", { name: "Next step" })).toBeEnabled();
  await workersOf(page, "engine")[0].evaluate(() => close());
  await expect(studio.status).toContainText("stopped unexpectedly");
  await studio.press("Run again");
  await expect.poll(() => workersOf(page, "engine").length).toBe(1);
  await expect(studio.status).toContainText(/running.*%/);
  await studio.press("Stop");
  await expect(studio.status).toContainText("stopped at t =");
});
