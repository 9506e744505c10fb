import { chmodSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "vite";
import { readJson, root } from "./process.mjs";

const shared = { root, configFile: false, publicDir: false, logLevel: "warn" };
const output = { target: "node20", minify: false, emptyOutDir: true, license: { fileName: "licenses.md" } };
// V8 folds a top-level `const` into optimised code, but not the `var` that Vite would make of it.
const constants = { topLevelVar: false };

/** The `phasor` command, with its dependencies inside. Each subcommand loads only the chunks it needs. */
export async function bundleCommand(outDir = "dist/cli") {
  await build({
    ...shared,
    define: { PHASOR_VERSION: JSON.stringify(readJson("package.json").version) },
    ssr: { noExternal: true },
    build: {
      ...output,
      outDir,
      ssr: true,
      rolldownOptions: {
        input: { phasor: "src/cli/phasor.ts", "sweep-worker": "src/cli/sweep-worker.ts" },
        output: { entryFileNames: "[name].js", chunkFileNames: "[name]-[hash].js", ...constants },
      },
    },
  });
  chmodSync(resolve(root, outDir, "phasor.js"), 0o755);
}

/** The library, as one module for Node and browsers alike. */
export async function bundleLibrary() {
  await build({
    ...shared,
    build: {
      ...output,
      outDir: "dist/library",
      lib: { entry: "src/index.ts", formats: ["es"], fileName: "index" },
      rolldownOptions: { output: constants },
    },
  });
}
