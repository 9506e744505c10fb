import type { Automaton } from "../../../model/index.ts";
import {
  boundsOf,
  boxAt,
  placeBoxes,
  routeEdges,
  spacedBoxes,
  spreadOut,
  type Box,
  type Layout,
  type Point,
  type Sketch,
} from "../layout/index.ts";
import { sharedMark, type Chart } from "./chart.ts";
import type { Detail } from "./detail.ts";
import { boxPassage, labelPassage, namePassage, type Passage } from "./passage.ts";
import { clipName } from "./phrases.ts";

/** What is written on one automaton, measured. */
export interface Writing {
  readonly boxes: readonly Passage[];
  readonly labels: readonly Passage[];
  readonly start: Passage;
  /** The box of the rules that act in every location, if there are any. */
  readonly rules: Passage | undefined;
  readonly sketch: Sketch;
}

/** The hybrid automaton in full, at the places that the text gives it. Gestures are worked out on this. */
export interface Plan {
  readonly sketch: Sketch;
  readonly boxes: readonly Box[];
}

export interface PlacedPassage {
  readonly passage: Passage;
  readonly centre: Point;
}

/** An automaton's boxes and edges as they are drawn, in its own coordinates. */
export interface Interior extends Writing {
  readonly plan: Plan;
  readonly layout: Layout;
  /** Where the box of rules is drawn. */
  readonly rulesBox: Box | undefined;
  /** For each location, what is written by the graph while it is active. Empty unless the detail has an inset. */
  readonly insets: readonly (readonly PlacedPassage[])[];
  readonly bounds: Box;
}

const insetGap = 12;
/** Between the graph and its box of rules. */
const rulesGap = 20;
/** An inset shows this many of a location's edges. */
const mostInsetEdges = 3;

function written(
  automaton: Automaton,
  boxes: Passage[],
  labels: Passage[],
  start: Passage,
  rules: Passage | undefined,
): Writing {
  const sketch = {
    boxes: boxes.map(({ width, height }, i) => ({ width, height, position: automaton.locations[i].position })),
    arrows: automaton.edges.map(({ from, to }, i) => ({ from, to, label: labels[i] })),
    initial: automaton.initial,
    startLabel: start,
  };
  return { boxes, labels, start, rules, sketch };
}

export function writingOf(automaton: Automaton, chart: Chart, shows: Detail["shows"], whole: boolean): Writing {
  const boxes = automaton.locations.map(({ name }, i) =>
    shows === "all" ? boxPassage(clipName(name, whole), chart.locations[i]) : namePassage(clipName(name, whole)),
  );
  const hasGuards = shows === "all" || shows === "guards";
  const labels = chart.edges.map((lines, i) =>
    labelPassage(!hasGuards ? [] : chart.unlabelled?.has(i) ? [sharedMark] : lines),
  );
  const rules = hasGuards ? boxPassage("in every location", chart.rules) : namePassage("rules");
  const start = labelPassage(shows === "all" ? chart.start : []);
  return written(automaton, boxes, labels, start, chart.rules.length > 0 ? rules : undefined);
}

export function planOf({ sketch }: Writing): Plan {
  return { sketch, boxes: placeBoxes(sketch) };
}

function inserted(
  passages: readonly Passage[],
  around: Box,
  side: NonNullable<Detail["inset"]>["side"],
): PlacedPassage[] {
  const lengths = passages.map(({ width, height }) => (side === "below" ? height : width) + insetGap / 2);
  const sum = (some: readonly number[]): number => some.reduce((a, b) => a + b, 0);
  const [right, bottom] = [around.x + around.width / 2 + insetGap, around.y + around.height / 2 + insetGap];
  return passages.map((passage, i) => {
    const along = sum(lengths.slice(0, i)) + lengths[i] / 2;
    const centres = {
      below: { x: around.x, y: bottom + along },
      beside: { x: right + along, y: around.y },
      row: { x: around.x - sum(lengths) / 2 + along, y: bottom + passage.height / 2 },
    };
    return { passage, centre: centres[side] };
  });
}

function insetsOf(
  { locations, edges }: Automaton,
  chart: Chart,
  around: Box,
  inset: NonNullable<Detail["inset"]>,
): PlacedPassage[][] {
  return locations.map(({ name }, location) => {
    const lines = chart.locations[location].filter(({ aside }) => inset.holds !== "main" || !aside);
    const leaving = inset.holds === "edges" ? [...edges.keys()].filter((i) => edges[i].from === location) : [];
    const passages = [
      ...(lines.length > 0 ? [boxPassage(`in ${clipName(name)}`, lines)] : []),
      ...leaving
        .slice(0, mostInsetEdges)
        .map((i) => boxPassage(`to ${clipName(locations[edges[i].to].name)}`, chart.edges[i])),
    ];
    return inserted(passages, around, inset.side);
  });
}

/**
 * Draws a plan's graph with some writing on it, and with the distances between its locations multiplied by `spacing`.
 * Writing that may be larger than the plan's pushes the locations apart.
 */
export function interiorOf(
  automaton: Automaton,
  plan: Plan,
  writing: Writing,
  chart: Chart,
  { spacing, mayGrow, inset }: { spacing: Point; mayGrow: boolean; inset: Detail["inset"] },
): Interior {
  const { sketch } = writing;
  const isAsPlanned = sketch === plan.sketch && spacing.x === 1 && spacing.y === 1;
  const places = plan.boxes.map(({ x, y }) => ({ x: x * spacing.x, y: y * spacing.y }));
  const boxes = mayGrow
    ? spreadOut(places, sketch)
    : isAsPlanned
      ? plan.boxes
      : spacedBoxes(plan.boxes, sketch, spacing);
  const layout = routeEdges(sketch, boxes);
  const { rules } = writing;
  const { x, y, width } = layout.bounds;
  const rulesBox = rules && boxAt({ x: x + (width + rules.width) / 2 + rulesGap, y }, rules);
  const drawn = rulesBox ? boundsOf([layout.bounds, rulesBox]) : layout.bounds;
  const insets = inset ? insetsOf(automaton, chart, drawn, inset) : [];
  const bounds = boundsOf([drawn, ...insets.flat().map(({ passage, centre }) => ({ ...passage, ...centre }))]);
  return { ...writing, plan, layout, rulesBox, insets, bounds };
}
