import type { Automaton, Model } from "../../../model/index.ts";
import type { Area } from "../../state/view.ts";
import type { Size } from "../../ui/index.ts";
import type { PanelDescriptor } from "../descriptor.ts";
import { sum } from "./tree.ts";

/** What a card adds to its view, in rem: its head, and the gap to the next card. */
const card: Size = { width: 0.5, height: 3 };

/** In rem, for views whose descriptors do not say. Found by shrinking each until its labels began to meet. */
const usualRoom: Readonly<Record<Area, readonly Size[]>> = {
  text: [{ width: 20, height: 10 }],
  controls: [{ width: 19, height: 5 }],
  diagram: [{ width: 30, height: 9 }],
  scene: [{ width: 16, height: 10.5 }],
  circle: [{ width: 24, height: 19 }],
  views: [{ width: 24, height: 17 }],
};

/** A canvas on which a model can be drawn from nothing. */
const roomToDraw: readonly Size[] = [{ width: 44, height: 19 }];

/** Rem for each unit of the diagram, whose type is 14 units, when that type is at its least size on screen. */
const remPerUnit = 11 / 14 / 16;
/** In the diagram's units: from one location to the next, and what boxes and labels add around their centres. */
const pitch: Size = { width: 280, height: 170 };
const margin: Size = { width: 340, height: 120 };
/** The height of a line in a box or a label. */
const line = 28;
/** In square rem. A larger diagram is read by zooming and folding, so more room would be wasted on it. */
const largestDiagram = 1300;
/** Widths over heights into which a network can be packed. */
const networkShapes = [2.8, 1.7, 0.9];
/** In rem: the further instances of a template in a network of more than a few automata, which start folded. */
const folded = { above: 4, width: 7, height: 4 };
/** In rem: the diagram's tabs and toolbar need this much however little is drawn. */
const narrowestDiagram = 26;

export function hasLocations({ automata }: Model): boolean {
  return automata.some(({ locations }) => !locations[0].implicit);
}

function most(numbers: readonly number[]): number {
  return numbers.reduce((a, b) => Math.max(a, b), numbers.at(0) ?? 0);
}

function extent(numbers: readonly number[]): number {
  return most(numbers) + most(numbers.map((each) => -each));
}

/** An estimate, since the diagram's own layout loads long after the panels are placed. */
function sizeOf({ locations, edges, flows }: Automaton, model: Model): Size {
  const inBox = most(locations.map((each) => each.flows.length + each.updates.length + each.invariants.length));
  const inLabel = most(edges.map(({ resets, from, to }) => resets.length + (from === to ? 2 : 0)));
  const lines = inBox + flows.length + model.flows.length + inLabel;
  const across = Math.ceil(Math.sqrt(2 * locations.length));
  const centres = locations.map(
    ({ position }, i) => position ?? { x: (i % across) * pitch.width, y: Math.floor(i / across) * pitch.height },
  );
  return {
    width: remPerUnit * (extent(centres.map(({ x }) => x)) + margin.width),
    height: remPerUnit * (extent(centres.map(({ y }) => y)) + margin.height + line * lines),
  };
}

function diagramRoom(model: Model): readonly Size[] {
  const { automata } = model;
  const open = new Set(new Map(automata.map((each) => [each.template ?? each.name, each])).values());
  const sizes = automata.map((each) =>
    open.has(each) || automata.length <= folded.above ? sizeOf(each, model) : folded,
  );
  const area = sum(sizes.map(({ width, height }) => width * height));
  if (sizes.length === 1 && area <= largestDiagram && sizes[0].width <= 2 * usualRoom.diagram[0].width)
    return [{ ...sizes[0], width: Math.max(narrowestDiagram, sizes[0].width) }];
  const side = Math.sqrt(Math.min(area, largestDiagram));
  return networkShapes.map((ratio) => ({ width: side * Math.sqrt(ratio), height: side / Math.sqrt(ratio) }));
}

/** The least sizes of a card in which a view of a model can be read, in rem. */
export function roomFor(panel: PanelDescriptor, area: Area, model: Model | undefined, drawing: boolean): Size[] {
  const estimate = model && area === "diagram" ? diagramRoom(model) : usualRoom[area];
  const shapes = drawing && area === "diagram" ? roomToDraw : ((model && panel.room?.(model)) ?? estimate);
  return shapes.map(({ width, height }) => ({ width: width + card.width, height: height + card.height }));
}
