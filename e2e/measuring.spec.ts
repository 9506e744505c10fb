import type { Page } from "@playwright/test";
import { readFileSync } from "node:fs";
import { writeLink } from "../src/formats/link/index.ts";
import { curves, firstSwitch, middleOf, numberAfter, ruler, tabTo, thermostat, tick } from "./charts.ts";
import { expect, Studio, test } from "./studio.ts";

const decay = `param k = 1 in [0.5, 4]
var x = 1
var y = 2
x' = -k * x
y' = -2 * y
simulate until 10
`;

/** A circle about the origin, anticlockwise until t = 7 and then clockwise. */
const rotation = `var x = 1
var y = 0
var z = 0
z' = 2
location Left { x' = -y; y' = x }
location Right { x' = y; y' = -x }
Left -> Right when t >= 7
simulate until 8
`;

const example = (name: string): string => readFileSync(`examples/${name}.ha`, "utf8");

async function linkOf(studio: Studio): Promise<string> {
  await studio.press("Share");
  const link = await studio.page.getByRole("textbox", { name: "Link" }).inputValue();
  await studio.page.keyboard.press("Escape");
  return link;
}

/** The direction from which the 3D view is seen, in degrees. */
function bearingOf(studio: Studio): Promise<number> {
  return studio
    .view("3D")
    .locator(".plot-graph.js-plotly-plot")
    .evaluate((graph) => {
      const { eye } = Reflect.get(graph, "layout").scene.camera;
      return (Math.atan2(eye.y, eye.x) * 180) / Math.PI;
    });
}

async function dragFrom(page: Page, from: readonly [number, number], to: readonly [number, number]): Promise<void> {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 4 });
  await page.mouse.up();
}

test("a plot gives values under the pointer, and differences between two cursors", async ({ studio, page }) => {
  await studio.open(thermostat);
  const plots = studio.view("Plots");
  const across = await ruler(plots, "across");
  const [, level] = await middleOf(plots.locator(".chart-area"));
  const card = plots.getByRole("tooltip");
  await page.mouse.move(across(3), level);
  await expect(card).toContainText("location On");
  const told = await card.textContent();
  const time = numberAfter(told, "t");
  expect(across(time)).toBeCloseTo(across(3), -0.5);
  expect(numberAfter(told, "x")).toBeCloseTo(30 - 12 * Math.exp(-0.1 * (time - firstSwitch)), 3);
  expect(await studio.time()).toBe(0);

  // Both cursors snap to jumps, so they measure the heating exactly.
  const heating = 10 * Math.log(12 / 8);
  await page.mouse.click(across(firstSwitch) + 2, level);
  await plots.getByRole("button", { name: "Measure with a second cursor" }).click();
  const second = plots.getByRole("slider", { name: "Second cursor" });
  const between = plots.getByRole("group", { name: "Between the cursors" });
  await dragFrom(page, await middleOf(second), [across(firstSwitch + heating) - 2, level]);
  await expect(between).toContainText(`Δt = ${heating.toPrecision(6)}`);
  await expect(between).toContainText("Δx = 4.00000");
  expect(await studio.time()).toBeCloseTo(firstSwitch, 5);

  const period = heating + 10 * Math.log(22 / 18);
  await tabTo(second);
  await page.keyboard.press("Shift+ArrowRight");
  await expect(between).toContainText(`1/Δt = ${(1 / period).toPrecision(4)}`);
  await expect(card).toContainText("x 18");
  await page.keyboard.press("ArrowLeft");
  await expect(between).toContainText(`Δt = ${(period - 0.3).toPrecision(6)}`);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Home");
  await expect(card).toContainText("t 0 x 20");
  await between.getByRole("textbox").fill("1");
  await page.keyboard.press("Enter");
  const fall = `Δx = −${(20 - 20 * Math.exp(-0.1)).toPrecision(6)}`;
  await expect(between).toContainText(fall);
  await studio.expectAccessible("[data-view=plots]");
  const { content } = await studio.download(() => studio.choose("Export the plots", "Picture as SVG"));
  expect(content.toString()).toContain(fall);
});

