import { plainLine } from "./report.ts";

type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

function escape(text: string): string {
  return plainLine(text)
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;")
    .replaceAll('"', "&quot;");
}

/** The lines of an element that holds text, or other elements' lines, or nothing. */
export function element(name: string, attributes: Attributes, content: string | readonly string[] = []): string[] {
  const pairs = Object.entries(attributes).filter(([, value]) => value !== undefined);
  const head = name + pairs.map(([key, value]) => ` ${key}="${escape(String(value))}"`).join("");
  if (typeof content === "string") return [`<${head}>${escape(content)}</${name}>`];
  return content.length === 0 ? [`<${head} />`] : [`<${head}>`, ...content.map((line) => `  ${line}`), `</${name}>`];
}

/** An element of text, or nothing if there is no text. */
export function optional(name: string, text: string | undefined): string[] {
  return text ? element(name, {}, text) : [];
}
