import { readFileSync } from "node:fs";
import { numberAfter, ruler, tick } from "./charts.ts";
import { expect, test } from "./studio.ts";

const example = (name: string): string => readFileSync(`examples/${name}.ha`, "utf8");

test("a guard is named over its own location or in the key, and no value at the cursor covers it", async ({
  studio,
}) => {
  await studio.open(example("train-and-gate"));
  await studio.show("Plots");
  const plots = studio.view("Plots");
  await plots.getByRole("button", { name: /^Enlarge/ }).click();
  await expect(plots.locator(".chart-level-label").getByText("angle ≤ 0")).toBeVisible();
  // The train is far for 1000 / 50 s, near for 1000 / 40 s and crosses in 100 / 40 s. The gate lags by 5 s and takes 10.
  const period = 47.5;
  const guards = [
    ["x ≤ 1000", "Far", 0, 20],
    ["x ≤ 0", "Near", 20, 45],
    ["x ≤ −100", "Crossing", 45, 47.5],
    ["angle ≤ 0", "Lowering", 25, 35],
    ["angle ≥ 90", "Raising", 5, 15],
  ] as const;
  const across = await ruler(plots, "across");
  for (const [text, location, from, to] of guards) {
    const label = plots.locator(".chart-level-label").getByText(text, { exact: true });
    if ((await label.count()) === 0) {
      await expect(plots.locator(".chart-key")).toContainText(`${text} in ${location}`);
      continue;
    }
    const { x, width } = await label.evaluate((element: SVGTextElement) => {
      const box = element.getBBox();
      return { x: element.ownerSVGElement!.getBoundingClientRect().x + box.x, width: box.width };
    });
    const within = (start: number): boolean => x >= across(start + from) && x + width <= across(start + to);
    expect([0, period, 2 * period].some(within), text).toBe(true);
    // Moves the cursor to where its values would lie over the label.
    await studio.seek((x - across(0)) / (across(1) - across(0)));
    await studio.expectLegible("[data-view=plots]");
  }
});

test("Events cuts no number, however narrow it is", async ({ studio, page }) => {
  await studio.open(`automaton Converter { var clock = 0
location Charging { clock' = 1 }; location Discharging {}
Charging -> Discharging when 3 * clock >= 0.0001 and clock <= 123456.789 }
automaton Load { location On {} }
simulate until 0.001`);
  for (const width of [1440, 390, 300]) {
    await page.setViewportSize({ width, height: 844 });
    await expect(async () => {
      await studio.show("Events");
      const cells = page.getByRole("row").nth(1).getByRole("gridcell");
      await expect(cells.nth(1)).toBeInViewport({ ratio: 1, timeout: 2000 });
      expect(await cells.allTextContents()).toEqual([
        "1",
        "3.33333333333e-5",
        "Converter: Charging → Discharging",
        expect.stringMatching(/123456\.789$/),
      ]);
      expect(await cells.evaluateAll((all) => all.filter((cell) => cell.scrollWidth > cell.clientWidth).length)).toBe(
        0,
      );
    }).toPass({ timeout: 20_000 });
    await studio.expectLegible("[data-view=events]");
  }
});

test("a block that sticks is said to be held, and the converter's spectrum leaves out its start-up", async ({
  studio,
  page,
}) => {
  await studio.open(example("stick-slip"));
  await studio.show("Plots");
  await expect(studio.view("Plots")).toContainText("held at slip = 0");
  await expect(studio.view("Plots")).not.toContainText(/slid/i);

  await studio.open(example("buck-converter"));
  await studio.show("Spectrum");
  const spectrum = studio.view("Spectrum");
  await expect(spectrum).toContainText("left out");
  const switching = 1 / 50e-6;
  expect(numberAfter(await spectrum.locator(".chart-key").textContent(), "Strongest at") / switching).toBeCloseTo(1, 2);
  await page.mouse.move((await ruler(spectrum, "across"))(switching), (await ruler(spectrum, "up"))(0.1));
  expect(numberAfter(await spectrum.getByRole("tooltip").textContent(), "frequency") / switching).toBeCloseTo(1, 1.5);
  await tick(studio, "Spectrum", "Include the start-up");
  await expect(spectrum).not.toContainText("left out");
  expect(
    numberAfter(await spectrum.locator(".chart-key").textContent(), "Apart from a slow trend, strongest at") /
      switching,
  ).toBeCloseTo(1, 2);
});

test("exports are laid out afresh, light from a dark page, with whole labels", async ({ studio, page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize({ width: 390, height: 600 });
  await studio.open(example("train-and-gate"));
  const lightBlue = /rgb\(0, 104, 171\)/;
  const darkBlue = /rgb\(86, 180, 233\)/;
  for (const [view, menu, label] of [
    ["Plots", "Export the plots", "Gate.angle"],
    ["Locations", "Export the timeline", "Controller"],
    ["Phase", "Export the phase plane", "Train.x"],
    ["Hybrid time", "Export the hybrid time plot", "Train.x(t, j)"],
  ]) {
    await studio.show(view);
    const svg = (await studio.download(() => studio.choose(menu, "Picture as SVG"))).content.toString();
    expect(svg).toContain(`>${label}<`);
    expect(svg).not.toMatch(/…|\+\d+ more|var\(--/);
    expect(svg).toMatch(/^<svg[^>]* width="960"/);
    expect(svg).toMatch(lightBlue);
    expect(svg).not.toMatch(darkBlue);
  }
});

test("every chart is legible in a small panel with large type", async ({ studio, page }) => {
  await page.setViewportSize({ width: 1000, height: 560 });
  await studio.open(example("train-and-gate"));
  await studio.seek(30);
  await page.getByRole("button", { name: /^Present/ }).click();
  const views = { plots: "Plots", events: "Events", angle: "Angle", spectrum: "Spectrum", phase: "Phase" };
  for (const [id, title] of Object.entries({ ...views, locations: "Locations", hybrid: "Hybrid time" })) {
    await studio.show(title);
    await expect(studio.view(title).locator(".chart-tick, [role=gridcell]").first()).toBeVisible();
    await studio.expectLegible(`[data-view=${id}]`);
  }
});
