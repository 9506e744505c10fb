const prefixes = "[pnuµμmcdhkMG]?";
const symbols = "s|m|g|A|V|W|Wh|J|N|Nm|Pa|bar|Hz|l|L|mol|Ω|[oO]hm|F|H|S|rad";
const words = "sec|secs|min|mins|h|hr|hrs|d|K|C|°[CFK]?|deg ?[CF]?|%|‰|rpm|psi|ppm|dBm?|ft|in|mph|kph|kn|lb|[$€£¥]";
const factor = `(?:${prefixes}(?:${symbols})|${words})(?:\\^?-?\\d|[²³])?`;

/** Common units, such as `mV`, `°C` and `m/s^2`, as the source of a pattern. */
export const unitSource = `${factor}(?:[/*·]${factor}){0,3}`;

const unitPattern = new RegExp(`^(?:1/)?${unitSource}$`, "u");
/** What instruments write under a column's name. */
const unitWords =
  /^(?:(?:milli|micro)?(?:second|minute|hour|day|volt|amp|ampere|degree)s?|units?|TS|RN|-|[hms:.]{5,}|[ymd/.-]{8,}.*)$/i;
const bracketed = /^[([](.*)[)\]]$/;

export function isUnit(cell: string): boolean {
  return bracketed.test(cell) || unitPattern.test(cell) || unitWords.test(cell);
}

export function withoutBrackets(cell: string): string {
  return bracketed.exec(cell)?.[1].trim() ?? cell;
}

/** The two parts of "speed (m/s)" or "speed [m/s]". */
export function nameAndUnit(heading: string): { name: string; unit: string } {
  const at = /[)\]]$/.test(heading) ? heading.search(/[([]/) : -1;
  const [name, unit] = [heading.slice(0, at).trim(), withoutBrackets(heading.slice(at))];
  // `x[3]` and `room[3].x[1]` are names, as a run's own CSV has them.
  return at > 0 && !/^\[\d/.test(heading.slice(at)) ? { name, unit } : { name: heading, unit: "" };
}
