import type { Locator, Page } from "@playwright/test";
import { readFileSync } from "node:fs";
import { expect, test } from "./studio.ts";

const example = (name: string): string => readFileSync(`examples/${name}.ha`, "utf8");

function reading(page: Page, name: string): Locator {
  return page.locator(`[data-reading=${name}] .dial-reading`).first();
}

/** How far, in pixels, one element reaches beyond another. */
async function overhang(inner: Locator, outer: Locator): Promise<number> {
  const [a, b] = await Promise.all(
    [inner, outer].map((each) =>
      each.first().evaluate((element) => element.getBoundingClientRect().toJSON() as DOMRect),
    ),
  );
  return Math.max(b.left - a.left, a.right - b.right, b.top - a.top, a.bottom - b.bottom);
}

test("a thermostat's circle is fitted, says so, and keeps the paper's normalisation in a link", async ({
  studio,
  page,
}) => {
  await studio.open(example("thermostat"));
  await studio.show("Circle");
  const circle = studio.view("Circle");
  const steps = /[\d,]+ steps/.exec((await studio.status.textContent())!)![0];
  // From 20 towards 10, the temperature is 19 at this time: half way to its guard.
  await studio.seek(10 * Math.log(10 / 9));
  await expect(circle).toContainText("Fitted R = 2.222");
  await expect(reading(page, "angle")).toHaveText(`−${Math.asin(0.45).toFixed(3)}`);
  await expect(reading(page, "to-go")).toHaveText(`−${(Math.asin(0.9) - Math.asin(0.45)).toFixed(3)}`);

  await circle.getByLabel("Normalisation").selectOption("paper");
  await expect(circle).toContainText("Paper's R = 20");
  await expect(reading(page, "angle")).toHaveText(`−${Math.asin(1 / 20).toFixed(3)}`);
  await expect(studio.status).toContainText(steps);

  await studio.press("Share");
  const link = await page.getByRole("textbox", { name: "Link", exact: true }).inputValue();
  await page.goto("about:blank");
  await page.goto(link);
  await expect(circle).toContainText("Paper's R = 20");
});

test("xn(t) stays in its frame, R's growth is explained, and a missing arc has its reason", async ({
  studio,
  page,
}) => {
  const circle = studio.view("Circle");
  for (const [name, time] of [
    ["drug-dosing", 1],
    ["rectifier", 0.003],
  ] as const) {
    await studio.open(example(name));
    await studio.show("Circle");
    await expect(page.locator(".dial-growth-label")).toBeVisible();
    // At the start R is still small, and all that is to come must be in the frame already.
    await expect(circle).not.toContainText("R doubled");
    expect(await overhang(page.locator(".dial-curve.future"), page.locator(".dial-frame"))).toBeLessThan(1);
    await studio.seek(time);
    await expect(circle).toContainText(/R doubled .*θ reached π\/2/);
  }

  await studio.open(example("bouncing-ball"));
  await studio.show("Circle");
  await expect(reading(page, "to-go")).toHaveText("at rest");
  await studio.seek(1.2 * Math.sqrt(4 / 9.81));
  await expect(reading(page, "to-go")).toHaveText("moving away");
  await expect(page.locator("[data-reading=to-go] title")).toHaveText("h is rising, away from the guard's level.");
});

test("the circle and its step are whole and legible in a panel of any shape, while presenting", async ({
  studio,
  page,
}) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await studio.open(example("robot"));
  await studio.seek(0.7);
  await page.keyboard.press("p");
  await expect(page.locator("html")).toHaveAttribute("data-presenting");
  for (const [view, selector] of [
    ["Circle", ".panel:has(.dials-frame)"],
    ["One step", ".panel:has(.step)"],
  ]) {
    await studio.show(view);
    const panel = page.locator(selector);
    for (const [width, height] of [
      [900, 220],
      [340, 600],
      [400, 260],
      [1200, 640],
    ]) {
      await panel.evaluate(
        (element, size) => Object.assign(element.style, { position: "fixed", inset: "0", zIndex: "99", ...size }),
        { width: `${width}px`, height: `${height}px`, background: "var(--surface)" },
      );
      await expect.poll(() => overhang(panel.locator("svg.dials"), panel)).toBeLessThan(1);
      await expect
        .poll(async () => (await panel.locator(".dial-rim").boundingBox())!.height)
        .toBeGreaterThan(0.2 * Math.min(width, height));
      expect(await overhang(panel.locator(".dial-rim"), panel)).toBeLessThan(0);
      await studio.expectLegible(selector);
    }
    await panel.evaluate((element) => element.removeAttribute("style"));
  }
});
