import type { Locator, Page } from "@playwright/test";
import { expect, test } from "./studio.ts";

const line = (page: Page, words: string): Locator => page.locator(".view-line", { hasText: words }).first();
const problems = (page: Page): Locator => page.getByRole("list", { name: "Problems" });

/** Puts the cursor on a line, `back` characters before its end. */
async function goTo(page: Page, words: string, back = 0): Promise<void> {
  await line(page, words).click();
  await page.keyboard.press("End");
  for (let i = 0; i < back; i++) await page.keyboard.press("ArrowLeft");
}

const decay = "param rate = 2\nvar level = 1 # in metres\nlevel' = -rate * level\n";

test("an edit to the steering wheel moves its event, its vector and its plot", async ({ studio, page }) => {
  await studio.open();
  const curve = studio.card("Plots").locator(".scatterlayer .js-line").first();
  const before = await curve.getAttribute("d");

  await goTo(page, "x' = 0.1");
  await page.keyboard.press("Backspace");
  await page.keyboard.type("25");
  await expect(line(page, "x' = 0.25")).toBeVisible();

  // x = pi / 2 + 0.25 t, and the guard holds from x = acos(-0.99), which is also the vector's R.
  const level = Math.acos(-0.99);
  await studio.seek(4);
  const vector = studio.card("Circle").locator(".dial-vector").first();
  await expect.poll(async () => Number(await vector.getAttribute("data-angle"))).toBeCloseTo(Math.asin(1 / level), 9);
  await expect(studio.card("Plots")).toContainText((Math.PI / 2 + 1).toFixed(3));
  await expect(curve).not.toHaveAttribute("d", before!);

  await studio.tab("Events");
  const time = page.getByRole("grid", { name: "Events" }).getByRole("gridcell").nth(1);
  await expect.poll(async () => Number(await time.textContent())).toBeCloseTo((level - Math.PI / 2) / 0.25, 9);
});

test("errors are marked, and mended from the list or by a quick fix", async ({ studio, page }) => {
  await studio.open();
  await studio.write("var x = 1\nx' = -2x\nlet y = Sin(x)\n");
  await expect(page.locator(".squiggly-error")).toHaveCount(2);
  await expect(problems(page)).toContainText('Line 2 A product needs its "*"');
  await studio.expectAccessible();

  await studio.press("Insert *");
  await expect(page.locator(".squiggly-error")).toHaveCount(1);
  await problems(page).getByRole("button", { name: "Line 3" }).click();
  await page.keyboard.press("ControlOrMeta+.");
  await expect(page.locator(".action-widget").first()).toContainText("Change to sin");
  await page.keyboard.press("Enter");
  await expect(problems(page)).toBeHidden();
  expect(await studio.text()).toBe("var x = 1\nx' = -2 * x\nlet y = sin(x)\n");
});

test("a warning and the run's early end are marked, and the fix lets the ball bounce", async ({ studio, page }) => {
  await studio.open("var h = 1\nvar v = 0\nlocation Fly { h' = v; v' = -2 }\nFly -> Fly when h <= 0 do v := -v\n");
  await expect(problems(page)).toContainText("still enabled");
  await expect(page.locator(".squiggly-error").first()).toBeVisible();
  await studio.press("Change to h falls to 0");
  // It lands at t = 1, 3, 5, 7 and 9.
  await expect(studio.status).toContainText("5 jumps");
  await expect(page.locator(".squiggly-error, .squiggly-warning")).toHaveCount(0);
});

test("a name is completed, explained with its value, found and renamed", async ({ studio, page }) => {
  await studio.open(decay);
  await studio.seek(0.5);
  await line(page, "level' =").getByText("level").last().hover();
  await expect(page.getByRole("tooltip")).toContainText("in metres");
  await expect(page.getByRole("tooltip")).toContainText(`level = ${Math.exp(-1).toPrecision(7)} at t = 0.5`);

  await page.mouse.move(0, 0);
  await goTo(page, "level' =");
  await page.keyboard.type(" + ra");
  await expect(page.locator(".suggest-widget .focused")).toContainText("rate");
  await page.keyboard.press("Tab");
  await page.keyboard.press("F12");
  await expect(page.locator(".active-line-number")).toHaveText("1");

  await page.keyboard.press("F2");
  await page.locator(".rename-input").fill("k");
  await page.keyboard.press("Enter");
  await expect(line(page, "param k")).toBeVisible();
  expect(await studio.text()).toBe("param k = 2\nvar level = 1 # in metres\nlevel' = -k * level + k\n");

  await page.keyboard.press("F2");
  await page.locator(".rename-input").fill("level");
  await page.keyboard.press("Enter");
  await expect(page.getByText('"level" is in use already')).toBeVisible();
});

test("a model typed key by key comes out as typed, with its blocks indented", async ({ studio, page }) => {
  await studio.open(decay);
  await studio.write("");
  await page.keyboard.type("location On {\nv' = a");
  await expect(page.locator(".suggest-widget")).toContainText("abs");
  await page.keyboard.type("\n}\nvar v = 0\nparam a = sin(1)\n");
  expect(await studio.text()).toBe("location On {\n  v' = a\n}\nvar v = 0\nparam a = sin(1)\n");
});

test("a comment stays text in a hover", async ({ studio, page }) => {
  const remark = "<img src=x> [a](https://example.org) https://example.org **b**";
  await studio.open(`var level = 1 # ${remark}\nlevel' = 1\n`);
  await line(page, "level' =").getByText("level").hover();
  await expect(page.getByRole("tooltip")).toContainText(remark);
  await expect(page.getByRole("tooltip").locator("img, p a")).toHaveCount(0);
});

test("typing, a snippet and formatting share the studio's one undo history", async ({ studio, page }) => {
  const untidy = "var x=1\nx'=-x\n";
  await studio.open(untidy);
  await studio.choose("Text commands", "Format");
  await expect(line(page, "var x = 1")).toBeVisible();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type("simu");
  await expect(page.locator(".suggest-widget .focused")).toContainText("simulate");
  await page.keyboard.press("Tab");
  await page.keyboard.type("3");
  const typed = "var x = 1\nx' = -x\nsimulate until 3";
  expect(await studio.text()).toBe(typed);

  const undo = page.getByRole("banner").getByRole("button", { name: "Undo", exact: true });
  while (await undo.isEnabled()) await page.keyboard.press("ControlOrMeta+Z");
  expect(await studio.text()).toBe(untidy);
  await studio.press("Redo");
  await expect(line(page, "var x = 1")).toBeVisible();
  await line(page, "var x = 1").click();
  for (let i = 0; i < 7; i++) await page.keyboard.press("ControlOrMeta+Shift+Z");
  expect(await studio.text()).toBe(typed);
});

test("selecting in the text or the diagram shows in the other, and Tab can leave", async ({ studio, page }) => {
  await studio.open();
  await goTo(page, "x' = -4");
  await expect(page.getByRole("option", { name: /^Location L2/ })).toHaveAttribute("aria-selected", "true");
  await page.keyboard.press("Escape");
  await page.keyboard.press("Tab");
  await expect(page.getByRole("textbox", { name: /^Model text/ })).not.toBeFocused();

  await page.getByRole("option", { name: /^Location L1/ }).click();
  await expect(page.locator(".selected-elsewhere").first()).toBeVisible();
  await expect(page.locator(".active-line-number")).toHaveText("7");
});
