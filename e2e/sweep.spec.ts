import type { Page } from "@playwright/test";
import { expect, test } from "./studio.ts";

const decay = `param k = 1 in [0.5, 2]
param level = 0.5 in [0.1, 0.9]
var x = 1
location Falling { x' = -k * x }
location Held {}
Falling -> Held when x <= level
simulate until 5`;

const statusOf = (page: Page) => page.getByRole("status", { name: "Sweep status" });

test("a sweep shows its fan and heat map, follows a slider, and opens a run on a click", async ({ studio, page }) => {
  async function firstEvents(): Promise<number[][]> {
    const { content } = await studio.download(() => studio.choose("Export the sweep", "Runs as JSON"));
    const { columns, rows } = JSON.parse(content.toString());
    return rows.map((row: number[]) => [row[1], row[columns.indexOf("first_event")]]);
  }
  const worstError = async (level: number) =>
    Math.max(...(await firstEvents()).map(([k, time]) => Math.abs(time + Math.log(level) / k)));

  await studio.open(decay);
  await studio.tab("Sweep");
  await expect(statusOf(page)).toContainText("25 runs");
  // The family, and over it the run that is open.
  await expect(page.locator(".sweep .js-line")).toHaveCount(26);
  expect(await worstError(0.5)).toBeLessThan(1e-9);

  await page.getByRole("slider", { name: "level", exact: true }).press("End");
  await expect.poll(() => worstError(0.9)).toBeLessThan(1e-9);

  await studio.press("Set up");
  await page.getByLabel("Also vary").selectOption("level");
  await page.getByLabel("k points").fill("4");
  await page.getByLabel("level points").fill("3");
  await studio.press("Run the sweep");
  await expect(statusOf(page)).toContainText("12 runs");
  await studio.press("Heat map");
  await page.getByLabel("Show", { exact: true }).selectOption("first event time");
  const map = page.locator(".sweep .heatmaplayer image");
  await expect(map).toBeVisible();
  const { x, y, width, height } = (await map.boundingBox())!;
  await page.mouse.move(x + width * 0.85, y + height * 0.85, { steps: 3 });
  await expect(page.locator(".sweep .hovertext")).toContainText(`first event time = ${(Math.LN10 / 2).toPrecision(6)}`);
  await page.mouse.click(x + width * 0.85, y + height * 0.85);
  await expect(page.getByRole("slider", { name: "k", exact: true })).toHaveValue("2");
  await expect(page.getByRole("slider", { name: "level", exact: true })).toHaveValue("0.1");
});

test("a long sweep shows its progress and can be cancelled", async ({ studio, page }) => {
  await studio.open("param T = 1 in [1, 2]\nvar x = 1\nvar v = 0\nx' = v\nv' = -sin(x)\nsimulate until T");
  await studio.tab("Sweep");
  await studio.press("Set up");
  await studio.press("Random sample");
  await page.getByLabel("Runs").fill("1e7");
  await expect(page.getByRole("dialog")).toContainText("over the limit of 100,000 runs");
  await page.getByLabel("Runs").fill("1e5");
  await page.getByLabel("T to").fill("1e5");
  await studio.press("Run the sweep");
  await expect(page.getByRole("progressbar", { name: "Sweep progress" })).toBeVisible();
  await studio.press("Cancel");
  await expect(statusOf(page)).toContainText(/Cancelled after [\d,]+ of 100,000 runs/);
});
