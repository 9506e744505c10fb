import { curves, numberAfter, numberIn, ruler, tick } from "./charts.ts";
import { expect, test, type Studio } from "./studio.ts";

const tank = `model "Tank"
param inflow = 1 in [0, 2]
var level = 0
level' = inflow - level
simulate until 3
`;

/** The last value of a curve in Plots. */
async function finalOf(studio: Studio, name: string): Promise<number | undefined> {
  return (await curves(studio)).find((curve) => curve.name === name)?.y.at(-1);
}

/** Where the measurements' dots are on the page. */
function dotsIn(studio: Studio, lane = 0): Promise<number[][]> {
  return studio
    .view("Plots")
    .locator(".chart-dots")
    .nth(lane)
    .evaluate((path: SVGPathElement) => {
      const { left, top } = path.ownerSVGElement!.getBoundingClientRect();
      return [...path.getAttribute("d")!.matchAll(/M(\S+) ([^h]+)/g)].map(([, x, y]) => [left + +x, top + +y]);
    });
}

test("a dropped CSV drives a model, and undo and a link carry it", async ({ studio, page }) => {
  await studio.open(tank);
  await studio.show("Plots");
  // A pump's log, as a German spreadsheet saves it. The rate is 2 t, so the level is 2 (t - 1 + exp(-t)).
  const comma = (value: number): string => value.toFixed(2).replace(".", ",");
  const rows = Array.from({ length: 301 }, (_, i) => `${comma(i / 100)};7;${comma(i / 50)}`);
  const log = `\uFEFFPump 2\r\n\r\nZeit;Druck;Flow rate\r\ns;bar;l/s\r\n${rows.join("\r\n")}\r\n;;\r\n`;
  const [driven, undriven] = [2 * (2 + Math.exp(-3)), 1 - Math.exp(-3)];
  await studio.drop({ "pump.csv": Buffer.from(log, "utf16le") });

  const dialog = page.getByRole("dialog", { name: "Use pump.csv" });
  await expect(dialog.getByRole("columnheader")).toHaveText(["Zeit s", "Druck bar", "Flow rate l/s"]);
  await dialog.getByLabel("Values").selectOption("Flow rate");
  await dialog.getByLabel("Use", { exact: true }).selectOption("in place of param inflow");
  await expect(dialog.getByRole("figure")).toContainText("301 points from t = 0 to 3, with values from 0 to 6");
  await studio.expectLegible("dialog");
  await studio.expectAccessible("dialog");
  await studio.press("Add the table");
  await expect.poll(() => finalOf(studio, "level")).toBeCloseTo(driven, 9);

  // The points are in the text, and folded in the editor.
  const text = await studio.text();
  expect(text).toContain("1.5: 3,");
  const editor = page.locator(".monaco-editor .view-lines").first();
  await expect(editor).toContainText("let inflow = Flow_rate(t)");
  await expect(editor).not.toContainText("0.01: 0.02");

  await studio.press("Undo");
  await expect.poll(() => finalOf(studio, "level")).toBeCloseTo(undriven, 9);
  expect(await studio.text()).toBe(tank);
  await studio.press("Redo");
  await studio.press("Share");
  const link = await page.getByRole("textbox", { name: "Link", exact: true }).inputValue();
  await page.goto("about:blank");
  await page.goto(link);
  await studio.show("Plots");
  await expect.poll(() => finalOf(studio, "level")).toBeCloseTo(driven, 9);
  expect(await studio.text()).toBe(text);

  // A file of the table's name offers it new points. With a steady 1.5, the level is 1.5 (1 - exp(-t)).
  await studio.drop({ "flow rate.tsv": "12:30\t1,500\n12:31\t1,500\n" });
  const replace = page.getByRole("button", { name: "Replace the points" });
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText('Line 1, column 1: "12:30" can be read');
  await studio.press("Minutes and seconds");
  await expect(replace).toBeDisabled();
  await studio.press("1.5, with a decimal comma");
  await expect(page.getByRole("figure")).toContainText("from t = 0 to 1,");
  await page.setViewportSize({ width: 390, height: 844 });
  await studio.expectLegible("dialog");
  await page.setViewportSize({ width: 1440, height: 900 });
  await replace.click();
  await expect.poll(() => finalOf(studio, "level")).toBeCloseTo(1.5 * undriven, 9);
});

