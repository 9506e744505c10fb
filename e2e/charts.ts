import { expect, type Locator } from "@playwright/test";
import type { Studio } from "./studio.ts";

// Off until t = 10 ln(20/18), then on for 10 ln(12/8), then off for 10 ln(22/18), and so on.
export const thermostat = `model "Thermostat"
var x = 20
location Off { x' = -0.1 * x; invariant x >= 18 }
location On { x' = 0.1 * (30 - x); invariant x <= 22 }
Off -> On when x <= 18
On -> Off when x >= 22
simulate until 30
`;
export const firstSwitch = 10 * Math.log(20 / 18);

export function numberIn(text: string | null | undefined): number {
  return Number(text?.replaceAll("−", "-"));
}

/** The number that follows a name in some text, as in "Δt = 4.05" or "x 20". */
export function numberAfter(text: string | null, name: string): number {
  return numberIn(new RegExp(`(?<![/\\p{L}])${name}\\s*=?\\s*(−?[\\d.]+(?:e−?\\d+)?)`, "u").exec(text ?? "")?.[1]);
}

export interface Drawn {
  readonly name?: string;
  readonly x: number[];
  readonly y: number[];
  readonly z: number[];
}

/** The points that Plotly was given for each curve of a view. */
export async function curves(studio: Studio, view = "Plots"): Promise<Drawn[]> {
  return studio
    .view(view)
    .locator(".plot-graph.js-plotly-plot")
    .evaluate((element) =>
      (element as unknown as { data: Partial<Drawn>[] }).data.map(({ name, x = [], y = [], z = [] }) => ({
        name,
        x: [...x],
        y: [...y],
        z: [...z],
      })),
    );
}

/** The middle of an element on the page. */
export async function middleOf(element: Locator): Promise<[number, number]> {
  const { x, y, width, height } = (await element.boundingBox())!;
  return [x + width / 2, y + height / 2];
}

/** Reads a linear scale of a view off its first and last labels, as a person would: it gives a value's pixel. */
export async function ruler(view: Locator, side: "across" | "up"): Promise<(value: number) => number> {
  const labels = view.locator(`.chart-${side}`).first().locator("text");
  await expect(labels.nth(1)).toBeAttached();
  const ticks = await labels.evaluateAll(
    (texts: SVGTextElement[], isAcross) =>
      texts.map((text) => {
        const { left, top } = text.ownerSVGElement!.getBoundingClientRect();
        // A label's baseline is 0.35 of its size below its tick.
        const drop = 0.35 * parseFloat(getComputedStyle(text).fontSize);
        const pixel = isAcross ? left + text.x.baseVal[0].value : top + text.y.baseVal[0].value - drop;
        return { pixel, value: Number(text.textContent.replaceAll("−", "-")) };
      }),
    side === "across",
  );
  const [first, last] = [ticks[0], ticks[ticks.length - 1]];
  return (value) => first.pixel + ((last.pixel - first.pixel) * (value - first.value)) / (last.value - first.value);
}

/** Ticks or unticks an item of a view's options. */
export async function tick(studio: Studio, view: string, item: string): Promise<void> {
  await studio
    .view(view)
    .getByRole("button", { name: /^Options of/ })
    .click();
  await studio.page.getByRole("menuitemcheckbox", { name: item }).click();
  await studio.page.keyboard.press("Escape");
}

/** Focuses an element as Tab does. */
export async function tabTo(element: Locator): Promise<void> {
  await element.focus();
  await element.page().keyboard.press("Shift+Tab");
  await element.page().keyboard.press("Tab");
  await expect(element).toBeFocused();
}
