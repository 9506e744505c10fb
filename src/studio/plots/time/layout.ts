import type { Trace } from "../../../engine/trace/index.ts";
import { locationColour } from "../../state/colours.ts";
import { leftMargin, rightMargin } from "../chart/frame.ts";
import { placeKey, type KeyEntry, type PlacedKey } from "../chart/key-layout.ts";
import type { Pane } from "../chart/pane.ts";
import { holdsValue, partOf, shareOf, unionOf, type Scale } from "../chart/scale.ts";
import { nameWidth } from "../chart/text.ts";
import { ticksUp } from "../chart/ticks.ts";
import { locationOfRule, ownerOf, ruleOf } from "../common/rules.ts";
import type { TimeAxis, TimeScale } from "./axis.ts";
import { levelsInSight, type Lane, type LaneLevel, type PlacedLane } from "./lanes.ts";
import { levelLabels, ownGuardText, type Label } from "./level-labels.ts";
import { legibleVisits, locationName, namedStays } from "./marks.tsx";

/** A chart's time axis, under a key that ends at `top`. */
export function axisIn(window: TimeScale, pane: Pane, top: number, left = leftMargin([], pane)): TimeAxis {
  const { width, height, fontSize } = pane;
  return {
    ...window,
    left,
    right: Math.max(left + 1, width - rightMargin),
    top,
    bottom: Math.max(top + 1, height - Math.round(2.4 * fontSize)),
  };
}

/** In font sizes: the row of locations' names over a lane, and the gap between lanes. */
export const headHeight = 1.5;
export const laneGap = 0.7;
/** In font sizes: lower lanes lose their rows of names, and then share one axis. */
const [leastHeadedLane, leastLane] = [2.6, 1.8];
/** A lane labels this many levels, and gives them grips. */
export const mostLevels = 8;

/** Widens a lane's range until a `share` of its height is free beyond its outermost levels, for their labels. */
function withLabelRoom({ range, levels }: Lane, share: number): Scale {
  const places = levels.filter(({ value }) => holdsValue(range, value)).map(({ value }) => shareOf(range, value));
  if (places.length === 0) return range;
  const room = (share * Math.max(1, (Math.max(...places) - Math.min(...places)) / (1 - 2 * share))) / (1 - share / 2);
  return partOf(range, Math.min(0, Math.min(...places) - room), Math.max(1, Math.max(...places) + room));
}

function merged(lanes: readonly Lane[]): Lane {
  const ranges = lanes.map(({ range }) => range);
  return {
    series: lanes.flatMap(({ series }) => series),
    levels: lanes.flatMap(({ levels }) => levels),
    automaton: lanes[0].automaton,
    range: { ...unionOf(ranges), log: ranges.every(({ log }) => log) },
  };
}

/** Stacks lanes of equal height. The first lane of each automaton is headed by the names of its locations. */
function stacked(trace: Trace, lanes: readonly Lane[], axis: TimeAxis, fontSize: number): PlacedLane[] {
  const heightWith = (heads: readonly boolean[]): number =>
    (axis.bottom - axis.top - fontSize * (headHeight * heads.filter(Boolean).length + laneGap * (lanes.length - 1))) /
    lanes.length;
  const wanted = lanes.map(
    ({ automaton }, i) =>
      !trace.model.automata[automaton].locations[0].implicit && automaton !== lanes[i - 1]?.automaton,
  );
  const headed = heightWith(wanted) >= leastHeadedLane * fontSize ? wanted : wanted.map(() => false);
  const height = Math.max(1, heightWith(headed));
  if (height < leastLane * fontSize && lanes.length > 1) return stacked(trace, [merged(lanes)], axis, fontSize);
  let bottom = axis.top - laneGap * fontSize;
  return lanes.map((lane, i) => {
    const top = bottom + fontSize * (laneGap + (headed[i] ? headHeight : 0));
    bottom = top + height;
    const share = (1.4 * fontSize) / height;
    return { ...lane, range: share < 0.25 ? withLabelRoom(lane, share) : lane.range, top, bottom, headed: headed[i] };
  });
}

export interface LabelledLane extends PlacedLane {
  /** What stands at its left: its one curve's name or, failing room for that, the name's last part or nothing. */
  readonly name: string;
  readonly labels: readonly Label[];
}

