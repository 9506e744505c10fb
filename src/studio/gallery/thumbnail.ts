import type { Trace } from "../../engine/trace/index.ts";
import { parse } from "../../language/index.ts";
import { Runner } from "../../worker/index.ts";
import { colourOf } from "../state/index.ts";
import type { Example } from "./examples.ts";

export const box = { width: 240, height: 84, padding: 9 };

/** A curve of a thumbnail, in the units of `box`. */
export interface Stroke {
  readonly points: string;
  readonly colour: string;
}

const drawn = new Map<Example, Promise<Stroke[]>>();
const runner = new Runner();
let queue: Promise<unknown> = Promise.resolve();

/** Runs the example, after those already asked for, and draws it. The worker ends with the last one. */
export function thumbnailOf(example: Example): Promise<Stroke[]> {
  let strokes = drawn.get(example);
  if (!strokes) {
    const { text } = example;
    strokes = queue
      .then(() => runner.run({ model: parse(text).model!, text, options: { angle: Math.PI } }))
      .then((outcome) => strokesOf(example, outcome!.trace));
    drawn.set(example, strokes);
    const last: Promise<unknown> = strokes
      .catch(() => drawn.delete(example))
      .then(() => queue === last && runner.dispose());
    queue = last;
  }
  return strokes;
}

function strokesOf({ shows, against }: Example, trace: Trace): Stroke[] {
  const curves = shows.map((name) => {
    if (against === undefined) {
      const { times, values } = trace.sample(name, 0, trace.end, box.width);
      return [times, values];
    }
    return [against, name].map((each) => trace.sampleUniform(each, 0, trace.end, 2000));
  });
  const x = scale(
    curves.map(([across]) => across),
    box.padding,
    box.width - box.padding,
  );
  const y = scale(
    curves.map(([, up]) => up),
    box.height - box.padding,
    box.padding,
  );
  return curves.map(([across, up], index) => ({
    points: Array.from(across, (value, i) => `${x(value)},${y(up[i])}`).join(" "),
    colour: colourOf(shows[index], trace.model),
  }));
}

function scale(series: readonly Float64Array[], from: number, to: number): (value: number) => string {
  const all = series.flatMap((values) => [...values]);
  const [least, most] = [Math.min(...all), Math.max(...all)];
  return (value) => (from + ((to - from) * (value - least)) / (most - least)).toFixed(1);
}
