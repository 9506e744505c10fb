import { parse, type Parsed } from "../../language/index.ts";
import type { Reader } from "../../worker/reader.ts";
import { messageOf } from "../ui/index.ts";

/** Parsing more characters than this takes over 50 ms, which typing would show, so a worker does it. */
export const largeText = 200_000;

/** Milliseconds without a change after which a large text is read. */
const rest = 200;
/** A title stands within this many characters of the start, in all but the oddest texts. */
const head = 5000;

let wanted = "";
let reader: Promise<Reader> | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

/** The worker that holds the document's text, while that is large. It is loaded only then. */
export function largeTextReader(): Promise<Reader> {
  reader ??= import("../../worker/reader.ts").then(({ Reader }) => new Reader((text) => text === wanted));
  return reader;
}

/** Calls off the reading of any other text than this one, which is now the document's. */
export function wantOnly(text: string): void {
  clearTimeout(timer);
  wanted = text;
  if (text.length > largeText) return;
  reader?.then((idle) => idle.dispose()).catch(() => undefined);
  reader = undefined;
}

/** Parses the wanted text in the worker. `onParsed` is not called if another is wanted by then. */
export function parseLater(onParsed: (parsed: Parsed) => void): void {
  const text = wanted;
  const own = setTimeout(async () => {
    const parsed = await largeTextReader()
      .then((ready) => ready.parse(text))
      .catch((error: unknown) => failure(text, error));
    if (parsed && timer === own && text === wanted) onParsed(parsed);
  }, rest);
  timer = own;
}

/** What stands for a large text until it has been read: its title alone. */
export function outlineOf(text: string): Parsed {
  const { statements } = parse(text.slice(0, text.lastIndexOf("\n", head) + 1)).syntax;
  return { diagnostics: [], syntax: { statements: statements.filter(({ kind }) => kind === "title"), comments: [] } };
}

function failure(text: string, error: unknown): Parsed {
  const message = `${messageOf(error)} Your text is safe. Change it, or reload the page, to try again.`;
  const span = { from: 0, to: 0 };
  return { ...outlineOf(text), diagnostics: [{ severity: "error", message, span, line: 1, column: 1, fixes: [] }] };
}
