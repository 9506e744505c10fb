// Measures the built studio in Chromium: npm run build && npx tsx bench/studio.ts [--write]
import { chromium, type Browser, type Page } from "@playwright/test";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { gzipSync } from "node:zlib";
import sirv from "sirv";
import { findBrowser } from "../e2e/support/browser.ts";
import { writeSection } from "./markdown.ts";

const frame = 1000 / 60;
const curve = "[data-area=views] .plot-graph .js-line";

const requests: { readonly path: string; readonly time: number }[] = [];
const site = sirv("dist/site", { dev: true });
const server = createServer((request, response) => {
  requests.push({ path: request.url ?? "", time: Date.now() });
  site(request, response);
}).listen(0, "127.0.0.1");
await once(server, "listening");
const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;

async function open(browser: Browser, text?: string): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
  page.setDefaultTimeout(180_000);
  // tsx names functions through this helper, and Playwright sends their source to the page.
  await page.addInitScript("globalThis.__name = (value) => value");
  if (text === undefined) return page;
  await page.goto(`${address}#src=${encodeURIComponent(text)}`);
  for (const selector of ["footer[aria-busy=false]", curve, ".view-line"])
    await page.waitForSelector(selector, { state: "attached" });
  await page.waitForTimeout(1500);
  return page;
}

/** All script, the worker's too, that a first visit has so much as asked for when the vector first turns. */
async function scriptBeforeMotion(browser: Browser): Promise<string> {
  const page = await open(browser);
  await page.addInitScript(() => {
    new MutationObserver(() => (document.documentElement.dataset.moved ??= String(Date.now()))).observe(document, {
      subtree: true,
      attributeFilter: ["data-angle"],
    });
  });
  requests.length = 0;
  await page.goto(address);
  const moved = Number(await page.locator("html[data-moved]").getAttribute("data-moved"));
  await page.close();
  const paths = new Set(
    requests.filter(({ path, time }) => path.endsWith(".js") && time <= moved).map(({ path }) => path),
  );
  const bytes = [...paths].reduce((sum, path) => sum + gzipSync(readFileSync(`dist/site${path}`)).length, 0);
  return `${(bytes / 1000).toFixed(0)} kB gzipped in ${paths.size} files`;
}

/** Milliseconds from a key going down to the end of the frame that paints a changed curve. */
async function latency(page: Page, key: string): Promise<number> {
  const probe = await page.evaluateHandle((selector) => {
    const shape = (): string => [...document.querySelectorAll(selector)].map((path) => path.getAttribute("d")).join();
    const before = shape();
    const result = new Promise<number>((resolve) => {
      function watch(start: number): void {
        if (shape() === before) requestAnimationFrame(() => watch(start));
        else setTimeout(() => resolve(performance.now() - start));
      }
      addEventListener("keydown", (event) => requestAnimationFrame(() => watch(event.timeStamp)), {
        once: true,
        capture: true,
      });
    });
    return { result };
  }, curve);
  await page.keyboard.press(key);
  return probe.evaluate(({ result }) => result);
}

/** The first few tries warm the page, and are left out. */
async function summarised(page: Page, once: (turn: number) => Promise<number>): Promise<string> {
  const times: number[] = [];
  for (let turn = 0; turn < 24; turn++) {
    times.push(await once(turn));
    await page.waitForTimeout(300);
  }
  const sorted = times.slice(3).sort((a, b) => a - b);
  const median = sorted[sorted.length >> 1];
  return `median ${median.toFixed(0)} ms (${(median / frame).toFixed(1)} frames), worst ${sorted.at(-1)?.toFixed(0)} ms`;
}

async function responsiveness(browser: Browser, name: string): Promise<[string, string][]> {
  // The typing changes the horizon, which every model has and which moves every curve.
  const text = readFileSync(`examples/${name}.ha`, "utf8").replace(/until (\d+)/, "until $1.0");
  const page = await open(browser, text);
  const rows: [string, string][] = [];
  const slider = page.locator("[data-area=controls] [type=range]").first();
  if (await slider.count()) {
    await slider.focus();
    await page.keyboard.down("Shift");
    rows.push([
      `slider to plot, ${name}`,
      await summarised(page, (turn) => latency(page, turn % 2 ? "ArrowRight" : "ArrowLeft")),
    ]);
    await page.keyboard.up("Shift");
  }
  await page.locator(".view-line").first().click();
  await page.keyboard.press("ControlOrMeta+End");
  for (let left = text.length - text.search(/(?<=until \d+\.0)/); left > 0; left--)
    await page.keyboard.press("ArrowLeft");
  const typed = await summarised(page, async (turn) => {
    await page.keyboard.press("Shift+ArrowLeft");
    // Drawing the selection is not part of the keystroke.
    await page.waitForTimeout(200);
    return latency(page, turn % 2 ? "0" : "9");
  });
  await page.close();
  return [...rows, [`keystroke to plot, ${name}`, typed]];
}

/** The browser reports each task that takes over 50 ms. */
async function longTasks(page: Page, action: () => Promise<void>): Promise<string> {
  const seen = await page.evaluateHandle(() => {
    const durations: number[] = [];
    const observer = new PerformanceObserver((list) =>
      durations.push(...list.getEntries().map((task) => task.duration)),
    );
    observer.observe({ type: "longtask" });
    return { durations, observer };
  });
  await action();
  await page.waitForTimeout(300);
  const found = await seen.evaluate(({ durations, observer }) => (observer.disconnect(), durations));
  return found.length === 0
    ? "no task over 50 ms"
    : `${found.length} ${found.length === 1 ? "task" : "tasks"} over 50 ms, the longest ${Math.max(...found)} ms`;
}

async function longTrace(browser: Browser): Promise<[string, string][]> {
  const text = `var x = 2; var v = 0
x' = v; v' = (1 - x^2) * v - x
location Up {}; location Down {}
Up -> Down when x falls to 0; Down -> Up when x rises to 0
simulate until 120000`;
  const page = await open(browser, text);
  const steps = /[\d,]+ steps/.exec(await page.locator("footer").innerText())?.[0];
  const playback = await longTasks(page, async () => {
    await page.keyboard.press("Space");
    await page.waitForTimeout(8000);
    await page.keyboard.press("Space");
  });
  const zoom = await longTasks(page, async () => {
    for (const label of ["Zoom in on the cursor", "Zoom out in time"]) {
      await page.locator(`[aria-label="${label}"]`).focus();
      for (let turn = 0; turn < 10; turn++) await page.keyboard.press("Enter", { delay: 150 });
    }
  });
  await page.close();
  return [
    [`playback of ${steps}`, playback],
    [`zoom in and out of ${steps}`, zoom],
  ];
}

const lines: string[] = [];

function say(line: string): void {
  lines.push(line);
  console.log(line);
}

function print(rows: readonly (readonly string[])[]): void {
  for (const row of rows) say(`| ${row.join(" | ")} |`);
}

const browser = await chromium.launch({ executablePath: await findBrowser() });
try {
  say(`Chromium ${browser.version()}, headless, 1440 by 900\n\n| what | measured |\n|---|---|`);
  print([["script before the circle first moves", await scriptBeforeMotion(browser)]]);
  for (const name of ["steering-wheel", "robot", "water-heater"]) print(await responsiveness(browser, name));
  print(await longTrace(browser));
  if (process.argv.includes("--write")) await writeSection("performance.md", "studio", lines.join("\n"));
} finally {
  await browser.close();
  server.close();
}
