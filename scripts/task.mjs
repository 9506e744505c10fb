// Every npm script starts here. This file and its static imports need nothing but Node, so that a task can install.
import { isBuilt, recordBuild, sourceDigest } from "./freshness.mjs";
import { install } from "./install.mjs";
import { isFetchingTools, mendGlobalInstall } from "./prepare.mjs";
import { node, tool } from "./process.mjs";

// Standard output is left to npm, whose `pack` prints the file's name there.
const toStandardError = { stdio: ["ignore", 2, 2] };

async function build() {
  console.error("Building the studio, the library and the command line...");
  const digest = sourceDigest();
  const { bundleCommand, bundleLibrary } = await import("./bundle.mjs");
  await bundleCommand();
  await bundleLibrary();
  tool("typescript", "tsc", ["--project", "tsconfig.library.json"], toStandardError);
  tool("vite", "vite", ["build", "--logLevel", "warn"], toStandardError);
  recordBuild(digest);
}

async function buildIfStale() {
  if (!isBuilt()) await build();
}

const tasks = {
  build,
  "build:cli": async () => (await import("./bundle.mjs")).bundleCommand(),
  dev: (args) => tool("vite", "vite", args),
  format: () => tool("prettier", "prettier", ["--write", "--log-level", "warn", "."]),
  lint: (args) => tool("oxlint", "oxlint", ["--type-aware", ...args]),
  typecheck: () => tool("typescript", "tsc", []),
  unit: (args) => tool("vitest", "vitest", ["run", ...args]),
  bench: (args) => tool("tsx", "tsx", ["bench/run.ts", ...args]),
  reproduce: (args) => tool("tsx", "tsx", ["bench/reproduce.ts", ...args]),
  soak: (args) => tool("tsx", "tsx", ["judge/soak/run.ts", ...args]),
  async prepare() {
    await buildIfStale();
    mendGlobalInstall();
  },
  async start(args) {
    await buildIfStale();
    node(["dist/cli/phasor.js", "serve", "--open", ...args]);
  },
  async e2e(args) {
    await buildIfStale();
    tool("@playwright/test", "playwright", ["test", ...args]);
  },
  async journey(args) {
    await buildIfStale();
    tool("tsx", "tsx", ["e2e/journey/run.ts", ...args]);
  },
  async compatibility(args) {
    await buildIfStale();
    tool("tsx", "tsx", ["compatibility/run.ts", ...args]);
  },
  async test() {
    tool("prettier", "prettier", ["--check", "."]);
    tasks.lint([]);
    tasks.typecheck();
    tasks.unit([]);
    await tasks.e2e([]);
    await tasks.compatibility([]);
  },
};

const [name, ...args] = process.argv.slice(2);
if (!(name === "prepare" && isFetchingTools())) {
  install();
  await tasks[name](args);
}
