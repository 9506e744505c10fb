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

test("a sweep whose workers die with no error event says so", async ({ studio, page }) => {
  await page.goto(`./#src=${encodeURIComponent(endless.replace("1e9", "1"))}`);
  await studio.ran();
  await page.route(/sweep\.worker/, async (route) => {
    const response = await route.fetch();
    // It takes no request, and dies as soon as it has said that it lives.
    const dying = `
      addEventListener("message", (event) => event.stopImmediatePropagation());
      self.postMessage = ((post) => (message) => (post(message), close()))(postMessage);`;
    await route.fulfill({ response, body: dying + (await response.text()) });
  });
  await studio.show("Sweep");
  await expect(studio.view("Sweep")).toContainText("A worker stopped unexpectedly");
});

test("a large text is read, checked and renamed in a worker, which may die too", async ({ studio, page }) => {
  const padding = "# Nothing but a comment, over and over, to make up seven megabytes.\n".repeat(103_000);
  const text = `model "Large"\nparam top = 3 in [1, 9]\nvar x = 0\nvar spare = 1\nlocation A { x' = 1 }\nA -> A when x >= top do x := 0\nsimulate until 10\n${padding}`;
  await studio.open();
  await expect(page.locator(".view-line").first()).toBeVisible();

  // While the worker is held back there can be no model, unless the page itself has parsed the text.
  let release = (): void => {};
  const held = new Promise<void>((resolve) => (release = resolve));
  const choosing = page.waitForEvent("filechooser");
  await page.route(/language\.worker/, (route) => held.then(() => route.continue()));
  await page.keyboard.press("ControlOrMeta+O");
  const chooser = await choosing;
  await chooser.setFiles({ name: "large.ha", mimeType: "text/plain", buffer: Buffer.from(text) });
  await expect(page.getByLabel("Model name")).toHaveValue("Large");
  await expect(studio.status).toContainText("reading");
  await expect(studio.view("Diagram")).toContainText("Reading the text");
  await page.locator(".view-line", { hasText: "until 10" }).click();
  for (const key of ["End", "0"]) await page.keyboard.press(key);
  release();
  await expect(studio.status).toContainText("completed · 33 jumps");
  await expect(page.getByRole("list", { name: "Problems" })).toContainText('"spare" is never used');

  await page.getByLabel("Value of top").fill("7");
  await page.keyboard.press("Enter");
  const [first] = workersOf(page, "language");
  await Promise.all([first.waitForEvent("close"), first.evaluate(() => close())]);
  await page.locator(".view-line", { hasText: "var x = 0" }).getByText("x", { exact: true }).click();
  await page.keyboard.press("F2");
  await page.locator(".rename-box input").fill("height");
  await page.keyboard.press("Enter");
  await expect(page.locator(".view-lines")).toContainText("when height >= top do height := 0");
  await studio.ran();
  await expect(studio.status).toContainText("completed · 14 jumps");

  await page.locator(".view-line", { hasText: "until 100" }).click();
  for (const key of ["End", "*"]) await page.keyboard.press(key);
  await expect(studio.status).toContainText("1 error");
  await studio.press("New");
  await expect.poll(() => workersOf(page, "language")).toEqual([]);
});
