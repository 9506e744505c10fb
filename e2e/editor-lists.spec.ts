import type { Locator, Page } from "@playwright/test";
import { expect, test } from "./studio.ts";

const line = (page: Page, words: string): Locator => page.locator(".view-line", { hasText: words }).first();
const folds = (page: Page): Locator => page.locator(".view-line .inline-folded");

/** The points of y = 2 x at 0, 1, 2 and so on, ten a row. */
function list(head: string, count: number): string {
  const row = (r: number): string =>
    Array.from({ length: 10 }, (_, i) => `${10 * r + i}: ${20 * r + 2 * i}`).join(", ");
  return `${head} = [\n${Array.from({ length: count / 10 }, (_, r) => `  ${row(r)}`).join(",\n")}\n]\n`;
}

const tail = "var level = 0\nlevel' = inflow(t)\n# the end\n";

test("long lists are folded when they are opened, pasted or brought back", async ({ studio, page }) => {
  await studio.open(`${list("table inflow(t)", 200)}table short(t) = [\n  0: 777\n]\n${tail}`);
  await expect(folds(page)).toHaveCount(1);
  await expect(line(page, "0: 777")).toBeVisible();
  await expect(line(page, "10: 20")).toHaveCount(0);

  await line(page, "# the end").click();
  await page.keyboard.press("ControlOrMeta+Home");
  await page.evaluate(
    (pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", pasted);
      document.activeElement?.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    },
    list("data level", 30).replace("[", "[  # 30 points from log.csv"),
  );
  await expect(folds(page)).toHaveCount(2);
  await page.keyboard.press("ControlOrMeta+Z");
  await expect(folds(page)).toHaveCount(1);
  await page.keyboard.press("ControlOrMeta+Shift+Z");
  await expect(folds(page)).toHaveCount(2);
  await expect(line(page, "level' = inflow(t)")).toBeVisible();
  await expect(line(page, "10: 20")).toHaveCount(0);

  // A list that is unfolded stays so while it is edited.
  await page.locator(".codicon-folding-collapsed").last().click();
  await line(page, "10: 20").click();
  await page.keyboard.press("End");
  await page.keyboard.type("#checked\n");
  await expect(line(page, "#checked")).toBeVisible();
  await expect(folds(page)).toHaveCount(1);

  // No fold outlives its text.
  const plain = Array.from({ length: 14 }, (_, i) => `# remark ${i}\n`).join("");
  await page.evaluate((text) => void (location.hash = `src=${encodeURIComponent(text)}`), plain);
  await expect(page.locator(".view-line", { hasText: "# remark" })).toHaveCount(14);
});

test("a table of 100,000 points is folded, and the text around it can be edited", async ({ studio, page }) => {
  await studio.open();
  await studio.drop({ "long.ha": list("table inflow(t)", 100_000) + tail });
  await expect(line(page, "level' = inflow(t)")).toBeVisible();
  await expect(folds(page)).toHaveCount(1);

  await line(page, "level' = inflow(t)").click();
  await page.keyboard.press("End");
  await page.keyboard.type(" + 3");
  await expect(line(page, "inflow(t) + 3")).toBeVisible();
  await expect(folds(page)).toHaveCount(1);
  // level = t² + 3 t.
  await expect(studio.card("Plots").locator(".js-line")).toBeAttached();
  await studio.ran();
  await studio.seek(4);
  await expect(studio.card("Plots")).toContainText("28.00");

  await line(page, "level' =").getByText("inflow").hover();
  await expect(page.locator(".monaco-hover:visible")).toContainText("A table of 100,000 points from 0 to 99999");
});

test("arrays, counters and rules are completed, explained and renamed", async ({ studio, page }) => {
  await studio.open("for k in 1..3 {\n  var height[k] = k\n  height[k]' = k\n}\nvar on = 0\n");
  await line(page, "var on").click();
  for (const key of ["ArrowUp", "ArrowUp", "End"]) await page.keyboard.press(key);
  await expect(page.locator(".active-line-number")).toHaveText("3");
  await page.keyboard.press("F2");
  await page.locator(".rename-input").fill("n");
  await page.keyboard.press("Enter");
  await expect(line(page, "for n in 1..3")).toBeVisible();

  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type("ever");
  await expect(page.locator(".suggest-widget .focused")).toContainText("every");
  await page.keyboard.press("Tab");
  await page.keyboard.type("2");
  await page.keyboard.press("Tab");
  await page.keyboard.insertText("on := on + 1");
  await expect(line(page, "every 2 do on := on + 1")).toBeVisible();
  expect(await studio.text()).toBe(
    "for n in 1..3 {\n  var height[n] = n\n  height[n]' = n\n}\nvar on = 0\nevery 2 do on := on + 1",
  );
  // The rule's keyword is bold, and the variable called on is not.
  await expect(line(page, "every 2").getByText("every")).toHaveCSS("font-weight", "700");
  await expect(line(page, "every 2").getByText("on", { exact: true }).first()).toHaveCSS("font-weight", "400");

  await studio.seek(2);
  await line(page, "var height").getByText("height").hover();
  await expect(page.locator(".monaco-hover:visible")).toContainText(
    /height\[1\] = 3 at t = 2.*height\[3\] = 9 at t = 2/s,
  );
});
