import type { Locator, Page } from "@playwright/test";
import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { expect, Studio, test } from "./studio.ts";

const example = (name: string): string => readFileSync(`examples/${name}.ha`, "utf8");
const decay = "param k = 1 in [0, 4]\nvar x = 1\nlocation A { x' = -k * x }\nlocation B {}\nA -> B when x <= 0.5\n";

function link(text: string, choices: object = {}): string {
  const bytes = Buffer.concat([Buffer.from(text), Buffer.of(255), Buffer.from(JSON.stringify({ v: choices }))]);
  return `./#v1=${deflateSync(bytes).toString("base64url")}`;
}

async function boxOf(locator: Locator) {
  const box = (await locator.boundingBox())!;
  return { ...box, right: box.x + box.width, bottom: box.y + box.height, area: box.width * box.height };
}

async function expectInSight(page: Page, ids: string[]): Promise<void> {
  const cards = page.locator(".card:not([inert])");
  await expect.poll(() => cards.evaluateAll((all) => all.map((card) => card.dataset.view))).toEqual(ids);
}

/** Drags a tab to a point of a card, given in fractions of its size. */
async function drag(studio: Studio, tab: string, to: string, across: number, down: number): Promise<void> {
  const { page } = studio;
  const { x, y, width, height } = await boxOf(studio.view(to));
  await page.getByRole("tab", { name: tab, exact: true }).hover();
  await page.mouse.down();
  await page.mouse.move(x + across * width, y + down * height, { steps: 2 });
  await expect(page.locator(".drop-place")).toBeVisible();
}

test("the panels are laid out for the model and the screen", async ({ studio, page }) => {
  await studio.open();
  await expectInSight(page, ["text", "sliders", "diagram", "scene", "circle", "plots"]);
  const single = await boxOf(studio.view("Diagram"));
  const rows = await page
    .locator(".card [role=tablist]")
    .evaluateAll((lists) => lists.map((list) => list.clientHeight));
  expect(Math.max(...rows)).toBeLessThan(45);

  await page.goto(link(example("train-and-gate")));
  await expect.poll(async () => (await boxOf(studio.view("Diagram"))).area).toBeGreaterThan(1.5 * single.area);
  await expect(studio.view("Scene")).toBeVisible();
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.keyboard.press("p");
  await expect(studio.view("Text")).toBeHidden();
  await expect.poll(async () => (await boxOf(studio.view("Diagram"))).area).toBeGreaterThan(0.4 * 1280 * 720);
  await studio.show("Sliders");
  await expect(studio.view("Text")).toBeHidden();
  expect((await boxOf(studio.view("Sliders"))).width).toBeGreaterThan(1200);
  await studio.press("Stop presenting");
  await expect(studio.view("Text")).toBeVisible();

  await page.goto(link("var x = 1\nx' = -x"));
  await expectInSight(page, ["text", "sliders", "circle", "plots"]);
  await expect(page.getByRole("tab", { name: "Diagram" })).toBeVisible();
  await studio.write("var x = 1\nx' = -x\nscene { circle (x, 0) radius 1 }");
  await expect(studio.view("Scene")).toBeVisible();
});

