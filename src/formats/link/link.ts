import { decodeText } from "../../language/index.ts";
import { limits, type Overrides } from "../../model/index.ts";
import { fieldsOf } from "./fields.ts";
import { pack, unpack } from "./pack.ts";

/** What a link carries. The layout and the settings are in the text. */
export interface Shared {
  readonly text: string;
  readonly sliders?: Overrides;
  /** The studio's chosen views, as JSON. */
  readonly choices?: Readonly<Record<string, unknown>>;
  /** The time cursor. */
  readonly time?: number;
}

export type LinkContent =
  | ({ readonly kind: "model" } & Shared)
  /** `text` is what could be recovered, and may be empty. */
  | { readonly kind: "damaged"; readonly message: string; readonly text: string }
  | { readonly kind: "none" };

/** Stands between the text and the rest, since UTF-8 never uses it. The text is first so that it survives a cut. */
const divider = 0xff;

/** The `#v1=...` that ends a link. */
export function writeLink({ text, sliders = {}, choices = {}, time = 0 }: Shared): string {
  const rest = JSON.stringify({
    s: Object.keys(sliders).length > 0 ? sliders : undefined,
    v: Object.keys(choices).length > 0 ? choices : undefined,
    t: time || undefined,
  });
  const [head, tail] = [text, rest].map((each) => new TextEncoder().encode(each));
  const bytes = new Uint8Array(head.length + 1 + tail.length);
  bytes.set(head);
  bytes[head.length] = divider;
  bytes.set(tail, head.length + 1);
  return `#v1=${pack(bytes)}`;
}

/** Reads a whole address, or its part from `#` on. It never throws. */
export function readLink(link: string): LinkContent {
  // A character takes at most three bytes, and a byte three characters of a link.
  if (link.length > 9 * limits.text + 10_000) return tooLarge;
  const fields = fieldsOf(link);
  const packed = fields.get("v1");
  if (packed !== undefined) return readPacked(packed);
  const source = fields.get("src");
  if (source !== undefined) return readSource(source);
  if ([...fields.keys()].some((name) => /^v\d+$/.test(name))) {
    return damaged("This link was made by a newer version of Phasor Studio. Update it, or ask for the model's file.");
  }
  return { kind: "none" };
}

function damaged(message: string, text = ""): LinkContent {
  return { kind: "damaged", message, text };
}

const tooLarge = damaged(
  `This link holds more than ${limits.text.toLocaleString("en")} characters, which is the limit for a model.`,
);

function cutShort(recovered: string): LinkContent {
  const cause = "This link was cut short or changed on its way, as mail programs sometimes do.";
  const found = recovered
    ? "Some text was recovered, but it may be incomplete or wrong."
    : "No text could be recovered.";
  return damaged(`${cause} ${found} Copy the whole link again, or ask for the model's file.`, recovered);
}

function readPacked(packed: string): LinkContent {
  const { bytes, state } = unpack(packed, 3 * limits.text + 1e6);
  if (state === "too-large") return tooLarge;
  const end = bytes.includes(divider) ? bytes.indexOf(divider) : bytes.length;
  // Streaming drops a character that the cut went through.
  const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes.subarray(0, end), { stream: true });
  if (text.length > limits.text) return tooLarge;
  if (state === "damaged") return cutShort(text);
  return { kind: "model", text, ...readRest(bytes.subarray(end + 1)) };
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Bytes and depth that no honest link's sliders and views come near. */
const mostRest = 1e6;
const deepest = 8;

function isShallow(value: unknown, depth = 0): boolean {
  if (typeof value !== "object" || value === null) return true;
  return depth < deepest && Object.values(value).every((each) => isShallow(each, depth + 1));
}

/** Keeps what is well formed and ignores the rest, so that later versions can add keys. */
function readRest(bytes: Uint8Array): Required<Omit<Shared, "text">> {
  let rest: unknown;
  try {
    if (bytes.length <= mostRest) rest = JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    // A script may pack the text alone.
  }
  const { s, v, t } = isRecord(rest) ? rest : {};
  const sliders = Object.entries(isRecord(s) ? s : {}).filter((entry): entry is [string, number] =>
    Number.isFinite(entry[1]),
  );
  return {
    sliders: Object.fromEntries(sliders),
    choices: isRecord(v) && isShallow(v) ? v : {},
    time: typeof t === "number" && t > 0 && t < Infinity ? t : 0,
  };
}

function readSource(given: string): LinkContent {
  // Form encoding writes a space as `+`. No model can do without spaces, so this is never a sum.
  const formEncoded = !/%20|%09|\s/.test(given) && /(?:var|param|model|location|automaton)\+/.test(given);
  const source = formEncoded ? given.replaceAll("+", " ") : given;
  let text: string;
  try {
    text = decodeURIComponent(source);
  } catch {
    const whole = source.slice(0, -12) + source.slice(-12).replace(unfinishedEscape, "");
    text = decodeLoosely(whole);
    if (whole !== source && text.length <= limits.text) return cutShort(text);
  }
  return text.length > limits.text ? tooLarge : { kind: "model", text };
}

/** Half an escape, or the first bytes of a character without its last. */
const unfinishedEscape = /(?:%[CD]\w|%E\w(?:%[89AB]\w)?|%F\w(?:%[89AB]\w){0,2})?(?:%[0-9A-F]?)?$/i;

/** Lets a bare `%` stand, and reads escapes that are not UTF-8 as a file's bytes would be. */
function decodeLoosely(source: string): string {
  const bytes = new TextEncoder().encode(source);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const escaped = bytes[at] === 0x25 ? 16 * hexDigit(bytes[at + 1]) + hexDigit(bytes[at + 2]) : NaN;
    bytes[length++] = Number.isNaN(escaped) ? bytes[at] : escaped;
    if (!Number.isNaN(escaped)) at += 2;
  }
  return decodeText(bytes.subarray(0, length));
}

function hexDigit(code: number): number {
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const letter = (code | 0x20) - 0x61;
  return letter >= 0 && letter < 6 ? letter + 10 : NaN;
}
