/**
 * What a frame of dragging costs in a diagram of 100 locations, beside one of 2.
 * Run `npm run build`, then `npx tsx bench/diagram.ts`.
 */
import { chromium, type Browser } from "@playwright/test";
import { spawn } from "node:child_process";
import { cpus, loadavg } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { findBrowser } from "../e2e/support/browser.ts";

const port = process.env.PORT ?? "4181";
const frames = 120;

/** A grid in which each location has two flows and an invariant, and edges to its right and below. */
function grid(columns: number, rows: number): string {
  const lines = ["var x = 0", "var v = 1"];
  for (let i = 0; i < columns * rows; i++) {
    const at = `at (${300 * (i % columns)}, ${200 * Math.floor(i / columns)})`;
    lines.push(`location L${i} ${at} { x' = v; v' = -${i + 1} * x; invariant x <= ${i + 9} }`);
    if ((i + 1) % columns > 0) lines.push(`L${i} -> L${i + 1} when x >= ${i + 2} do v := -v`);
    if (i + columns < columns * rows) lines.push(`L${i} -> L${i + columns} when v <= -${i + 2}`);
  }
  return lines.join("\n");
}

async function measure(browser: Browser, columns: number, rows: number): Promise<Record<string, number>> {
  const page = await browser.newPage({
    viewport: { width: 1440, height: 900 },
    reducedMotion: "reduce",
    serviceWorkers: "block",
  });
  await page.goto(`http://127.0.0.1:${port}/courses/phasor/#src=${encodeURIComponent(grid(columns, rows))}`);
  await page.getByRole("button", { name: "Enlarge Diagram" }).click({ timeout: 120_000 });
  const held = page.locator(".location .outline").nth(Math.floor((columns * rows) / 2.2));
  await held.waitFor();
  // A diagram this large opens with names alone.
  if (rows > 1) {
    await page.getByRole("button", { name: "All formulas" }).click();
    for (let i = 0; i < 3; i++) await page.getByRole("button", { name: "Zoom out", exact: true }).click();
  }
  await sleep(3000);

  // The main thread's own CPU time, which other work on the machine does not inflate.
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable", { timeDomain: "threadTicks" });
  const busy = async (): Promise<number> =>
    1000 * (await devtools.send("Performance.getMetrics")).metrics.find(({ name }) => name === "TaskDuration")!.value;
  const circle = async (x: number, y: number): Promise<{ cpu: number; wall: number }> => {
    const [cpu, wall] = [await busy(), performance.now()];
    // Each move returns once the page has handled it, which the browser does once a frame.
    for (let i = 1; i <= frames; i++)
      await page.mouse.move(x + 120 * Math.sin(i / 12), y + 70 * (1 - Math.cos(i / 12)));
    return { cpu: ((await busy()) - cpu) / frames, wall: (performance.now() - wall) / frames };
  };

  const { x, y, width, height } = (await held.boundingBox())!;
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  const drag = await circle(x + width / 2, y + height / 2);
  const carried = await page.locator(".diagram-lift .outline").boundingBox();
  if (carried!.y === y) throw new Error("The location did not follow the pointer.");
  const beforeDrop = await busy();
  await page.mouse.up();
  await sleep(1500);
  const drop = (await busy()) - beforeDrop;

  await page.mouse.move(20, 120);
  await page.mouse.down();
  const pan = await circle(200, 120);
  await page.close();
  return { "drag, CPU ms": drag.cpu, "drag, ms a frame": drag.wall, "pan, CPU ms": pan.cpu, "drop, CPU ms": drop };
}

const server = spawn(process.execPath, ["e2e/support/serve.js", port], { stdio: "ignore" });
const browser = await chromium.launch({ executablePath: await findBrowser() });
try {
  await sleep(1000);
  const small = await measure(browser, 2, 1);
  const large = await measure(browser, 10, 10);
  console.log(`Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}`);
  const rounded = (value: number): number => Number(value.toFixed(1));
  const row = (key: string): object => ({
    "2 locations": rounded(small[key]),
    "100 locations": rounded(large[key]),
    ratio: rounded(large[key] / small[key]),
  });
  console.table(Object.fromEntries(Object.keys(small).map((key) => [key, row(key)])));
} finally {
  await browser.close();
  server.kill();
}
