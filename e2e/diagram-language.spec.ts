import { Canvas } from "./diagram-canvas.ts";
import { expect, test, type Studio } from "./studio.ts";

/** The times of the first jumps, as the transport finds them. */
async function jumps(studio: Studio, count: number): Promise<number[]> {
  await studio.ran();
  await studio.seek(0);
  const times: number[] = [];
  while (times.length < count) {
    await studio.press("Next jump");
    times.push(await studio.time());
  }
  return times;
}

test("a timed traffic light is drawn from an empty text", async ({ studio, page }) => {
  const canvas = new Canvas(page);
  await studio.open();
  await studio.press("New");
  await canvas.doubleClick(await canvas.pointOf(canvas.svg, 0.2, 0.3));
  await canvas.answer("Location", "Red", "");
  await canvas.drag(await canvas.on("Red", 1), await canvas.pointOf(canvas.svg, 0.7, 0.2));
  await canvas.answer("Location", "Green", "");
  await canvas.answer("Edge", "after 4");
  await canvas.drag(await canvas.on("Green", 0.5, 1), await canvas.pointOf(canvas.svg, 0.5, 0.65));
  await canvas.answer("Location", "Amber", "");
  await canvas.answer("Edge", "after 3");
  await canvas.drag(await canvas.on("Amber", 0), await canvas.on("Red"));
  await canvas.answer("Edge", "after 0.5");

  expect((await studio.text()).replace(/ at \(.*?\)/g, "")).toBe(
    "initial location Red {}\nlocation Green {}\nlocation Amber {}\n\n" +
      "Red -> Green after 4\nGreen -> Amber after 3\nAmber -> Red after 0.5\n",
  );
  await expect(canvas.edge("Red", "Green")).toHaveText(/^after\s*4$/);
  expect(await jumps(studio, 3)).toEqual([4, 4 + 3, 4 + 3 + 0.5]);
  await expect(canvas.location("Red")).toHaveAttribute("aria-current", "true");

  // By the keyboard alone: from Red to its edge, whose card opens on its time.
  await canvas.location("Red").click();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await expect(canvas.field("After")).toBeFocused();
  await page.keyboard.press("Backspace");
  await canvas.answer("Edge", "1");
  await expect(studio.status).toContainText("7 jumps");
  await studio.show("Events");
  const rows = page.getByRole("grid").getByRole("row").filter({ hasText: "→" });
  const cycle = 1 + 3 + 0.5;
  const events = [
    [1, "Red → Green"],
    [1 + 3, "Green → Amber"],
    [cycle, "Amber → Red"],
    [cycle + 1, "Red → Green"],
  ] as const;
  for (const [i, [time, edge]] of events.entries()) {
    await expect(rows.nth(i)).toContainText(edge);
    await rows.nth(i).click();
    expect(await studio.time()).toBe(time);
  }

  // Half way through Green, the vector of elapsed is at asin(1 / 2).
  await studio.seek(1 + 3 / 2);
  await studio.show("Circle");
  await expect(studio.view("Circle")).toContainText("elapsed ≥ 3");
  await expect(page.locator("[data-reading=angle] .dial-reading")).toHaveText((Math.PI / 6).toFixed(3));
  await studio.expectLegible(".diagram-frame");
});

test("an edge from any location is one statement, and its arrows can be deleted one by one", async ({
  studio,
  page,
}) => {
  const canvas = new Canvas(page);
  await studio.open(`location A at (0, 0) {}
location B at (200, 0) {}
location C at (400, 0) {}
location D at (600, 0) {}
location Fault at (300, 160) {}
A -> B after 1 when not in C
* -> Fault when t >= 9 # trip
`);
  await expect(canvas.edge("A", "Fault")).toContainText("from any location");
  await expect(canvas.edge("B", "Fault")).toHaveText("∗");
  await canvas.location("B").click();
  await page.keyboard.press("Tab");
  await expect(canvas.svg.locator("[data-akin]")).toHaveCount(4);
  await page.keyboard.press("Enter");
  await expect(canvas.card).toContainText("This edits all 4 arrows");
  await canvas.field("Guard").fill("t >= 8");
  await page.keyboard.press("Enter");
  await page.keyboard.press("Delete");
  await expect(canvas.edge("B", "Fault")).toHaveCount(0);
  await canvas.location("C").click();
  await page.keyboard.press("Delete");
  expect(await studio.text()).toContain("A -> B after 1 when not false\nA, D -> Fault when t >= 8 # trip\n");

  await canvas.location("D").click();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await canvas.field("From").selectOption("A, D, B");
  await studio.press("Done");
  expect(await jumps(studio, 2)).toEqual([1, 8]);
});

