import { create } from "zustand";
import { showDialog } from "../state/index.ts";
import type { MenuAction } from "../ui/index.ts";

/** The id of the panel whose menu opened the dialog, until it closes. */
export const useSubject = create<string | undefined>(() => undefined);

/** The item of a panel's export menu that opens the video dialog with that panel chosen. */
export function videoItem(panel: string): MenuAction {
  return {
    label: "Animation as a video…",
    run: () => {
      useSubject.setState(panel, true);
      showDialog("video");
    },
  };
}
