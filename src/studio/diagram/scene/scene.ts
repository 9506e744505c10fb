import { ofKind } from "../../../language/edits/index.ts";
import type { Syntax } from "../../../language/index.ts";
import type { Automaton, Model } from "../../../model/index.ts";
import {
  arrangeFrames,
  boundsOf,
  boxAt,
  grown,
  placeBoxes,
  plus,
  routeEdges,
  spreadOut,
  type Box,
  type Layout,
  type Point,
  type Sketch,
} from "../layout/index.ts";
import { nameWidth, typesetAll } from "../typeset/index.ts";
import type { Chart } from "./chart.ts";
import { hybridChart } from "./hybrid.ts";
import { boxPassage, labelPassage, texOf, type Passage } from "./passage.ts";
import { clipName } from "./phrases.ts";

/** What the diagram will draw, so that a huge model cannot stall the page. */
const drawable = { automata: 500, parts: 4000, partsWithMathematics: 1200 };

/** The band at the top of an automaton's frame. */
export const headHeight = 34;

/** An automaton's boxes and edges, in its own coordinates. */
export interface Interior {
  readonly boxes: readonly Passage[];
  readonly labels: readonly Passage[];
  readonly start: Passage;
  readonly sketch: Sketch;
  readonly layout: Layout;
}

export interface Group {
  readonly automaton: Automaton;
  /** Absent while it is collapsed, or has nothing in it. */
  readonly interior: Interior | undefined;
  readonly collapsed: boolean;
  /** In its own coordinates, whose origin on the canvas is `origin`. */
  readonly frame: Box;
  readonly origin: Point;
}

export interface Scene {
  readonly model: Model;
  /** One for each of the model's automata. */
  readonly groups: readonly Group[];
  /** Whether the automata have frames; a lone `main` needs none. */
  readonly framed: boolean;
  readonly bounds: Box;
  /** What was left out for its size. */
  readonly omission: string | undefined;
}

export interface SceneOptions {
  /** Writes something else on the same graph. */
  readonly chart?: ((model: Model, index: number) => Chart) | undefined;
  readonly isCollapsed: (name: string) => boolean;
  /** Where the automata were, by name. */
  readonly origins?: ReadonlyMap<string, Point> | undefined;
  /** The automaton that was last worked on, which gives way to no other. */
  readonly first?: number | undefined;
}

function partsOf({ locations, edges }: Automaton): number {
  return locations.length + edges.length;
}

export function boxName({ locations }: Automaton, index: number): string {
  return clipName(locations[index].name);
}

export function groupTitle({ name, template }: Automaton): { name: string; template: string } {
  return { name: clipName(name), template: template ? clipName(template) : "" };
}

function measured(automaton: Automaton, chart: Chart): Omit<Interior, "layout"> {
  const boxes = chart.locations.map((lines, i) => boxPassage(boxName(automaton, i), lines));
  const labels = chart.edges.map(labelPassage);
  const start = labelPassage(chart.start);
  const sketch = {
    boxes: boxes.map(({ width, height }, i) => ({ width, height, position: automaton.locations[i].position })),
    arrows: automaton.edges.map(({ from, to }, i) => ({ from, to, label: labels[i] })),
    initial: automaton.initial,
    startLabel: start,
  };
  return { boxes, labels, start, sketch };
}

function interiorOf(automaton: Automaton, hybrid: Chart, other: Chart | undefined): Interior | undefined {
  if (automaton.locations[0].implicit && hybrid.locations[0].length === 0) return undefined;
  const plain = measured(automaton, hybrid);
  const places = placeBoxes(plain.sketch);
  if (!other) return { ...plain, layout: routeEdges(plain.sketch, places) };
  const shown = measured(automaton, other);
  return { ...shown, layout: routeEdges(shown.sketch, spreadOut(places, shown.sketch)) };
}

function frameOf(automaton: Automaton, interior: Interior | undefined, collapsed: boolean): Box {
  const { name, template } = groupTitle(automaton);
  const least = nameWidth(name) + nameWidth(template) + 64;
  if (collapsed) return { x: 0, y: 0, width: Math.max(least, 150), height: headHeight + 32 };
  const inside = interior ? grown(interior.layout.bounds, 20) : { x: 0, y: 0, width: 300, height: 120 };
  return {
    ...inside,
    y: inside.y - headHeight / 2,
    width: Math.max(least, inside.width),
    height: inside.height + headHeight,
  };
}

export function sceneOf(model: Model, syntax: Syntax, options: SceneOptions): Scene {
  const automata = model.automata.slice(0, drawable.automata);
  const framed = automata.length > 1 || automata[0].name !== "main" || partsOf(automata[0]) > drawable.parts;
  let parts = 0;
  let omission =
    automata.length < model.automata.length ? `Only the first ${automata.length} automata are drawn.` : undefined;
  const collapsed = automata.map((automaton) => {
    if (framed && options.isCollapsed(automaton.name)) return true;
    const fits = parts + partsOf(automaton) <= drawable.parts;
    if (fits) parts += partsOf(automaton);
    else omission = `At most ${drawable.parts} locations and edges are drawn at once. The rest stay collapsed.`;
    return !fits;
  });
  const isBare = parts > drawable.partsWithMathematics;
  if (isBare) omission ??= "With this many locations and edges, only their names are shown.";

  const chartsBy = (write: SceneOptions["chart"]): (Chart | undefined)[] =>
    automata.map(({ locations, edges }, i) => {
      if (collapsed[i] || !write) return undefined;
      return isBare ? { locations: locations.map(() => []), edges: edges.map(() => []), start: [] } : write(model, i);
    });
  const [hybrid, other] = [chartsBy(hybridChart), chartsBy(options.chart)];
  typesetAll(
    [...hybrid, ...other].flatMap((chart) =>
      chart ? [...chart.locations, ...chart.edges, chart.start].flat().map(texOf) : [],
    ),
  );

  const places = new Map(ofKind(syntax, "automaton", "instance").map(({ name, place }) => [name.text, place]));
  const groups = automata.map((automaton, i) => {
    const interior = hybrid[i] && interiorOf(automaton, hybrid[i], other[i]);
    return { automaton, interior, collapsed: collapsed[i], frame: frameOf(automaton, interior, collapsed[i]) };
  });
  const origins = arrangeFrames(
    groups.map(({ automaton: { name }, frame }) => ({
      frame,
      place: options.chart || !framed ? undefined : places.get(name),
      before: framed ? options.origins?.get(name) : undefined,
    })),
    options.first,
  );
  const bounds = framed
    ? boundsOf(groups.map(({ frame }, i) => boxAt(plus(frame, origins[i]), frame)))
    : (groups[0].interior?.layout.bounds ?? boundsOf([]));
  return { model, groups: groups.map((group, i) => ({ ...group, origin: origins[i] })), framed, bounds, omission };
}
