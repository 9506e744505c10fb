import type { Locator, Page } from "@playwright/test";
import { readFileSync } from "node:fs";
import { expect, Studio, test } from "./studio.ts";

const template = readFileSync("src/studio/lessons/template.lesson", "utf8");
const cardOf = (page: Page): Locator => page.getByRole("region", { name: "Lesson", exact: true });
const sourceOf = (page: Page): Locator => page.getByRole("textbox", { name: "The lesson's text" });
const draftsOf = (page: Page): Locator => page.getByRole("combobox", { name: "Draft" });
const listed = async (page: Page): Promise<string[]> =>
  (await page.getByRole("dialog").locator("strong").allTextContents()).toSorted();

async function openWriter(studio: Studio): Promise<void> {
  await studio.press("Lessons");
  await studio.press("Write a lesson");
}

test("typing in a faulty lesson, or in a second tab, leaves the stored draft whole", async ({
  studio,
  page,
  context,
}) => {
  const mine = template.replace("A cooling cup", "Mine");
  const faulty = template.replace("A cooling cup", "Theirs").replace("hint:", "hnit:");
  await studio.open();
  // As the first release stored it.
  await page.evaluate((source) => localStorage.setItem("phasor-studio:lesson-draft", source), mine);
  await studio.drop({ "theirs.lesson": faulty });
  await sourceOf(page).press("ControlOrMeta+End");
  await page.keyboard.type("#1");
  await page.reload();
  await openWriter(studio);
  await expect(draftsOf(page).getByRole("option")).toHaveText(["1. Mine", "2. Theirs"]);
  await expect(sourceOf(page)).toHaveValue(`${faulty}#1`);
  await draftsOf(page).selectOption("1. Mine");
  await expect(sourceOf(page)).toHaveValue(mine);
  await studio.press("Delete this draft");
  await expect(draftsOf(page).getByRole("option")).toHaveText(["1. Theirs"]);
  await page.getByRole("dialog").getByRole("button", { name: "Undo" }).click();
  await expect(sourceOf(page)).toHaveValue(mine);
  await sourceOf(page).fill(`${mine}#`);
  await studio.expectAccessible();

  const other = new Studio(await context.newPage());
  await other.open();
  await openWriter(other);
  await sourceOf(other.page).fill(mine.replace("Mine", "Left"));
  await expect.poll(() => page.evaluate(() => Object.values(localStorage).join())).toContain("title: Left");
  await sourceOf(page).fill(mine.replace("Mine", "Right"));
  await expect(draftsOf(page).getByRole("option")).toHaveText(["1. Theirs", "2. Left", "3. Right"]);
});

test("a learner's answers, text, sliders and cursor are there after a reload", async ({ studio, page }) => {
  const card = cardOf(page);
  await page.goto("./#lesson=hybrid-automata&step=3");
  await card.getByRole("textbox", { name: "Your prediction" }).fill("5");
  await page.keyboard.press("Enter");
  await expect(card).toContainText("The run says otherwise: 1.");
  await page.getByLabel("Value of low").fill("15");
  await page.keyboard.press("Enter");
  await studio.seek(7);
  await studio.press("Continue");

  // Nothing in the model uses `starts` yet, but the task does.
  await page.locator(".view-line", { hasText: "until 30" }).click();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type("var spare = 1 # half done");
  const problems = page.getByRole("list", { name: "Problems" });
  await expect(problems.getByRole("button", { name: /^Remove/ })).toHaveText(["Remove spare"]);
  const work = await studio.text();

  await page.reload();
  await expect(card).toContainText("Step 4 of 5");
  expect(await studio.text()).toBe(work);
  await studio.write(work.replace("temp <= 18", "temp <= 18 do starts := starts + 1"));
  await expect(card).toContainText("The heater starts 4 times");
  await studio.press("Leave the lesson");

  await page.reload();
  await studio.press("Open");
  await expect.poll(() => listed(page)).toEqual(["Thermostat with a counter"]);
  await page.keyboard.press("Escape");
  await studio.press("Lessons");
  await page.getByRole("button", { name: /You are at step 4 of 5/ }).click();
  await expect(card).toContainText("The heater starts 4 times");
  await studio.press("Back");
  await expect(card).toContainText("The run says otherwise: 1.");
  await expect(card.getByRole("textbox")).toHaveValue("5");
  await expect(page.getByLabel("Value of low")).toHaveValue("15");
  expect(await studio.time()).toBe(7);

  await studio.choose("Lesson options", "Start the lesson again");
  await expect(card).toContainText("Step 1 of 5");
  await page.locator(".toast").getByRole("button", { name: "Undo" }).click();
  await expect(card).toContainText("The run says otherwise: 1.");
  await studio.choose("Lesson options", "Start this step again");
  await expect(card.getByRole("textbox")).toHaveValue("");
  await expect(page.getByLabel("Value of low")).toHaveValue("18");
});

