import { Minus, Plus, Scan } from "lucide-react";
import type { Command } from "../../frame/commands.ts";
import type { Choice } from "../../state/index.ts";
import { sides, type Point } from "../layout/index.ts";
import { itemFrom, type Item, type Graph } from "../graph/index.ts";
import type { Viewport } from "./viewport.ts";

/** What is under the pointer. The drawing names them in `data-item` and `data-part`. */
export interface Hit {
  readonly item: Item | undefined;
  readonly part: string | undefined;
}

export function hitOf({ target }: Event): Hit {
  const element = target instanceof Element ? target : undefined;
  const key = element?.closest<SVGElement>("[data-item]")?.dataset.item;
  return { item: key ? itemFrom(key) : undefined, part: element?.closest<SVGElement>("[data-part]")?.dataset.part };
}

/** The buttons of a frame's chooser, and how far each goes. */
export const chooserSteps = new Map<string | undefined, 1 | -1>([
  ["previous", -1],
  ["next", 1],
]);

export const arrows = new Map<string, Point>([
  ["ArrowLeft", sides.left],
  ["ArrowRight", sides.right],
  ["ArrowUp", sides.top],
  ["ArrowDown", sides.bottom],
]);

/** How far one key pans, and how much one zooms. */
export const panStep = 60;
const zoomStep = 1.4;

export type ViewCommands = Readonly<Record<"zoomIn" | "zoomOut" | "fit", Command>>;

/** The commands of any diagram, whether it takes edits or not. Fitting gives up formulas that were asked for. */
export function viewCommands(
  viewport: Viewport,
  formulas: Choice<boolean>,
  graphNow: () => Graph | undefined,
  repack = graphNow,
): ViewCommands {
  const available = (): boolean => graphNow() !== undefined;
  return {
    zoomIn: { label: "Zoom in", icon: Plus, shortcuts: ["+", "="], available, run: () => viewport.zoomBy(zoomStep) },
    zoomOut: { label: "Zoom out", icon: Minus, shortcuts: ["-"], available, run: () => viewport.zoomBy(1 / zoomStep) },
    fit: {
      label: "Fit the diagram",
      icon: Scan,
      shortcuts: ["F"],
      available,
      run() {
        formulas.set(false);
        const graph = repack();
        if (graph) viewport.fit(graph);
      },
    },
  };
}
