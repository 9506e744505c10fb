import { readFileSync } from "node:fs";
import { Canvas } from "./diagram-canvas.ts";
import { expect, Studio, test } from "./studio.ts";

const triangle = `# Three in a ring.
var x = 0   # the clock
location A { x' = 1 }
location B {
    x' = 2  // twice as fast
}
location C {}
A -> B when x >= 1
B -> C when x >= 3 do x := 0
C -> A when t >= 5
`;

const conformance = (name: string): string => readFileSync(`conformance/${name}.ha`, "utf8");

/** The time of the first jump, as the transport finds it. */
async function firstJump(studio: Studio): Promise<number> {
  await studio.ran();
  await studio.seek(0);
  await studio.press("Next jump");
  return studio.time();
}

// x falls as 20 exp(-t / 10) until it is 18.
const switchTime = 10 * Math.log(20 / 18);

test("a newcomer draws a thermostat from nothing, shares it, and undoes back to empty", async ({
  studio,
  page,
  browser,
}) => {
  const canvas = new Canvas(page);
  await studio.open();
  await studio.press("New");
  await expect(page.getByText("Double-click anywhere to add a location.")).toBeVisible();

  await canvas.doubleClick(await canvas.pointOf(canvas.svg, 0.3, 0.25));
  await canvas.answer("Location", "off", "x' = -0.1 * x");
  await expect(canvas.field("Initial value of x")).toBeFocused();
  await studio.expectAccessible();
  await canvas.answer("Location", "20");
  await canvas.drag(await canvas.on("off", 1), await canvas.pointOf(canvas.svg, 0.7, 0.25));
  await canvas.answer("Location", "on", "x' = 0.1 * (30 - x)");
  await canvas.answer("Edge", "x <= 18");
  await canvas.drag(await canvas.on("on", 0), await canvas.on("off"));
  await canvas.answer("Edge", "x >= 22");

  const text = await studio.text();
  expect(text.replace(/ at \(.*?\)/g, "")).toBe(
    "var x = 20\n\ninitial location off {\n  x' = -0.1 * x\n}\nlocation on {\n  x' = 0.1 * (30 - x)\n}\n\n" +
      "off -> on when x <= 18\non -> off when x >= 22\n",
  );
  expect(await firstJump(studio)).toBeCloseTo(switchTime, 6);
  await expect(canvas.location("on")).toHaveAttribute("aria-current", "true");
  await expect(canvas.svg.locator(".taken .shaft")).toHaveAttribute(
    "d",
    (await canvas.edge("off", "on").locator(".shaft").getAttribute("d"))!,
  );

  await studio.press("Share");
  const link = await page.getByRole("textbox", { name: "Link", exact: true }).inputValue();
  await page.keyboard.press("Escape");
  const profile = await browser.newContext({ reducedMotion: "reduce", serviceWorkers: "block" });
  const visitor = new Studio(await profile.newPage());
  await visitor.page.goto(link);
  expect(await firstJump(visitor)).toBeCloseTo(switchTime, 6);
  expect(await visitor.text()).toBe(text);
  await expect.poll(() => new Canvas(visitor.page).places()).toEqual(await canvas.places());
  await profile.close();

  // One entry for each thing drawn, with what was typed into its card.
  for (let i = 0; i < 3; i++) await page.keyboard.press("ControlOrMeta+Z");
  await expect(page.getByText("Double-click anywhere to add a location.")).toBeVisible();
  expect(await studio.text()).toBe("");
});

