import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./process.mjs";

const sources = ["src", "public", "examples", "lessons", "scripts", "index.html", "vite.config.ts"];
const manifests = ["package.json", "package-lock.json"];
const products = ["site/index.html", "cli/phasor.js", "library/index.js"];
const stamp = join(root, "dist", ".sources");

/** A digest of everything that the build reads. */
export function sourceDigest() {
  const hash = createHash("sha256");
  const add = (path) => {
    const stats = statSync(join(root, path), { throwIfNoEntry: false });
    if (stats?.isFile()) hash.update(`${path}\0`).update(readFileSync(join(root, path)));
    if (stats?.isDirectory()) for (const name of readdirSync(join(root, path)).sort()) add(`${path}/${name}`);
  };
  [...sources, ...manifests].forEach(add);
  return hash.digest("hex");
}

export function recordBuild(digest) {
  writeFileSync(stamp, digest);
}

export function isBuilt() {
  const complete = existsSync(stamp) && products.every((path) => existsSync(join(root, "dist", path)));
  return complete && readFileSync(stamp, "utf8") === sourceDigest();
}
