import type { Overrides } from "../../model/index.ts";
import { useCursor } from "./cursor.ts";
import { loadDocument } from "./document.ts";
import { dismissNotice } from "./notices.ts";
import { choice, useView, type Area, type Choice, type Choices } from "./view.ts";

/** A model as someone left it on screen. */
export interface Scene {
  readonly text: string;
  readonly sliders?: Overrides;
  readonly choices?: Choices;
  readonly time?: number;
}

/**
 * Shows another model. It overwrites nothing: the one before stays in the user's list,
 * and this one joins the list when it is first edited.
 */
export function openModel({ text, sliders = {}, choices = {}, time = 0 }: Scene): void {
  useCursor.setState({ time, playing: false });
  useView.setState({ choices });
  dismissNotice("document");
  loadDocument(text, sliders);
}

/** The id of the panel on show in an area; empty for its first. In `choices`, its key is the area's name. */
export function tabOf(area: Area): Choice<string> {
  return choice(area, "");
}

/** Brings a panel into sight. */
export function showPanel(area: Area, id?: string): void {
  if (id !== undefined) tabOf(area).set(id);
  useView.setState(({ enlarged }) => ({ front: area, enlarged: enlarged === area ? area : undefined }));
}
