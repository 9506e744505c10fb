import { colours, type Colour, type Style } from "../../model/index.ts";
import type { Size } from "../ui/index.ts";
import { framingOf, type Claim, type Framing } from "./framing.ts";
import { boundsOf, type Bounds, type Point } from "./geometry.ts";
import { blockOf, placed, reachOf, sideOf, type PlacedBlock, type Type } from "./lettering.ts";
import { momentOf } from "./moment.ts";
import { poseOf, type Pose } from "./pose.ts";
import { reach } from "./strokes.ts";
import type { Survey, Surveyed } from "./survey.ts";
import { brokenAtJumps, recentTrail } from "./trail.ts";
import { labelText, longestText } from "./words.ts";

/** The room that a scene is drawn in. */
export interface Surface {
  readonly size: Size;
  readonly type: Type;
  /** Strokes, dots and margins are multiples of this many pixels. */
  readonly unit: number;
}

/** A shape on the screen, in pixels. */
export interface Drawn {
  readonly surveyed: Surveyed;
  /** Its place among the scene's shapes. */
  readonly index: number;
  readonly points: readonly Point[];
  /** Of a circle that is no dot. */
  readonly radius?: number;
  readonly block?: PlacedBlock;
  readonly styles: readonly Style[];
  /** Absent if the text gives it none. */
  readonly colour?: Colour;
}

const margin = 8;

const around = (pixels: number): Bounds => ({ low: { x: pixels, y: pixels }, high: { x: pixels, y: pixels } });
const roomForText = ({ size, unit }: Surface): number => size.width - 2 * margin * unit;

/** The framing that holds all that is drawn at any time of the run. */
export function steadyFraming({ shapes }: Survey, surface: Surface): Framing {
  const { size, type, unit } = surface;
  const claims = shapes.flatMap(({ shape, bounds, styles, ranges }): Claim[] => {
    if (!bounds || shape.kind === "view") return [];
    if (shape.kind !== "label") return [{ bounds, beyond: around(reach * unit) }];
    const block = blockOf(longestText(shape, ranges), roomForText(surface), type);
    const sides = [sideOf([...styles]), sideOf([...styles].reverse())];
    return sides.map((side) => ({ bounds, beyond: reachOf(block, side, type.fontSize) }));
  });
  return framingOf(claims, size, margin * unit);
}

/** The scene at a time. The last `view` that applies, if any does, takes the place of the steady framing. */
export function drawingOf({ trace, shapes }: Survey, time: number, surface: Surface, steady: Framing): Drawn[] {
  const { size, type, unit } = surface;
  const moment = momentOf(trace, time);
  const poses = shapes.map(({ shape }) => poseOf(shape, moment));
  const view = poses.findLast((pose, i) => pose && shapes[i].shape.kind === "view");
  const bounds = view && boundsOf(view.points);
  const { scale, place } = bounds ? framingOf([{ bounds, beyond: around(0) }], size, margin * unit) : steady;
  const blocks: PlacedBlock[] = [];

  function trailOf({ shape, names, path }: Surveyed, { points, measure }: Pose): Point[] {
    if (measure !== undefined) return brokenAtJumps(recentTrail(trace, shape, names, time, measure));
    return [...brokenAtJumps(path.filter((point) => point.time <= time)), ...points];
  }

  return shapes.flatMap((surveyed, index): Drawn[] => {
    const [{ shape, ranges }, pose] = [surveyed, poses[index]];
    if (!pose || shape.kind === "view") return [];
    const { styles, measure } = pose;
    const colour = styles.findLast((style): style is Colour => (colours as readonly Style[]).includes(style));
    const points = (shape.kind === "trail" ? trailOf(surveyed, pose) : pose.points).map(place);
    const drawn = { surveyed, index, points, styles, colour };
    if (shape.kind === "circle" && measure !== undefined) return [{ ...drawn, radius: scale * Math.abs(measure) }];
    if (shape.kind !== "label") return [drawn];
    const [at] = points;
    if (at.x < 0 || at.x > size.width || at.y < 0 || at.y > size.height) return [];
    const text = blockOf(labelText(shape, pose.values, ranges), roomForText(surface), type);
    blocks.push(placed(text, at, sideOf(styles), type, size, blocks));
    return [{ ...drawn, block: blocks.at(-1) }];
  });
}