test("the keyboard alone draws it too", async ({ studio, page }) => {
  const canvas = new Canvas(page);
  await studio.open("# Empty\n");
  await studio.show("Diagram");
  await canvas.svg.focus();
  await page.keyboard.press("n");
  await canvas.answer("Location", "off", "x' = -0.1 * x", "20");
  await page.keyboard.press("n");
  await canvas.answer("Location", "on", "x' = 0.1 * (30 - x)");
  await page.keyboard.press("e");
  await canvas.answer("Edge", "x >= 22");
  await page.keyboard.press("e");
  await canvas.answer("Edge", "x <= 18");
  await page.keyboard.press("Shift+Tab");
  await expect(canvas.edge("off", "on")).toHaveAttribute("aria-selected", "true");
  expect(await firstJump(studio)).toBeCloseTo(switchTime, 6);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("fingers add, connect, move and pinch", async ({ studio, page, context }) => {
    const canvas = new Canvas(page);
    const touch = await context.newCDPSession(page);
    const swipe = async (...frames: { x: number; y: number }[][]): Promise<void> => {
      for (const [i, points] of frames.entries()) {
        const touchPoints = points.map((point, id) => ({ ...point, id }));
        await touch.send("Input.dispatchTouchEvent", { type: i === 0 ? "touchStart" : "touchMove", touchPoints });
      }
      await touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    };
    await studio.open("var x = 0\nlocation A at (0, 0) { x' = 1 }\n");
    await studio.tab("Diagram");
    const above = await canvas.pointOf(canvas.svg, 0.5, 0.15);
    await canvas.location("A").waitFor();
    const timestamp = Date.now() / 1000;
    for (const [i, type] of (["touchStart", "touchEnd", "touchStart", "touchEnd"] as const).entries()) {
      await touch.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: i % 2 ? [] : [above],
        timestamp: timestamp + i / 20,
      });
    }
    await canvas.field("Name").fill("B");
    await page.getByRole("button", { name: "Done" }).tap();
    await swipe([await canvas.on("A", 0.5, 0)], [await canvas.on("B", 0.5, 1)], [await canvas.on("B")]);
    await canvas.field("Guard").fill("x >= 2");
    await page.getByRole("button", { name: "Done" }).tap();
    const middle = await canvas.on("A");
    await swipe([middle], [{ ...middle, y: middle.y + 40 }], [{ ...middle, y: middle.y + 80 }]);
    expect(await studio.text()).toMatch(/location A at \(0, [6-8]0\).*\nlocation B at .*\n\nA -> B when x >= 2\n/);

    const width = async (): Promise<number> => (await canvas.location("A").boundingBox())!.width;
    const before = await width();
    const fingers = (apart: number): { x: number; y: number }[] =>
      [-1, 1].map((side) => ({ x: 195 + side * apart, y: middle.y + 170 }));
    await swipe(fingers(120), fingers(90), fingers(60));
    await expect.poll(width).toBeLessThan(0.6 * before);
  });
});

test("gestures change only what they are about, and each is one undo entry", async ({ studio, page }) => {
  const canvas = new Canvas(page);
  await studio.open(triangle);
  await studio.press("Enlarge Diagram");
  await canvas.location("C").waitFor();
  const places = await canvas.places();
  expect(await studio.text()).toBe(triangle);

  await canvas.drag(
    await canvas.on("C"),
    await canvas.pointOf(canvas.svg, 0.5, 0.8),
    await canvas.pointOf(canvas.svg, 0.6, 0.85),
  );
  expect((await studio.text()).replace(/(?<=location C) at \(-?\d+, -?\d+\)/, "!")).toBe(
    triangle.replace("location C", "location C!"),
  );
  expect((await canvas.places()).slice(0, 2)).toEqual(places.slice(0, 2));
  await page.keyboard.press("ControlOrMeta+Z");
  expect(await studio.text()).toBe(triangle);

  await canvas.doubleClick(await canvas.on("B", 0.5, 0.2));
  await canvas.answer("Location", "A_much_longer_name");
  expect(await canvas.places()).toEqual(places);
  await page.keyboard.press("ControlOrMeta+Z");

  await canvas.edge("A", "B").locator(".label").click();
  await canvas.drag(await canvas.pointOf(canvas.svg.locator("[data-part=to]")), await canvas.on("C"));
  await canvas.drag(await canvas.on("B", 0.5, 1), await canvas.pointOf(canvas.svg, 0.5, 0.9), await canvas.on("B"));
  await canvas.answer("Edge", "x >= 9");
  await studio.press("Make initial");
  const unplaced = async (): Promise<string> => (await studio.text()).replace(/ at \(.*?\)/g, "");
  const edited = `${triangle.replace("A -> B", "A -> C").replace("location B", "initial location B")}B -> B when x >= 9\n`;
  expect(await unplaced()).toBe(edited);
  expect(await canvas.places()).toEqual(places);

  await canvas.location("A").click();
  await canvas.location("C").click({ modifiers: ["Shift"] });
  await page.keyboard.press("ControlOrMeta+C");
  await page.keyboard.press("ControlOrMeta+V");
  await expect(canvas.edge("C2", "A2")).toHaveAttribute("aria-selected", "true");
  await page.keyboard.press("Delete");
  expect(await unplaced()).toBe(edited);
});

