import { toTikz } from "../../formats/tikz.ts";
import { figureOf, type Figure, type Sheet } from "../figures/index.ts";
import { stage } from "../figures/staging.tsx";
import { rememberedStyle } from "../figures/style.ts";
import { fileName } from "../state/index.ts";
import { download } from "../ui/index.ts";
import { drawingOf } from "./draw/drawing.ts";
import { Groups } from "./draw/Groups.tsx";
import { rectOf } from "./draw/shapes.ts";
import { grown } from "./layout/index.ts";
import { wholeGraph } from "./readOnly.ts";
import { margin, type ChartWriter } from "./graph/index.ts";
import { outlineMathematics } from "./typeset/outlines.ts";

/** What marks the state of the moment, which a figure leaves out. */
const passing = ["aria-current", "data-sliding", "data-ending"];

/** A copy of a drawing as it is now, with its mathematics as outlines. */
export async function outlinedFigure(svg: SVGSVGElement, title: string | undefined): Promise<Figure> {
  const copy = svg.cloneNode(true) as SVGSVGElement;
  await outlineMathematics(copy);
  svg.after(copy);
  try {
    return figureOf(copy, { title });
  } finally {
    copy.remove();
  }
}

/** The whole diagram, packed for a sheet's shape, whatever part of it the panel shows. */
export async function wholeFigure(chart: ChartWriter | undefined, sheet: Sheet = rememberedStyle()): Promise<Figure> {
  const graph = wholeGraph(chart, sheet);
  const { x, y, width, height } = rectOf(grown(graph.bounds, margin));
  const staged = stage(
    <svg viewBox={`${x} ${y} ${width} ${height}`}>
      <g className="diagram-world">
        <Groups graph={graph} withReadings={chart !== undefined} />
      </g>
    </svg>,
    sheet,
  );
  try {
    const svg = staged.element.querySelector("svg")!;
    for (const name of passing) for (const each of svg.querySelectorAll(`[${name}]`)) each.removeAttribute(name);
    for (const each of svg.querySelectorAll(".taken, .fired, .ending")) each.setAttribute("data-export", "skip");
    return await outlinedFigure(svg, graph.model.title);
  } finally {
    staged.close();
  }
}

export function saveTikz(chart: ChartWriter | undefined, name: string): void {
  download(fileName("tex", name), toTikz(drawingOf(wholeGraph(chart, rememberedStyle()))));
}
