import { flushSync } from "react-dom";
import type { Interval } from "../../engine/result.ts";
import { colourIn, type Sheet } from "../figures/index.ts";
import { stagePanel, type Staged } from "../figures/staging.tsx";
import type { PanelDescriptor } from "../frame/index.ts";
import { seek, useCursor } from "../state/index.ts";
import { remSize } from "../ui/index.ts";
import { Camera } from "./camera.ts";
import { cellsFor, type Cell } from "./cells.ts";
import { encodeVideo, type Video } from "./encode.ts";

/** What a video shows. Its size is in pixels. */
export interface Script extends Sheet {
  readonly title: string;
  readonly views: readonly PanelDescriptor[];
  /** The stretch of the run, and the seconds that it takes to play. */
  readonly window: Interval;
  readonly seconds: number;
}

type Context = OffscreenCanvasRenderingContext2D;

/** In rem: the frame's shorter side with one or two views, and with more. At 720 lines, labels have 16 or 14 pixels. */
const [shortSide, crowdedShortSide] = [34, 38];
/** In rem: the strip with the title and the time, that with a view's name, the margin, and their type. */
const [head, caption, margin, headType, captionType] = [2.25, 1.5, 0.75, 1, 0.8125];

/** Films some views off the screen by moving the shared cursor, which it then puts back. Undefined if cancelled. */
export async function film(
  script: Script,
  onProgress: (share: number) => void,
  signal: AbortSignal,
): Promise<Video | undefined> {
  const { width, height, theme, views, window } = script;
  // Views size their text in rem, so a rem of the page stands for this many pixels of the frame.
  const rem = Math.min(width, height) / (views.length > 2 ? crowdedShortSide : shortSide);
  const scale = rem / remSize();
  const cells = cellsFor(views.length, { x: 0, y: head * rem, width, height: height - head * rem });
  const pictures = cells.map((cell) => pictureIn(cell, views.length > 1 ? caption * rem : 0));
  const paintGround = groundOf(script, cells, rem);
  const before = useCursor.getState().time;
  const staged: Staged[] = [];
  try {
    seek(window.from);
    for (const [i, { id }] of views.entries()) {
      if (signal.aborted) return undefined;
      staged.push(
        await stagePanel(id, { width: pictures[i].width / scale, height: pictures[i].height / scale, theme }),
      );
    }
    const cameras = staged.map((each) => new Camera(each));
    async function paint(context: Context, share: number): Promise<void> {
      const time = Math.min(window.to, window.from + share * (window.to - window.from));
      flushSync(() => seek(time));
      paintGround(context, time);
      for (const [i, camera] of cameras.entries()) await camera.paint(context, pictures[i]);
    }
    return await encodeVideo({ ...script, paint }, onProgress, signal);
  } finally {
    for (const each of staged) each.close();
    seek(before);
  }
}

/** The part of a cell below its caption and within its rules, in whole pixels. */
function pictureIn({ x, y, width, height }: Cell, above: number): Cell {
  const [left, top] = [Math.ceil(x + 1), Math.ceil(y + 1 + above)];
  return { x: left, y: top, width: Math.floor(x + width - 1) - left, height: Math.floor(y + height - 1) - top };
}

/** Paints what lies around the views: the title, the time, their names and the rules between them. */
function groundOf(script: Script, cells: readonly Cell[], rem: number): (context: Context, time: number) => void {
  const { width, height, theme, title, views, window } = script;
  const [paper, ink, muted, rule] = ["surface", "text", "text-muted", "border"].map((name) =>
    colourIn(theme, `var(--${name})`),
  );
  const font = (weight: number, size: number): string =>
    `${weight} ${size * rem}px "Inter Variable", system-ui, sans-serif`;
  // Enough decimals to tell a few hundred frames apart.
  const decimals = Math.max(0, Math.min(20, Math.ceil(-Math.log10((window.to - window.from) / 300))));
  const clock = (time: number): string => `t = ${time.toFixed(decimals)}`;
  return (context, time) => {
    Object.assign(context, { fillStyle: paper, strokeStyle: rule, textBaseline: "middle" });
    context.fillRect(0, 0, width, height);
    Object.assign(context, { fillStyle: ink, font: font(500, headType) });
    const clockStart = width - margin * rem - context.measureText(clock(window.to).replace(/\d/g, "0")).width;
    context.fillText(clock(time), clockStart, (head / 2) * rem);
    context.font = font(650, headType);
    context.fillText(title, margin * rem, (head / 2) * rem, clockStart - 2 * margin * rem);
    Object.assign(context, { fillStyle: muted, font: font(600, captionType) });
    cells.forEach((cell, i) => {
      context.strokeRect(cell.x, cell.y, cell.width, cell.height);
      if (views.length > 1) context.fillText(views[i].title, cell.x + margin * rem, cell.y + 0.6 * caption * rem);
    });
  };
}
