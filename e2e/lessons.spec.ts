import type { Locator, Page } from "@playwright/test";
import { readFileSync } from "node:fs";
import { expect, test, type Studio } from "./studio.ts";

const template = readFileSync("src/studio/lessons/template.lesson", "utf8");

const cardOf = (page: Page): Locator => page.getByRole("region", { name: "Lesson", exact: true });

/** A learner at the lesson's card. Each action checks the verdict, and goes on to the next step. */
function learner(studio: Studio) {
  const { page } = studio;
  const card = cardOf(page);
  async function settle(verdict: string | RegExp): Promise<void> {
    await expect(card.getByRole("status")).toContainText(verdict);
    await card.getByRole("button", { name: /^(Continue|Finish)$/ }).click();
  }
  return {
    open: async (link: string): Promise<void> => {
      await page.goto(`./${link}`);
      await expect(card).toContainText("Step 1 of");
    },
    choose: async (name: string, verdict: string | RegExp = "Right."): Promise<void> => {
      await card.getByRole("button", { name, exact: true }).click();
      await settle(verdict);
    },
    answer: async (guess: string, verdict: string | RegExp = "Right:"): Promise<void> => {
      await card.getByRole("textbox", { name: "Your prediction" }).fill(guess);
      await page.keyboard.press("Enter");
      await settle(verdict);
    },
    work: async (action: () => Promise<unknown>, verdict: string | RegExp = "Done."): Promise<void> => {
      await studio.ran();
      await expect(card.getByRole("status")).toBeEmpty();
      await action();
      await settle(verdict);
    },
    edit: async (from: string | RegExp, to: string): Promise<void> => {
      await studio.write((await studio.text()).replace(from, to));
    },
    slide: async (name: string, value: number): Promise<void> => {
      await studio.card("Tune").getByRole("textbox", { name }).fill(String(value));
      await page.keyboard.press("Enter");
    },
    finish: () => expect(card).toContainText("Lesson complete."),
  };
}

