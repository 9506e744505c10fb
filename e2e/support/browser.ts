import { chromium } from "@playwright/test";
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { brotliDecompressSync } from "node:zlib";

/** The programs of these names that the PATH holds. */
export function onPath(names: readonly string[]): string[] {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.flatMap((folder) => names.map((name) => join(folder, name))).filter((path) => existsSync(path));
}

function installed(): string[] {
  const names = ["google-chrome", "google-chrome-stable", "chromium", "chromium-browser"];
  const { PROGRAMFILES, LOCALAPPDATA } = process.env;
  return [
    ...onPath(names),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    ...[PROGRAMFILES, process.env["PROGRAMFILES(X86)"], LOCALAPPDATA].flatMap((folder) =>
      folder
        ? [join(folder, "Google/Chrome/Application/chrome.exe"), join(folder, "Microsoft/Edge/Application/msedge.exe")]
        : [],
    ),
    chromium.executablePath(),
  ];
}

/** Some systems have a `chromium-browser` that only says how to install one. */
function starts(path: string): boolean {
  return existsSync(path) && (process.platform === "win32" || spawnSync(path, ["--version"]).status === 0);
}

async function packaged(): Promise<string> {
  if (process.platform !== "linux" || process.arch !== "x64") {
    throw new Error("The browser tests need Chrome or Chromium. Install one, or set BROWSER_PATH to it.");
  }
  const { default: binary } = await import("@sparticuz/chromium");
  const path = await binary.executablePath();

  // A bare system has neither the libraries nor any font. The package carries both, but sets them up only on AWS.
  const libraries = join(tmpdir(), "phasor-studio-browser");
  const archive = readFileSync("node_modules/@sparticuz/chromium/bin/al2023.tar.br");
  mkdirSync(libraries, { recursive: true });
  execFileSync("tar", ["-xf", "-", "-C", libraries], { input: brotliDecompressSync(archive) });
  process.env.LD_LIBRARY_PATH = [join(libraries, "lib"), process.env.LD_LIBRARY_PATH].filter(Boolean).join(delimiter);
  if (!existsSync("/etc/fonts/fonts.conf")) process.env.FONTCONFIG_PATH ??= join(tmpdir(), "fonts");
  return path;
}

/** The browser for tests: BROWSER_PATH (a path, or `packaged`), else an installed Chrome, else the one from npm. */
export async function findBrowser(): Promise<string> {
  const wanted = process.env.BROWSER_PATH;
  const path = wanted === "packaged" ? await packaged() : (wanted ?? installed().find(starts) ?? (await packaged()));
  // Playwright's own workers read the configuration again.
  process.env.BROWSER_PATH = path;
  return path;
}
