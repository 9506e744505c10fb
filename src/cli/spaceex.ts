import { readdirSync } from "node:fs";
import { basename, dirname, join, parse } from "node:path";
import { importSpaceEx, writeConfig, type SpaceExConfig, type SpaceExPlace } from "../formats/spaceex/index.ts";
import { readBytes, standardInput } from "./files.ts";
import { refusal, Refusal, tell } from "./messages.ts";
import type { Source, SourceOptions } from "./source.ts";

function configsBeside(path: string): string[] {
  if (path === standardInput) return [];
  const names = readdirSync(dirname(path)).filter((name) => /\.cfg$/i.test(name));
  return names.sort().map((name) => join(dirname(path), name));
}

function askForConfig(name: string, drafts: readonly SpaceExConfig[]): Refusal {
  const others = configsBeside(name).map((path) => basename(path));
  const wanted = name === standardInput ? "a file" : `${parse(name).name}.cfg beside it`;
  const lines = [
    `${name}:1:1: A SpaceEx model needs a .cfg to give its system, initial state and horizon. It is missing or empty.`,
    `Name one with --config FILE${others.length > 0 ? ` (beside it: ${others.slice(0, 8).join(", ")})` : ""}, or give --initially and --until.`,
    `Or fill in the values below, and save them as ${wanted}:`,
    "",
    writeConfig(drafts[0]).trimEnd(),
  ];
  if (drafts.length > 1) lines.push(`# The components are ${drafts.map(({ system }) => system).join(", ")}.`);
  return new Refusal(lines.join("\n"));
}

/** Imports a SpaceEx model, and prints the notes on it. */
export function fromSpaceEx(name: string, xml: Uint8Array, options: SourceOptions & { until?: string }): Source {
  const { system, initially } = options;
  const answered = system !== undefined || initially !== undefined;
  if (answered && (options.config !== undefined || initially === undefined)) {
    throw refusal("--system goes with --initially, and the two take the place of a .cfg and of --config.");
  }
  const stem = parse(name).name;
  const namesakes = answered
    ? []
    : configsBeside(name).filter((path) => parse(path).name.toLowerCase() === stem.toLowerCase());
  const path = options.config ?? namesakes.find((each) => parse(each).name === stem) ?? namesakes[0];
  const answers =
    initially === undefined ? undefined : { system: system ?? "", initially, horizon: options.until ?? "" };
  const imported = importSpaceEx(
    xml,
    path === undefined ? answers : readBytes(path),
    name === standardInput ? undefined : stem,
  );
  if (imported.kind === "needs-config") throw askForConfig(name, imported.drafts);

  const placeOf = ({ file, line, column }: SpaceExPlace): string =>
    file === "cfg" && path === undefined ? "phasor" : `${file === "cfg" ? path : name}:${line}:${column}`;
  const lines = imported.notes.map(
    (note) => `${placeOf(note)}: ${note.severity === "note" ? "note: " : ""}${note.message}`,
  );
  if (imported.kind === "failed") throw new Refusal(lines.join("\n"));
  lines.forEach(tell);
  const origin = (line: number): string => placeOf(imported.origins[line - 1] ?? { file: "xml", line: 1, column: 1 });
  return { name, text: imported.text, origin };
}
