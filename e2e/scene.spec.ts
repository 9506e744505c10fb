import type { Page } from "@playwright/test";
import { expect, test } from "./studio.ts";

const markup = "<img src=x onerror=alert(1)> & </text>";

/** A ball goes round the origin once in 2 pi, and the lamp comes on at t = 2. */
const orbit = `model "Orbit"
var x = 1
var y = 0
x' = -y
y' = x
automaton Lamp { location Off {}; location On {}; Off -> On when t >= 2 }
simulate until 2 * pi
scene {
  circle (0, 0) radius 1, hollow
  circle (x, y) radius 0.25, solid, green, red in Lamp.On
  arrow (0, 0) to (x, y) in Lamp.Off
  spring (0, 0) to (0, sqrt(1 - t))
  label "y = {y}" at (0, -1.25), below
  label "${markup}" at (0, 1.25), above
}
`;

/** Where the ball is, in radii of the orbit, and its colour. */
function ballOn(page: Page): Promise<{ x: number; y: number; fill: string }> {
  return page.locator("svg.scene").evaluate((scene) => {
    const [ring, ball] = scene.querySelectorAll("circle");
    const share = (side: "cx" | "cy") => (ball[side].baseVal.value - ring[side].baseVal.value) / ring.r.baseVal.value;
    return { x: share("cx"), y: -share("cy"), fill: getComputedStyle(ball).fill };
  });
}

const [green, red] = ["rgb(0, 122, 90)", "rgb(187, 36, 48)"];
const at = (time: number, fill: string) => ({
  x: expect.closeTo(Math.cos(time), 4),
  y: expect.closeTo(Math.sin(time), 4),
  fill,
});

