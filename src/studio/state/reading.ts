import { parse, type Parsed } from "../../language/index.ts";
import type { Overrides } from "../../model/index.ts";
import type { Reader, Reading } from "../../worker/reader.ts";
import { messageOf } from "../ui/index.ts";

/** Parsing more characters than this takes over 50 ms, which typing would show, so a worker does it. */
export const largeText = 200_000;
/** The same for the repetitions and terms that a short text unrolls into. */
const budget = 20_000;

/** Milliseconds without a change after which a large text is read. */
const rest = 200;
/** A title stands within this many characters of the start, in all but the oddest texts. */
const head = 5000;

let wanted = "";
let reader: Promise<Reader> | undefined;
/** Stands for the one reading that is still wanted. */
let timer: ReturnType<typeof setTimeout> | undefined;

/** Parses on the spot, unless that would hold up the page. */
export function parseSoon(text: string, set?: Overrides): Parsed | undefined {
  const parsed = text.length <= largeText ? parse(text, { set, budget }) : undefined;
  return parsed?.overBudget ? undefined : parsed;
}

/** The worker that holds the document's text, while that or its model is large. It is loaded only then. */
export function largeTextReader(): Promise<Reader> {
  reader ??= import("../../worker/reader.ts").then(({ Reader }) => new Reader((text) => text === wanted));
  return reader;
}

/** Calls off any reading that has yet to answer. */
export function callOff(): void {
  clearTimeout(timer);
  timer = undefined;
}

/** Makes a text the document's. With `small`, it has been read on the spot, and the worker is freed. */
export function wantOnly(text: string, small: boolean): void {
  callOff();
  wanted = text;
  if (!small) return;
  reader?.then((idle) => idle.dispose()).catch(() => undefined);
  reader = undefined;
}

/** Has the worker read a text. `onRead` is not called if another reading is asked for first, or this one called off. */
export function readLater(text: string, wish: { own: boolean; set: Overrides }, onRead: (read: Reading) => void): void {
  callOff();
  const own = setTimeout(async () => {
    const read = await largeTextReader()
      .then((ready) => ready.read(text, wish, () => timer === own))
      .catch((error: unknown) => failure(text, wish.own, error));
    if (read && timer === own) onRead(read);
  }, rest);
  timer = own;
}

/** What stands for a large text until it has been read: its title alone. */
export function outlineOf(text: string): Parsed {
  const start = text.length <= head ? text : text.slice(0, text.lastIndexOf("\n", head) + 1);
  const { statements } = parse(start, { budget: 0 }).syntax;
  return { diagnostics: [], syntax: { statements: statements.filter(({ kind }) => kind === "title"), comments: [] } };
}

function failure(text: string, own: boolean, error: unknown): Reading {
  const message = `${messageOf(error)} Your text is safe. Change it, or reload the page, to try again.`;
  const span = { from: 0, to: 0 };
  const diagnostics = [{ severity: "error", message, span, line: 1, column: 1, fixes: [] }] as const;
  return own ? { parsed: { ...outlineOf(text), diagnostics } } : { built: { diagnostics } };
}
