// Runs the first release's check on the build, in the browser that the browser tests use.
import { findBrowser } from "../e2e/support/browser.ts";
import { node } from "../scripts/process.mjs";

const args: string[] = process.argv.slice(2);
if (!args.includes("--no-browser")) process.env.CHROMIUM = await findBrowser();
node(["compatibility/release-1/check.mjs", ...args]);
