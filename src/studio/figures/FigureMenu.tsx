import { lazy, Suspense, useLayoutEffect, useState, type ReactElement } from "react";
import { fileName, pause, useDocument } from "../state/index.ts";
import { ExportMenu, type MenuItem } from "../ui/index.ts";
import { fittedInto, type Figure } from "./figure.ts";
import { saveFigure, type FigureFormat } from "./save.ts";
import { figureFrom, useStage, type SourceRef } from "./stage.ts";
import { rememberedStyle, sheetFor, type FigureStyle } from "./style.ts";

const FigureDialog = lazy(() => import("./FigureDialog.tsx"));

export interface FigureMenuProps {
  /** Completes the button's name: "Export the circle". */
  readonly what: string;
  /** Ends the file's name. */
  readonly name: string;
  readonly source: SourceRef;
  /**
   * The id of the panel, of which a second copy is then drawn at the chosen size and in the chosen theme.
   * Without it, the source itself is given the sheet.
   */
  readonly panel?: string;
  readonly disabled?: boolean;
  /** Listed after the pictures. */
  readonly more?: readonly MenuItem[];
}

/** A view's export button. */
export function FigureMenu({ what, name, source, panel, disabled, more = [] }: FigureMenuProps): ReactElement | null {
  const stage = useStage();
  const [choosing, setChoosing] = useState(false);
  useLayoutEffect(() => {
    stage?.offer(source);
  }, [stage, source]);
  if (stage) return null;

  async function draw(style: FigureStyle): Promise<Figure> {
    pause();
    const sheet = sheetFor(style);
    const figure = panel
      ? await (await import("./staging.tsx")).panelFigure(panel, sheet)
      : await figureFrom(source, useDocument.getState().model?.title, sheet);
    return fittedInto(figure, style);
  }
  const save = (figure: Figure, format: FigureFormat): Promise<void> =>
    saveFigure(figure, fileName("", name).slice(0, -1), format);
  const items: MenuItem[] = [
    ...(["svg", "png"] as const).map((format) => ({
      label: `Picture as ${format.toUpperCase()}`,
      disabled,
      run: async () => save(await draw(rememberedStyle()), format),
    })),
    { label: "Picture size and theme…", disabled, run: () => setChoosing(true) },
  ];
  return (
    <>
      <ExportMenu what={what} items={more.length > 0 ? [...items, "separator", ...more] : items} />
      <Suspense>{choosing && <FigureDialog {...{ what, draw, save }} onClose={() => setChoosing(false)} />}</Suspense>
    </>
  );
}
