import type { Page } from "@playwright/test";
import { expect, test, type Studio } from "./studio.ts";

const rooms = `param N = 2 in [1, 9]
param k = [1, 2, 3, 4, 5] in [0, 10]
template Room(gain) { var temp = 0; location On { temp' = gain }; location Off {}; On -> Off after 1 }
for i in 1..N {
  automaton room[i] = Room(gain = k[i])
  param x[i] = 0 in [-1, 1]
}
let total = sum(i in 1..N, room[i].temp + x[i])
simulate until 2`;

const slider = (page: Page, name: string) => page.getByRole("slider", { name, exact: true });

async function type(page: Page, name: string, value: string): Promise<void> {
  const box = page.getByRole("textbox", { name, exact: true });
  await box.fill(value);
  await box.press("Enter");
}

/** The last row of the trace on screen, by column. */
async function finalValues(studio: Studio, interval?: string): Promise<Record<string, number>> {
  await studio.ran();
  await studio.choose("Export", /^Trace/);
  if (interval) {
    await studio.press("At an interval");
    await studio.page.getByRole("dialog").getByRole("textbox").fill(interval);
  }
  const { content } = await studio.download(() => studio.press("Download"));
  const lines = content.toString().trim().split("\n");
  const last = lines.at(-1)!.split(",");
  return Object.fromEntries(lines[0].split(",").map((name, at) => [name, Number(last[at])]));
}

async function sweptRows(studio: Studio): Promise<Record<string, number | null>[]> {
  const { content } = await studio.download(() => studio.choose("Export the sweep", "Runs as JSON"));
  const { columns, rows } = JSON.parse(content.toString()) as { columns: string[]; rows: number[][] };
  return rows.map((row) => Object.fromEntries(columns.map((name, at) => [name, row[at]])));
}

test("a slider on N builds the model anew for every view, and loses nothing", async ({ studio, page }) => {
  await studio.open(rooms);
  await slider(page, "N").press("ArrowRight");
  await slider(page, "N").press("ArrowRight");
  await expect(studio.status).toContainText("4 jumps");
  await type(page, "Index of x[…]", "4");
  await type(page, "Value of x[4]", "0.5");
  expect((await finalValues(studio)).total).toBeCloseTo(10.5, 9);
  await expect(studio.status).toContainText("events agree");

  // An element that is gone does no harm, and comes back as it was.
  await slider(page, "N").press("Home");
  expect((await finalValues(studio)).total).toBeCloseTo(1, 9);
  await type(page, "Value of N", "5");
  await slider(page, "N").press("ArrowRight");
  await expect(studio.status).toContainText("cannot be built with N = 6");
  await expect(page.getByRole("textbox", { name: "Value of N" })).toHaveAttribute("aria-invalid", "true");
  expect((await finalValues(studio)).total).toBeCloseTo(15.5, 9);
  await studio.expectLegible(".sliders");
  await studio.expectAccessible(".sliders");
  await slider(page, "N").press("ArrowLeft");

  await studio.show("Compare");
  await expect(studio.view("Compare")).toContainText("No jump is missed");
  await studio.show("Sweep");
  await expect(page.getByRole("status", { name: "Sweep status" })).toContainText("9 runs");
  const rows = await sweptRows(studio);
  expect(rows.map(({ total }) => total && Number(total.toFixed(9)))).toEqual([
    1,
    3,
    6,
    10.5,
    15.5,
    null,
    null,
    null,
    null,
  ]);
  expect(rows[1]["room[3].temp"]).toBeNull();

  await studio.press("Share");
  const link = await page.getByRole("dialog").getByRole("textbox").first().inputValue();
  await page.goto("about:blank");
  await page.goto(link);
  expect((await finalValues(studio)).total).toBeCloseTo(15.5, 9);

  await type(page, "Value of k[1]", "7");
  await studio.press("Write the sliders into the text");
  await expect(page.getByText("x[4] stays on its slider")).toBeVisible();
  expect(await studio.text()).toBe(rooms.replace("N = 2", "N = 5").replace("[1, 2, 3", "[7, 2, 3"));
  expect((await finalValues(studio)).total).toBeCloseTo(21.5, 9);
});

