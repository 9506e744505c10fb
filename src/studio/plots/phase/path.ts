import type { Interval } from "../../../engine/result.ts";
import type { Side, Trace } from "../../../engine/trace/index.ts";
import { extentOf } from "../time/lanes.ts";
import { coordinateAt, variableOf, type Pair } from "./coordinates.ts";

/** Points joined in order, with the time of each; NaN lifts the pen. */
export interface Line {
  readonly x: number[];
  readonly y: number[];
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
  return { x: [], y: [], t: [] };
}

function add(line: Line, ...[x, y, t]: readonly number[]): void {
  line.x.push(x);
  line.y.push(y);
  line.t.push(t);
}

/** Runs of times between which both quantities are smooth. Joining samples across unseen turns would draw false chords. */
function runsOf(trace: Trace, names: Pair, { from, to }: Interval): { runs: number[][]; thinned: boolean } {
  const both = {
    kind: "binary",
    operator: "+",
    left: { kind: "name", name: variableOf(names[0]) },
    right: { kind: "name", name: variableOf(names[1]) },
  } as const;
  const ends = trace.stepTimes(from, to, 2 * mostSteps, both);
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

/** The path of two quantities through a window of time. */
export function* pathOf(trace: Trace, names: Pair, window: Interval): Generator<void, Path> {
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

function joined(pieces: readonly Line[]): { flow: Line; resets: Line } {
  const [flow, resets] = [emptyLine(), emptyLine()];
  const [width, height] = (["x", "y"] as const).map((key) => {
    const { min, max } = extentOf(pieces.map((piece) => piece[key]));
    return max - min;
  });
  for (const { x, y, t } of pieces) {
    const last = flow.t.length - 1;
    const follows = flow.t[last] === t[0];
    const moved = Math.abs(x[0] - flow.x[last]) > 1e-6 * width || Math.abs(y[0] - flow.y[last]) > 1e-6 * height;
    if (follows && moved && resets.t.length < 3 * mostJumps) {
      add(resets, flow.x[last], flow.y[last], t[0]);
      add(resets, x[0], y[0], t[0]);
      add(resets, NaN, NaN, NaN);
    }
    if (last >= 0 && (moved || !follows)) add(flow, NaN, NaN, NaN);
    for (let i = follows && !moved ? 1 : 0; i < t.length; i++) add(flow, x[i], y[i], t[i]);
  }
  return { flow, resets };
}
