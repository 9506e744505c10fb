import type { Model } from "../../model/index.ts";
import type { PanelDescriptor } from "../frame/index.ts";

const area = "views";

function hasLocations({ automata }: Model): boolean {
  return automata.some(({ locations }) => !locations[0].implicit);
}

export default [
  { id: "plots", title: "Plots", area, order: 0, load: () => import("./time/PlotsPanel.tsx") },
  { id: "events", title: "Events", area, order: 10, load: () => import("./events/EventsPanel.tsx") },
  { id: "angle", title: "Angle", area, order: 20, load: () => import("./time/AnglePanel.tsx") },
  { id: "spectrum", title: "Spectrum", area, order: 30, load: () => import("./spectrum/SpectrumPanel.tsx") },
  { id: "phase", title: "Phase", area, order: 40, load: () => import("./phase/PhasePanel.tsx") },
  { id: "3d", title: "3D", area, order: 50, load: () => import("./phase/SpacePanel.tsx") },
  {
    id: "locations",
    title: "Locations",
    area,
    order: 60,
    suits: hasLocations,
    load: () => import("./locations/LocationsPanel.tsx"),
  },
] satisfies PanelDescriptor[];