test("rules and declarations are shown, edited, lit and translated", async ({ studio, page }) => {
  const canvas = new Canvas(page);
  const points = Array.from({ length: 300 }, (_, i) => `${i}: 2`).join(", ");
  await studio.open(`var h = 1; var v = 0
function bounce(s) = -0.5 * s
table pull(z) = [${points}]
h' = v; v' = -pull(h)
on h <= 0 do v := bounce(v)
`);
  await studio.show("Diagram");
  const box = canvas.location("always");
  const start = canvas.svg.getByRole("option", { name: "Initial values" });
  await expect(box).toContainText(/on\s*h≤0v:=bounce\(v\)/);
  await expect(start).toContainText(/300\spoints/);
  // It lands at t = 1 with speed 2, and the flights that follow last 1, 1/2, 1/4 and so on.
  await expect(box).toHaveAccessibleName(/where the run ends$/);
  await expect(canvas.svg.locator(".ending")).toHaveCount(1);
  expect(await jumps(studio, 2)).toEqual([1, 2]);

  await canvas.doubleClick(await canvas.pointOf(start.locator(".label")));
  await expect(canvas.card).toContainText("A table of 300 points. Edit it in the text.");
  await canvas.field("bounce").fill("function bounce(s) = -s");
  await canvas.field("Declare").fill("input push in [0, 1] every 5");
  await canvas.field("Rules").fill("on h <= 0 do v := bounce(v)\nevery 4 from 2 do n := n + push + 0 * elapsed");
  await expect(canvas.card.locator(".diagram-offer")).toHaveText([/^n is a new/]);
  await studio.expectAccessible(".diagram-card");
  await studio.press("Declare and finish");
  await expect(studio.status).toContainText("completed", { ignoreCase: true });
  expect(await jumps(studio, 2)).toEqual([1, 2]);
  await expect(canvas.svg.locator(".fired[data-held]")).toHaveAttribute("data-rule", "1");
  await studio.press("Next jump");
  await expect(canvas.svg.locator(".fired[data-held]")).toHaveAttribute("data-rule", "0");
  await studio.expectLegible(".diagram-frame");

  const { content } = await studio.download(() => studio.choose("Export the diagram", /TikZ/));
  expect(content.toString()).toContain("\\text{every }4\\text{ from }2");

  // At t = 1/2 the ball has fallen a quarter of the way.
  const angle = Math.asin(1 / 4);
  await studio.seek(0.5);
  await studio.show("Circle");
  await expect(studio.view("Circle")).toContainText("for a rule");
  await expect(page.locator("[data-reading=angle] .dial-reading")).toHaveText(`−${angle.toFixed(3)}`);
  await studio.show("Frequency automaton");
  await expect(studio.view("Frequency automaton").locator(".readings")).toContainText(`= −${angle.toPrecision(4)}`);
  await studio.show("One step");
  await expect(studio.view("One step").locator(".step-requests")).toContainText("rule h ≤ 0");
});

test("the instances of a for are one frame, whose chooser the circle follows", async ({ studio, page }) => {
  const canvas = new Canvas(page);
  await studio.open(`template Lamp(wait) {
  location Off {}
  location On {}
  Off -> On after wait
}
for i in 1..60 { automaton lamp[i] = Lamp(wait = i) }
`);
  await studio.seek(2.5);
  await expect(canvas.svg.locator(".location")).toHaveCount(2);
  await expect(canvas.location("On")).toHaveAttribute("aria-current", "true");
  await canvas.svg.locator("[data-part=next]").dblclick();
  await expect(canvas.svg.getByRole("option", { name: "Automaton lamp[3], 3 of 60" })).toBeVisible();
  await expect(canvas.location("Off")).toHaveAttribute("aria-current", "true");
  await studio.show("Circle");
  await expect(studio.view("Circle").locator(".dial-pill-text")).toHaveText("elapsed = 3");
  // Its level is an argument that one line gives to all, so there is no number for a drag to change.
  await expect(studio.view("Circle").getByRole("slider")).toHaveCount(0);

  await studio.view("Diagram").getByRole("button", { name: "Instance to show" }).click();
  await canvas.card.getByRole("searchbox").fill("lamp[50]");
  await page.keyboard.press("Enter");
  await expect(studio.view("Circle")).toContainText("lamp[50].elapsed");

  await canvas.doubleClick(await canvas.pointOf(canvas.svg.locator(".title")));
  await canvas.field("wait").fill("i / 1000");
  await page.keyboard.press("Enter");
  await expect(canvas.location("On")).toHaveAttribute("aria-current", "true");
  expect(await studio.text()).toContain("automaton lamp[i] = Lamp(wait = i / 1000) }");
  await studio.expectLegible(".diagram-frame");
});

test("a guard on a rate or a delayed value has a vector, and a timer's level can be dragged", async ({
  studio,
  page,
}) => {
  await studio.open(`var x = 0
x' = t
location A {}
location B {}
location C {}
A -> B when x' >= 2
B -> C when delay(x, 0.5) >= 8
C -> A after 2 # rest
`);
  await studio.show("Circle");
  const circle = studio.view("Circle");
  await circle.getByLabel("Normalisation").selectOption("paper");
  const angle = page.locator("[data-reading=angle] .dial-reading");
  await studio.seek(1);
  await expect(circle.locator(".dial-name")).toHaveText("x'");
  await expect(angle).toHaveText(Math.asin(1 / 2).toFixed(3));
  // x is t² / 2, and B is entered at t = 2.
  await studio.seek(3.5);
  await expect(circle.locator(".dial-name")).toHaveText("delay(x, 0.5)");
  await expect(angle).toHaveText(Math.asin((3 ** 2 / 2 - 1.5 ** 2 / 2) / 8).toFixed(3));
  await studio.seek(5);
  await circle.getByRole("slider", { name: "Level of elapsed ≥ 2" }).press("PageDown");
  await expect.poll(() => studio.text()).toMatch(/C -> A after 1\.\d+ # rest/);
});
