import type { ReactNode } from "react";
import { holdsValue } from "../chart/scale.ts";
import { baselineOf, encloses, lineHeight, meets, textWidth, type Box } from "../chart/text.ts";
import { steadyText } from "../common/labels.ts";
import { timeAt } from "./axis.ts";
import type { LaneProps } from "./LaneLayers.tsx";
import { yOf } from "./lanes.ts";

interface ReadingsProps extends Omit<LaneProps, "trace"> {
  readonly time: number;
  readonly x: number;
}

/** A lane with more curves than this marks the first only. */
const mostMarked = 12;
/** Pixels between a point and its value. */
const gap = 6;

/** Each curve's point at a time. */
export function LanePoints({ lane, time, x }: ReadingsProps): ReactNode {
  return lane.series.slice(0, mostMarked).map(({ name, colour, valueAt }) => {
    const value = valueAt(time);
    return (
      holdsValue(lane.range, value) && (
        <circle key={name} className="chart-point" fill={colour} cx={x} cy={yOf(lane, value)} r={4.5} />
      )
    );
  });
}

/** The places for a value beside the point (x, y), best first: those that the curve leaves free, then those farther. */
function placesAround(
  { axis, lane, fontSize, x }: ReadingsProps,
  y: number,
  width: number,
  curve: (time: number) => number,
): Box[] {
  const height = lineHeight * fontSize;
  const places = [0, 1, 2].flatMap((remove) =>
    [1, -1].flatMap((side) => {
      const left = side > 0 ? x + gap : x - gap - width;
      const away = 2 + remove * height;
      const climbs = yOf(lane, curve(timeAt(axis, x + 2 * side * fontSize))) < y;
      const tops = climbs ? [y + away, y - away - height] : [y - away - height, y + away];
      return tops.map((top) => ({ left, right: left + width, top, bottom: top + height }));
    }),
  );
  // In a low lane, a value can only lie across its curve.
  const squeezed = places.map((place) => {
    const top = Math.max(lane.top, Math.min(place.top, lane.bottom - height));
    return { ...place, top, bottom: top + height };
  });
  return [...places, ...squeezed];
}

/** Each curve's value at the cursor, where there is room for it among the guards' labels and the other values. */
export function LaneReadings(props: ReadingsProps): ReactNode {
  const { axis, lane, fontSize, time } = props;
  const bounds = { ...axis, top: lane.top - 1, bottom: lane.bottom + 1 };
  const taken: Box[] = [...lane.labels];
  return lane.series.slice(0, mostMarked).map(({ name, colour, valueAt }) => {
    const value = valueAt(time);
    if (!holdsValue(lane.range, value)) return null;
    const text = steadyText(value);
    const place = placesAround(props, yOf(lane, value), textWidth(text, fontSize), valueAt).find(
      (box) => encloses(bounds, box) && !taken.some((other) => meets(box, other)),
    );
    if (!place) return null;
    taken.push(place);
    const isLeft = place.left < props.x;
    return (
      <text
        key={name}
        className="chart-reading"
        fill={colour}
        x={isLeft ? place.right : place.left}
        y={baselineOf(place.top, fontSize)}
        textAnchor={isLeft ? "end" : "start"}
      >
        {text}
      </text>
    );
  });
}
