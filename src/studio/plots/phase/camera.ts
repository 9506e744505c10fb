import { choice } from "../../state/index.ts";

/** A point in Plotly's units, in which the 3D view's box is about 1 wide and centred on the origin. */
export type Point = readonly [x: number, y: number, z: number];

/** From farther than this the box is a speck. */
const farthest = 20;

function isPoint(value: unknown): boolean {
  return (
    Array.isArray(value) &&
    value.length === 3 &&
    value.every((part) => Number.isFinite(part) && Math.abs(part) <= farthest)
  );
}

/** An eye on the upright through the middle of the box could not tell which way is up. */
function isEye(value: unknown): boolean {
  return isPoint(value) && Math.hypot((value as Point)[0], (value as Point)[1]) > 0;
}

const usualEye: Point = [1.45, -1.6, 0.7];
/** A little below the middle, which leaves room for the labels under the box. */
const usualAim: Point = [0, 0, -0.15];

/** Where the view is seen from, and the point that it looks at. */
export const chosenEye = choice("eye", usualEye, isEye);
export const chosenAim = choice("aim", usualAim, isPoint);

/** Three decimals are finer than a pixel, and keep a link short. */
function rounded([x, y, z]: Point): Point {
  return [Number(x.toFixed(3)), Number(y.toFixed(3)), Number(z.toFixed(3))];
}

export function lookFrom(eye: Point, aim = chosenAim.get()): void {
  if (!isEye(rounded(eye)) || !isPoint(aim)) return;
  chosenEye.set(rounded(eye));
  chosenAim.set(rounded(aim));
}

export function lookAsAtFirst(): void {
  lookFrom(usualEye, usualAim);
}

const turn = Math.PI / 18;
/** Just short of straight up or down, where the view would have no upright. */
const steepest = Math.PI / 2 - 0.01;

/** What each key adds to the eye's bearing and elevation, and multiplies its distance by. */
const keyMoves = new Map([
  ["ArrowLeft", [turn, 0, 1]],
  ["ArrowRight", [-turn, 0, 1]],
  ["ArrowUp", [0, turn, 1]],
  ["ArrowDown", [0, -turn, 1]],
  ["+", [0, 0, 0.8]],
  ["=", [0, 0, 0.8]],
  ["-", [0, 0, 1.25]],
]);

/** The eye after a key, if the key moves it. */
export function movedBy(key: string, [x, y, z]: Point): Point | undefined {
  const move = keyMoves.get(key);
  if (!move) return undefined;
  const bearing = Math.atan2(y, x) + move[0];
  const elevation = Math.max(-steepest, Math.min(steepest, Math.atan2(z, Math.hypot(x, y)) + move[1]));
  const distance = Math.hypot(x, y, z) * move[2];
  const level = distance * Math.cos(elevation);
  return [level * Math.cos(bearing), level * Math.sin(bearing), distance * Math.sin(elevation)];
}
