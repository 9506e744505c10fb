import type { Locator, Page } from "@playwright/test";
import { curves, firstSwitch, numberIn, thermostat, type Drawn } from "./charts.ts";
import { expect, test } from "./studio.ts";

const sawtooth = (until: number): string => `var x = 0
location Up { x' = 1 }
Up -> Up when x >= 1 do x := 0
simulate until ${until}, angle pi`;

async function reading(page: Page, name: string): Promise<number> {
  return numberIn(await page.locator(`[data-reading=${name}] .dial-reading`).first().textContent());
}

async function drag(page: Page, handle: Locator, up: number): Promise<void> {
  const { x, y, width, height } = (await handle.boundingBox())!;
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2, y + height / 2 - up, { steps: 4 });
  await page.mouse.up();
}

test("the circle shows the steering wheel's vector, and the step view says why its step is capped", async ({
  studio,
  page,
}) => {
  await studio.open();
  await studio.seek(9);
  const range = Math.acos(-0.99);
  const angle = Math.asin(0.9 / range);
  await expect.poll(() => reading(page, "angle")).toBeCloseTo(angle, 3);
  expect(await reading(page, "velocity")).toBeCloseTo(0.1 / range / Math.cos(angle), 4);
  expect(await reading(page, "value")).toBeCloseTo(Math.PI / 2 + 0.9, 3);
  await expect(studio.card("Circle")).toContainText(/θ₁ 0\.497.*θ₂ 2\.645/);

  await studio.press("Vectors to show");
  await page.getByRole("checkbox", { name: "y ≥ limit" }).check();
  await page.keyboard.press("Escape");
  await expect(page.getByRole("group", { name: /^Vector of/ })).toHaveCount(2);
  await expect(studio.card("Circle")).toContainText("Not watched now: L2 → L1");

  await studio.tab("One step");
  await expect(page.getByRole("table", { name: "The four arcs" })).toContainText(
    /0\.497chosen.*2\.645.*−5\.787.*−3\.638/,
  );
  await expect(studio.card("Circle")).toContainText("capped at 0.314");
  await expect(studio.card("Circle")).toContainText(`Δt = ${(10 * range * Math.sin(Math.PI / 10)).toPrecision(4)}`);
});

test("a click on an event or on the plot moves the cursor, and a zoom samples the curve again", async ({
  studio,
  page,
}) => {
  await studio.open(thermostat);
  await studio.tab("Events");
  await page
    .getByRole("row", { name: /On → Off/ })
    .first()
    .click();
  expect(await studio.time()).toBeCloseTo(firstSwitch + 10 * Math.log(12 / 8), 5);

  await studio.tab("Plots");
  const area = (await page.locator(".chart-area").boundingBox())!;
  await page.mouse.click(area.x + 0.1 * area.width, area.y + area.height / 2);
  expect(Math.abs((await studio.time()) - 3)).toBeLessThan(30 / area.width);
  for (let turn = 0; turn < 8; turn++) await studio.press("Zoom in on the cursor");
  await expect.poll(async () => (await curves(studio))[0].x[0]).toBeGreaterThan((await studio.time()) - 0.003);
  const [{ x, y }] = await curves(studio);
  expect(x.length).toBeGreaterThan(300);
  x.forEach((time, i) => expect(y[i]).toBeCloseTo(30 - 12 * Math.exp(-0.1 * (time - firstSwitch)), 9));
});

test("curves that move at once lie where Plotly then draws them", async ({ studio, page }) => {
  await studio.open();
  await expect(page.locator(".plot-graph .js-line")).toHaveCount(2);
  const drawings = await page.locator(".plot-graph").evaluateHandle((graph) => {
    const boxes: number[][] = [];
    new MutationObserver(() =>
      boxes.push(
        [...graph.querySelectorAll(".js-line")]
          .map((line) => line.getBoundingClientRect())
          .flatMap(({ left, right, top, bottom }) => [left, right, top, bottom]),
      ),
    ).observe(graph, { subtree: true, attributeFilter: ["d"] });
    return boxes;
  });
  await page.locator("[data-area=controls] [type=range]").first().press("Shift+ArrowLeft");
  await expect.poll(async () => (await drawings.jsonValue()).length).toBeGreaterThan(1);
  const [moved, redrawn] = (await drawings.jsonValue()).slice(-2);
  moved.forEach((edge, i) => expect(edge).toBeCloseTo(redrawn[i], 1));
});

test("dragging a level on the plot or the circle edits its guard and invariant, as one undo entry", async ({
  studio,
  page,
}) => {
  await studio.open(thermostat);
  const gripOf = (guard: string): Locator =>
    studio
      .card("Plots")
      .getByRole("slider", { name: `Level of ${guard}` })
      .locator(".chart-handle-grip");
  const [high, low] = [(await gripOf("x ≥ 22").boundingBox())!, (await gripOf("x ≤ 18").boundingBox())!];
  await drag(page, gripOf("x ≥ 22"), (high.y - low.y) / 4);
  await expect(gripOf("x ≥ 21")).toBeVisible();
  expect(await studio.text()).toBe(thermostat.replaceAll("22", "21"));
  await studio.press("Undo");
  await expect(gripOf("x ≥ 22")).toBeVisible();
  expect(await studio.text()).toBe(thermostat);

  await studio.card("Circle").getByLabel("Normalisation").selectOption("paper");
  // At the start R is 20, so a tenth of the radius is 2.
  const radius = (await page.locator("circle.dial-face").boundingBox())!.height / 2;
  await drag(page, page.locator(".dial-pill"), -radius / 10);
  await expect(gripOf("x ≤ 16")).toBeVisible();
  await studio.tab("Events");
  await expect(page.getByRole("row").nth(1)).toContainText((10 * Math.log(20 / 16)).toFixed(8));
});

