import type { Page } from "@playwright/test";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, illegible } from "./legibility.ts";
import { expect, test, type Studio } from "./studio.ts";

/** With SCREENSHOTS=folder, each screen that is checked is also saved there. */
const folder = process.env.SCREENSHOTS;
/** With VISIT=pattern, only the examples and lessons whose file names match are visited. */
const wanted = new RegExp(process.env.VISIT ?? "");

const screens = [
  { name: "desk", viewport: { width: 1440, height: 900 } },
  { name: "presenting", viewport: { width: 1280, height: 720 } },
  { name: "phone", viewport: { width: 390, height: 844 }, hasTouch: true },
];

/** The views that no example opens with. */
const otherViews = [
  "Frequency automaton",
  "One step",
  "Events",
  "Angle",
  "Spectrum",
  "Phase",
  "3D",
  "Hybrid time",
  "Locations",
  "Compare",
  "Sweep",
  "Settings",
];

const filesIn = (path: string): string[] => readdirSync(path).filter((file) => wanted.test(file));

/** Waits until every view in sight has loaded, and nothing has been drawn for a few frames. */
async function drawn(studio: Studio): Promise<void> {
  await studio.ran();
  await expect(studio.page.locator(".loading, .text-preview, .trust-pending")).toHaveCount(0);
  await expect(studio.page.locator(".js-plotly-plot:not(:has(.main-svg))")).toHaveCount(0);
  await studio.page.evaluate(async () => {
    let quiet = 0;
    const observer = new MutationObserver(() => (quiet = 0));
    observer.observe(document.querySelector("main")!, { subtree: true, childList: true, characterData: true });
    while (quiet++ < 8) await new Promise(requestAnimationFrame);
    observer.disconnect();
  });
}

/** Goes to a link without loading the page again. */
async function follow(page: Page, hash: string): Promise<void> {
  await page.evaluate((to) => void (location.hash = to), hash);
}

for (const { name: screen, ...device } of screens) {
  test.describe(`${screen}, ${device.viewport.width}×${device.viewport.height}`, () => {
    test.use(device);
    let faults: string[];

    async function check(studio: Studio, name: string, part?: string): Promise<void> {
      await drawn(studio);
      faults.push(...(await illegible(studio.page, part)).map((fault) => `${name}: ${describe(fault)}`));
      if (folder) await studio.page.screenshot({ path: join(folder, `${screen}-${name}.png`) });
    }

    /** Checks the screen, and on a phone each of the other tabs of its dock. */
    async function checkAll(studio: Studio, name: string): Promise<void> {
      await check(studio, name);
      const dock = studio.page.getByRole("navigation", { name: "Panels" });
      for (const tab of await dock.getByRole("tab", { selected: false }).allTextContents()) {
        await dock.getByRole("tab", { name: tab }).click();
        await check(studio, `${name}-${tab.toLowerCase()}`, ".card:not([inert])");
      }
    }

    test.beforeEach(async ({ studio, page }) => {
      test.slow();
      faults = [];
      await studio.open();
      if (screen === "presenting") await studio.press("Present");
      await expect(page.locator("html[data-presenting]")).toHaveCount(screen === "presenting" ? 1 : 0);
    });

    test("no text is clipped, overlapping or tiny in any example", async ({ studio, page }) => {
      for (const file of filesIn("examples")) {
        const text = readFileSync(join("examples", file), "utf8");
        await follow(page, `src=${encodeURIComponent(text)}`);
        await expect(page.getByLabel("Model name")).toHaveValue(/^model "(.*)"/m.exec(text)![1]);
        await studio.ran();
        // Part of the way through, where the cursor's labels are among the others.
        await page.getByRole("slider", { name: "Time cursor" }).fill("730");
        await checkAll(studio, file.replace(".ha", ""));
      }
      expect(faults).toEqual([]);
    });

    test("no text is clipped, overlapping or tiny in any view or dialog", async ({ studio, page }) => {
      for (const title of otherViews) {
        await studio.show(title);
        await drawn(studio);
        await expect(studio.view(title).locator("progress, [aria-busy=true]")).toHaveCount(0);
        await check(studio, `view-${title}`, `.card[data-title="${title}"]`);
      }
      for (const title of [
        "Examples",
        "Lessons",
        "Open",
        "Help and keys",
        ...(screen === "presenting" ? [] : ["Share"]),
      ]) {
        if (screen === "phone" && title !== "Share") await studio.choose("Menu", title);
        else await studio.press(title);
        await expect(page.getByRole("dialog")).toBeVisible();
        await check(studio, `dialog-${title}`);
        await studio.press("Close");
      }
      expect(faults).toEqual([]);
    });

    test("no text is clipped, overlapping or tiny at any step of a lesson", async ({ studio, page }) => {
      const card = page.getByRole("region", { name: "Lesson", exact: true });
      for (const file of filesIn("lessons")) {
        const [, number, id] = /^(\d+)-(.*)\.lesson$/.exec(file)!;
        const source = readFileSync(join("lessons", file), "utf8");
        const steps = source.match(/^ {2}- /gm)!.length;
        await follow(page, `lesson=${id}`);
        for (let step = 1; step <= steps; step++) {
          await expect(card).toContainText(`Step ${step} of ${steps}`);
          await checkAll(studio, `lesson-${number}-${step}`);
          // A prediction changes the run and adds its explanation.
          const guess = card.getByRole("textbox", { name: "Your prediction" });
          const choice = card.locator(".lesson-answers button").first();
          const isNumber = await guess.isVisible();
          if (isNumber || (await card.getByText("Predict", { exact: true }).first().isVisible())) {
            if (isNumber) await guess.fill("1");
            await choice.click();
            await expect(card.getByRole("status")).not.toBeEmpty();
            await check(studio, `lesson-${number}-${step}-answered`);
          }
          await card.getByRole("button", { name: /^(Skip|Continue|Finish)$/ }).click();
        }
        await expect(card).toContainText("The end");
      }
      expect(faults).toEqual([]);
    });
  });
}
