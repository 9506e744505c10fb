import { readFileSync } from "node:fs";
import { Canvas } from "./diagram-canvas.ts";
import { expect, test } from "./studio.ts";

const trainAndGate = readFileSync("examples/train-and-gate.ha", "utf8");
const panel = ".panel.diagram";

test("a network is packed for its panel, and can be read when presenting and on a phone", async ({ studio, page }) => {
  const canvas = new Canvas(page);
  const frames = canvas.svg.locator(".frame");
  const rows = async (): Promise<number> =>
    new Set(await frames.evaluateAll((all) => all.map((each) => Math.round(each.getBoundingClientRect().top / 40))))
      .size;
  async function expectReadable(): Promise<void> {
    await expect(canvas.svg.locator(".location")).toHaveCount(10);
    for (const frame of await frames.all()) await expect(frame).toBeInViewport({ ratio: 0.99 });
    await expect(canvas.svg).not.toHaveAttribute("data-following");
    await studio.expectLegible(panel);
  }

  await page.setViewportSize({ width: 1280, height: 720 });
  await studio.open(trainAndGate);
  await page.keyboard.press("p");
  await expect(page.locator("html")).toHaveAttribute("data-presenting");
  await studio.show("Diagram");
  await expect.poll(rows).toBeLessThan(3);
  await expectReadable();

  await page.keyboard.press("p");
  await expect(page.locator("html")).not.toHaveAttribute("data-presenting");
  await page.setViewportSize({ width: 390, height: 844 });
  await studio.show("Diagram");
  await expect.poll(rows).toBeGreaterThan(1);
  await expectReadable();

  // All the formulas do not fit, so a part of them is shown, at a size that can be read.
  const start = canvas.svg.getByRole("option", { name: "Initial values" }).locator(".label");
  await expect(start).toHaveCount(0);
  await studio.press("All formulas");
  await expect(start).toHaveCount(2);
  await expect(canvas.location("Far").locator(".name")).toBeInViewport({ ratio: 1 });
  await studio.expectLegible(panel);
  await studio.press("Fit the diagram");
  await expect(start).toHaveCount(0);
  expect(await studio.text()).toBe(trainAndGate);
});

test("a diagram that is drawn closer shows the active flows, and a drag moves one place in the text's own units", async ({
  studio,
  page,
}) => {
  const canvas = new Canvas(page);
  const text = `var x = 0
location A at (0, 0) { x' = 1 }
location B at (2000, 0) { x' = 25 * x * sin(x) * cos(x) * exp(x) * tanh(x) }
A -> B when x >= 1
simulate until 1.001
`;
  await page.setViewportSize({ width: 430, height: 844 });
  await studio.open(text);
  await studio.show("Diagram");
  await expect(canvas.svg.locator(".inset .name")).toHaveText(["in A"]);
  await studio.seek(1.0005);
  await expect(canvas.svg.locator(".inset .name")).toHaveText(["in B"]);

  const [a, b] = [await canvas.on("A"), await canvas.on("B")];
  await canvas.drag(b, { x: b.x + (b.x - a.x) / 4, y: b.y });
  const [, x] = /location A at \(0, 0\).*\nlocation B at \((\d+), 0\)/.exec(await studio.text())!;
  expect(Math.abs(Number(x) - 2500)).toBeLessThan(60);
});

test("a diagram too large for its panel follows the active location", async ({ studio, page }) => {
  const canvas = new Canvas(page);
  const stages = Array.from({ length: 40 }, (_, i) => `location S${i} at (${200 * i}, 0) {}`);
  const edges = stages.slice(1).map((_, i) => `S${i} -> S${i + 1} when t >= ${i + 1}`);
  await studio.open([...stages, ...edges, "simulate until 40"].join("\n"));
  await expect(canvas.location("S0")).toBeInViewport();
  await expect(canvas.location("S30")).not.toBeInViewport();
  await studio.seek(30.5);
  await expect(canvas.location("S30")).toBeInViewport();
  await studio.expectLegible(panel);
  await studio.press("Fit the diagram");
  await expect(canvas.location("S0")).toBeInViewport();
  await expect(canvas.location("S0").locator(".name")).toBeHidden();
});

test("the diagram and the frequency automaton stand side by side, each with its own view", async ({ studio, page }) => {
  await studio.open();
  await studio.show("Frequency automaton");
  await studio.choose("Move or close Frequency automaton", "Put above");
  await page.getByRole("menuitem", { name: "Plots", exact: true }).press("Enter");
  const [diagram, translation] = ["Diagram", "Frequency automaton"].map((title) => studio.view(title));
  const box = (view: typeof diagram) => view.getByRole("option", { name: /^Location L2/ });
  await expect(translation.locator(".readings text").first()).toBeVisible();
  await expect(diagram.locator(".readings")).toHaveCount(0);

  const [own, other] = [(await box(translation).boundingBox())!, await box(diagram).boundingBox()];
  await box(translation).click();
  await expect(box(diagram)).toHaveAttribute("aria-selected", "true");
  await page.keyboard.press("+");
  await expect.poll(async () => (await box(translation).boundingBox())!.width).toBeGreaterThan(1.3 * own.width);
  expect((await box(diagram).boundingBox())!.x).toBeCloseTo(other!.x, -1);
});
