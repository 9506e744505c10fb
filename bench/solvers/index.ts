import { execFileSync, execSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "vite";
import { read, type Case } from "../cases.ts";
import { cvodeSource } from "./cvode-source.ts";
import { systemsOf } from "./translate.ts";

export interface Solver {
  readonly id: string;
  readonly title: string;
  /** The methods worth trying, the likeliest first; none if the solver does not run this case. */
  methods(each: Case): readonly string[];
  /** Gets the solver ready and returns its version, or undefined if it is not installed. */
  prepare(): Promise<string | undefined> | string | undefined;
  /** The command that starts a `Session`. */
  command(each: Case): string[];
}

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "phasor-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

function problemFiles(each: Case, peer = true): string[] {
  const [problem, events] = ["problem.json", "events.bin"].map((name) => join(scratch, name));
  writeFileSync(problem, JSON.stringify(peer ? { systems: systemsOf(each) } : { text: each.text, until: each.until }));
  writeFileSync(events, Float64Array.from(each.events()));
  return [problem, events];
}

/** Bundles a script as the product is bundled, so that no TypeScript loader adds to its time or memory. */
async function bundle(name: string): Promise<void> {
  const rolldownOptions = { output: { entryFileNames: "[name].mjs", topLevelVar: false } };
  const options = { ssr: here(`${name}.ts`), outDir: scratch, emptyOutDir: false, target: "node20", rolldownOptions };
  await build({ configFile: false, publicDir: false, logLevel: "warn", ssr: { noExternal: true }, build: options });
}

export const phasor: Solver = {
  id: "phasor",
  title: "Phasor",
  methods: ({ split }) => (split ? [] : ["kept", "streamed"]),
  prepare: () => bundle("phasor").then(() => JSON.parse(read("../package.json")).version),
  command: (each) => [process.execPath, join(scratch, "phasor.mjs"), ...problemFiles(each, false)],
};

function compile(source: string, flags: string): string {
  const program = join(scratch, "cvode");
  const libraries = flags.split(" ");
  execFileSync("cc", ["-O2", "-w", "-I", scratch, "-o", program, source, ...libraries, "-lm"], { stdio: "pipe" });
  return program;
}

/** `flags` link it to a build of SUNDIALS. */
const cvode = (id: string, title: string, flags = ""): Solver => ({
  id,
  title,
  methods: ({ kind }) =>
    kind === "stiff" ? ["BDF/Newton"] : ["Adams/fixed-point", "Adams/Newton", "BDF/fixed-point", "BDF/Newton"],
  prepare() {
    if (!flags) return undefined;
    const source = join(scratch, "version.c");
    writeFileSync(
      source,
      `#include <stdio.h>\n#include <sundials/sundials_version.h>
      int main(void) { char version[32]; SUNDIALSGetVersion(version, 32); puts(version); }`,
    );
    try {
      return execFileSync(compile(source, flags), { encoding: "utf8" }).trim();
    } catch {
      return undefined;
    }
  },
  command(each) {
    writeFileSync(join(scratch, "systems.h"), cvodeSource(systemsOf(each)));
    return [compile(here("cvode.c"), flags), ...problemFiles(each)];
  },
});

let python = "";
const scipy: Solver = {
  id: "scipy",
  title: "SciPy",
  methods: ({ kind }) =>
    kind === "stiff" ? ["LSODA", "Radau", "BDF"] : ["DOP853", "RK45", "LSODA", "RK23", "Radau", "BDF"],
  prepare() {
    for (python of [process.env.PYTHON ?? "python3", "/usr/bin/python3"]) {
      const { status, stdout } = spawnSync(python, ["-c", "import scipy; print(scipy.__version__)"]);
      if (status === 0) return String(stdout).trim();
    }
    return undefined;
  },
  command: (each) => [python, here("solve_ivp.py"), ...problemFiles(each)],
};

function npmPeer(id: string): Solver {
  const manifest = `node_modules/${id}/package.json`;
  return {
    id,
    title: id,
    methods: ({ kind }) => (kind === "smooth" ? [id] : []),
    async prepare() {
      try {
        if (!existsSync(here(`../${manifest}`))) {
          execSync("npm install --prefix . --no-package-lock --ignore-scripts", { cwd: here(".."), stdio: "ignore" });
        }
      } catch {
        return undefined;
      }
      await bundle("npm");
      return JSON.parse(read(manifest)).version;
    },
    command: (each) => [process.execPath, join(scratch, "npm.mjs"), ...problemFiles(each), id, here("../package.json")],
  };
}

export const solvers: readonly Solver[] = [
  phasor,
  cvode("cvode", "CVODE", "-lsundials_cvode -lsundials_nvecserial"),
  cvode("cvode-rebuilt", "CVODE rebuilt", process.env.SUNDIALS_FLAGS),
  scipy,
  npmPeer("odex"),
  npmPeer("dopri"),
];