test("a view is moved, resized, closed and reopened, and the link carries the result", async ({
  studio,
  page,
  browser,
}) => {
  await studio.open(decay);
  const automatic = ["text", "sliders", "diagram", "circle", "plots"];
  await expectInSight(page, automatic);

  await drag(studio, "Phase", "Diagram", 0.95, 0.6);
  await page.keyboard.press("Escape");
  await page.mouse.up();
  await expect(page.locator(".card")).toHaveCount(5);
  await drag(studio, "Phase", "Diagram", 0.95, 0.6);
  await page.mouse.up();
  await expect(page.locator(".card")).toHaveCount(6);
  const [diagram, phase] = [await boxOf(studio.view("Diagram")), await boxOf(studio.view("Phase"))];
  expect([phase.x - diagram.right, phase.y, phase.height]).toEqual([8, diagram.y, diagram.height]);

  await page.mouse.move(diagram.right + 4, diagram.y + 100);
  await page.mouse.down();
  await page.mouse.move(diagram.right + 104, diagram.y + 100, { steps: 2 });
  await page.mouse.up();
  expect(Math.abs((await boxOf(studio.view("Diagram"))).width - diagram.width - 100)).toBeLessThan(2);
  await page.getByRole("separator", { name: "Resize Diagram and Phase" }).press("ArrowLeft");
  expect((await boxOf(studio.view("Diagram"))).width).toBeLessThan(diagram.width + 60);

  // By the keyboard alone.
  await page.getByRole("button", { name: "Move or close Sliders" }).press("Enter");
  await page.getByRole("menuitem", { name: "Put above" }).press("ArrowRight");
  await page.getByRole("menuitem", { name: "Circle", exact: true }).press("Enter");
  await expectInSight(page, ["text", "settings", "diagram", "phase", "sliders", "circle", "plots"]);
  const [sliders, circle] = [await boxOf(studio.view("Sliders")), await boxOf(studio.view("Circle"))];
  expect([circle.y - sliders.bottom, circle.x]).toEqual([8, sliders.x]);
  await page.getByRole("tab", { name: "Settings" }).press("Delete");
  await studio.choose("Move or close Text", "Close Text");
  await studio.choose("More views beside Phase", "Spectrum");
  const own = ["diagram", "spectrum", "sliders", "circle", "plots"];
  await expectInSight(page, own);

  await studio.press("Share");
  const visitor = new Studio(await browser.newPage({ viewport: page.viewportSize() }));
  await visitor.page.goto(await page.getByRole("textbox", { name: "Link" }).inputValue());
  await studio.press("Close");
  await expectInSight(visitor.page, own);
  expect(await boxOf(visitor.view("Circle"))).toEqual(await boxOf(studio.view("Circle")));
  await visitor.page.close();

  await studio.show("Text");
  await expectInSight(page, ["text", ...own]);
  await drag(studio, "Spectrum", "Circle", 0.5, 0.55);
  await page.mouse.up();
  await expect(studio.view("Spectrum").getByRole("tab")).toContainText(["Circle", "Spectrum"]);
  await studio.choose("Views", "Arrange automatically");
  await expectInSight(page, automatic);
});

test("old links keep their tabs, and an ill-formed arrangement is ignored", async ({ studio, page }) => {
  await page.goto(link(decay, { controls: "settings", diagram: "translation", circle: "step", views: "locations" }));
  await expectInSight(page, ["text", "settings", "translation", "step", "locations"]);
  await studio.show("Events");
  await expectInSight(page, ["text", "settings", "translation", "step", "events"]);

  await page.goto(link(decay, { panels: "row(50:circle,25:share,25:column(1:events,1:later))" }));
  await expectInSight(page, ["circle", "events"]);
  await page.goto(link(decay, { only: ["step", "circle"] }));
  await expectInSight(page, ["circle", "step"]);
  await page.keyboard.press("0");
  await expect(page.locator(".card")).toHaveCount(5);
  await page.goto(link(decay, { panels: "row(50:text,50:text", only: ["help", "x"], tabs: [1], views: "text" }));
  await expectInSight(page, ["text", "sliders", "diagram", "circle", "plots"]);
});

test("an embed shows all its sliders at any width, and can show a scene", async ({ studio, page }) => {
  await page.goto(`${link(example("buck-converter"))}&embed=circle,plots,sliders`);
  const sliders = studio.view("Sliders").locator(".slider");
  for (const width of [1100, 800, 600, 500]) {
    await page.setViewportSize({ width, height: 600 });
    if (width === 500) await studio.show("Sliders");
    else await expectInSight(page, ["circle", "plots", "sliders"]);
    await expect(sliders).toHaveCount(6);
    for (const slider of await sliders.all()) await expect(slider).toBeInViewport({ ratio: 1 });
    await studio.expectLegible();
  }
  await page.goto(`${link(example("bouncing-ball"))}&embed=scene`);
  await expectInSight(page, ["scene"]);
  await expect(studio.view("Scene").locator(".panel svg").first()).toBeVisible();
});

test("a long message keeps to one line of the status bar, and opens in full", async ({ studio, page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await studio.open(decay);
  const { height } = await boxOf(studio.status);
  const ball =
    "var h = 1\nvar v = 0\nlocation Fly { h' = v; v' = -10 }\nFly -> Fly when h <= 0 and v < 0 do v := -0.5 * v";
  await page.goto(link(ball));
  const more = page.getByRole("button", { name: "More of the message" });
  await expect(more).toBeVisible();
  expect((await boxOf(studio.status)).height).toBe(height);
  expect((await boxOf(page.locator(".status-message"))).height).toBeLessThan(20);
  await studio.expectLegible("footer");
  await more.click();
  await expect(studio.status.getByRole("note")).toBeInViewport({ ratio: 1 });
  await expect(studio.status.getByRole("note")).toContainText("when zeno");
});

test("a slider's number is never cut", async ({ studio }) => {
  await studio.open("param k = -1.23457e-12\nvar x = 1\nx' = k\nsimulate until 1e-9");
  await studio.seek(1.234567e-10);
  await expect(studio.page.getByLabel("Value of k")).toHaveValue(/1\.23457e.12/);
  await studio.expectLegible("[data-view=sliders], .transport");
});
