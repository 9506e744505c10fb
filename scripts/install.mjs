import { lstatSync } from "node:fs";
import { join } from "node:path";
import { node, readJson, root, run } from "./process.mjs";

function installedVersion(path) {
  try {
    return readJson(path, "package.json").version;
  } catch {
    return undefined;
  }
}

function isInstalled() {
  // A linked folder is shared with other checkouts, and `npm ci` would empty it.
  if (lstatSync(join(root, "node_modules"), { throwIfNoEntry: false })?.isSymbolicLink()) return true;
  return Object.entries(readJson("package-lock.json").packages).every(
    ([path, { version, optional }]) => path === "" || optional || installedVersion(path) === version,
  );
}

/** Installs the locked packages, unless they are there already. */
export function install() {
  if (isInstalled()) return;
  console.error("Installing the packages in package-lock.json...");
  // An outer npm hands its flags down (`npm install --global`, `npm pack --dry-run`), so they are set back here.
  const args = ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--no-global", "--no-dry-run"];
  const options = { stdio: ["ignore", 2, 2] };
  const npm = process.env.npm_execpath;
  if (npm?.endsWith("npm-cli.js")) node([npm, ...args, "--prefix", root], options);
  else run("npm", args, { ...options, shell: process.platform === "win32" });
}