test("the table reaches the last of very many events, and every tooth of their curve keeps its height", async ({
  studio,
  page,
}) => {
  await studio.open(sawtooth(300_000.5));
  await expect.poll(async () => (await curves(studio))[0].x.at(-1)).toBe(300_000.5);
  const [{ y }] = await curves(studio);
  expect(y.length).toBeLessThan(5000);
  expect(y.filter((value) => value > 1 - 1e-9).length).toBeGreaterThan(300);
  await studio.tab("Events");
  await page.getByRole("grid").press("End");
  await expect(page.getByRole("row", { selected: true })).toBeInViewport({ ratio: 0.9 });
  expect(await studio.time()).toBe(300_000);
  expect(await page.getByRole("row").count()).toBeLessThan(30);
});

test("ties, sliding and each automaton's locations are shown", async ({ studio, page }) => {
  await studio.open(`automaton Block { var v = 1; v' = 0.5 - sign(v) }
automaton Fork { location A {}; location B {}; location C {}
A -> B when t >= 1; A -> C when t >= 1 }
simulate until 4, ties first`);
  await expect(studio.card("Plots").getByText("held at Block.v = 0")).toBeVisible();
  const area = (await page.locator(".chart-area").boundingBox())!;
  const hatched = await page.locator(".chart-sliding > path").evaluate((path: SVGPathElement) => path.getBBox().width);
  expect(hatched / area.width).toBeCloseTo(0.5, 2);
  await studio.tab("Events");
  await expect(page.getByText("tie of 2")).toHaveAttribute("title", /with A → C; the first in the text/);
  await studio.tab("Locations");
  await expect(page.locator(".timeline-row")).toHaveText(["ABFork"]);
});

test("the angle, spectrum, phase and 3D views read a known oscillation", async ({ studio, page }) => {
  await studio.open(`var x = 0; var y = 3
x' = 4 * pi * y; y' = -4 * pi * x
location Turning {}; location Hit {}
Turning -> Hit when x^2 + y^2 <= 1
simulate until 10`);
  await studio.tab("Angle");
  await studio.press("Vector to plot");
  await page.getByRole("checkbox", { name: "x", exact: true }).click();
  await studio.view("Angle").getByLabel("Normalisation").selectOption("paper");
  await studio.seek(0.1);
  await expect(studio.view("Angle").locator(".chart-reading")).toHaveText([
    (0.4 * Math.PI).toFixed(3),
    (4 * Math.PI).toFixed(2),
  ]);

  await studio.tab("Spectrum");
  await expect(studio.view("Spectrum")).toContainText("Strongest at 2 Hz: period 0.5, amplitude 3");
  await studio.press("Spectrogram");
  await expect(page.locator(".plot-graph .hm image")).toBeVisible();

  await studio.tab("Phase");
  await expect(studio.view("Phase").locator(".plot-graph .js-fill")).toBeVisible();
  const [region, , path] = await curves(studio, "Phase");
  const radii = ({ x, y }: Drawn): number[] => x.map((each, i) => Math.hypot(each, y[i])).filter(Number.isFinite);
  expect(Math.max(...radii(region).map((radius) => Math.abs(radius - 1)))).toBeLessThan(0.01);
  expect(Math.max(...radii(path).map((radius) => Math.abs(radius - 3)))).toBeLessThan(1e-8);

  await studio.tab("3D");
  const hasWebGl = await page.evaluate(() => document.createElement("canvas").getContext("webgl") !== null);
  await expect(hasWebGl ? page.locator(".gl-container canvas").first() : page.getByText("needs WebGL")).toBeVisible();
});

test("without WebGL the 3D view says so and offers the phase plane", async ({ studio, page }) => {
  await page.addInitScript(() => {
    const original = Reflect.get(HTMLCanvasElement.prototype, "getContext");
    Reflect.set(HTMLCanvasElement.prototype, "getContext", function (this: HTMLCanvasElement, ...given: [string]) {
      return given[0].includes("webgl") ? null : Reflect.apply(original, this, given);
    });
  });
  await studio.open();
  await studio.tab("3D");
  await expect(page.getByText("The 3D view needs WebGL")).toBeVisible();
  await studio.press("Show the phase plane");
  await expect(page.getByRole("img", { name: /^y against x/ })).toBeVisible();
});

test("the circle and the plots export as pictures that stand alone", async ({ studio, page }) => {
  const title = "<script>a & b</script>";
  await studio.open(thermostat.replace("Thermostat", title).replace("when x <= 18", "when x < 18"));
  await curves(studio);
  for (const menu of ["Export the circle", "Export the plots"]) {
    const svg = (await studio.download(() => studio.choose(menu, "Picture as SVG"))).content.toString();
    expect(svg).not.toMatch(/var\(--|<script|foreignObject/);
    const read = await page.evaluate((text) => {
      const root = new DOMParser().parseFromString(text, "image/svg+xml");
      return { title: root.querySelector("title")?.textContent, text: root.documentElement.textContent };
    }, svg);
    expect(read).toEqual({ title, text: expect.stringContaining("x < 18") });
    const png = (await studio.download(() => studio.choose(menu, "Picture as PNG"))).content;
    expect(png.readUInt32BE(16)).toBe(3 * Number(/ width="(\d+)"/.exec(svg)![1]));
  }
});
