import type { Trace } from "../../engine/trace/index.ts";
import { curveParameter, formulasOfShape, namesIn, type Scene, type Shape, type Style } from "../../model/index.ts";
import { boundsOf, type Bounds } from "./geometry.ts";
import { momentOf } from "./moment.ts";
import { poseOf, type Pose } from "./pose.ts";
import { instantsFor, variablesOf } from "./times.ts";
import { wholeTrail, type TimedPoint } from "./trail.ts";
import { widened, type ValueRange } from "./words.ts";

/** What is known of a shape from the whole run, so that the picture holds still while it plays. */
export interface Surveyed {
  readonly shape: Shape;
  /** The `var`s and `let`s that place it. */
  readonly names: readonly string[];
  /** All the room that it ever takes. Undefined if it is never shown. */
  bounds: Bounds | undefined;
  /** Each style that it ever has. */
  readonly styles: Set<Style>;
  /** Of each value in a label. */
  ranges: readonly ValueRange[];
  /** The path of a trail that keeps the whole run. */
  readonly path: TimedPoint[];
}

export interface Survey {
  readonly trace: Trace;
  readonly shapes: readonly Surveyed[];
}

/** With the extremes within each step, this frames a point that goes round to within the picture's margin. */
const steps = 96;

/** Looks at a scene throughout a run. It yields wherever it may be interrupted. */
export function* surveyOf(trace: Trace, scene: Scene): Generator<void, Survey> {
  const shapes = scene.shapes.map((shape): Surveyed => {
    const names = variablesOf(trace, [{ ...shape, when: undefined, styles: [] }]);
    return { shape, names, bounds: undefined, styles: new Set(), ranges: [], path: [] };
  });
  const [constants, start] = [new Set(trace.model.parameters.map(({ name }) => name)), momentOf(trace, 0)];
  const changes = (name: string): boolean => name !== curveParameter && !constants.has(name);
  const moving = shapes.filter(({ shape }) => formulasOfShape(shape).flatMap(namesIn).some(changes));
  for (const each of shapes) note(each, poseOf(each.shape, start));
  for (const { time, side } of instantsFor(
    trace,
    variablesOf(trace, scene.shapes),
    { from: 0, to: trace.end },
    steps,
  )) {
    yield;
    const moment = momentOf(trace, time, side);
    for (const each of moving) note(each, poseOf(each.shape, moment));
  }
  for (const each of shapes) {
    if (each.shape.kind !== "trail" || each.shape.measure || !each.bounds) continue;
    for (const point of wholeTrail(trace, each.shape, each.names)) if (each.path.push(point) % steps === 0) yield;
    each.bounds = boundsOf(each.path, 0, each.bounds);
  }
  return { trace, shapes };
}

function note(surveyed: Surveyed, pose: Pose | undefined): void {
  if (!pose) return;
  const radius = surveyed.shape.kind === "circle" ? Math.abs(pose.measure ?? 0) : 0;
  surveyed.bounds = boundsOf(pose.points, radius, surveyed.bounds);
  surveyed.ranges = pose.values.map((value, i) => widened(surveyed.ranges[i], value));
  for (const style of pose.styles) surveyed.styles.add(style);
}
