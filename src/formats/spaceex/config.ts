import type { Formula } from "./formula.ts";
import type { Report } from "./report.ts";
import type { SpaceExConfig } from "./types.ts";

/** A `.cfg`'s values by key. */
export type Config = ReadonlyMap<string, Formula>;

/** Starts the keys that an export adds, as comments, for what SpaceEx has no key for. */
export const ownKey = "#phasor.";

const entry = /[ \t]*(#phasor\.[^\s=]+|[\w.-]+)[ \t]*=[ \t]*(?:["“”]([^"“”]*)(["“”])?|([^#\n]*)).*\n?|.*\n?/dy;

/** Reads `key = value` lines. A quoted value may span lines, and `#` starts a comment. */
export function readConfig(text: string, report: Report): Config {
  const config = new Map<string, Formula>();
  for (let at = 0; at < text.length; at = entry.lastIndex) {
    entry.lastIndex = at;
    const match = entry.exec(text);
    if (!match?.[0]) break;
    const [line, written, quoted, closed, bare] = match;
    if (written === undefined) {
      if (!/^\s*(#|\/\/|$)/.test(line)) report.note(at, "This line is not of the form key = value, and was left out.");
      continue;
    }
    const key = written.startsWith(ownKey) ? written : written.toLowerCase();
    const start = match.indices?.[quoted === undefined ? 4 : 2]?.[0] ?? at;
    if (quoted !== undefined && !closed) report.error(start - 1, "This quotation mark is never closed.");
    if (config.has(key) && /^(system|initially|time-horizon)$/.test(key)) {
      report.note(at, `${key} is given twice, and this later one is used.`);
    }
    const value = (quoted ?? bare).trimEnd();
    // Blanks take the place of a comment or a line-joining backslash, so that offsets hold.
    const clean = key.startsWith(ownKey) ? value : value.replace(/#.*|\\$/gm, (gone) => " ".repeat(gone.length));
    config.set(key, { text: clean, offsetOf: (index) => start + index });
  }
  return config;
}

/** The text of a `.cfg` with these values. */
export function writeConfig({ system, initially, horizon }: SpaceExConfig): string {
  return `system = "${system}"\ninitially = "${initially}"\ntime-horizon = ${horizon}\n`;
}
