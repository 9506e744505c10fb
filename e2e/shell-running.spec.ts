import { readFileSync } from "node:fs";
import { expect, test } from "./studio.ts";

const wheel = readFileSync("examples/steering-wheel.ha", "utf8");
/** From x = pi / 2, cos(x) falls to -limit after asin(limit) / rate. */
const firstJump = (limit = 0.99, rate = 0.1) => Math.asin(limit) / rate;
/** Each step is costly, so that the run takes long to fill the trace's memory. */
const endless = `var x = 0\nx' = ${Array.from({ length: 300 }, (_, k) => `sin(x + ${k + 1} * t)`).join(" + ")}\nsimulate until 1e9`;

test("the steering wheel opens already run, and the transport moves one cursor", async ({ studio, page }) => {
  await studio.open();
  await expect(studio.status).toContainText("completed · 4 jumps");
  await studio.press("Next jump");
  expect(await studio.time()).toBeCloseTo(firstJump(), 4);
  await page.keyboard.press("ArrowLeft");
  expect(await studio.time()).toBeLessThan(firstJump() - 0.01);
  await page.keyboard.press("ArrowRight");
  expect(await studio.time()).toBeCloseTo(firstJump(), 4);
  await page.getByLabel("Speed").selectOption("10×");
  await studio.press("Play");
  await expect(page.getByRole("textbox", { name: "Time", exact: true })).toHaveValue("50");
  await expect(page.getByRole("button", { name: "Play", exact: true })).toBeVisible();
  await page.getByRole("slider", { name: "Time cursor" }).click();
  expect(Math.abs((await studio.time()) - 25)).toBeLessThan(0.2);
});

test("typing in the steering wheel moves its event, its vector and its plot", async ({ studio, page }) => {
  await studio.open();
  const curve = studio.card("Plots").locator(".js-line").first();
  const before = await curve.getAttribute("d");
  await page.locator(".view-line", { hasText: "x' = 0.1" }).click();
  for (const key of ["End", "Backspace", "2"]) await page.keyboard.press(key);
  await expect(curve).not.toHaveAttribute("d", before!);
  await studio.ran();

  // In L1, sin(angle) = (x - entry) / R, where R is the guard's level.
  await studio.seek(5);
  const vector = studio.card("Circle").locator(".dial-vector").first();
  await expect
    .poll(async () => Number(await vector.getAttribute("data-angle")))
    .toBeCloseTo(Math.asin((0.2 * 5) / Math.acos(-0.99)), 6);
  await studio.tab("Events");
  await expect(studio.card("Plots")).toContainText(firstJump(0.99, 0.2).toFixed(9).slice(0, 6));
});

test("sliders and settings rerun the model, and one history undoes what they wrote", async ({ studio, page }) => {
  await studio.open();
  await page.getByLabel("Value of limit").fill("1/2");
  await page.keyboard.press("Enter");
  await studio.ran();
  await studio.press("Next jump");
  expect(await studio.time()).toBeCloseTo(firstJump(0.5), 5);
  expect(await studio.text()).toBe(wheel);

  await studio.press("Write the sliders into the text");
  await studio.tab("Settings");
  await page.getByLabel("Until").fill("-1");
  await page.keyboard.press("Enter");
  await expect(studio.card("Tune").getByRole("alert")).toContainText("must be a finite time");
  await page.getByLabel("Until").fill("5.3");
  await page.keyboard.press("Enter");
  await expect(studio.status).toContainText("completed · 1 jump ");
  expect(await studio.text()).toBe(wheel.replace("= 0.99", "= 0.5").replace("until 50", "until 5.3"));
  await studio.press("Undo");
  await studio.press("Undo");
  expect(await studio.text()).toBe(wheel);
});

test("a broken text keeps the last result, marked as stale", async ({ studio, page }) => {
  await studio.open();
  await page.locator(".view-line", { hasText: "x' = 0.1" }).click();
  await page.keyboard.press("End");
  await page.keyboard.type(" *");
  await expect(studio.status).toContainText(/error.*Line \d+/);
  await expect(studio.card("Plots")).toContainText("Stale");
  await studio.press("Next jump");
  expect(await studio.time()).toBeCloseTo(firstJump(), 4);
  await page.keyboard.press("ControlOrMeta+Z");
  await expect(studio.status).toContainText("completed");
  await expect(studio.card("Plots")).not.toContainText("Stale");
});

test("a run that ends early says why and where", async ({ studio }) => {
  await studio.open("var x = 0\nlocation A {\n  x' = 1\n  invariant x <= 2\n}");
  await expect(studio.status).toContainText("blocked");
  await expect(studio.status.getByRole("button", { name: "Line 4" })).toBeVisible();
});

test("a long run streams, stops when asked, and gives way to an edit", async ({ studio, page }) => {
  await page.goto(`./#src=${encodeURIComponent(endless)}`);
  await expect(page.getByRole("button", { name: "Next step" })).toBeEnabled();
  await studio.press("Stop");
  await expect(studio.status).toContainText("stopped");
  await page.keyboard.press("End");
  expect(await studio.time()).toBeGreaterThan(0);
  await studio.tab("Settings");
  await studio.press("Run again");
  await page.getByLabel("Until").fill("0.1");
  await page.keyboard.press("Enter");
  await expect(studio.status).toContainText("completed");
});

test("a worker that dies is replaced", async ({ studio, page }) => {
  await studio.open();
  await page
    .workers()
    .find((worker) => worker.url().includes("engine"))!
    .evaluate(() => close());
  await page.getByLabel("Value of limit").fill("0.5");
  await page.keyboard.press("Enter");
  await studio.ran();
  await studio.press("Next jump");
  expect(await studio.time()).toBeCloseTo(firstJump(0.5), 5);
});

test("the trace and the events export with their closed-form values", async ({ studio, page }) => {
  await studio.open();
  await studio.choose("Export", /^Trace/);
  await studio.press("At an interval");
  await page.getByLabel("Interval", { exact: true }).fill("10");
  const trace = await studio.download(() => studio.press("Download"));
  const rows = trace.content.toString().trim().split(/\r?\n/);
  expect([trace.name, rows[0], rows.length]).toEqual(["steering-wheel-trace.csv", "time,x,y,location", 7]);
  expect(Number(rows[2].split(",")[1])).toBeCloseTo(Math.PI / 2 + 1, 12);

  await studio.choose("Export", /^Events/);
  await studio.press("JSON");
  const events = JSON.parse((await studio.download(() => studio.press("Download"))).content.toString());
  expect(events.rows[0][0]).toBeCloseTo(firstJump(), 9);
});

test("presenting enlarges the type and answers to the keyboard", async ({ studio, page }) => {
  await studio.open();
  const size = () => studio.status.evaluate((line) => Number.parseFloat(getComputedStyle(line).fontSize));
  const usual = await size();
  await page.keyboard.press("p");
  await expect(studio.card("Text")).toBeHidden();
  expect(await size()).toBeGreaterThan(1.3 * usual);
  await page.keyboard.press("Shift+ArrowRight");
  expect(await studio.time()).toBeCloseTo(firstJump(), 4);
  await page.keyboard.press("3");
  await expect(studio.card("Diagram")).toBeHidden();
  await page.keyboard.press("Escape");
  await page.keyboard.press("Escape");
  await expect(studio.card("Text")).toBeVisible();
});
