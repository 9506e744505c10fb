import type { Model } from "../../../model/index.ts";
import { lineHeight, meets, textWidth, encloses, type Box } from "../chart/text.ts";
import { guardText } from "../common/labels.ts";
import { ownerOf, ruleOf } from "../common/rules.ts";
import { stretchOf, xOf, type TimeAxis } from "./axis.ts";
import { yOf, type LaneLevel, type PlacedLane } from "./lanes.ts";

export interface Label extends Box {
  readonly text: string;
}

/** A level's guard as its automaton writes it: `c ≥ delay` for `Controller.c ≥ delay`. */
export function ownGuardText(model: Model, { automaton, comparison }: LaneLevel): string {
  const isShared = ruleOf(model, automaton)?.automaton === undefined && automaton >= model.automata.length;
  const owner = isShared ? undefined : model.automata[ownerOf(model, automaton)].name;
  return guardText(comparison).replace(/([\p{L}\p{N}_]+(?:\[[^\]]*\])?)\.(?=[\p{L}_])/gu, (whole, name) =>
    name === owner ? "" : whole,
  );
}

/** The top and bottom of the curves in each column of pixels. */
function skylineOf(axis: TimeAxis, lane: PlacedLane): [top: Float64Array, bottom: Float64Array] {
  const tops = new Float64Array(Math.ceil(axis.right) + 1).fill(Infinity);
  const bottoms = new Float64Array(tops.length).fill(-Infinity);
  for (const { times, values } of lane.series.slice(0, 6).map(({ curve }) => curve)) {
    for (let i = 1; i < times.length; i++) {
      const column = Math.round(xOf(axis, times[i]));
      const [before, after] = [yOf(lane, values[i - 1]), yOf(lane, values[i])];
      if (Number.isNaN(before + after)) continue;
      tops[column] = Math.min(tops[column], before, after);
      bottoms[column] = Math.max(bottoms[column], before, after);
    }
  }
  return [tops, bottoms];
}

/** Pixels between a label and the ends of its level's span. */
const inset = 3;
/** A label is tried at these shares of the room that a span leaves it, in each of the longest few spans. */
const shares = [0, 1, 0.5, 0.25, 0.75];
const mostSpans = 4;

/**
 * Puts each guard's text just above or below its level, wholly within a visit in which the guard is active, and clear
 * of curves, levels and other labels. The guards that have no such place are `unplaced`.
 */
export function levelLabels(
  model: Model,
  axis: TimeAxis,
  lane: PlacedLane,
  levels: readonly LaneLevel[][],
  fontSize: number,
): { labels: Label[]; unplaced: LaneLevel[] } {
  const labels: Label[] = [];
  if (levels.length === 0) return { labels, unplaced: [] };
  const [tops, bottoms] = skylineOf(axis, lane);
  const height = lineHeight * fontSize;
  const bounds = { ...axis, top: lane.top - 1, bottom: lane.bottom + 1 };
  const lineOf = (span: LaneLevel): Box => {
    const [{ x, width }, y] = [stretchOf(axis, span), yOf(lane, span.value)];
    return { left: x, right: x + width, top: y - 0.5, bottom: y + 0.5 };
  };
  const lines = levels.flat().map(lineOf);

  function isClear(label: Label): boolean {
    if (!encloses(bounds, label) || [...labels, ...lines].some((other) => meets(label, other))) return false;
    for (let column = Math.floor(label.left); column < label.right; column++) {
      if (tops[column] < label.bottom - 1 && bottoms[column] > label.top + 1) return false;
    }
    return true;
  }

  function placeFor(spans: readonly LaneLevel[]): Label | undefined {
    // The bands of a lane are of one automaton, and say nothing of when another's guard is active.
    const { automaton } = spans[0];
    const rule = ruleOf(model, automaton);
    const isAlwaysActive = rule !== undefined && rule.location === undefined;
    if (!isAlwaysActive && ownerOf(model, automaton) !== lane.automaton) return undefined;
    const text = ownGuardText(model, spans[0]);
    const width = textWidth(text, fontSize);
    const roomOf = ({ left, right }: Box): number => right - left - width - 2 * inset;
    return spans
      .map(lineOf)
      .filter((line) => roomOf(line) >= 0)
      .sort((a, b) => Math.round(roomOf(b)) - Math.round(roomOf(a)))
      .slice(0, mostSpans)
      .flatMap((line) =>
        shares.flatMap((share) => {
          const left = line.left + inset + share * roomOf(line);
          const sides = [line.top - 0.5 - height, line.bottom + 0.5];
          return sides.map((top) => ({ text, left, right: left + width, top, bottom: top + height }));
        }),
      )
      .find(isClear);
  }

  // A guard with many levels, as `cos(x) <= 0` has, is named once.
  const named = new Set<LaneLevel["comparison"]>();
  for (const spans of levels) {
    const label = named.has(spans[0].comparison) ? undefined : placeFor(spans);
    if (!label) continue;
    labels.push(label);
    named.add(spans[0].comparison);
  }
  return { labels, unplaced: levels.map(([level]) => level).filter(({ comparison }) => !named.has(comparison)) };
}
