import { expect, test } from "./studio.ts";

test("every example has a thumbnail, and one opens with a click", async ({ studio, page }) => {
  await studio.open();
  await studio.press("Examples");
  const cards = page.getByRole("dialog").getByRole("listitem");
  await expect(cards.last().locator("polyline").first()).toBeAttached();
  expect(await cards.count()).toBeGreaterThanOrEqual(12);
  await expect(cards.filter({ hasNot: page.locator("polyline") })).toHaveCount(0);

  await studio.press("Thermostat");
  await expect(page.getByRole("dialog")).toBeHidden();
  await expect(studio.status).toContainText("7 jumps");
});
