import type { Interval } from "../../../engine/result.ts";
import type { Side, Trace } from "../../../engine/trace/index.ts";
import type { Expression } from "../../../model/index.ts";
import { extentOf } from "../chart/scale.ts";
import { coordinateAt, variableOf, type Triple } from "./coordinates.ts";

/** Points joined in order, with the time of each; NaN lifts the pen. */
export interface Line {
  readonly x: number[];
  readonly y: number[];
  readonly z: number[];
  readonly t: number[];
}

export interface Path {
  readonly flow: Line;
  /** A straight line for each reset that moves the point. */
  readonly resets: Line;
  /** Where edges were taken; empty if they are too many to mark. */
  readonly jumps: Line;
  /** The window has too many steps to draw, so `flow` is short pieces from all over it. */
  readonly thinned: boolean;
}

const mostSteps = 1600;
const mostPoints = 6400;
const burstSteps = 8;
const mostJumps = 150;
const bursts = 80;

function emptyLine(): Line {
  return { x: [], y: [], z: [], t: [] };
}

function add(line: Line, ...[x, y, z, t]: readonly number[]): void {
  line.x.push(x);
  line.y.push(y);
  line.z.push(z);
  line.t.push(t);
}

/** Runs of times between which the quantities are smooth. Joining samples across unseen turns would draw false chords. */
function runsOf(trace: Trace, names: Triple, { from, to }: Interval): { runs: number[][]; thinned: boolean } {
  const all = names
    .filter((name) => name !== "t")
    .map((name): Expression => ({ kind: "name", name: variableOf(name) }))
    .reduce((left, right) => ({ kind: "binary", operator: "+", left, right }));
  const ends = trace.stepTimes(from, to, 2 * mostSteps, all);
  if (ends.length <= mostSteps) return { runs: [[...new Set([from, ...ends, to])]], thinned: false };
  const runs = Array.from({ length: bursts }, (_, i) => {
    const start = Math.floor((i * ends.length) / bursts);
    const limit = ends[Math.floor(((i + 1) * ends.length) / bursts)] ?? to;
    const run = [ends[start]];
    for (
      let time = trace.nextStep(run[0]);
      time !== undefined && time <= limit && run.length <= burstSteps;
      time = trace.nextStep(time)
    )
      run.push(time);
    return run;
  });
  return { runs, thinned: true };
}

/** The path of three quantities through a window of time. */
export function* pathOf(trace: Trace, names: Triple, window: Interval): Generator<void, Path> {
  const { runs, thinned } = runsOf(trace, names, window);
  const pointAt = (time: number, side: Side): number[] => [
    ...names.map((name) => coordinateAt(trace, name, time, side)),
    time,
  ];
  const spacing = (window.to - window.from) / 1500;
  const least = thinned ? 5 : Math.min(24, Math.floor(mostPoints / runs[0].length));
  const pieces: Line[] = [];
  for (const run of runs) {
    for (let i = 1; i < run.length; i++) {
      const [start, end] = [run[i - 1], run[i]];
      const count = thinned ? least : Math.max(least, Math.ceil((end - start) / spacing));
      const piece = emptyLine();
      for (let k = 0; k < count; k++) add(piece, ...pointAt(start + ((end - start) * k) / count, "right"));
      add(piece, ...pointAt(end, "left"));
      pieces.push(piece);
      yield;
    }
  }
  const jumps = emptyLine();
  const times = trace.jumpTimes(window.from, window.to, mostJumps + 1);
  if (times.length <= mostJumps) for (const time of times) add(jumps, ...pointAt(time, "left"));
  return { ...joined(pieces), jumps, thinned };
}

/** A change below this share of a path's size is rounding, not a reset. */
const leastReset = 1e-6;
const axes = ["x", "y", "z"] as const;

function pointOf({ x, y, z, t }: Line, index: number): number[] {
  return [x[index], y[index], z[index], t[index]];
}

function joined(pieces: readonly Line[]): { flow: Line; resets: Line } {
  const [flow, resets] = [emptyLine(), emptyLine()];
  const gap = [NaN, NaN, NaN, NaN];
  const sizes = axes.map((key) => {
    const { min, max } = extentOf(pieces.map((piece) => piece[key]));
    return max - min;
  });
  for (const piece of pieces) {
    const last = flow.t.length - 1;
    const follows = flow.t[last] === piece.t[0];
    const moved = axes.some((key, axis) => Math.abs(piece[key][0] - flow[key][last]) > leastReset * sizes[axis]);
    if (follows && moved && resets.t.length < 3 * mostJumps) {
      for (const point of [pointOf(flow, last), pointOf(piece, 0), gap]) add(resets, ...point);
    }
    if (last >= 0 && (moved || !follows)) add(flow, ...gap);
    for (let i = follows && !moved ? 1 : 0; i < piece.t.length; i++) add(flow, ...pointOf(piece, i));
  }
  return { flow, resets };
}