test("an input's steps share one slider, however many there are", async ({ studio, page }) => {
  await studio.open("input u in [0, 1] every 0.5 = [0, 1]\nvar x = 0\nx' = u\nsimulate until 2");
  const steps = slider(page, "Step of u[…]");
  const { width, height } = (await steps.boundingBox())!;
  await steps.click({ position: { x: 0.52 * width, y: height / 2 } });
  await expect(page.getByRole("textbox", { name: "Time of the step of u[…]" })).toHaveValue("t = 1");
  await slider(page, "u[3]").press("Home");
  expect((await finalValues(studio)).x).toBeCloseTo(1, 9);
  await studio.press("Write the sliders into the text");
  expect(await studio.text()).toContain("= [0, 1, 0, 1]");

  await studio.write("input u in [0, 1] every 0.5 = [0]\nvar x = 0\nx' = u\nsimulate until 2500");
  await expect(steps).toHaveAttribute("max", "4999");
  await type(page, "Time of the step of u[…]", "2000.2");
  await slider(page, "u[4001]").press("End");
  expect((await finalValues(studio)).x).toBeCloseTo(0.5, 9);
  await expect(page.locator(".sliders").getByRole("slider")).toHaveCount(2);

  await studio.show("Sweep");
  await studio.press("Set up");
  await page.getByLabel("Also vary").fill("u[4001]");
  await studio.press("Add");
  await expect(page.getByLabel("u[4001] to")).toHaveValue("1");
});

test("a model is drawn again with the next seed, and swept over seeds", async ({ studio, page }) => {
  await studio.open("var x = uniform(1, 2)\nlet start = x * exp(t)\nx' = -x\nsimulate until 1");
  await studio.show("Sweep");
  await expect(page.getByRole("status", { name: "Sweep status" })).toContainText("25 runs");
  const rows = await sweptRows(studio);
  expect(new Set(rows.map(({ start }) => start)).size).toBe(25);
  expect(rows.every(({ start }) => start! > 1 && start! < 2)).toBe(true);
  expect((await finalValues(studio)).start).toBeCloseTo(rows[0].start!, 9);
  await studio.press("Draw again");
  await expect(studio.status).toContainText("seed 2");
  expect((await finalValues(studio)).start).toBeCloseTo(rows[1].start!, 9);

  await studio.press("Set up");
  await page.getByLabel("Seeds for each point").fill("5");
  await studio.press("Run the sweep");
  await studio.press("Distribution");
  const points = page.locator(".sweep .point");
  await expect(points).toHaveCount(5);
  const { x, y, width, height } = (await points.last().boundingBox())!;
  await page.mouse.move(x + width / 2, y + height / 2, { steps: 3 });
  await expect(page.locator(".sweep .hovertext")).toBeVisible();
  await page.mouse.click(x + width / 2, y + height / 2);
  const greatest = rows.slice(0, 5).reduce((a, b) => (a.start! > b.start! ? a : b));
  await expect(studio.status).toContainText(`seed ${greatest.seed}`);
  expect(await studio.text()).toContain(`seed ${greatest.seed}`);
});

test("a short text that unrolls into a large model is built in a worker", async ({ studio, page }) => {
  const workers: string[] = [];
  page.on("worker", (worker) => workers.push(worker.url()));
  await studio.open(
    "param N = 2\nfor i in 1..N { var x[i] = 0; x[i]' = i }\nlet total = sum(i in 1..N, x[i])\nevery 1 do x[1] := 0\nsimulate until 1",
  );
  await expect(studio.status).toContainText("2 events");
  expect(workers.join()).not.toContain("language");
  await type(page, "Value of N", "10000");
  await expect.poll(() => workers.join()).toContain("language");
  expect((await finalValues(studio, "1")).total).toBeCloseTo((10_000 * 10_001) / 2 - 1, 3);
});
