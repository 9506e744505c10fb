import { readFileSync } from "node:fs";
import { expect, test } from "./studio.ts";

for (const [name, lost, headline] of [
  ["steering-wheel", "4 missed", "Missed L1 → L2 at t = 14.2926."],
  ["robot", "1 missed", "Missed Moving → Stopped at t = 1.01065."],
]) {
  test(`the page shows rk45 losing the crossings of ${name}, and finding them with short steps`, async ({
    studio,
    page,
  }) => {
    await studio.open(readFileSync(`examples/${name}.ha`, "utf8"));
    await studio.tab("Compare");
    const rows = page.getByRole("table", { name: "Runs compared" }).locator("tbody tr");
    await expect(rows.nth(2)).toContainText(lost);
    await expect(page.getByLabel("Maximum step of run 4")).toHaveValue("0.01");
    for (const found of [0, 3]) {
      await expect(rows.nth(found)).toContainText(">0.99999999");
      await expect(rows.nth(found)).not.toContainText("missed");
    }

    await studio.press(lost);
    await expect(page.getByText(`${headline} The guard came and went (red) within one step`)).toBeVisible();
    await expect(page.locator(".compare-plot .shapelayer path")).toHaveCount(3);

    await page.getByLabel("Maximum step of run 3").fill("0.01");
    await page.keyboard.press("Enter");
    await expect(rows.nth(2)).toContainText(">0.99999999");
    await expect(page.getByText("No jump is missed")).toBeVisible();
  });
}

test("runs can be chosen, refused, plotted by accuracy and exported", async ({ studio, page }) => {
  await studio.open();
  await studio.tab("Compare");
  await page.getByLabel("Tolerance of run 2").fill("-1");
  await page.keyboard.press("Enter");
  await expect(page.getByText("Tolerance must be above 0")).toBeVisible();

  await studio.choose("Runs", "The paper's angles and steps");
  await studio.press("Remove run 4");
  await studio.press("Accuracy");
  await expect(page.locator(".compare-plot .points path")).toHaveCount(7);
  const { content } = await studio.download(() => studio.choose("Export the comparison", "Table as CSV"));
  const lines = content.toString().trim().split("\n");
  expect(lines).toHaveLength(8);
  expect(lines[1]).toMatch(/^rk45,0.01,,,completed,.*,4,0,0,0$/);
});
