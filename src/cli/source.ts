import { existsSync } from "node:fs";
import { isatty } from "node:tty";
import { isLink, readLink } from "../formats/link/index.ts";
import { isSpaceEx } from "../formats/spaceex/decode.ts";
import { decodeText, Lines, parse, type Parsed } from "../language/index.ts";
import { ModelError, type Model, type Overrides, type Span } from "../model/index.ts";
import { readBytes, standardInput } from "./files.ts";
import { Refusal, tell } from "./messages.ts";
import type { TableOptions } from "./table-options.ts";
import type { Written } from "./table.ts";

/** The options that say how to read a model. Those here are for SpaceEx. */
export interface SourceOptions extends TableOptions {
  readonly config?: string;
  readonly system?: string;
  readonly initially?: string;
}

/** A model's text, wherever it came from. */
export interface Source {
  readonly name: string;
  readonly text: string;
  /** A link's slider values. */
  readonly set?: Overrides;
  /** For imported text: `file:line:column` of what a line, from 1, was made from. */
  readonly origin?: (line: number) => string;
  /** If `--table` has changed the text. */
  readonly written?: Written;
}

export interface Loaded extends Source {
  readonly parsed: Parsed;
  readonly model: Model;
}

function fromLink(name: string, link: string): Source {
  const content = readLink(link);
  if (content.kind === "model") return { name, text: content.text, set: content.sliders };
  const nothing = "This address holds no model. A link has #v1= or #src= in it; put it in quotes for the shell.";
  throw new Refusal(`${name}:1:1: ${content.kind === "damaged" ? content.message : nothing}`);
}

/** Reads MODEL: a `.ha` file, `-`, a link or a SpaceEx file. */
export async function readSource(argument: string, options: SourceOptions): Promise<Source> {
  if (isLink(argument) && !existsSync(argument)) return fromLink("<link>", argument);
  const name = argument === "-" ? standardInput : argument;
  if (argument === "-" && isatty(0)) tell("Type the model, and end it with Ctrl+D (Ctrl+Z on Windows).");
  const bytes = readBytes(argument);
  if (isSpaceEx(bytes)) return (await import("./spaceex.ts")).fromSpaceEx(name, bytes, options);
  if (/\.cfg$/i.test(name)) {
    throw new Refusal(`${name}:1:1: This is a configuration. Name the .xml as the model, and this with --config.`);
  }
  const text = decodeText(bytes);
  // A link too long for a command line can be piped in, or kept in a file.
  if (/^\s*(?:https?:\/\/\S*)?#(?:src|v\d+)=\S+\s*$/.test(text)) return fromLink(name, text.trim());
  return { name, text };
}

/** `file:line:column: message`. */
export function placed({ name, text, origin, written }: Source, span: Span | undefined, message: string): string {
  const from = written?.offsetOf(span?.from ?? 0) ?? span?.from ?? 0;
  const { line, column } = new Lines((written?.text ?? text).slice(0, from + 1)).positionAt(from);
  return `${origin?.(line) ?? `${name}:${line}:${column}`}: ${message}`;
}

export async function loadModel(argument: string, options: SourceOptions): Promise<Loaded> {
  const read = await readSource(argument, options);
  const source = options.table ? (await import("./table.ts")).withTables(read, options) : read;
  const parsed = parse(source.text);
  // An empty text is a model to the studio's blank canvas, but here it is what a failed export or pipe leaves.
  if (parsed.model && parsed.syntax.statements.length === 0)
    throw new Refusal(`${source.name}:1:1: There is no model here: the text is empty, or all comments.`);
  if (parsed.model) return { ...source, parsed, model: parsed.model };
  const lines = parsed.diagnostics.map(({ line, column, message, span }) =>
    source.written ? placed(source, span, message) : `${source.name}:${line}:${column}: ${message}`,
  );
  throw new Refusal(lines.join("\n"));
}

/** Gives a `ModelError` from `act` its place in the source. */
export function withPlaces<T>(source: Source, act: () => T): T {
  try {
    return act();
  } catch (fault) {
    throw fault instanceof ModelError ? new Refusal(placed(source, fault.span, fault.message)) : fault;
  }
}
