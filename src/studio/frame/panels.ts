import { lazy, type ComponentType } from "react";
import type { PanelDescriptor } from "./descriptor.ts";

const found = import.meta.glob<readonly PanelDescriptor[]>("../*/panel.ts", { eager: true, import: "default" });

/** All that the studio's folders offer, in order. */
export const panels: readonly PanelDescriptor[] = Object.values(found)
  .flat()
  .toSorted((a, b) => a.order - b.order);

const components = new Map<string, ComponentType>();

export function componentOf(panel: PanelDescriptor): ComponentType {
  if (!components.has(panel.id)) components.set(panel.id, lazy(panel.load));
  return components.get(panel.id)!;
}

/** React remembers a failed load, so a retry needs a new component. */
export function forget(panel: PanelDescriptor): void {
  components.delete(panel.id);
}
