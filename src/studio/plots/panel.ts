import type { Model } from "../../model/index.ts";
import type { PanelDescriptor } from "../frame/index.ts";
import type { Size } from "../ui/index.ts";

const area = "views";

function hasLocations({ automata }: Model): boolean {
  return automata.some(({ locations }) => !locations[0].implicit);
}

function canJump({ automata, rules }: Model): boolean {
  return rules !== undefined || automata.some(({ edges }) => edges.length > 0);
}

/** In rem. A lane of a chart of time has room for its scale and the names of its locations; the rest is axis and key. */
const [laneHeight, chartHeight] = [4.5, 5];

function lanesRoom(lanes: number): Size[] {
  return [{ width: 24, height: chartHeight + laneHeight * Math.max(1.5, lanes) }];
}

const planeRoom = (): Size[] => [{ width: 20, height: 14 }];

export default [
  {
    id: "plots",
    title: "Plots",
    about: "values against time",
    area,
    order: 0,
    room: ({ variables, definitions, measurements = [] }) => {
      const names = [variables, definitions, measurements].flatMap((list) => list.slice(0, 3).map(({ name }) => name));
      return lanesRoom(Math.min(3, new Set(names).size));
    },
    load: () => import("./time/PlotsPanel.tsx"),
  },
  {
    id: "events",
    title: "Events",
    about: "the jumps, as a table",
    area,
    order: 10,
    load: () => import("./events/EventsPanel.tsx"),
  },
  {
    id: "angle",
    title: "Angle",
    about: "θ against time",
    area,
    order: 20,
    room: () => lanesRoom(2),
    load: () => import("./time/AnglePanel.tsx"),
  },
  {
    id: "spectrum",
    title: "Spectrum",
    about: "the frequencies in a value",
    area,
    order: 30,
    load: () => import("./spectrum/SpectrumPanel.tsx"),
  },
  {
    id: "phase",
    title: "Phase",
    about: "one value against another",
    area,
    order: 40,
    room: planeRoom,
    load: () => import("./phase/PhasePanel.tsx"),
  },
  {
    id: "3d",
    title: "3D",
    about: "three values in space",
    area,
    order: 50,
    room: planeRoom,
    load: () => import("./phase/SpacePanel.tsx"),
  },
  {
    id: "locations",
    title: "Locations",
    about: "which is active when",
    area,
    order: 60,
    suits: hasLocations,
    load: () => import("./locations/LocationsPanel.tsx"),
  },
  {
    id: "hybrid",
    title: "Hybrid time",
    about: "a value against (t, j)",
    area,
    order: 65,
    suits: canJump,
    room: planeRoom,
    load: () => import("./hybrid/HybridPanel.tsx"),
  },
] satisfies PanelDescriptor[];
