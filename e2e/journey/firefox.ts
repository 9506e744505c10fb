import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import BiDi from "selenium-webdriver/bidi/index.js";
import { findFreePort } from "selenium-webdriver/net/portprober.js";
import { launch, pathOf, patience, program, size, type Browser } from "./browser.ts";
import { expect } from "./visitor.ts";

/** A new profile would otherwise call on its maker's services. */
const quiet = {
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "dom.push.connection.enabled": false,
  "services.settings.server": "data:,",
};

/** Firefox speaks WebDriver BiDi itself, so it needs no geckodriver, which Debian lacks. */
export async function startFirefox(): Promise<Browser> {
  const firefox = program("FIREFOX_PATH", ["firefox-esr", "firefox"], "firefox-esr");
  const profile = mkdtempSync(join(tmpdir(), "phasor-studio-firefox-"));
  const preferences = Object.entries(quiet).map((pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});\n`);
  writeFileSync(join(profile, "user.js"), preferences.join(""));
  const port = await findFreePort("127.0.0.1");
  const end = await launch([firefox, "--headless", "--profile", profile, `--remote-debugging-port=${port}`]);

  let connection: BiDi;
  await expect(() => (connection = new BiDi(`ws://127.0.0.1:${port}/session`)).status).toPass({ timeout: patience });
  async function send<Result>(method: string, params: object): Promise<Result> {
    const { error, message, result } = await connection.send({ method, params });
    if (error) throw new Error(`${method}: ${error}: ${message}`);
    return result;
  }
  const session = await send<{ capabilities: { browserVersion: string } }>("session.new", { capabilities: {} });
  const { context } = await send<{ context: string }>("browsingContext.create", { type: "tab" });
  await send("browsingContext.setViewport", { context, viewport: size });
  const perform = (type: "key" | "pointer", actions: readonly object[]): Promise<void> =>
    send("input.performActions", { context, actions: [{ type, id: type, actions }] });

  return {
    version: session.capabilities.browserVersion,
    visit: (url) => send("browsingContext.navigate", { context, url, wait: "complete" }),
    async evaluate(expression) {
      const { result, exceptionDetails } = await send<{
        result?: { value?: string };
        exceptionDetails?: { text: string };
      }>("script.evaluate", {
        expression: `Promise.resolve(${expression}).then(JSON.stringify)`,
        target: { context },
        awaitPromise: true,
      });
      if (exceptionDetails) throw new Error(exceptionDetails.text);
      return JSON.parse(result?.value ?? "null");
    },
    drag(from, to) {
      const [start, ...rest] = pathOf(from, to).map((point) => ({ type: "pointerMove", ...point }));
      return perform("pointer", [start, { type: "pointerDown", button: 0 }, ...rest, { type: "pointerUp", button: 0 }]);
    },
    type: (text) =>
      perform(
        "key",
        Array.from(text).flatMap((value) => ["keyDown", "keyUp"].map((type) => ({ type, value }))),
      ),
    async screenshot() {
      return Buffer.from(
        (await send<{ data: string }>("browsingContext.captureScreenshot", { context })).data,
        "base64",
      );
    },
    async close() {
      await connection.close();
      await end();
      rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