test("a pinned run stays as a ghost, on logarithmic axes too, and all of it travels in the link", async ({
  studio,
  page,
  browser,
}) => {
  await studio.open(decay);
  const plots = studio.view("Plots");
  async function expectRates(
    of: Studio,
    rates: Record<string, number>,
    timeOf = (x: number): number => x,
  ): Promise<void> {
    await expect(async () => {
      const drawn = await curves(of);
      for (const [name, rate] of Object.entries(rates)) {
        const { x, y } = drawn.find((curve) => curve.name === name)!;
        const early = x.flatMap((place, i) =>
          timeOf(place) < 3 ? Math.abs(y[i] + rate * timeOf(place) * Math.LOG10E) : [],
        );
        expect(early.length).toBeGreaterThan(50);
        expect(Math.max(...early)).toBeLessThan(1e-6);
      }
    }).toPass();
  }
  await page.getByLabel("Value of k").fill("2");
  await page.keyboard.press("Enter");
  await tick(studio, "Plots", "Logarithmic values");
  await expectRates(studio, { x: 2 });
  await expect(plots.locator(".chart-up").first()).toContainText("1e−");
  await plots.getByRole("button", { name: "Pin this run" }).click();
  await studio.write(decay.replace("k = 1", "k = 3"));
  await expectRates(studio, { x: 3, "x, pinned": 2 });
  await expect(plots).toContainText("pinned: k = 2");

  await tick(studio, "Plots", "Logarithmic time");
  await expect(plots.locator(".chart-across text").last()).toHaveText("10");
  const one = await middleOf(plots.locator(".chart-across").getByText("1", { exact: true }));
  await page.mouse.click(one[0], (await middleOf(plots.locator(".chart-area")))[1]);
  expect(Math.log10(await studio.time())).toBeCloseTo(0, 1.5);
  await plots.getByRole("button", { name: "Measure with a second cursor" }).click();
  const measurement = await plots.getByRole("group", { name: "Between the cursors" }).textContent();

  const visitor = new Studio(await browser.newPage());
  await visitor.page.goto(await linkOf(studio));
  await expectRates(visitor, { x: 3, "x, pinned": 2 }, (place) => 10 ** place);
  await expect(visitor.page.getByRole("group", { name: "Between the cursors" })).toHaveText(measurement!);
  await visitor.page.close();

  // With k = 2, y = 2 x.
  await studio.show("Phase");
  await expect.poll(async () => (await curves(studio, "Phase"))[0].name).toBe("pinned");
  const [ghost] = await curves(studio, "Phase");
  expect(Math.max(...ghost.x.map((x, i) => Math.abs(ghost.y[i] - 2 * x)))).toBeLessThan(1e-8);
  await studio.view("Phase").getByRole("button", { name: "Pin this run" }).click();
  await expect.poll(async () => (await curves(studio, "Phase"))[0].name).not.toBe("pinned");
});

test("a link's faulty choices are passed over, and a pin that cannot run says so", async ({ studio, page }) => {
  const choices = { t2: -1, eye: [0, 0, 0], "xy-zoom": ["x,y", 1, 1, 2, 0], z: 7, pin: { text: "var = ", set: {} } };
  await page.goto(`./${writeLink({ text: decay, choices })}`);
  await expect(page.getByText("The pinned run could not be made again.")).toBeVisible();
  await expect(page.getByRole("group", { name: "Between the cursors" })).toHaveCount(0);
  await studio.show("Phase");
  const phase = studio.view("Phase");
  await expect(phase.getByRole("button", { name: "Pin this run" })).toHaveAttribute("aria-pressed", "false");
  expect((await middleOf(phase.locator(".chart-start")))[0]).toBeCloseTo((await ruler(phase, "across"))(1), 0);
});

