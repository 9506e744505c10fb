import type { Overrides } from "../../model/index.ts";
import { useCursor } from "./cursor.ts";
import { loadDocument } from "./document.ts";
import { dismissNotice } from "./notices.ts";
import { useView, type Choices } from "./view.ts";

/** A model as someone left it on screen. */
export interface Snapshot {
  readonly text: string;
  readonly sliders?: Overrides;
  readonly choices?: Choices;
  readonly time?: number;
}

/**
 * Shows another model. It overwrites nothing: the one before stays in the user's list,
 * and this one joins the list when it is first edited.
 */
export function openModel({ text, sliders = {}, choices = {}, time = 0 }: Snapshot): void {
  useCursor.setState({ time, playing: false });
  useView.setState({ choices });
  dismissNotice("document");
  loadDocument(text, sliders);
}