test("a scene plays at the cursor in a steady frame, exports as SVG, and follows its text", async ({
  studio,
  page,
}) => {
  await studio.open(orbit);
  await studio.show("Scene");
  const scene = page.locator("svg.scene");
  await studio.seek(0.5);
  await expect.poll(() => ballOn(page)).toEqual(at(0.5, green));
  await expect(scene.locator(".scene-arrow, .scene-spring")).toHaveCount(2);
  const ring = await scene.locator("circle").first().boundingBox();

  // The arrow is for another location, and the spring's length is undefined; the run goes on regardless.
  await studio.seek(4);
  await expect.poll(() => ballOn(page)).toEqual(at(4, red));
  await expect(scene.locator(".scene-arrow, .scene-spring")).toHaveCount(0);
  await expect(studio.status).toContainText(/completed/i);
  expect(await scene.locator("circle").first().boundingBox()).toEqual(ring);
  await expect(scene).toContainText("y = −0.76");
  expect((await scene.locator(".scene-label").last().locator("text").allTextContents()).join(" ")).toBe(markup);
  await expect(scene.locator("img")).toHaveCount(0);
  await studio.expectAccessible(".scene-frame");

  const file = await studio.download(() => studio.choose("Export the scene", "Picture as SVG"));
  expect(file.name).toBe("orbit-scene.svg");
  expect(file.content.toString()).not.toMatch(/var\(--|<img|currentcolor|calc\(/i);
  const saved = await page.evaluate((text) => {
    const root = new DOMParser().parseFromString(text, "image/svg+xml");
    const words = [...root.querySelectorAll("text")].map((each) => each.textContent);
    return { last: words.at(-1), ball: root.querySelectorAll("circle")[1].parentElement!.getAttribute("fill") };
  }, file.content.toString());
  expect(saved).toEqual({ last: markup, ball: red });

  await page.setViewportSize({ width: 1280, height: 720 });
  await studio.press("Present");
  await studio.show("Scene");
  await studio.expectLegible(".scene-frame");
  await page.keyboard.press("p");

  await studio.write(orbit.replace("red in Lamp.On", "red in On"));
  await page.getByRole("button", { name: "Change to Lamp.On" }).click();
  expect(await studio.text()).toBe(orbit);

  // Deleting a location in the diagram takes with it what the scene shows there.
  await studio.show("Diagram");
  await page.getByRole("option", { name: /^Location On\b/ }).click();
  await page.keyboard.press("Delete");
  await expect.poll(() => studio.text()).toContain("radius 0.25, solid, green\n");
  await studio.show("Scene");
  await expect.poll(() => ballOn(page)).toEqual(at(4, green));

  await studio.write(orbit.slice(0, orbit.indexOf("scene {")));
  await expect(scene).toHaveCount(0);
});

test("a scene can be embedded alone, and read on a phone in the dark", async ({ studio, page }) => {
  await page.setViewportSize({ width: 260, height: 420 });
  await page.emulateMedia({ colorScheme: "dark" });
  await page.goto(`./#src=${encodeURIComponent(orbit)}&embed=scene`);
  await expect.poll(() => ballOn(page)).toEqual(at(0, "rgb(53, 201, 156)"));
  await expect(page.locator(".card")).toHaveCount(1);
  await studio.expectLegible(".scene-frame");
});

test("a video shows the chosen views, at the chosen size, and leaves the cursor where it was", async ({
  studio,
  page,
}) => {
  await studio.open(orbit);
  await studio.show("Scene");
  await studio.seek(1);
  await studio.choose("Export the scene", /video/);
  const dialog = page.getByRole("dialog");
  for (const view of ["Diagram", "Circle", "Plots"])
    await dialog.getByRole("checkbox", { name: view, exact: true }).check();
  await dialog.getByLabel("Size").selectOption("854 × 480");
  await dialog.getByLabel("Length").selectOption("3 seconds");
  await studio.expectAccessible("dialog");
  await studio.expectLegible("dialog");
  const video = await studio.download(() => studio.press("Make the video"));
  expect(video.name).toMatch(/^orbit-scene-diagram-circle-plots\.(mp4|webm)$/);
  expect(await studio.time()).toBe(1);

  // The studio's own policy allows no media, so the file is played on a blank page.
  await page.goto("about:blank");
  const played = await page.evaluate(async (base64) => {
    const element = Object.assign(document.createElement("video"), { src: `data:video/mp4;base64,${base64}` });
    document.body.append(element);
    await new Promise((resolve) => element.addEventListener("loadeddata", resolve));
    const { videoWidth: width, videoHeight: height, duration } = element;
    const context = new OffscreenCanvas(width, height).getContext("2d")!;
    async function quartersAt(seconds: number): Promise<Uint8ClampedArray[]> {
      element.currentTime = seconds;
      // A seek can end before its frame is there to be drawn.
      for (let shown = -1; Math.abs(shown - seconds) > 0.04;) {
        shown = await new Promise<number>((resolve) =>
          element.requestVideoFrameCallback((_, { mediaTime }) => resolve(mediaTime)),
        );
      }
      context.drawImage(element, 0, 0);
      // Each quarter without the strip of its name.
      return [0, 1, 2, 3].map((i) => context.getImageData((i % 2) * 427, 45 + (i >> 1) * 228, 427, 200).data);
    }
    /** The mean x of the pixels in which one channel stands well above the other two. */
    function meanX(pixels: Uint8ClampedArray, channel: number): number {
      const xs: number[] = [];
      for (let i = 0; i < pixels.length; i += 4) {
        if (pixels[i + channel] > pixels[i + 1 - channel] + 80) xs.push((i / 4) % 427);
      }
      return xs.reduce((sum, x) => sum + x, 0) / xs.length;
    }
    const [start, middle] = [await quartersAt(0.05), await quartersAt(1.5)];
    const changed = start.map((pixels, i) => pixels.filter((value, k) => Math.abs(value - middle[i][k]) > 60).length);
    return { width, height, duration, changed, greenAt: meanX(start[0], 1), redAt: meanX(middle[0], 0) };
  }, video.content.toString("base64"));
  expect(played).toMatchObject({ width: 854, height: 480, duration: expect.closeTo(3, 1) });
  for (const count of played.changed) expect(count).toBeGreaterThan(100);
  // Half a turn takes the ball from the right of the first quarter's middle to as far on the left.
  expect(played.greenAt).toBeGreaterThan(427 / 2 + 25);
  expect(played.redAt).toBeLessThan(427 / 2 - 25);
});
