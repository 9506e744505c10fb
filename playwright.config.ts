import { defineConfig } from "@playwright/test";
import { findBrowser } from "./e2e/support/browser.ts";

const port = Number(process.env.PORT ?? 4179);
// Under a sub-path, so that an absolute address in the built site fails the tests.
const baseURL = `http://127.0.0.1:${port}/courses/phasor/`;

export default defineConfig({
  testDir: "e2e",
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    baseURL,
    viewport: { width: 1440, height: 900 },
    // The first visit plays by itself unless motion is unwanted, and tests need the cursor to stay put.
    contextOptions: { reducedMotion: "reduce" },
    // Caching the whole site for each test is slow; the tests of working offline allow it.
    serviceWorkers: "block",
    // Chromium refuses a new profile persistent storage, and the message that says so would lie over the page.
    storageState: {
      cookies: [],
      origins: [
        {
          origin: new URL(baseURL).origin,
          localStorage: [{ name: "phasor-studio:persistence-refused", value: "yes" }],
        },
      ],
    },
    launchOptions: { executablePath: await findBrowser() },
    screenshot: "only-on-failure",
  },
  webServer: { command: `node e2e/support/serve.js ${port}`, url: baseURL },
});