test("the phase plane has equal scales, the active location's field, and starts where it is clicked", async ({
  studio,
  page,
}) => {
  await studio.open(rotation);
  await studio.show("Phase");
  const phase = studio.view("Phase");
  const aspect = async (): Promise<number> => {
    const [across, up] = [await ruler(phase, "across"), await ruler(phase, "up")];
    return (across(1) - across(0)) / (up(0) - up(1));
  };
  const pixelOf = async (x: number, y: number): Promise<[number, number]> => [
    (await ruler(phase, "across"))(x),
    (await ruler(phase, "up"))(y),
  ];
  expect(await aspect()).toBeCloseTo(1, 2);
  await tick(studio, "Phase", "Equal scales");
  await expect.poll(aspect).not.toBeCloseTo(1, 2);
  await tick(studio, "Phase", "Equal scales");
  await expect.poll(aspect).toBeCloseTo(1, 2);

  /** The sine of the angle from each arrow's radius to the arrow: 1 for a turn anticlockwise. */
  async function turns(): Promise<number[]> {
    const [centreX, centreY] = await pixelOf(0, 0);
    const corner = (await phase.locator(".chart").boundingBox())!;
    const path = (await phase.locator(".chart-field").getAttribute("d"))!;
    const shafts = [...path.matchAll(/M(\S+) (\S+)L(\S+) ([\d.]+)M[^M]+/g)].map((match) => match.slice(1).map(Number));
    expect(shafts.length).toBeGreaterThan(30);
    return shafts.flatMap(([x0, y0, x1, y1]) => {
      const [x, y] = [corner.x + (x0 + x1) / 2 - centreX, centreY - corner.y - (y0 + y1) / 2];
      const radius = Math.hypot(x, y);
      return radius < 20 ? [] : (x * (y0 - y1) - y * (x1 - x0)) / radius / Math.hypot(x1 - x0, y1 - y0);
    });
  }
  await expect(phase).toContainText("flow in Left");
  expect(Math.min(...(await turns()))).toBeGreaterThan(0.99);
  await studio.seek(7.5);
  await expect(phase).toContainText("flow in Right");
  await expect.poll(async () => Math.max(...(await turns()))).toBeLessThan(-0.99);

  await page.mouse.move(...(await pixelOf(Math.cos(4), Math.sin(4))));
  await expect(phase.getByRole("tooltip")).toContainText("Click to move the cursor");
  expect(numberAfter(await phase.getByRole("tooltip").textContent(), "t")).toBeCloseTo(4, 1);
  await page.mouse.down();
  await page.mouse.up();
  expect(await studio.time()).toBeCloseTo(4, 1);

  const start = async (): Promise<number[]> => {
    const text = await studio.text();
    return ["var x", "var y"].map((name) => Number(new RegExp(`${name} = (\\S+)`).exec(text)![1]));
  };
  const near = (x: number, y: number): unknown[] => [expect.closeTo(x, 1.5), expect.closeTo(y, 1.5)];
  const radius = async (): Promise<number> => {
    const { x, y } = (await curves(studio, "Phase")).find(({ name }) => name === "x, y")!;
    return Math.hypot(x[500], y[500]);
  };
  const clicked = await pixelOf(0.3, -0.4);
  await page.mouse.click(...clicked);
  await expect.poll(radius).toBeCloseTo(0.5, 1.5);
  expect(await start()).toEqual(near(0.3, -0.4));
  const ring = await middleOf(phase.locator(".chart-start"));
  expect(Math.hypot(ring[0] - clicked[0], ring[1] - clicked[1])).toBeLessThan(2);
  await dragFrom(page, ring, await pixelOf(0, 0.8));
  await expect.poll(radius).toBeCloseTo(0.8, 1.5);
  await studio.press("Undo");
  expect(await start()).toEqual(near(0.3, -0.4));
  await studio.press("Undo");
  expect(await studio.text()).toBe(rotation);

  // The keyboard's probe starts in the middle, and moves 32 pixels with Shift.
  await phase.getByRole("button", { name: "Fit the plane to the path" }).click();
  await expect.poll(radius).toBeCloseTo(1, 6);
  const unit = (await pixelOf(1, 0))[0] - (await pixelOf(0, 0))[0];
  await tabTo(phase.getByRole("application"));
  await page.keyboard.press("Shift+ArrowUp");
  await expect(phase.getByRole("tooltip")).toContainText("Click to start here");
  await page.keyboard.press("Enter");
  await expect.poll(start).toEqual(near(0, 32 / unit));
  await page.keyboard.press("+");
  await expect.poll(async () => (await pixelOf(1, 0))[0] - (await pixelOf(0, 0))[0]).toBeCloseTo(1.5 * unit, 0);
  await studio.expectAccessible("[data-view=phase]");

  await studio.open(example("robot"));
  await studio.show("Phase");
  await expect(phase).toContainText("flow in Moving");
  expect(await aspect()).toBeCloseTo(1, 2);
});

test("a start that the text cannot take goes into sliders: one instance's, or an embedded page's", async ({
  studio,
  page,
}) => {
  const cells = `template Cell() { var x = 1; x' = -x }
automaton a = Cell(); automaton b = Cell()
simulate until 1`;
  const phase = studio.view("Phase");
  for (const link of [writeLink({ text: cells }), `${writeLink({ text: decay })}&embed=phase`]) {
    await page.goto("about:blank");
    await page.goto(`./${link}`);
    if (!link.includes("embed")) await studio.show("Phase");
    await page.mouse.click((await ruler(phase, "across"))(0.9), (await ruler(phase, "up"))(0.5));
    await expect
      .poll(async () => {
        const { x, y } = (await curves(studio, "Phase"))[1];
        return [x[0], y[0]];
      })
      .toEqual([expect.closeTo(0.9, 1.5), expect.closeTo(0.5, 1.5)]);
    if (!link.includes("embed")) expect(await studio.text()).toBe(cells);
  }
});

