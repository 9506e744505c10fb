import { fitted, guardText } from "../common/index.ts";
import { stretchOf, xOf, type TimeAxis } from "./axis.ts";
import { yOf, type LaneLevel, type PlacedLane } from "./lanes.ts";

/** `x` and `y` are the start of its baseline. */
export interface Label {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly width: number;
}

/** The top and bottom of the curves in each column of pixels. */
function skylineOf(axis: TimeAxis, lane: PlacedLane): [top: Float64Array, bottom: Float64Array] {
  const tops = new Float64Array(Math.ceil(axis.right) + 1).fill(Infinity);
  const bottoms = new Float64Array(tops.length).fill(-Infinity);
  for (const { times, values } of lane.series.slice(0, 6).map(({ curve }) => curve)) {
    for (let i = 1; i < times.length; i++) {
      const column = Math.round(xOf(axis, times[i]));
      const [before, after] = [yOf(lane, values[i - 1]), yOf(lane, values[i])];
      tops[column] = Math.min(tops[column], before, after);
      bottoms[column] = Math.max(bottoms[column], before, after);
    }
  }
  return [tops, bottoms];
}

/** Puts each guard's text by its level's longest span: above or below, at the place that the curves cross least. */
export function levelLabels(
  axis: TimeAxis,
  lane: PlacedLane,
  levels: readonly LaneLevel[][],
  fontSize: number,
): Label[] {
  if (levels.length === 0) return [];
  const [tops, bottoms] = skylineOf(axis, lane);
  const labels: Label[] = [];

  function clutter({ x, y, width }: Label): number {
    const meets = (other: Label): boolean =>
      Math.abs(other.y - y) < fontSize && x < other.x + other.width && other.x < x + width;
    if (y - 0.8 * fontSize < lane.top || y > lane.bottom - 2 || labels.some(meets)) return Infinity;
    let crossed = 0;
    for (let column = Math.floor(x); column < x + width; column++) {
      if (tops[column] < y + 3 && bottoms[column] > y - fontSize) crossed++;
    }
    return crossed;
  }

  for (const spans of levels) {
    const text = fitted(guardText(spans[0].comparison), (axis.right - axis.left) / 2, fontSize);
    if (labels.some((other) => other.text === text)) continue;
    const width = 0.52 * fontSize * text.length;
    const longest = spans.reduce((best, span) => (span.to - span.from > 1.01 * (best.to - best.from) ? span : best));
    const { x: start, width: length } = stretchOf(axis, longest);
    const line = yOf(lane, longest.value);
    const along =
      length > width + 12 ? [0, 0.25, 0.5, 0.75, 1].map((share) => start + 6 + share * (length - width - 12)) : [];
    const places = [
      ...along.flatMap((x) => [line - 4, line + 1.05 * fontSize].map((y) => ({ x, y }))),
      ...[start - width - 6, start + length + 6]
        .flatMap((x) => [0.35, -0.35, 1.05].map((drop) => ({ x, y: line + drop * fontSize })))
        .filter(() => along.length === 0),
    ].map(({ x, y }) => ({ text, width, y, x: Math.max(axis.left + 4, Math.min(x, axis.right - width - 4)) }));
    const onLine = ({ x, y }: Label): boolean =>
      y > line && y - line < fontSize && x < start + length && x + width > start;
    const scores = places.map((place) => (onLine(place) ? Infinity : clutter(place)));
    const least = Math.min(...scores);
    // Among many levels, a label that curves run through is clutter; the grip's tooltip has it.
    if (least < (levels.length > 2 ? 1 : Infinity)) labels.push(places[scores.indexOf(least)]);
  }
  return labels;
}
