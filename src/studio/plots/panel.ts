import type { Model } from "../../model/index.ts";
import type { PanelDescriptor } from "../frame/index.ts";

const area = "views";

function hasLocations({ automata }: Model): boolean {
  return automata.some(({ locations }) => !locations[0].implicit);
}

export default [
  {
    id: "plots",
    about: "values against time",
    title: "Plots",
    area,
    order: 0,
    load: () => import("./time/PlotsPanel.tsx"),
  },
  {
    id: "events",
    about: "the jumps, as a table",
    title: "Events",
    area,
    order: 10,
    load: () => import("./events/EventsPanel.tsx"),
  },
  {
    id: "angle",
    about: "θ against time",
    title: "Angle",
    area,
    order: 20,
    load: () => import("./time/AnglePanel.tsx"),
  },
  {
    id: "spectrum",
    about: "the frequencies in a value",
    title: "Spectrum",
    area,
    order: 30,
    load: () => import("./spectrum/SpectrumPanel.tsx"),
  },
  {
    id: "phase",
    about: "one value against another",
    title: "Phase",
    area,
    order: 40,
    load: () => import("./phase/PhasePanel.tsx"),
  },
  {
    id: "3d",
    about: "three values in space",
    title: "3D",
    area,
    order: 50,
    load: () => import("./phase/SpacePanel.tsx"),
  },
  {
    id: "locations",
    about: "which is active when",
    title: "Locations",
    area,
    order: 60,
    suits: hasLocations,
    load: () => import("./locations/LocationsPanel.tsx"),
  },
] satisfies PanelDescriptor[];
