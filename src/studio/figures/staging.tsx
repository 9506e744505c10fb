import { createElement, Suspense, type ReactNode } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { panels } from "../frame/panels.ts";
import { useDocument } from "../state/index.ts";
import { ToolbarSlot } from "../ui/index.ts";
import type { Figure } from "./figure.ts";
import { figureFrom, StageContext, type SourceRef, type Stage } from "./stage.ts";
import type { Sheet } from "./style.ts";
import "./figures.css";

/** A view that is being drawn off the screen. It follows the cursor and the run like the one on the screen. */
export interface Staged {
  readonly element: HTMLElement;
  /** Settles once the view is not `aria-busy` and has stopped changing. */
  settled(): Promise<void>;
  /** The picture that the view's `FigureMenu` names, as it is now. */
  figure(): Promise<Figure>;
  close(): void;
}

/** A view is finished after this many milliseconds without a change: a few frames, since sizes arrive by frames. */
const quietTime = 80;
/** One that never rests, as while a long run streams in, or has no picture, is taken as it is after this many waits. */
const mostRestlessWaits = 25;
/** One that says it is busy is given up after this many: about a minute. */
const mostBusyWaits = 750;

async function settle(element: HTMLElement, hasPicture: () => boolean): Promise<void> {
  let changed = true;
  const observer = new MutationObserver(() => (changed = true));
  observer.observe(element, { subtree: true, childList: true, attributes: true });
  try {
    for (let waits = 0, restless = 0; waits < mostBusyWaits; waits++) {
      const isBusy = element.querySelector("[aria-busy=true], .plot-waiting") !== null;
      // After a slow frame, the timer can come before the render that its new sizes asked for, so quiet is not enough.
      if (!isBusy && ((!changed && hasPicture()) || ++restless > mostRestlessWaits)) return;
      changed = isBusy;
      await new Promise((resume) => requestAnimationFrame(() => setTimeout(resume, quietTime)));
    }
    throw new Error("The view is still being worked out. Export it when it has finished.");
  } finally {
    observer.disconnect();
  }
}

/** Draws something on a sheet off the screen, until it is closed. */
export function stage(content: ReactNode, sheet: Sheet): Staged {
  const element = Object.assign(document.createElement("div"), { className: "figure-stage", inert: true });
  element.dataset.theme = sheet.theme;
  Object.assign(element.style, { width: `${sheet.width}px`, height: `${sheet.height}px` });
  let source: SourceRef = { current: null };
  const value: Stage = { ...sheet, offer: (offered) => (source = offered) };
  // The toolbar is rendered, though nowhere, since its export button knows where the picture is.
  const toolbar = document.createElement("div");
  const root = createRoot(document.body.appendChild(element));
  flushSync(() =>
    root.render(
      <StageContext value={value}>
        <ToolbarSlot value={toolbar}>
          <Suspense fallback={<div aria-busy />}>{content}</Suspense>
        </ToolbarSlot>
      </StageContext>,
    ),
  );
  return {
    element,
    settled: () => settle(element, () => source.current !== null),
    figure: () => figureFrom(source, useDocument.getState().model?.title),
    close() {
      root.unmount();
      element.remove();
    },
  };
}

/** Draws a second copy of a panel, by its id, and waits until it is finished. */
export async function stagePanel(id: string, sheet: Sheet): Promise<Staged> {
  const panel = panels.find((each) => each.id === id);
  if (!panel) throw new Error(`There is no panel "${id}".`);
  const staged = stage(createElement((await panel.load()).default), sheet);
  try {
    await staged.settled();
  } catch (error) {
    staged.close();
    throw error;
  }
  return staged;
}

export async function panelFigure(id: string, sheet: Sheet): Promise<Figure> {
  const staged = await stagePanel(id, sheet);
  try {
    return await staged.figure();
  } finally {
    staged.close();
  }
}