test("a sweep selects, the start arrow moves and sets values, and the layout can be made afresh", async ({
  studio,
  page,
}) => {
  const canvas = new Canvas(page);
  const text = "var x = 0\nlocation A at (0, 0) { x' = 1 }\nlocation B at (0, 200) {}\nA -> B when x >= 1\n";
  await studio.open(text);
  await studio.press("Enlarge Diagram");
  const start = canvas.svg.getByRole("option", { name: "Initial values" }).locator(".label");
  await start.dblclick();
  await canvas.answer("Initial values", "0.25");
  expect(await firstJump(studio)).toBe(0.75);

  await page.keyboard.down("Shift");
  await canvas.drag(await canvas.on("A", 3, -0.5), await canvas.on("B"));
  await page.keyboard.up("Shift");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Shift+ArrowRight");
  expect(await studio.text()).toContain("A at (60, 0) { x' = 1 }\nlocation B at (60, 200)");
  await page.keyboard.press("ControlOrMeta+Z");

  await studio.press("Lay out automatically");
  await canvas.drag(await canvas.pointOf(start), await canvas.on("B"));
  expect(await studio.text()).toMatch(/^var x = 0.25\nlocation A at \(0, 0\).*\ninitial location B at \([1-9]\d+, 0\)/);
});

test("errors show in the card, and a broken text keeps its last diagram out of harm's way", async ({
  studio,
  page,
}) => {
  const canvas = new Canvas(page);
  await studio.open(triangle);
  await canvas.edge("A", "B").locator(".label").dblclick();
  await canvas.field("Guard").fill("Sin(x) >= 1");
  await page.keyboard.press("Enter");
  await expect(canvas.field("Guard")).toHaveAttribute("aria-invalid", "true");
  await canvas.card.getByRole("button", { name: "Change to sin" }).click();
  await page.keyboard.press("Enter");
  const text = triangle.replace("when x >= 1", "when sin(x) >= 1");
  expect(await studio.text()).toBe(text);

  await page.locator(".view-line", { hasText: "twice" }).first().click();
  await expect(canvas.location("B")).toHaveAttribute("aria-selected", "true");
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type("?");
  await expect(page.getByText("this is its last good diagram")).toBeVisible();
  await canvas.location("A").click();
  await page.keyboard.press("Delete");
  await canvas.drag(await canvas.on("A"), await canvas.pointOf(canvas.svg, 0.1, 0.2));
  await canvas.doubleClick(await canvas.pointOf(canvas.svg, 0.95, 0.2));
  expect(await studio.text()).toBe(`${text}?`);
});

test("the frequency automaton shows the current visit's numbers", async ({ studio, page }) => {
  await studio.open();
  await studio.tab("Frequency automaton");
  await studio.seek(10);
  // In L1, x = pi / 2 + t / 10 heads for acos(-0.99), which is also its range.
  const range = Math.acos(-0.99);
  const angle = Math.asin(1 / range);
  const guard = Math.asin((range - Math.PI / 2) / range);
  const numbers = [Math.PI / 2, range, 1 / range, angle, 0.1 / (range * Math.cos(angle)), range, guard];
  await expect(new Canvas(page).svg.locator(".readings text")).toHaveText(
    numbers.map((each) => `= ${each.toPrecision(4)}`),
  );
});

