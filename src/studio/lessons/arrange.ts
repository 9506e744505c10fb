import { panels } from "../frame/panels.ts";
import { arrangeFor } from "../frame/views.ts";
import { openModel, seek, useDocument, useRun, useView } from "../state/index.ts";
import type { Setup } from "./lesson.ts";
import { viewsOf } from "./views.ts";

let arranging = false;
/** The `opened` count of the last document that a lesson opened. */
let ownDocument = -1;

/** True while a lesson itself changes the studio, which is then neither the learner's work nor their leaving. */
export function isArranging(): boolean {
  return arranging;
}

/** Sets the studio up. A model that is on screen as it should be is not run again. */
export function arrange(setup: Setup, isTask: boolean): void {
  const { text, sliders, circle, normalisation = "paper", rows, plot, marks, time } = setup;
  const now = useDocument.getState();
  const choices = {
    norm: normalisation,
    ...(circle !== undefined && { vec: [circle] }),
    ...(rows && { "step-rows": rows }),
    ...(plot && { plot }),
    ...(marks && { steps: true }),
  };
  arranging = true;
  const isUntouched = now.opened === ownDocument && now.source === "open" && useRun.getState().phase !== "stopped";
  if (isUntouched && now.text === text && JSON.stringify(now.sliders) === JSON.stringify(sliders)) {
    useView.setState({ choices });
    seek(time);
  } else {
    openModel({ text, sliders, choices, time });
    ownDocument = useDocument.getState().opened;
  }
  arrangeFor(viewsOf(setup, isTask, (id) => panels.find((panel) => panel.id === id)?.area));
  arranging = false;
}
