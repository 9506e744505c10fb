import { readFileSync, writeFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";

/** A Markdown table whose first `labels` columns are text and whose others are figures. */
export function table(head: readonly string[], rows: readonly (readonly string[])[], labels = 1): string {
  const rule = head.map((_, column) => (column < labels ? "---" : "--:"));
  return [head, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

export function digits(value: number, count = 3): string {
  return Number.isNaN(value) ? "" : String(Number(value.toPrecision(count)));
}

export function duration(seconds: number): string {
  if (seconds >= 0.9995) return `${digits(seconds)} s`;
  return seconds >= 0.9995e-3 ? `${digits(seconds * 1e3)} ms` : `${digits(seconds * 1e6)} µs`;
}

/** Puts `text` between the page's `<!-- name -->` and `<!-- /name -->`. */
export async function writeSection(page: string, name: string, text: string): Promise<void> {
  const file = new URL(`../docs/${page}`, import.meta.url);
  const [open, close] = [`<!-- ${name} -->`, `<!-- /${name} -->`];
  const old = readFileSync(file, "utf8");
  if (!old.includes(open) || !old.includes(close)) throw new Error(`docs/${page} has no ${open} and ${close}.`);
  const updated = `${old.slice(0, old.indexOf(open))}${open}\n\n${text}\n\n${old.slice(old.indexOf(close))}`;
  writeFileSync(file, await format(updated, { ...(await resolveConfig(file)), parser: "markdown" }));
}