test.describe("in a new profile", () => {
  test.use({ storageState: { cookies: [], origins: [] } });

  async function answerPersist(page: Page, granted: boolean): Promise<void> {
    await page.addInitScript((agrees) => {
      let asked = false;
      navigator.storage.persist = async () => {
        asked = true;
        return agrees;
      };
      navigator.storage.persisted = async () => asked && agrees;
    }, granted);
  }

  test("a refusal of persistence is told, and all work moves to another browser", async ({ studio, page, browser }) => {
    await answerPersist(page, false);
    await page.goto("./#lesson=touches-and-zeno");
    await cardOf(page).getByRole("button", { name: "Yes", exact: true }).click();
    await expect(cardOf(page)).toContainText("Right.");
    await expect(page.locator(".toast")).toContainText("has not agreed to keep your work");
    await studio.press("Dismiss");
    await studio.drop({ "a.ha": 'model "Café"\nparam k = 1\nvar θ = k', "b.ha": 'model "Bee"\nvar x = 1' });
    await expect(page.getByLabel("Model name")).toHaveValue("Bee");
    await openWriter(studio);
    await sourceOf(page).fill("title: Half written");
    await page.keyboard.press("Escape");
    await studio.press("Open");
    await expect(page.getByRole("region", { name: "Backup" })).toContainText("has not agreed");
    await studio.expectAccessible();
    const { name, content } = await studio.download(() => studio.press("Export all"));

    // An import adds the exported version beside one that has changed since.
    await page.keyboard.press("Escape");
    await page.getByLabel("Model name").fill("Wasp");
    await page.keyboard.press("Enter");
    await studio.drop({ [name]: content });
    await expect(page.getByText("Imported 1 model. Nothing was overwritten.")).toBeVisible();
    await expect.poll(() => listed(page)).toEqual(["Bee", "Café", "Wasp"]);
    await studio.drop({ [name]: content, "cut.json": content.subarray(0, 200) });
    await expect(page.getByText("holds nothing that is not here already")).toBeVisible();
    await expect(page.getByText("cut.json could not be imported. It was cut short")).toBeVisible();

    const there = new Studio(await browser.newPage());
    await answerPersist(there.page, true);
    await there.page.goto("./#lesson=touches-and-zeno&step=2");
    await there.press("Open");
    const [chooser] = await Promise.all([there.page.waitForEvent("filechooser"), there.press("Import…")]);
    await chooser.setFiles({ name, mimeType: "application/json", buffer: content });
    await expect(there.page.locator(".toast")).toContainText("2 models, 1 lesson draft and your progress in 1 lesson");
    await expect(there.page.getByRole("region", { name: "Backup" })).toContainText("has agreed to keep");
    // The lesson was open meanwhile.
    await there.page.keyboard.press("Escape");
    await there.press("Back");
    await expect(cardOf(there.page)).toContainText("Right. h >= 1 holds at t = 0.5");
    await there.press("Open");
    await there.page.getByRole("button", { name: /^Café/ }).click();
    await expect(there.page.getByRole("dialog")).toBeHidden();
    expect(await there.text()).toBe('model "Café"\nparam k = 1\nvar θ = k');
    await openWriter(there);
    await expect(sourceOf(there.page)).toHaveValue("title: Half written");
    await there.page.close();
  });
});
