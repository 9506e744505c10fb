import type { ComponentType } from "react";
import { create } from "zustand";
import { areas, type Area } from "../state/view.ts";
import type { PanelDescriptor } from "./descriptor.ts";

const found = import.meta.glob<readonly PanelDescriptor[]>("../*/panel.ts", { eager: true, import: "default" });

/** All that the studio's folders offer, in order. */
export const panels: readonly PanelDescriptor[] = Object.values(found)
  .flat()
  .toSorted((a, b) => a.order - b.order);

/** The components that have arrived. React's `lazy` would hold each back by 300 ms, to spare the eye a flicker. */
export const useComponents = create<ReadonlyMap<string, ComponentType>>(() => new Map());

export async function loadPanel(panel: PanelDescriptor): Promise<void> {
  const { default: component } = await panel.load();
  useComponents.setState((others) => new Map(others).set(panel.id, component), true);
}

/** A panel that can stand in the workspace. */
export type ViewDescriptor = PanelDescriptor & { readonly area: Area };

/** In the order of the areas. */
export const views: readonly ViewDescriptor[] = areas.flatMap((area) =>
  panels.filter((panel): panel is ViewDescriptor => panel.area === area),
);

export const viewIds: readonly string[] = views.map(({ id }) => id);

export function viewNamed(id: string): ViewDescriptor | undefined {
  return views.find((view) => view.id === id);
}
