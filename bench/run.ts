import { writeFileSync } from "node:fs";
import { cpus, type } from "node:os";
import { Command } from "commander";
import { format } from "prettier";
import { cases, read, type Case } from "./cases.ts";
import { duration, writeSection } from "./markdown.ts";
import { cheapest, measure, type Measurement } from "./measure.ts";
import { report, settingText, type Row } from "./report.ts";
import { scaling } from "./scaling.ts";
import { phasor, solvers, type Solver } from "./solvers/index.ts";
import type { Setting } from "./solvers/session.ts";

const modelIds = [...cases.map(({ id }) => id), "scaling"];
const solverIds = solvers.map(({ id }) => id);
const program = new Command("npm run bench --")
  .description("Times Phasor and the installed peers at equal accuracy, and prints Markdown tables.")
  .argument("[names...]", `only these models (${modelIds.join(", ")}) and solvers (${solverIds.join(", ")})`)
  .option("--tune", "search again for the peers' cheapest settings, and store them in bench/settings.json")
  .option("--write", "put the tables in docs/performance.md")
  .parse();
const { tune, write } = program.opts();
const unknown = program.args.find((name) => !modelIds.includes(name) && !solverIds.includes(name));
if (unknown) program.error(`"${unknown}" is not one of: ${[...modelIds, ...solverIds].join(", ")}.`);

function chosen(id: string, among: readonly string[]): boolean {
  return program.args.includes(id) || !program.args.some((name) => among.includes(name));
}

const stored: Record<string, Setting | null | undefined> = JSON.parse(read("settings.json"));
/** Seconds of repeated runs. JavaScript needs most of them to be compiled in full. */
const span = 1.5;

/** A peer's stored setting is used as long as it still gets every event right. */
async function cell(solver: Solver, each: Case): Promise<Measurement | null> {
  // Both builds of CVODE take the same steps.
  const key = `${each.id} ${solver.id.replace("-rebuilt", "")}`;
  const command = solver.command(each);
  const known = tune ? undefined : stored[key];
  if (known === null) return null;
  const measurement = known && (await measure(command, known, span));
  if (measurement) return measurement;
  const setting = await cheapest(solver, each, command);
  if (tune && solver !== phasor) {
    stored[key] = setting ?? null;
    const json = await format(JSON.stringify(stored), { parser: "json", printWidth: 120 });
    writeFileSync(new URL("settings.json", import.meta.url), json);
  }
  return (setting && (await measure(command, setting, span))) ?? null;
}

const installed: Solver[] = [];
const versions = [`Node ${process.versions.node}`];
for (const solver of solvers.filter(({ id }) => chosen(id, solverIds))) {
  const version = await solver.prepare();
  if (version) installed.push(solver);
  versions.push(`${solver.title} ${version ?? "not installed"}`);
}

const rows: Row[] = [];
for (const each of cases.filter(({ id }) => chosen(id, modelIds))) {
  const cells: Row["cells"] = {};
  for (const solver of installed.filter((one) => one.methods(each).length > 0)) {
    const found = (cells[solver.id] = await cell(solver, each));
    const outcome = found ? `${duration(found.warm)} (${settingText(found)})` : "no setting gets every event right";
    console.error(`${each.title}, ${solver.title}: ${outcome}`);
    if (solver !== phasor) continue;
    cells.default = (await measure(phasor.command(each), { method: "default", tolerance: 0 }, span)) ?? null;
  }
  rows.push({ each, cells });
}

const sections = [`${cpus()[0].model}, ${cpus().length} cores, ${type()}. ${versions.join(", ")}.`];
if (rows.length > 0) sections.push(report(rows, installed));
if (installed.includes(phasor) && chosen("scaling", modelIds)) sections.push("### Scaling", await scaling());
console.log(sections.join("\n\n"));
if (write) await writeSection("performance.md", "bench", sections.join("\n\n"));
