import type { Page } from "@playwright/test";
import { expect, test } from "./studio.ts";

const doublePendulum = `model "Double pendulum"
param g = 9.81 in [1, 20]
var a = 2; var b = 2.5; var p = 0; var q = 0
let d = a - b
let m = 3 - cos(2 * d)
a' = p
b' = q
p' = (-3 * g * sin(a) - g * sin(a - 2 * b) - 2 * sin(d) * (q^2 + p^2 * cos(d))) / m
q' = 2 * sin(d) * (2 * p^2 + 2 * g * cos(a) + q^2 * cos(d)) / m
location Swing {}
Swing -> Swing when sin(a) crosses 0
simulate until 60`;

const thermostat = `var x = 20
initial location off { x' = -0.1 * x }
location on { x' = 0.1 * (30 - x) }
off -> on when x <= 18
on -> off when x >= 22
simulate until 100`;

test("a chaotic model is too sensitive from some time, which the plots and their exports shade", async ({
  studio,
  page,
}) => {
  await studio.open(doublePendulum);
  const note = studio.status.getByRole("button", { name: /^too sensitive from t = / });
  const words = (await note.textContent())!;
  const from = Number(words.split("= ")[1]);
  // At this energy errors grow at a rate of the order of sqrt(g) / 2, here from 0.5 to 3 a second, by 1e10 in all.
  expect(from).toBeGreaterThan(Math.log(1e10) / 3);
  expect(from).toBeLessThan(Math.log(1e10) / 0.5);

  const area = (await studio.card("Plots").locator(".chart-area").boundingBox())!;
  const shade = (await studio.card("Plots").locator(".chart-sensitive-shade").boundingBox())!;
  expect((60 * (shade.x - area.x)) / area.width).toBeCloseTo(from, 0);
  expect(shade.x + shade.width).toBeCloseTo(area.x + area.width, 0);
  const { content } = await studio.download(() => studio.choose("Export the plots", /SVG/));
  expect(content.toString()).toContain(words);

  await note.click();
  await expect(page.getByText("too sensitive for this run to be trusted")).toBeVisible();
  await studio.expectAccessible("footer");
  await page.getByRole("button", { name: /^Go to t/ }).click();
  expect(await studio.time()).toBeCloseTo(from, 1);

  await studio.write(doublePendulum.replace("until 60", "until 2"));
  await expect(studio.status).toContainText(/events agree to \d+ digits/);
  await expect(page.locator(".chart-sensitive")).toHaveCount(0);
});

test("the events of an ordinary model agree to about its tolerance", async ({ studio, page }) => {
  await studio.open(thermostat);
  await expect(studio.status).toContainText(/events agree to 1[0-2] digits/);
  await expect(page.locator(".chart-sensitive")).toHaveCount(0);
});

test("a loop's cycle is listed once", async ({ studio, page }) => {
  await studio.open("var n = 0\nlocation A {}\nlocation B {}\nA -> B when t >= 1 do n := n + 1\nB -> A");
  await studio.tab("Events");
  const rows = page.getByRole("grid", { name: "Events" }).getByRole("row");
  await expect(rows).toHaveText([/Time/, /A → Bt ≥ 1$/, /B → Aat once$/]);

  // Automata that wake one another through a shared variable go on to the limit of 100,000 jumps each.
  await studio.write(`var n = 0
automaton P { location A {}; A -> A when t >= 1 and n == 0 do n := 1 }
automaton Q { location B {}; B -> B when n == 1 do n := 0 }`);
  await expect(rows).toHaveText([/Time/, /A → A.*× 100,000/, /B → B.*× 100,000/]);
});

/** Makes every run report these warnings, so that the page is tested apart from the engine's reasons for them. */
async function warnWith(page: Page, warnings: readonly object[]): Promise<void> {
  await page.addInitScript((given) => {
    window.Worker = class extends Worker {
      constructor(...args: ConstructorParameters<typeof Worker>) {
        super(...args);
        this.addEventListener("message", ({ data }) => data?.result?.warnings && (data.result.warnings = given));
      }
    };
  }, warnings);
}

test("a warning leads to its time and its place in the text", async ({ studio, page }) => {
  const from = thermostat.indexOf("x >= 22");
  const span = { from, to: from + "x >= 22".length };
  await warnWith(page, [{ kind: "touch", time: 12.5, message: "It <b>touches</b>.", span, count: 3 }]);
  await studio.open(thermostat);
  await expect(page.locator(".monaco-editor .view-lines")).toContainText("simulate");
  await studio.press("1 warning");
  await studio.expectAccessible("footer");
  const warning = page.getByRole("button", { name: /3 times from t = 12.5 · line 5.*It <b>touches<\/b>\./ });
  await warning.click();
  await expect(warning).toBeHidden();
  expect(await studio.time()).toBe(12.5);
  await expect(page.locator(".monaco-editor .selected-elsewhere")).toBeVisible();
});
