import type { Data, Layout } from "plotly.js";
import type { Curve } from "../../../engine/trace/index.ts";
import { clearLayout } from "../chart/frame.ts";
import type { Pane } from "../chart/pane.ts";
import { placeOf, placesOf, type Scale } from "../chart/scale.ts";
import { faded, ghostly, plotText } from "../plotly/index.ts";
import { scaleOf, type TimeAxis } from "./axis.ts";
import { splitAtResets, type PlacedLane } from "./lanes.ts";

/** How many times a curve crosses its lane's height. One that does so in most columns is drawn lighter. */
function strokesOf(places: Float64Array, range: Scale): number {
  const [start, end] = placesOf(range);
  return places.reduce((sum, place, i) => sum + (Math.abs(place - places[i - 1]) || 0), 0) / (end - start);
}

function placesAlong(scale: Pick<Scale, "log">, values: Float64Array): Float64Array {
  return scale.log ? values.map((value) => placeOf(scale, value)) : values;
}

/** The curves, for Plotly, with the pinned run's beneath the others. Its axes are hidden and linear. */
export function plotOf(
  lanes: readonly PlacedLane[],
  axis: TimeAxis,
  pane: Pane,
): { data: Data[]; layout: Partial<Layout> } {
  const suffix = (index: number): string => (index === 0 ? "" : String(index + 1));
  const share = (y: number): number => Math.max(0, Math.min(1, (axis.bottom - y) / (axis.bottom - axis.top)));
  const axes = lanes.map(({ top, bottom, range }, index) => {
    const domain = [share(bottom), share(top)];
    return [`yaxis${suffix(index)}`, { type: "linear", range: placesOf(range), domain, visible: false }];
  });
  const data = lanes.flatMap(({ series, range }, index) => {
    function lineOf(name: string, colour: string, curve: Curve, isGhost: boolean): Data {
      const { times, values } = isGhost ? curve : splitAtResets(curve).curve;
      const y = placesAlong(range, values);
      const dense = series.length > 20 || strokesOf(y, range) > (axis.right - axis.left) / 4;
      const line = {
        color: isGhost ? ghostly(colour) : dense ? faded(colour, 0.6) : colour,
        width: dense || series.length > 8 ? 1.25 : 2,
        simplify: series.length > 8,
      };
      const x = placesAlong(axis, times);
      return { type: "scatter", mode: "lines", name: plotText(name), x, y, yaxis: `y${suffix(index)}`, line };
    }
    return [
      ...series.flatMap(({ name, colour, ghost }) =>
        ghost ? lineOf(`${name}, pinned`, colour, ghost.curve, true) : [],
      ),
      ...series.map(({ name, colour, curve }) => lineOf(name, colour, curve, false)),
    ];
  });
  const frame = { ...axis, x: scaleOf(axis), y: lanes[0].range };
  return { data, layout: { ...clearLayout(frame, pane), ...Object.fromEntries(axes) } };
}
