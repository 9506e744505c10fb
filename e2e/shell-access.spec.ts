import { expect, test, type Studio } from "./studio.ts";

async function loaded({ page }: Studio): Promise<void> {
  await expect(page.locator(".loading, .text-preview")).toHaveCount(0);
  await page.waitForLoadState("networkidle");
}

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe finds no fault in any tab or dialog of the ${colorScheme} theme`, async ({ studio, page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await studio.open();
    await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
    await expect(page.locator(".view-lines")).toBeVisible();
    await loaded(studio);
    await studio.expectAccessible();
    await studio.press("Views");
    await studio.expectAccessible("[role=menu]");
    const closed = page.getByRole("menuitemcheckbox", { checked: false });
    const titles = await closed.evaluateAll((items) => items.map((item) => item.childNodes[1].textContent!));
    await page.keyboard.press("Escape");
    expect(titles.length).toBeGreaterThan(10);
    for (const title of titles) {
      await studio.show(title);
      await loaded(studio);
      await studio.expectAccessible(`.card[data-title="${title}"]`);
    }

    await page.getByLabel("Model name").fill("Mine");
    await page.keyboard.press("Enter");
    for (const buttons of [["Examples"], ["Lessons"], ["Open"], ["Help and keys"], ["Share"], ["Share", "Embed"]]) {
      for (const button of buttons) await studio.press(button);
      await expect(page.getByRole("dialog")).toBeVisible();
      await studio.expectAccessible("dialog");
      await studio.press("Close");
    }
    await studio.press("Export");
    await studio.expectAccessible("[role=menu]");
    await page.getByRole("menuitem", { name: /^Trace/ }).click();
    await expect(page.getByRole("dialog")).toBeVisible();
    await studio.expectAccessible("dialog");
    await studio.press("Close");

    await studio.write("var x = ");
    await expect(studio.card("Plots")).toContainText("Stale");
    await studio.expectAccessible();
  });
}

test("on a phone the panels are tabs, and nothing is wider than the screen", async ({ studio, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await studio.open();
  for (const name of ["Text", "Tune", "Diagram", "Scene", "Plots", "Circle"] as const) {
    await page.getByRole("navigation").getByRole("tab", { name }).click();
    await loaded(studio);
    expect((await studio.card(name).boundingBox())!.width).toBeGreaterThan(360);
    expect(await page.evaluate(() => document.body.scrollWidth)).toBe(390);
  }
  await studio.expectAccessible();
  await studio.choose("Menu", "Dark theme");
  await page.reload();
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
});
