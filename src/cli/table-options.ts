import { Option, type Command } from "commander";
import { answers, type Reading, type Topic } from "../formats/data/reading.ts";

export interface TableOptions extends Reading {
  readonly table?: readonly string[];
  readonly timeColumn?: string;
  readonly output?: string;
}

/** The value's name and the help of each topic's flag. */
const flags: Readonly<Record<Topic, readonly [value: string, help: string]>> = {
  separator: ["MARK", "what stands between cells (default: what the file shows)"],
  decimal: ["MARK", "the decimal mark in a number such as 1,234"],
  dates: ["ORDER", "the order of day, month and year in a date such as 03/04/2026"],
  clock: ["FIELDS", "what a time such as 12:30 counts"],
  earlierTimes: ["RULE", "what a clock time means that is earlier than the one above it"],
  repeats: ["RULE", "what to make of rows with one time and different values"],
  badCells: ["RULE", "leave out the rows whose cells cannot be read"],
  timeUnit: ["UNIT", "what dates and clock times are counted in (default: s)"],
  timeOrigin: ["FROM", "count from the earliest row, or from 0 (default: first for dates and clock times)"],
};

export function flagOf(topic: Topic): string {
  return `--${topic.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** Gives a command `--table`, and the flags that say how to read its files. */
export function readsTables(command: Command): Command {
  command
    .optionsGroup("Data files:")
    .option(
      "--table <NAME=FILE[:COLUMN]>",
      "replace a table's points by a CSV's first column and its second, or the one named; may be repeated",
      (value: string, earlier?: readonly string[]) => [...(earlier ?? []), value],
    )
    .option("--time-column <COLUMN>", "the column to take in place of the first");
  for (const topic of Object.keys(flags) as Topic[]) {
    const [value, help] = flags[topic];
    command.addOption(new Option(`${flagOf(topic)} <${value}>`, help).choices(answers[topic]));
  }
  return command;
}
