import type { Page } from "@playwright/test";
import { expect, test } from "./studio.ts";

const [variable, location] = ["temperature_of_the_inner_wall", "Heating_until_the_upper_limit_is_reached"];
const model = `automaton Controller {
  var ${variable} = 20
  location ${location} { ${variable}' = 1 }
  location Idle {}
  ${location} -> Idle when ${variable} >= 22
}
automaton Alarm { location Quiet {} }
simulate until 3`;

/** A figure's size, its words, and the brightness of its corner from 0 to 255. */
function inspect(page: Page, svg: Buffer): Promise<{ size: number[]; words: string; paper: number }> {
  return page.evaluate(async (text) => {
    const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(text)}` });
    await image.decode();
    const pen = new OffscreenCanvas(image.width, image.height).getContext("2d")!;
    pen.drawImage(image, 0, 0);
    const words = new DOMParser().parseFromString(text, "image/svg+xml").documentElement.textContent;
    return { size: [image.width, image.height], words, paper: pen.getImageData(2, 2, 1, 1).data[1] };
  }, svg.toString());
}

test("figures have whole labels, are light from a dark page, and take the chosen size and theme", async ({
  studio,
  page,
}) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await studio.open(model);
  await studio.show("Circle");
  const saved = async (menu: string): ReturnType<typeof inspect> =>
    inspect(page, (await studio.download(() => studio.choose(menu, "Picture as SVG"))).content);

  const circle = await saved("Export the circle");
  expect(circle).toMatchObject({ size: [960, 540], paper: 255 });
  expect(circle.words).toContain(`Controller.${variable} ≥ 22`);
  expect(circle.words).not.toContain("…");

  await expect(page.locator(".location .name").first()).toContainText("…");
  const diagram = await saved("Export the diagram");
  expect(diagram.paper).toBe(255);
  expect(Math.max(diagram.size[0] / 960, diagram.size[1] / 540)).toBe(1);
  expect(diagram.words).toContain(location);
  expect(diagram.words).not.toMatch(/…|\.\.\./);

  await studio.choose("Export the circle", "Picture size and theme");
  const dialog = page.getByRole("dialog", { name: "Export the circle" });
  await dialog.getByLabel("Width").fill("12");
  await page.keyboard.press("Enter");
  await expect(dialog.getByRole("alert")).toHaveText("The width must be a whole number of pixels from 240 to 2600.");
  await dialog.getByLabel("Size").selectOption("Square");
  await dialog.getByLabel("Width").fill("700");
  await dialog.getByRole("button", { name: "Dark" }).click();
  await expect(dialog.getByRole("img", { name: "Preview of the circle" })).toHaveJSProperty("naturalWidth", 700);
  await studio.expectAccessible("dialog");
  const png = (await studio.download(() => studio.press("Download PNG"))).content;
  expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([2100, 1920]);

  const again = await saved("Export the circle");
  expect(again.size).toEqual([700, 640]);
  expect(again.paper).toBeLessThan(60);
  await expect(page.locator(".figure-stage")).toHaveCount(0);
});
