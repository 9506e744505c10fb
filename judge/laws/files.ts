import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "../../src/library.ts";
import type { Model } from "../../src/model/index.ts";

const root = fileURLToPath(new URL("../..", import.meta.url));

/** Every `.ha` file in a folder of the project, at any depth. */
export function modelFiles(folder: string): string[] {
  const entries = readdirSync(join(root, folder), { recursive: true, encoding: "utf8" });
  return entries
    .filter((entry) => entry.endsWith(".ha"))
    .map((entry) => join(folder, entry))
    .sort();
}

export function readModel(file: string): Model {
  const { model, diagnostics } = parse(readFileSync(join(root, file)));
  if (!model) throw new Error(`${file}: ${diagnostics[0].message}`);
  return model;
}
