import { areas, showPanel } from "../state/index.ts";
import { panels } from "./panels.ts";

/** Brings a view into sight. */
export function showView(id: string): void {
  const area = areas.find((each) => panels.some((panel) => panel.id === id && panel.area === each));
  if (area) showPanel(area, id);
}

/** Gives the room to these views, the most important first. */
export function arrangeFor(ids: readonly string[]): void {
  for (const id of ids.toReversed()) showView(id);
}