function nameOf({ series, top, bottom }: PlacedLane, fontSize: number): string {
  if (series.length > 1) return "";
  const [{ name }] = series;
  const fits = (text: string): boolean => nameWidth(text, fontSize) <= bottom - top + 0.5 * fontSize;
  return [name, name.slice(name.lastIndexOf(".") + 1)].find(fits) ?? "";
}

/** A guard with the location in which it is active, such as "y ≥ limit in L2", or a rule's condition. */
export function levelText({ model }: Trace, lane: Lane, level: LaneLevel): string {
  const [rule, owner] = [ruleOf(model, level.automaton), ownerOf(model, level.automaton)];
  const { name, edges, locations } = model.automata[owner];
  const location = rule ? locationOfRule(model, rule) : locations[edges[level.edge].from].name;
  const isForeign = owner !== lane.automaton && (!rule || rule.automaton !== undefined);
  const place = [...(isForeign ? [name] : []), ...(location === undefined ? [] : [location])].join(".");
  return `${rule ? "on " : ""}${ownGuardText(model, level)}${place && ` in ${place}`}`;
}

function distinct(entries: readonly KeyEntry[]): KeyEntry[] {
  return [...new Map(entries.map((entry) => [`${entry.mark} ${entry.text}`, entry])).values()];
}

/** The locations in sight whose names stand over none of their bands. */
function unnamedBands(trace: Trace, axis: TimeAxis, lanes: readonly PlacedLane[], fontSize: number): KeyEntry[] {
  // Bands of two automata share their colours, so a key serves only those with the same locations, as instances have.
  const lists = lanes.map(({ automaton }) => trace.model.automata[automaton].locations.map(({ name }) => name).join());
  if (new Set(lists).size > 1) return [];
  return lanes.flatMap(({ automaton, headed }) => {
    if (!headed && lanes.some((lane) => lane.headed)) return [];
    const visits = legibleVisits({ trace, axis }, automaton).filter(({ from, to }) => to > from);
    const named = new Set((headed ? namedStays({ trace, axis }, visits, fontSize) : []).map((stay) => stay.location));
    return visits
      .filter(({ location }) => !named.has(location))
      .map((visit): KeyEntry => ({
        mark: "band",
        colour: locationColour(visit.location),
        text: locationName(trace, visit),
      }));
  });
}

export interface Chart {
  readonly key: PlacedKey;
  readonly axis: TimeAxis;
  readonly lanes: readonly LabelledLane[];
}

/** A longer key leaves less room, and so more to put in the key; it settles within this many rounds. */
const rounds = 4;

/** Lays out a chart of time. A label that has no room in its place goes whole into the key, after the `notes`. */
export function chartOf(
  trace: Trace,
  sampled: readonly Lane[],
  window: TimeScale,
  pane: Pane,
  notes: readonly KeyEntry[],
): Chart {
  const { fontSize } = pane;
  let top = placeKey(distinct(notes), pane).bottom;
  for (let round = 1; ; round++) {
    const placed = stacked(trace, sampled, axisIn(window, pane, top), fontSize);
    const ticks = placed.flatMap(({ range, top: from, bottom }) => ticksUp(range, bottom - from, fontSize));
    const left = leftMargin(
      ticks.map(({ text }) => text),
      pane,
    );
    const axis = axisIn(window, pane, top, left);
    const [curves, levels]: KeyEntry[][] = [[], []];
    const lanes = placed.map((lane) => {
      const { labels, unplaced } = levelLabels(
        trace.model,
        axis,
        lane,
        levelsInSight(lane).slice(0, mostLevels),
        fontSize,
      );
      const name = nameOf(lane, fontSize);
      for (const each of lane.series) {
        const { colour, curve, dots } = each;
        if (each.name !== name && (!dots || curve.times.length > 0))
          curves.push({ mark: "curve", colour, text: each.name });
        if (dots) curves.push({ mark: "dots", colour, text: `${each.name}, measured` });
      }
      for (const level of unplaced) levels.push({ mark: "level", text: levelText(trace, lane, level) });
      return { ...lane, name, labels };
    });
    const entries = [...notes, ...curves, ...levels, ...unnamedBands(trace, axis, placed, fontSize)];
    const key = placeKey(distinct(entries), pane, round === rounds ? top : Infinity);
    if (key.bottom <= top || round === rounds) return { key, axis, lanes };
    top = key.bottom;
  }
}
