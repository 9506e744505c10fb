import type { Data, Layout, LayoutAxis } from "plotly.js";

/** A figure of lines on hidden linear axes whose ranges, domains and margins are all given. */
export interface Lines {
  readonly data: readonly Data[];
  readonly layout: Partial<Layout>;
}

interface Line {
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  readonly yaxis: string;
}

const moving = new Set(["x", "y", "range"]);

/** Equal for two figures that differ only in their points and ranges. */
export function outlineOf(figure: Lines): string {
  return JSON.stringify(figure, (key, value: unknown) => (moving.has(key) ? undefined : value));
}

/** Pixels. A browser drops a path that reaches very much farther. */
const farthest = 1e6;

/** A line's path in a box whose corner is the origin. The pen lifts at a point that is not finite. */
export function linePath(
  { x, y }: Omit<Line, "yaxis">,
  [left, right]: readonly number[],
  [bottom, top]: readonly number[],
  width: number,
  height: number,
): string {
  const pixels = (share: number, length: number): number =>
    Math.round(100 * Math.max(-farthest, Math.min(farthest, share * length))) / 100;
  let path = "";
  let pen = "M";
  for (let i = 0; i < x.length; i++) {
    const isDrawn = Number.isFinite(x[i]) && Number.isFinite(y[i]);
    if (isDrawn) {
      path += `${pen}${pixels((x[i] - left) / (right - left), width)},${pixels((top - y[i]) / (top - bottom), height)}`;
    }
    pen = isDrawn ? "L" : "M";
  }
  return path;
}

/** Writes new points into the paths that Plotly drew for a figure of the same outline, and says whether it could. */
export function moveLines(graph: HTMLElement, { data, layout }: Lines): boolean {
  const { width = 0, height = 0, margin: { l = 0, r = 0, t = 0, b = 0 } = {}, xaxis } = layout;
  // Plotly rounds its size and margins to whole pixels.
  const wide = Math.round(width) - Math.round(l) - Math.round(r);
  const groups = graph.querySelectorAll(".scatterlayer .trace");
  const drawn = [...groups].map((group) => [...group.querySelectorAll(".js-line")]);
  if (drawn.length !== data.length || drawn.some((paths) => paths.length === 0)) return false;
  (data as readonly Line[]).forEach((line, index) => {
    const { range, domain } = layout[line.yaxis.replace("y", "yaxis") as "yaxis"] as Required<LayoutAxis>;
    const tall = (domain[1] - domain[0]) * (Math.round(height) - Math.round(t) - Math.round(b));
    const path = linePath(line, xaxis?.range as number[], range as number[], wide, tall);
    // Plotly has a path for each unbroken stretch. The first now holds them all.
    drawn[index].forEach((element, place) => element.setAttribute("d", place === 0 ? path : ""));
  });
  return true;
}
