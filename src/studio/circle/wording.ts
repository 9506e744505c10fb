import type { Enlargement, Trace, VectorState } from "../../engine/trace/index.ts";
import { textWidth } from "../plots/chart/text.ts";
import { numberText, shortened, timeText, unitText } from "../plots/common/labels.ts";
import type { Normalisation } from "./fit.ts";

/** Normalised values closer than this are one place on the circle. */
const samePlace = 1e-6;

/** An R that is this small a share of the next was 0 but for rounding. */
const roundedZero = 1e-9;

/** A name without its automaton's. A dot further on, as in `delay(x, 0.5)`, is part of it. */
export function ownName(name: string): string {
  return name.replace(/^[^.(]*\./, "");
}

/** Text for some room. What is too long is cut on the screen, and set smaller if it must stay `whole`. */
export function squeezed(text: string, room: number, size: number, whole: boolean): { text: string; size: number } {
  const share = Math.max(0, room) / textWidth(text, size);
  if (!(share < 1)) return { text, size };
  return whole ? { text, size: size * share } : { text: shortened(text, Math.floor(text.length * share) - 1), size };
}

/** The arc to the next level or, in two words and in a sentence, why there is none. */
export function toGo({ name, guards, ahead, angle, normalised, rate }: VectorState): { text: string; why?: string } {
  if (!Number.isFinite(angle)) return { text: "undefined", why: `${name} has no value here.` };
  if (guards.length === 0) return { text: "no guard", why: `No edge out of this location has a level for ${name}.` };
  if (ahead >= 0) {
    const { angles, value } = guards[ahead];
    if (Number.isFinite(angles[0])) return { text: unitText(angles[0] - angle) };
    return {
      text: "off circle",
      why: `The level ${numberText(value)} is far beyond where ${name} goes in this visit.`,
    };
  }
  const isOnLevel = guards.some((guard) => Math.abs(guard.normalised - normalised) <= samePlace);
  if (isOnLevel) return { text: "on guard", why: `${name} is at the guard's level now.` };
  if (rate === 0) return { text: "at rest", why: `${name} is not changing now, so it heads for no guard.` };
  return { text: "moving away", why: `${name} is ${rate > 0 ? "rising" : "falling"}, away from the guard's level.` };
}

/** Why R grew, in wordings from the longest down. */
export function enlargementWordings(trace: Trace, vector: VectorState, { time, from, to }: Enlargement): string[] {
  const { entry, subject, quantity, visit } = vector;
  if (from <= roundedZero * to)
    return ["Entry and level are both 0, so the first step has set R", "The first step has set R"];
  const isAimed = trace
    .vector(subject, time)
    ?.guards.some(({ value }) => Math.max(Math.abs(value), Math.abs(value - entry)) === to && to !== 2 * from);
  const [before, after] = (["left", "right"] as const).map((side) => trace.value(quantity, time, side));
  const rim = after < entry ? "−π/2" : "π/2";
  const [cause, brief] = isAimed
    ? ["the next level is farther off", "for a farther level"]
    : Math.abs(after - before) > samePlace * to
      ? ["a reset put the value off the circle", "after a reset"]
      : [`θ reached ${rim} with no guard there`, `as θ reached ${rim}`];
  const grew = to === 2 * from ? "R doubled" : "R grew";
  const when = `at t = ${timeText(time, visit.to - visit.from)}`;
  return [`${grew} ${when}: ${cause}`, `${grew} ${when}, ${brief}`, `${grew} ${brief}`, grew];
}

/** How the vector is normalised and where its R comes from, in wordings from the longest down. */
export function formulaWordings(vector: VectorState, entry: number, normalisation: Normalisation): string[] {
  const { name, range, guards, steers } = vector;
  const formula = `xn = (${ownName(name)} ${entry < 0 ? "+" : "−"} ${numberText(Math.abs(entry))}) / R`;
  const source =
    normalisation === "fitted"
      ? "R is fitted to this visit"
      : range === Math.abs(vector.entry)
        ? "R is |entry|"
        : guards.some(({ value }) => Math.abs(value) === range)
          ? "R is |level|"
          : steers
            ? "R is |level − entry|"
            : "R spans this visit";
  return [`${formula}, where ${source}`, `${formula}; ${source}`, formula, source];
}
