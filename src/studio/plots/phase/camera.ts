import { choice } from "../../state/index.ts";

/** Where the 3D view is seen from, in Plotly's units, in which its box is about 1 wide and centred on the origin. */
export type Eye = readonly [x: number, y: number, z: number];

/** Nearer than the least the eye is inside the path, and beyond the most the box is a speck. */
const [nearest, farthest] = [0.1, 20];

function isEye(value: unknown): boolean {
  if (!Array.isArray(value) || value.length !== 3 || !value.every(Number.isFinite)) return false;
  const distance = Math.hypot(...(value as number[]));
  return distance >= nearest && distance <= farthest;
}

export const usualEye: Eye = [1.45, -1.6, 0.7];
export const chosenEye = choice("eye", usualEye, isEye);

/** Three decimals are finer than a pixel, and keep a link short. */
export function lookFrom(eye: Eye): void {
  const [x, y, z] = eye.map((part) => Number(part.toFixed(3)));
  if (isEye([x, y, z])) chosenEye.set([x, y, z]);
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
export function movedBy(key: string, [x, y, z]: Eye): Eye | undefined {
  const move = keyMoves.get(key);
  if (!move) return undefined;
  const bearing = Math.atan2(y, x) + move[0];
  const elevation = Math.max(-steepest, Math.min(steepest, Math.atan2(z, Math.hypot(x, y)) + move[1]));
  const distance = Math.hypot(x, y, z) * move[2];
  const level = distance * Math.cos(elevation);
  return [level * Math.cos(bearing), level * Math.sin(bearing), distance * Math.sin(elevation)];
}
