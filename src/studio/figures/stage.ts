import { createContext, use, type RefObject } from "react";
import type { Theme } from "../state/index.ts";
import { figureOf, plainColour, type Figure } from "./figure.ts";
import type { Sheet } from "./style.ts";

export interface FigureSource {
  /** The picture as it is now or, if the source can lay itself out for one, on a sheet. */
  figure(sheet?: Sheet): Promise<Figure>;
}

export type SourceRef = RefObject<SVGSVGElement | FigureSource | null>;

/** A place off the screen where a second copy of a view is drawn for export. */
export interface Stage extends Sheet {
  /** The view's export button says through this where its picture is. */
  readonly offer: (source: SourceRef) => void;
}

export const StageContext = createContext<Stage | undefined>(undefined);

/** Defined in the copy of a view that is drawn for export. It must cut no label, and take its colours from `theme`. */
export function useStage(): Stage | undefined {
  return use(StageContext);
}

/** A CSS colour that reads variables, as `rgb()` or `rgba()`, in a theme that need not be the page's. */
export function colourIn(theme: Theme, css: string): string {
  const probe = document.body.appendChild(document.createElement("i"));
  probe.dataset.theme = theme;
  probe.style.color = css;
  const colour = plainColour(getComputedStyle(probe).color);
  probe.remove();
  return colour;
}

export async function figureFrom({ current }: SourceRef, title: string | undefined, sheet?: Sheet): Promise<Figure> {
  if (!current) throw new Error("There is no picture to export.");
  return "figure" in current ? current.figure(sheet) : figureOf(current, { title });
}
