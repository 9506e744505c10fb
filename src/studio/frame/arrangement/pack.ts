import type { Size } from "../../ui/index.ts";
import { split, sum, type Arrangement } from "./tree.ts";

/** A view that wants a pane, with the least sizes at which it can be read. */
export interface Wanted {
  readonly id: string;
  readonly shapes: readonly Size[];
}

/** One way to cut a rectangle among some views, with the least size of that rectangle. */
interface Cut extends Size {
  readonly id?: string;
  readonly direction?: "row" | "column";
  readonly parts?: readonly [Cut, Cut];
}

/** Every way to cut by straight lines, keeping the first view first. Four views of one shape each have 120. */
function cutsOf(views: readonly Wanted[]): Cut[] {
  const [first, ...others] = views;
  if (others.length === 0) return first.shapes.map((shape) => ({ ...shape, id: first.id }));
  const cuts: Cut[] = [];
  // Each bit says whether one of the others is in the second part.
  for (let bits = 1; bits < 2 ** others.length; bits++) {
    const seconds = cutsOf(others.filter((_, i) => bits & (1 << i)));
    for (const a of cutsOf([first, ...others.filter((_, i) => !(bits & (1 << i)))])) {
      for (const b of seconds) {
        cuts.push(
          { direction: "row", parts: [a, b], width: a.width + b.width, height: Math.max(a.height, b.height) },
          { direction: "column", parts: [a, b], width: Math.max(a.width, b.width), height: a.height + b.height },
        );
      }
    }
  }
  return cuts;
}

/** How many times a shape could be enlarged in a room. */
export function zoomIn(room: Size, shape: Size): number {
  return Math.min(room.width / shape.width, room.height / shape.height);
}

/** The circle's curve is a piece of the plots, so they stand side by side unless that costs about a third of one's size. */
const pair = { left: "circle", right: "plots", merit: 0.35 };

/** The sum of the logarithms of the views' zooms, which is greatest when little room is wasted on any of them. */
function merit(cut: Cut, room: Size): number {
  if (!cut.parts) return Math.log(zoomIn(room, cut));
  const extent = cut.direction === "row" ? "width" : "height";
  const isPair = cut.direction === "row" && cut.parts[0].id === pair.left && cut.parts[1].id === pair.right;
  const merits = cut.parts.map((part) =>
    merit(part, { ...room, [extent]: (room[extent] * part[extent]) / cut[extent] }),
  );
  return sum(merits) + (isPair ? pair.merit : 0);
}

function arrangementOf({ id, direction, parts }: Cut, share: number): Arrangement {
  if (!parts) return { tabs: [id!], share };
  const extent = direction === "row" ? "width" : "height";
  return split(
    direction!,
    parts.map((part) => arrangementOf(part, part[extent])),
    share,
  );
}

/** The best arrangement that gives every view at least `leastZoom` times its least size, if there is one. */
export function pack(views: readonly Wanted[], room: Size, leastZoom: number): Arrangement | undefined {
  let best: { cut: Cut; merit: number } | undefined;
  for (const cut of cutsOf(views)) {
    if (zoomIn(room, cut) < leastZoom) continue;
    const value = merit(cut, room);
    // Of cuts that differ by rounding alone, the first stays.
    if (!best || value > best.merit + 1e-9) best = { cut, merit: value };
  }
  return best && arrangementOf(best.cut, 1);
}
