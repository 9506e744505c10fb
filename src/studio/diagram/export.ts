import { toTikz } from "../../formats/tikz.ts";
import { figureOf, fileStem, saveFigure, type FigureFormat } from "../figures/index.ts";
import { fileName } from "../state/index.ts";
import { download } from "../ui/index.ts";
import { rectOf } from "./draw/shapes.ts";
import { drawingOf } from "./draw/drawing.ts";
import { grown } from "./layout/index.ts";
import type { Scene } from "./scene/index.ts";
import { outlineMathematics } from "./typeset/outlines.ts";

/** What marks the state of the moment, which a figure leaves out. */
const passing = ["aria-selected", "aria-current", "data-selected", "data-sliding", "id"];

/** Saves the whole diagram in the light theme, whatever part of it is in sight. */
export async function saveImage(world: SVGGElement, scene: Scene, what: string, format: FigureFormat): Promise<void> {
  const copy = world.cloneNode(true) as SVGGElement;
  copy.removeAttribute("transform");
  for (const name of passing) for (const each of copy.querySelectorAll(`[${name}]`)) each.removeAttribute(name);
  await outlineMathematics(copy);
  const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  svg.append(copy);
  const easel = Object.assign(document.createElement("div"), { className: "diagram-easel" });
  easel.dataset.theme = "light";
  easel.append(svg);
  document.body.append(easel);
  const { title } = scene.model;
  const figure = figureOf(svg, { box: rectOf(grown(scene.bounds, 16)), title });
  easel.remove();
  await saveFigure(figure, fileStem(title, what), format);
}

export function saveTikz(scene: Scene, what: string): void {
  download(fileName("tex", what), toTikz(drawingOf(scene)));
}