test("measurements are drawn over their variable or in a lane of their own, and a bad file changes nothing", async ({
  studio,
  page,
}) => {
  await studio.open(tank);
  await studio.show("Plots");
  const plots = studio.view("Plots");
  await studio.drop({ "empty.csv": "time,level\n", "book.xlsx": "PK\x03\x04" });
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("The file has no numbers.");
  await expect(page.getByText("book.xlsx: This is a workbook")).toBeVisible();
  await studio.press("Cancel");
  expect(await studio.text()).toBe(tank);

  await studio.drop({ "gauge.txt": "time Level <b>rain</b>\n0.5 0.4 10\n1 #N/A 100\n2 0.9 1000\n4 1 10\n" });
  const dialog = page.getByRole("dialog");
  await expect(dialog.getByLabel("Where to draw Level")).toHaveValue("level");
  await expect(dialog.getByRole("list", { name: "Notes" })).toContainText("Line 3, column 2: Left out 1 row");
  await dialog.getByLabel("<b>rain</b>").check();
  await dialog.getByLabel("Run until t = 4").check();
  await studio.press("Add the measurements");
  await expect(plots.locator(".chart-key text")).toHaveText(["level, measured", "b_rain_b, measured"]);
  await expect.poll(() => finalOf(studio, "level")).toBeCloseTo(1 - Math.exp(-4), 9);
  const [across, up] = [await ruler(plots, "across"), await ruler(plots, "up")];
  const near = (t: number, level: number): unknown[] => [across(t), up(level)].map((at) => expect.closeTo(at, -0.5));
  expect(await dotsIn(studio)).toEqual([near(0.5, 0.4), near(2, 0.9), near(4, 1)]);
  await page.mouse.move(across(3), up(0.5));
  await expect
    .poll(async () => numberAfter(await plots.locator(".chart-card").textContent(), "measured"))
    .toBeCloseTo(0.95, 2);
  await page.mouse.move(0, 0);
  await studio.expectLegible("[data-view=plots]");

  // On a logarithmic axis, 10, 100 and 1000 are evenly spaced.
  await tick(studio, "Plots", "Logarithmic values");
  await expect
    .poll(async () => (await dotsIn(studio, 1)).map(([, y]) => y).reduce((sum, y, i) => sum + y * [1, -2, 1, 0][i], 0))
    .toBeCloseTo(0, 0);
  const picture = await studio.download(() => studio.choose("Export the plots", "Picture as SVG"));
  expect(picture.content.toString()).toContain("level, measured");
  expect(picture.content.toString()).toMatch(/d="(M[\d.]+ [\d.]+h0\.01){4}"/);

  await studio.press("Undo");
  await expect(plots.locator(".chart-dots")).toHaveCount(0);
  expect(await studio.text()).toBe(tank);
});

test("rules and timers show in Events, Plots, Phase, Angle, Locations and Hybrid time", async ({ studio, page }) => {
  // x climbs at 1 for 2.5 s. It is put back to 0 at t = 1 and 2, and n counts the ticks at 0, 2 and 4.
  await studio.open(`var x = 0; var n = 0
location Run { x' = 1; on x >= 1 do x := 0 }
location Rest {}
Run -> Rest after 2.5
every 2 do n := n + 1
simulate until 4.5`);
  await studio.show("Events");
  const rows = studio.view("Events").getByRole("row");
  await expect(rows).toHaveText([
    "No.TimeEdge or ruleGuard or resets",
    "10every 2do n := n + 1",
    "21on x ≥ 1 in Rundo x := 0",
    "32on x ≥ 1 in Rundo x := 0",
    "42every 2do n := n + 1",
    "52.5Run → Restafter 2.5",
    "64every 2do n := n + 1",
  ]);
  await rows.nth(2).click();
  expect(await studio.time()).toBe(1);

  await studio.show("Phase");
  await expect(studio.view("Phase").locator(".chart-key")).toContainText("on x ≥ 1");
  await studio.show("Angle");
  await expect(studio.view("Angle").locator(".chart-level")).not.toHaveCount(0);
  await studio.show("Locations");
  await expect(studio.view("Locations").locator(".chart-location")).toHaveText(["Run", "Rest"]);
  await studio.show("Hybrid time");
  await expect(studio.view("Hybrid time").locator(".hybrid-wall")).toHaveCount(7);

  // The rule's level ends with its location, and can be moved.
  await studio.show("Plots");
  const plots = studio.view("Plots");
  const grip = plots.getByRole("slider", { name: "Level of x ≥ 1" });
  const { x, width } = (await plots.locator(".chart-level").first().boundingBox())!;
  expect(x + width).toBeCloseTo((await ruler(plots, "across"))(2.5), -1);
  await grip.focus();
  await page.keyboard.press("PageDown");
  await expect.poll(async () => numberIn(/on x >= (\S+)/.exec(await studio.text())?.[1])).toBeLessThan(1);
});
