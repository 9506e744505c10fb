import { Key } from "selenium-webdriver";
import { expect, type Visitor } from "./visitor.ts";

export interface Journey {
  readonly browserName: string;
  readonly visitor: Visitor;
  /** The studio's address. */
  readonly site: string;
  /** Keeps a file beside the screenshots. */
  readonly keep: (name: string, content: Buffer) => void;
}

const clock = "input[aria-label=Time]";
const limitBox = "input[aria-label='Value of limit']";

/** From x = pi / 2, cos(x) falls to -limit after asin(limit) / rate. */
const firstJump = (limit: number, rate: number): number => Math.asin(limit) / rate;

async function expectFirstJump(visitor: Visitor, time: number): Promise<void> {
  await expect(async () => {
    await visitor.ran("completed");
    const { x, y } = await visitor.pointOf("[aria-label='Time cursor']", "", 0);
    await visitor.browser.drag({ x: x + 20, y }, { x: x + 1, y });
    await visitor.click("button", "Next jump");
    expect(Number(await visitor.read(clock, "value"))).toBeCloseTo(time, 4);
  }).toPass({ timeout: 60_000 });
}

async function open({ visitor, site }: Journey): Promise<void> {
  await visitor.open(site);
  await visitor.ran("completed · 4 jumps");
  // A first visit plays by itself.
  const angle = (): Promise<string> => visitor.read(".dial-vector", "dataset.angle");
  await expect.poll(angle).not.toBe("");
  if (await visitor.read("button[aria-label=Play]", "tagName")) await visitor.click("button", "Play");
  const before = await angle();
  await expect.poll(angle, { message: "the vector turns" }).not.toBe(before);
  await expectFirstJump(visitor, firstJump(0.99, 0.1));
  await visitor.pointOf(".js-line");
}

async function edit({ visitor }: Journey): Promise<void> {
  const { browser } = visitor;
  await visitor.click(".view-line", "x' = 0.1");
  await browser.type(`${Key.END}${Key.BACK_SPACE}2`);
  await expectFirstJump(visitor, firstJump(0.99, 0.2));
}

/** The new edge is taken long before the old one, at a time that depends on the slider. */
async function draw({ visitor }: Journey): Promise<void> {
  const { browser } = visitor;
  const outline = (name: string): string => `[aria-label^='Location ${name}'] .outline`;
  await browser.drag(await visitor.pointOf(outline("L1"), "", 0.5, 1), await visitor.pointOf(outline("L2")));
  await visitor.pointOf("[role=dialog] textarea:focus");
  await browser.type(`t == 10 * (1 - limit) + 1${Key.RETURN}`);
  await expectFirstJump(visitor, 1.1);
}

const drawnJump = (limit: number): number => Math.min(10 * (1 - limit) + 1, firstJump(limit, 0.2));

async function slide({ visitor }: Journey): Promise<void> {
  const slider = "input[type=range][aria-label=limit]";
  await visitor.browser.drag(await visitor.pointOf(slider, "", 0.96), await visitor.pointOf(slider, "", 0.7));
  const limit = async (): Promise<number> => Number(await visitor.read(limitBox, "value"));
  // Seven tenths of the way from 0.5 to 0.999.
  await expect.poll(limit).toBeCloseTo(0.85, 1);
  await expectFirstJump(visitor, drawnJump(await limit()));
}

async function reload({ visitor, site }: Journey): Promise<void> {
  const limit = await visitor.read(limitBox, "value");
  await visitor.pointOf("[data-saving=false]");
  await visitor.open(site);
  await expect.poll(() => visitor.read(limitBox, "value")).toBe(limit);
  await expectFirstJump(visitor, drawnJump(Number(limit)));
}

async function share({ visitor }: Journey): Promise<void> {
  const [limit, time] = [await visitor.read(limitBox, "value"), await visitor.read(clock, "value")];
  await visitor.click("button", "Share");
  await visitor.click("dialog button", "Copy link");
  await visitor.pointOf("dialog button", "Copied");
  const link = await visitor.read("dialog textarea", "value");
  await visitor.open(link);
  await visitor.ran("completed");
  await expect.poll(() => visitor.read(limitBox, "value")).toBe(limit);
  // Only the link carries the cursor.
  expect(await visitor.read(clock, "value")).toBe(time);
  await visitor.pointOf(".view-line", "x' = 0.2");
}

async function save({ visitor, keep }: Journey): Promise<void> {
  const limit = Number(await visitor.read(limitBox, "value"));
  await visitor.choose("Export", "Save the model");
  expect((await visitor.saved()).content.toString()).toContain("L1 -> L2 when t == 10 * (1 - limit) + 1");

  await visitor.choose("Export", "Events");
  await visitor.click("dialog button", "Download");
  const [, first] = (await visitor.saved()).content.toString().split("\n");
  expect(Number.parseFloat(first)).toBeCloseTo(drawnJump(limit), 9);

  for (const view of ["circle", "diagram", "plots"]) {
    await visitor.choose(`Export the ${view}`, "PNG");
    const { name, content } = await visitor.saved();
    keep(name, content);
    const source = JSON.stringify(`data:image/png;base64,${content.toString("base64")}`);
    const colours = await visitor.browser.evaluate(`(async () => {
      const image = Object.assign(new Image(), { src: ${source} });
      await image.decode();
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      return new Set(new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer)).size;
    })()`);
    expect(colours, `the colours in ${name}`).toBeGreaterThan(50);
  }
}

async function embed({ browserName, visitor, site }: Journey): Promise<void> {
  const ramp = "var x = 0\nlocation A { x' = 1 }\nA -> A when x >= 3 do x := 0\nsimulate until 10";
  await visitor.open(`${site}sandboxed/#src=${encodeURIComponent(ramp)}&embed=circle,plots`);
  expect(await visitor.browser.evaluate("origin")).toBe("null");
  // WebKit's reading of the security policy lets a page with no origin load nothing, so there it says what it needs.
  if (browserName === "webkit") return expect.poll(() => visitor.read("main")).toContain("add allow-same-origin");
  await expectFirstJump(visitor, 3);
  await visitor.pointOf(".js-line");
}

/** Each goes on from where the one before left the studio. */
export const steps = { open, edit, draw, slide, reload, share, export: save, embed };
