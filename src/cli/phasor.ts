#!/usr/bin/env node
import { Command, Option } from "commander";
import { methods } from "../model/settings.ts";
import { causeOf, refusal, Refusal, tell } from "./messages.ts";
import { readsTables } from "./table-options.ts";

/** Filled in by the build. */
declare const PHASOR_VERSION: string;

const modelHelp = "a .ha file, - for standard input, a share link, or a SpaceEx .xml";
const repeated = (value: string, earlier?: readonly string[] | false): string[] => [...(earlier || []), value];

/** Each command's module is loaded only when it is the one that runs. */
function action<Arguments extends unknown[]>(load: () => Promise<(...args: Arguments) => Promise<number>>) {
  return async (...args: Arguments): Promise<void> => {
    process.exitCode = await (await load())(...args);
  };
}

function readsSpaceEx(command: Command): Command {
  return command
    .optionsGroup("SpaceEx models:")
    .option("--config <FILE>", "the .cfg, if it is not the .xml's namesake")
    .option("--initially <STATE>", 'in place of a .cfg: the start, such as "x == 1 & loc(a) == on"')
    .option("--system <NAME>", "with --initially: the component to simulate");
}

/** The settings that can decide what a model holds. */
function takesValues(command: Command): Command {
  return command
    .optionsGroup("Settings, over those in the model (numbers may be expressions, such as pi/10):")
    .option("--set <name=value>", "a param, or a var's initial value; may be repeated", repeated)
    .option("--until <T>", "the end time");
}

function takesSettings(command: Command): Command {
  return takesValues(command.option("-o, --output <FILE>", "write to a file and not to standard output"))
    .addOption(new Option("--method <M>", "the method").choices(methods))
    .option("--angle <A>", "the most that a vector turns in one step, in radians")
    .option("--tolerance <E>", "the error allowed in one step")
    .option("--max-step <H>", "the longest step")
    .option("--seed <N>", "the seed of random choices")
    .addOption(new Option("--ties <RULE>", "the choice among edges enabled together").choices(["random", "first"]))
    .addOption(new Option("--edges <WHEN>", "when an enabled edge is taken").choices(["earliest", "latest"]));
}

const program = new Command("phasor")
  .description("Simulate hybrid automata without missing a level crossing. With no command, serve the studio.")
  .version(PHASOR_VERSION)
  .configureOutput({ outputError: (message) => tell(message.replace(/^error:/, "phasor:").trimEnd()) })
  .showHelpAfterError("Add --help to see the usage.")
  .addHelpText("after", "\nExit codes: 0 completed; 1 the model or arguments cannot be used; 2 the run ended early.");

const run = program
  .command("run")
  .description("simulate a model")
  .argument("<MODEL>", modelHelp)
  .addOption(
    new Option("--format <F>", "table, unless --output ends in .json or .csv").choices(["table", "json", "csv"]),
  )
  .option("--sample <DT>", "give the trace at this interval; without it, CSV has a row for each step")
  .option("--events", "make the CSV list the jumps, not the trace")
  .option("--confirm", "repeat the run with other steps and a perturbed start, and say how far it can be trusted")
  .action(action(async () => (await import("./run.ts")).run));

const sweep = program
  .command("sweep")
  .description("run a model over ranges of values, and write a line of CSV for each run")
  .argument("<MODEL>", modelHelp)
  .option("--vary <name[=FROM:TO[:POINTS]]>", "what to vary; may be repeated (default: all with a range)", repeated)
  .option("--no-vary", "vary nothing, and only repeat the run over --seeds")
  .option("--grid <POINTS>", "points on each range (default: 11)")
  .option("--samples <N>", "take N seeded random points in place of a grid")
  .option("--seeds <N>", "repeat each point with N seeds, from that of the model or --seed up")
  .option("--shard <I/N>", "make only the Ith of N blocks of the runs, from 1")
  .option("-j, --jobs <N>", "worker threads (default: one for each core)")
  .action(action(async () => (await import("./sweep.ts")).sweep));

const check = program
  .command("check")
  .description("report errors and warnings without running")
  .argument("<MODEL...>", modelHelp)
  .action(action(async () => (await import("./check.ts")).check));

const translate = program
  .command("translate")
  .description("print a model's frequency automaton")
  .argument("<MODEL>", modelHelp)
  .option("-o, --output <FILE>", "write to a file and not to standard output")
  .action(action(async () => (await import("./translate.ts")).translate));

const convert = program
  .command("convert")
  .description("convert between .ha text, SpaceEx and links")
  .argument("<MODEL>", modelHelp)
  .argument("[FILE]", "the file to write; an .xml gets a .cfg beside it")
  .option("-o, --output <FILE>", "the same as FILE")
  .addOption(new Option("--to <KIND>", "what to write, if FILE does not say").choices(["ha", "spaceex", "link"]))
  .action(action(async () => (await import("./convert.ts")).convert));

program
  .command("serve")
  .description("serve the studio on 127.0.0.1")
  .option("-p, --port <N>", "the port, or 0 for any free one (default: 4750)")
  .option("--open", "open it in the browser")
  .action(action(async () => (await import("./serve.ts")).serve));

[run, sweep].forEach(takesSettings);
[check, translate, convert].forEach(takesValues);
[run, sweep, check, translate, convert].forEach(readsTables);
[run, sweep, check, translate, convert].forEach(readsSpaceEx);

// A reader that has gone away is no reason to change the exit code.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
process.on("uncaughtException", fail);

function fail(fault: unknown): void {
  tell(fault instanceof Refusal ? fault.message : `phasor: ${causeOf(fault)}`);
  process.exitCode = 1;
}

try {
  const args = process.argv.slice(2);
  const [first = "--port"] = args;
  if (/\.(ha|xml)$/i.test(first)) throw refusal(`To simulate it, write: phasor run ${first}`);
  await program.parseAsync(/^(--port|-p|--open)/.test(first) ? ["serve", ...args] : args, { from: "user" });
} catch (fault) {
  fail(fault);
}
