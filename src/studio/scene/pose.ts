import { curveParameter, evaluate, holds, type Expression, type Shape, type Style } from "../../model/index.ts";
import { isFinitePoint, plus, type Point } from "./geometry.ts";
import type { Moment } from "./moment.ts";

/** A shape at one moment, in the scene's own coordinates. */
export interface Pose {
  /** A box's or a view's four corners, a trail's present point, or else the shape's points. A curve's may have gaps. */
  readonly points: readonly Point[];
  readonly measure: number | undefined;
  /** The values in a label's text. */
  readonly values: readonly number[];
  /** Those that apply now, in the order of the text. */
  readonly styles: readonly Style[];
}

/** A full turn in this many straight pieces is within a third of a pixel of a circle 1000 pixels wide. */
const curvePieces = 96;

export function firstPointOf({ pairs: [{ x, y }] }: Shape, { lookup, time }: Moment): Point {
  return { x: evaluate(x, lookup, time), y: evaluate(y, lookup, time) };
}

/** Undefined while the shape is hidden, or while a number that places it is undefined. */
export function poseOf(shape: Shape, moment: Moment): Pose | undefined {
  const { lookup, time } = moment;
  if (shape.when && !holds(shape.when, lookup, time)) return undefined;
  const valueOf = (expression: Expression): number => evaluate(expression, lookup, time);
  const measure = shape.measure && valueOf(shape.measure);
  const points = pointsOf(shape, moment, measure);
  const mayHaveGaps = shape.kind === "curve" || shape.kind === "trail";
  if (!Number.isFinite(measure ?? 0) || !(mayHaveGaps || points.every(isFinitePoint))) return undefined;
  return {
    points,
    measure,
    values: (shape.text ?? []).flatMap((part) => (typeof part === "string" ? [] : valueOf(part))),
    styles: shape.styles.flatMap(({ style, when }) => (!when || holds(when, lookup, time) ? style : [])),
  };
}

function pointsOf(shape: Shape, moment: Moment, measure = 0): Point[] {
  const { lookup, time } = moment;
  const { kind, pairs, over } = shape;
  if (over) {
    const [low, high] = [over.low, over.high].map((end) => evaluate(end, lookup, time));
    return Array.from({ length: curvePieces + 1 }, (_, i) => {
      const parameter = low + ((high - low) * i) / curvePieces;
      return firstPointOf(shape, { time, lookup: (name) => (name === curveParameter ? parameter : lookup(name)) });
    });
  }
  const points: Point[] = [];
  for (const { link, x, y } of pairs) {
    const pair = { x: evaluate(x, lookup, time), y: evaluate(y, lookup, time) };
    points.push(link === "by" || link === "size" ? plus(points.at(-1)!, pair) : pair);
  }
  return kind === "box" || kind === "view"
    ? cornersOf(points[0], points[1], pairs[1].link === "size", measure)
    : points;
}

/** The box between two points, or one of that size centred on the first; turned anticlockwise about the first. */
function cornersOf(first: Point, second: Point, isCentred: boolean, angle: number): Point[] {
  const [width, height] = [second.x - first.x, second.y - first.y];
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const shift = isCentred ? 0.5 : 0;
  return [0, 1, 2, 3].map((corner) => {
    const x = width * (Number(corner === 1 || corner === 2) - shift);
    const y = height * (Number(corner >= 2) - shift);
    return plus(first, { x: x * cos - y * sin, y: x * sin + y * cos });
  });
}