test("the lesson on hybrid automata is completed from the list, and then ticked", async ({ studio, page }) => {
  const { choose, answer, work, edit, finish } = learner(studio);
  await studio.open();
  await studio.press("Lessons");
  await page.getByRole("button", { name: /^What a hybrid automaton is/ }).click();
  await expect(page).toHaveURL(/#lesson=hybrid-automata$/);
  await choose("Swing between 18 and 22");
  await work(() => studio.press("Next jump"), "At t = 2.231 the temperature is exactly 18");
  await answer("0", "The run says otherwise: 1.");
  await work(() => edit("temp <= 18", "temp <= 18 do starts := starts + 1"), "starts 4 times");
  await choose("The run cannot go on", "At t = 1.054");
  await finish();
  await expect(cardOf(page)).toContainText("2 of your 3 predictions");
  await studio.press("All lessons");
  await expect(page.getByRole("img", { name: "Completed" })).toHaveCount(1);
  await studio.expectAccessible();
});

test("the lesson on a missed crossing is completed", async ({ studio }) => {
  const { open, choose, answer, work, edit, finish } = learner(studio);
  await open("#lesson=missed-crossing");
  await answer("0.28 / 4");
  await choose("Miss a crossing and say nothing");
  await choose("Yes", "The run says otherwise.");
  await work(() => edit("until 50", "until 50, max_step 0.05"));
  await choose("Fewer than 40");
  await finish();
});

test("the lesson from value to angle is completed", async ({ studio }) => {
  const { open, choose, answer, work, slide, finish } = learner(studio);
  await open("#lesson=value-to-angle");
  await answer("0.5");
  await work(() => studio.seek(7.8), "asin 0.8 = 0.9273");
  await choose("Faster and faster");
  await work(() => slide("start", -1));
  await answer("0", "Right: 0.");
  await finish();
});

test("the lesson on stepping to the guard is completed", async ({ studio }) => {
  const { open, choose, answer, work, slide, finish } = learner(studio);
  await open("#lesson=stepping-to-the-guard");
  await answer("3");
  await work(async () => {
    await studio.press("Next step");
    await studio.press("Next step");
  }, "from t = 5.878 to 8");
  await choose("At the same time");
  await work(() => slide("patience", 9));
  await choose("10 times as many");
  await finish();
});

test("the lesson on equality and curved guards is completed", async ({ studio }) => {
  const { open, choose, work, slide, finish } = learner(studio);
  await open("#lesson=equality-and-curves");
  await choose("It stops at 100", "t = 16.67");
  await choose("No");
  await work(() => studio.press("Next jump"), "t = 1.011, at x = 2.144");
  await choose("It drives through");
  await work(() => slide("lift", 0.25));
  await finish();
});

test("the lesson on touches and Zeno is completed", async ({ studio }) => {
  const { open, choose, answer, work, edit, finish } = learner(studio);
  await open("#lesson=touches-and-zeno");
  await choose("Yes");
  await work(() => edit(">=", ">"));
  await answer("2");
  await answer("2.5");
  await work(() => edit("simulate", "Flying -> Resting when zeno\nsimulate"));
  await finish();
});

for (const [screen, viewport] of Object.entries({
  desk: { width: 1440, height: 900 },
  presenting: { width: 1280, height: 720 },
  phone: { width: 390, height: 844 },
})) {
  test.describe(screen, () => {
    test.use({ viewport, hasTouch: screen === "phone" });

    test("the lesson on stepping shows its whole circle, and the rows that it discusses", async ({ studio, page }) => {
      const card = cardOf(page);
      async function expectWhole(...parts: Locator[]): Promise<void> {
        // A ratio of exactly 1 would fail on a fraction of a pixel.
        for (const part of parts) await expect(part).toBeInViewport({ ratio: 0.99 });
      }
      const picture = studio.view("One step").locator(".step > svg");
      await learner(studio).open("#lesson=stepping-to-the-guard");
      if (screen === "presenting") await page.keyboard.press("p");
      await card.getByRole("textbox").fill("3");
      await page.keyboard.press("Enter");
      await expectWhole(card.locator(".lesson-verdict"), studio.view("Circle"));
      await studio.press("Continue");
      await expectWhole(picture, page.getByRole("table", { name: "The four arcs" }));
      await studio.press("Skip");
      await studio.press("Skip");
      await expect(page.locator(".step-requests button")).toHaveCount(2);
      await expectWhole(picture, page.locator(".step-requests"), page.getByRole("slider", { name: "patience" }));
      await studio.press("Skip");
      await expectWhole(picture, page.getByRole("table", { name: "Halvings" }).getByRole("row").first());
    });
  });
}

test("a lecturer mends a dropped lesson, and its link opens it elsewhere as plain text", async ({
  studio,
  page,
  context,
}) => {
  const markup = '<img src="x" onerror="document.title = 1">';
  const source = template.replace("A cooling cup", markup).replace("Tea cools", markup);
  await studio.open();
  await studio.drop({ "tea.lesson": source.replace("hint:", "hnit:") });
  const editor = page.getByRole("dialog", { name: "Write a lesson" });
  await expect(editor).toContainText(/Line 26: "hnit" has no meaning here/);
  await studio.expectAccessible();
  await editor.getByRole("textbox").fill(source);
  await studio.press("Try it");
  await expect(page).toHaveURL(/#lesson-v1=/);

  const other = await context.newPage();
  await other.goto(page.url());
  await expect(cardOf(other)).toContainText(`${markup} from 90 degrees, and is ready at t = 6.931.`);
  await expect(cardOf(other).locator("img")).toHaveCount(0);
});

test("a lesson keeps its step on reloading, and ends when another model is opened", async ({ studio, page }) => {
  await learner(studio).open("#lesson=touches-and-zeno");
  await cardOf(page).getByRole("button", { name: "No", exact: true }).click();
  await expect(cardOf(page)).toContainText("The run says otherwise.");
  await studio.expectAccessible();
  await page.keyboard.press("PageDown");
  await expect(page).toHaveURL(/&step=2$/);
  await page.reload();
  await expect(cardOf(page)).toContainText("Step 2 of 5");
  await studio.drop({ "mine.ha": "var x = 1; x' = -x" });
  await expect(cardOf(page)).toBeHidden();
  await expect(page).not.toHaveURL(/lesson/);
});
