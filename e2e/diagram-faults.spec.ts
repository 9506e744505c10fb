import { Canvas } from "./diagram-canvas.ts";
import { expect, test } from "./studio.ts";

const network = `automaton Ctl at (0, 0) {
  var c = 0
  location Run at (0, 0) { c' = 1 }
}
automaton Gate at (0, 170) {
  location Up at (0, 0) {}
  location Down at (240, 0) {}
  Up -> Down when t >= 5
}
`;

test("a guard on another automaton's variable is offered its full name, in the card and in the text", async ({
  studio,
  page,
}) => {
  const canvas = new Canvas(page);
  await studio.open(network);
  await canvas.edge("Up", "Down").locator(".label").dblclick();
  await canvas.field("Guard").fill("c >= 2");
  await canvas.card.getByRole("button", { name: "Change to Ctl.c" }).click();
  await expect(canvas.card.locator(".diagram-offer")).toHaveCount(0);
  // A reset could mean a clock of the gate's own, so both are offered.
  await canvas.field("Resets").fill("c := 0");
  await expect(canvas.field("Initial value of c")).toBeVisible();
  await canvas.card.getByRole("button", { name: "Ctl.c", exact: true }).click();
  await studio.press("Done");
  expect(await studio.text()).toBe(network.replace("t >= 5", "Ctl.c >= 2 do Ctl.c := 0"));

  await studio.write(network.replace("t >= 5", "c >= 2"));
  await expect(page.getByRole("button", { name: "Change to Ctl.c" })).toBeVisible();
  await expect(page.getByRole("button", { name: /^Declare/ })).toHaveCount(0);
});

test("a location added outside every frame joins the selected automaton, or else the nearest", async ({
  studio,
  page,
}) => {
  const canvas = new Canvas(page);
  await studio.open(network);
  await studio.press("Enlarge Diagram");
  const frameOf = (name: string) => canvas.svg.getByRole("group", { name, exact: true }).locator(".frame");
  await canvas.svg.getByRole("option", { name: "Automaton Ctl" }).click();
  await canvas.doubleClick(await canvas.pointOf(frameOf("Gate"), 1.15, 0.1));
  await canvas.answer("Location", "Rest", "");
  await page.keyboard.press("Escape");
  await canvas.doubleClick(await canvas.pointOf(frameOf("Gate"), 0.5, 1.3));
  await canvas.answer("Location", "Stuck", "");
  expect(await studio.text()).toMatch(
    /^automaton Ctl [^]*\n {2}location Rest [^]*\nautomaton Gate [^]*\n {2}location Stuck [^]*\n}\n$/,
  );
  await expect(canvas.svg.locator(".frame")).toHaveCount(2);
});

test("what ends a run is marked, and a self-loop's card leaves its location in sight", async ({ studio, page }) => {
  const canvas = new Canvas(page);
  const marked = canvas.svg.getByRole("option", { name: /where the run ends$/ });
  const ball = `var h = 1; var v = 0
location Fly { h' = v; v' = -10 }
Fly -> Fly when h falls to 0 do v := -v / 2
simulate until 5`;
  await studio.open(ball);
  await expect(marked).toHaveAttribute("aria-label", /^Edge from Fly to Fly/);
  await expect(canvas.svg.locator(".ending")).toBeVisible();
  await expect(canvas.svg.locator(".ending title")).toContainText("zeno");

  await canvas.edge("Fly", "Fly").locator(".label").dblclick();
  await expect(canvas.field("Guard")).toBeFocused();
  const [card, box] = [(await canvas.card.boundingBox())!, (await canvas.location("Fly").boundingBox())!];
  const gaps = [
    card.y - box.y - box.height,
    box.y - card.y - card.height,
    card.x - box.x - box.width,
    box.x - card.x - card.width,
  ];
  expect(Math.max(...gaps)).toBeGreaterThanOrEqual(0);
  await canvas.field("Resets").fill("v := -v");
  await page.keyboard.press("Enter");
  await expect(studio.status).toContainText("completed");
  await expect(marked).toHaveCount(0);
});

test("the diagram's menus open after two examples in a row", async ({ studio, page }) => {
  const canvas = new Canvas(page);
  await studio.open();
  for (const [example, location] of [
    ["Thermostat", "Off"],
    ["Bouncing ball", "Flying"],
    ["Robot", "Moving"],
  ]) {
    await studio.press("Examples");
    await page.getByRole("dialog").getByRole("button", { name: example, exact: true }).click();
    await canvas.location(location).waitFor();
    for (const menu of ["More for the diagram", "Export the diagram"]) {
      await studio.press(menu);
      await expect(page.getByRole("menuitem").first()).toBeVisible();
      await page.keyboard.press("Escape");
    }
  }
});