test("a hundred automata open one at a time, edit their template, and keep their folds in a link", async ({
  studio,
  page,
}) => {
  const canvas = new Canvas(page);
  const rooms = conformance("networks/rooms-100");
  await studio.open(rooms);
  await expect(canvas.svg.getByRole("option", { name: /collapsed, in off/ })).toHaveCount(99);
  await studio.press("Fit the diagram");
  await canvas.svg.getByRole("option", { name: /^Automaton r42,/ }).dblclick();
  await canvas.edge("on", "off").last().locator(".label").dblclick();
  await expect(canvas.card).toContainText("all its 100 instances");
  await canvas.field("Guard").fill("x >= 23");
  await page.keyboard.press("Enter");
  expect(await studio.text()).toBe(rooms.replace("x >= 22", "x >= 23"));

  await studio.press("Share");
  const link = await page.getByRole("textbox", { name: "Link", exact: true }).inputValue();
  await page.goto("about:blank");
  await page.goto(link);
  await expect(canvas.svg.getByRole("option", { name: /collapsed/ })).toHaveCount(98);
  await expect(
    canvas.svg.getByRole("group", { name: "r42", exact: true }).getByRole("option", { name: /^Location/ }),
  ).toHaveCount(2);
});

test("automata are drawn as groups", async ({ studio, page }) => {
  const canvas = new Canvas(page);
  await studio.open("automaton Pump {\n  location Idle {}\n}\n");
  await studio.choose("More for the diagram", "Add automaton");
  await canvas.answer("Automaton", "Valve");
  await canvas.doubleClick(await canvas.pointOf(page.getByText("Double-click here to add a location")));
  await canvas.answer("Location", "Shut", "c' = 1", "0");
  await studio.expectAccessible();
  expect((await studio.text()).replace(/ at \(.*?\)/g, "")).toBe(
    "automaton Pump {\n  location Idle {}\n}\nautomaton Valve {\n  var c = 0\n  initial location Shut {\n    c' = 1\n  }\n}\n",
  );
});

test("sliding is marked on the surface between its two locations", async ({ studio, page }) => {
  await studio.open(conformance("hard/sliding"));
  const marked = new Canvas(page).svg.locator("[data-sliding]");
  // x - y falls from 0.5 at the rate 3.5.
  const interval = page.getByRole("button", { name: `, between Above and Below, t = ${(1 / 7).toFixed(4)} to 1` });
  await expect(interval).toBeVisible();
  await expect(marked).toHaveCount(0);
  await interval.click();
  await expect(marked).toHaveCount(4);
});

test("exports stand alone, and a title stays text in them", async ({ studio, page }) => {
  await studio.open(`model "</title><script>1</script> \\\\input{x}"\n${triangle}`);
  await new Canvas(page).location("A").click();
  const saved = async (item: string): Promise<Buffer> =>
    (await studio.download(() => studio.choose("Export the diagram", item))).content;
  const svg = (await saved("SVG")).toString();
  expect(svg).toContain("&lt;/title&gt;&lt;script&gt;");
  expect(svg).not.toMatch(/foreignObject|var\(--|<script/);
  // The mathematics is outlines, and only the names are text.
  expect([...svg.matchAll(/>([^<]*)<\/text>/g)].map(([, text]) => text)).toEqual(["A", "B", "C"]);
  const png = await saved("PNG");
  expect(png.readUInt32BE(16)).toBe(3 * Number(/ width="(\d+)"/.exec(svg)![1]));
  const tikz = (await saved("TikZ")).toString();
  expect(tikz.match(/\\path\[edge\]/g)).toHaveLength(3);
  expect(tikz).toContain("\\dot{x} = 2");
  expect(tikz).not.toContain("\\input");
});
