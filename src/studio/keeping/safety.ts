import { saveModel } from "../files/save.ts";
import { dismissNotice, notify } from "../state/index.ts";
import { stash, useLibrary } from "./library.ts";

export const problems = {
  full: "This browser's storage is full, so your latest changes are not being kept. Save the model as a file, or delete models that you no longer need.",
  unavailable:
    "This browser's storage is switched off or cannot be used, so your models may be gone when this tab closes. Save them as files, or share them as links.",
};

/** Says when storing fails, and does what can be done for unsaved text when the page goes away. */
export function guardUnsaved(): void {
  useLibrary.subscribe(({ problem }, before) => {
    if (problem === before.problem) return;
    if (!problem) return dismissNotice("storage");
    notify({
      topic: "storage",
      kind: "warning",
      message: problems[problem],
      action: { label: "Save as a file", run: saveModel },
    });
  });
  addEventListener("beforeunload", (event) => {
    if (useLibrary.getState().unsaved > 0 && !stash()) event.preventDefault();
  });
  // Phones close pages without `beforeunload`.
  addEventListener("pagehide", stash);
  document.addEventListener("visibilitychange", () => document.hidden && stash());
}
