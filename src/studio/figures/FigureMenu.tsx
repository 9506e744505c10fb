import type { ReactElement, RefObject } from "react";
import { fileName, useDocument } from "../state/index.ts";
import { ExportMenu, type MenuItem } from "../ui/index.ts";
import { figureOf, type Figure } from "./figure.ts";
import { saveFigure, type FigureFormat } from "./save.ts";

export interface FigureSource {
  /** The picture as it is now. */
  figure(): Promise<Figure>;
}

export interface FigureMenuProps {
  /** Completes the button's name: "Export the circle". */
  readonly what: string;
  /** Ends the file's name. */
  readonly name: string;
  readonly source: RefObject<SVGSVGElement | FigureSource | null>;
  /** Listed after SVG and PNG. */
  readonly more?: readonly MenuItem[];
}

/** A view's export button. */
export function FigureMenu({ what, name, source, more = [] }: FigureMenuProps): ReactElement {
  async function save(format: FigureFormat): Promise<void> {
    const { current } = source;
    if (!current) throw new Error("There is no picture to export.");
    const { title } = useDocument.getState().model ?? {};
    const figure = "figure" in current ? await current.figure() : figureOf(current, { title });
    await saveFigure(figure, fileName("", name).slice(0, -1), format);
  }
  const items = [
    { label: "Picture as SVG", run: () => save("svg") },
    { label: "Picture as PNG", run: () => save("png") },
  ];
  return <ExportMenu what={what} items={more.length > 0 ? [...items, "separator", ...more] : items} />;
}
