// npm run soak: many seeded random models against their references. See docs/testing.md.
import { availableParallelism } from "node:os";
import { Command, InvalidArgumentError, Option } from "commander";
import { shown } from "../families/family.ts";
import { families, problemOf } from "../families/index.ts";
import { range } from "../random.ts";
import { report } from "../verdict.ts";
import { runTasks } from "./pool.ts";
import type { Task } from "./worker.ts";

function whole(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}

function positive(text: string): number {
  if (whole(text) === 0) throw new InvalidArgumentError("It must be at least 1.");
  return Number(text);
}

const options = new Command("npm run soak --")
  .option("--count <models>", "how many models, shared among the families", positive, 10_000)
  .option("--seed <number>", "the first seed of each family", whole, 1)
  .addOption(new Option("--family <names...>", "only these families").choices(Object.keys(families)))
  .option("--jobs <processes>", "how many run at once", positive, availableParallelism())
  .option("--laws <n>", "test the laws on every nth seed, or on none with 0", whole, 25)
  .option("--time-limit <seconds>", "for one model", positive, 20)
  .option("--reports <n>", "how many failures of each family to print in full", whole, 2)
  .option("--show", "print the one model of --family and --seed, and judge it")
  .parse()
  .opts<{
    count: number;
    seed: number;
    family?: string[];
    jobs: number;
    laws: number;
    timeLimit: number;
    reports: number;
    show?: true;
  }>();

const names = options.family ?? Object.keys(families);
const tasks = range(options.show ? names.length : options.count).flatMap((i): Task[] => {
  const [family, seed] = [names[i % names.length], options.seed + Math.floor(i / names.length)];
  const withLaws = options.laws > 0 && (options.show || seed % options.laws === 0);
  return (withLaws ? [false, true] : [false]).map((laws) => ({ family, seed, laws }));
});

const rows = Object.fromEntries(
  names.map((name) => [name, { agreed: 0, declined: 0, disagreed: 0, "laws kept": 0, "laws broken": 0, seconds: 0 }]),
);
const failedSeeds = new Map<string, number[]>();

if (options.show) for (const name of names) console.log(`${shown(problemOf(name, options.seed))}\n`);
const worker = new URL("worker.ts", import.meta.url);
await runTasks(tasks, { ...options, worker }, ({ family, seed, laws }, { kind, detail }, seconds) => {
  rows[family][laws ? (kind === "disagreed" ? "laws broken" : "laws kept") : kind]++;
  rows[family].seconds += seconds;
  const label = laws ? `${family} (laws)` : family;
  if (options.show) console.error(`${label}: ${kind}${detail ? `: ${detail}` : ""}`);
  if (kind !== "disagreed") return;
  const seeds = [...(failedSeeds.get(label) ?? []), seed];
  failedSeeds.set(label, seeds);
  if (!options.show && seeds.length <= options.reports)
    console.log(report(family, seed, shown(problemOf(family, seed)), laws ? `under the laws, ${detail}` : detail));
});

if (!options.show) {
  for (const row of Object.values(rows)) row.seconds = Number(row.seconds.toFixed(1));
  console.table(rows);
  for (const [label, seeds] of failedSeeds) console.log(`Failed seeds of ${label}: ${seeds.join(" ")}`);
}
process.exitCode = failedSeeds.size > 0 ? 1 : 0;