test("3D draws any three variables, and hybrid time tells apart the jumps of one instant", async ({ studio, page }) => {
  await studio.open(`${rotation}automaton Counter { var n = 0
location A {}; location B {}; location C {}
A -> B when t >= 2 do n := 5; B -> C do n := 2 * n }`);
  await studio.show("Hybrid time");
  const hybrid = studio.view("Hybrid time");
  await studio.press("Variable against hybrid time");
  await page.getByRole("checkbox", { name: "Counter.n" }).click();
  await expect(hybrid).toContainText("Counter.n(t, j)");
  await expect(hybrid.locator(".hybrid-count")).toHaveText(["0", "1", "2", "j = 3"]);
  const corner = (await hybrid.locator(".chart").boundingBox())!;
  const ends = [...(await hybrid.locator(".hybrid-ends").getAttribute("d"))!.matchAll(/M(\S+) ([\d.]+)/g)];
  // The second end is where the first jump lands.
  await page.mouse.click(corner.x + Number(ends[1][1]), corner.y + Number(ends[1][2]));
  await expect(hybrid.getByRole("tooltip")).toHaveText("t 2 j 1 Counter.n 5");
  expect(await studio.time()).toBe(2);
  await studio.expectAccessible("[data-view=hybrid]");

  await studio.show("3D");
  test.skip(await page.getByText("needs WebGL").isVisible(), "This browser has no WebGL.");
  const space = studio.view("3D");
  await space.getByRole("button", { name: "Variable up" }).click();
  await page.getByRole("checkbox", { name: "z", exact: true }).click();
  await expect(space.getByRole("img", { name: "x, y and z in three dimensions" })).toBeVisible();
  await expect.poll(async () => (await curves(studio, "3D"))[0].z.at(-1)).toBeCloseTo(16, 9);
  const [{ x, y, z }] = await curves(studio, "3D");
  const errors = z.flatMap((height, i) =>
    height < 14 ? Math.hypot(x[i] - Math.cos(height / 2), y[i] - Math.sin(height / 2)) : [],
  );
  expect(Math.max(...errors)).toBeLessThan(1e-8);

  const bearing = (): Promise<number> => bearingOf(studio);
  const before = await bearing();
  await tabTo(space.getByRole("application"));
  await page.keyboard.press("ArrowLeft");
  await expect.poll(bearing).toBeCloseTo(before + 10, 1);
  const link = await linkOf(studio);
  await page.goto("about:blank");
  await page.goto(link);
  await expect(space.getByRole("img", { name: "x, y and z in three dimensions" })).toBeVisible();
  await expect(space.locator("canvas").first()).toBeAttached();
  expect(await bearing()).toBeCloseTo(before + 10, 1);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true });

  test("a finger reads values, measures, starts the run, pinches and turns the 3D view", async ({ studio, page }) => {
    const session = await page.context().newCDPSession(page);
    async function touch(type: "touchStart" | "touchMove" | "touchEnd", ...points: [number, number][]): Promise<void> {
      await session.send("Input.dispatchTouchEvent", { type, touchPoints: points.map(([x, y], id) => ({ x, y, id })) });
    }
    await studio.open(rotation);
    await studio.show("Plots");
    const plots = studio.view("Plots");
    await plots.getByRole("button", { name: "Measure with a second cursor" }).tap();
    const second = plots.getByRole("slider", { name: "Second cursor" });
    await expect(second).toHaveAttribute("aria-valuenow", "2");
    const across = await ruler(plots, "across");
    const [, level] = await middleOf(plots.locator(".chart-area"));
    await touch("touchStart", [across(2) + 10, level]);
    await touch("touchMove", [across(7) + 2, level]);
    await touch("touchEnd");
    await expect(plots).toContainText("Δz = 14.0000");
    await touch("touchStart", [across(3), level]);
    await touch("touchMove", [across(4), level]);
    await expect.poll(async () => numberAfter(await plots.getByRole("tooltip").textContent(), "z")).toBeCloseTo(8, 0.8);
    await touch("touchEnd");
    await studio.expectLegible("[data-view=plots]");

    await studio.show("Phase");
    const phase = studio.view("Phase");
    const [x, y] = [await ruler(phase, "across"), await ruler(phase, "up")];
    await page.touchscreen.tap(x(0), y(0.5));
    await expect.poll(async () => Number(/var y = (\S+)/.exec(await studio.text())![1])).toBeCloseTo(0.5, 1.5);
    await touch("touchStart", [x(0) - 30, y(0)], [x(0) + 30, y(0)]);
    await touch("touchMove", [x(0) - 60, y(0)], [x(0) + 60, y(0)]);
    await touch("touchEnd");
    await expect
      .poll(async () => {
        const zoomed = await ruler(phase, "across");
        return (zoomed(1) - zoomed(0)) / (x(1) - x(0));
      })
      .toBeCloseTo(2, 1);

    await studio.show("3D");
    test.skip(await page.getByText("needs WebGL").isVisible(), "This browser has no WebGL.");
    const [left, top] = await middleOf(studio.view("3D").locator("canvas").last());
    const before = await bearingOf(studio);
    await touch("touchStart", [left, top]);
    for (const step of [20, 40, 60]) await touch("touchMove", [left + step, top]);
    await touch("touchEnd");
    await expect.poll(() => bearingOf(studio)).not.toBeCloseTo(before, 0);
  });
});
