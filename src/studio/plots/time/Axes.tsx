import type { ReactElement } from "react";
import { xOf, type TimeAxis } from "./axis.ts";
import { yOf, type PlacedLane } from "./lanes.ts";
import { mostTimeTicks, roundTicks } from "./ticks.ts";

interface AxesProps {
  readonly axis: TimeAxis;
  readonly lanes: readonly PlacedLane[];
  readonly fontSize: number;
}

/** The time axis, and each lane's grid and scale. Plotly would measure every label, which takes most of a frame. */
export function Axes({ axis, lanes, fontSize }: AxesProps): ReactElement {
  const { from, to, left, right, bottom } = axis;
  const times = roundTicks({ min: from, max: to }, mostTimeTicks(axis), 1e7).map(({ value, text }) => ({
    x: xOf(axis, value).toFixed(1),
    text,
  }));
  const values = lanes.flatMap((lane) => {
    const most = Math.max(3, Math.min(8, Math.round((lane.bottom - lane.top) / (2 * fontSize))));
    return roundTicks(lane.range, most, 1e5).map(({ value, text }) => ({ y: Math.round(yOf(lane, value)), text }));
  });
  return (
    <>
      <path className="chart-grid" d={values.map(({ y }) => `M${left} ${y + 0.5}H${right}`).join("")} />
      <path
        className="chart-axis"
        d={`M${left} ${bottom + 0.5}H${right}${times.map(({ x }) => `M${x} ${bottom}v7`).join("")}`}
      />
      {times.map(({ x, text }, index) => (
        <text key={index} className="chart-tick" x={x} y={bottom + 8 + fontSize} textAnchor="middle">
          {text}
        </text>
      ))}
      {values.map(({ y, text }, index) => (
        <text key={index} className="chart-tick" x={left - 5} y={y + 0.35 * fontSize} textAnchor="end">
          {text}
        </text>
      ))}
    </>
  );
}
