// The main journey in Firefox and WebKit: npm run journey [-- firefox | webkit]
import { once } from "node:events";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import sirv from "sirv";
import type { Browser } from "./browser.ts";
import { startFirefox } from "./firefox.ts";
import { steps } from "./steps.ts";
import { expect, Visitor } from "./visitor.ts";
import { startWebKit } from "./webkit.ts";

const browsers = new Map([
  ["firefox", startFirefox],
  ["webkit", startWebKit],
]);

/** Takes the steps until one fails, with a screenshot after each. */
async function travel(name: string, browser: Browser, site: string): Promise<void> {
  const folder = join("dist/journey", name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const keep = (file: string, content: Buffer): void => writeFileSync(join(folder, file), content);
  const visitor = new Visitor(browser);
  console.log(`${name} ${browser.version}, with screenshots in ${folder}`);
  for (const [index, [title, step]] of Object.entries(steps).entries()) {
    try {
      await step({ browserName: name, visitor, site, keep });
      expect(await visitor.errors(), "uncaught errors").toEqual([]);
      console.log(`  ✓ ${title}`);
    } catch (error) {
      console.log(`  ✗ ${title}`, ...(await visitor.errors()));
      throw error;
    } finally {
      keep(`${index + 1}-${title}.png`, await browser.screenshot());
    }
  }
}

// An interrupt must reach the handlers that end the browsers.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));

const files = sirv("dist/site", { dev: true });
const server = createServer((request, response) => {
  if (request.url?.startsWith("/sandboxed/")) {
    request.url = request.url.slice("/sandboxed".length);
    response.setHeader("Access-Control-Allow-Origin", "*");
    // This has the effect of a frame's `sandbox` attribute, on a page that WebDriver can still read.
    if (request.url === "/") response.setHeader("Content-Security-Policy", "sandbox allow-scripts");
  }
  files(request, response);
}).listen(0, "127.0.0.1");
await once(server, "listening");
const names = process.argv.length > 2 ? process.argv.slice(2) : [...browsers.keys()];
let failed = 0;
for (const name of names) {
  try {
    const start = browsers.get(name);
    if (!start) throw new Error(`There is no browser "${name}". Choose from ${[...browsers.keys()].join(" and ")}.`);
    const browser = await start();
    const site = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
    await travel(name, browser, site).finally(() => browser.close());
  } catch (error) {
    failed++;
    console.error(error instanceof Error ? error.stack : error);
  }
}
console.log(`${names.length - failed} passed, ${failed} failed`);
process.exit(failed > 0 ? 1 : 0);
