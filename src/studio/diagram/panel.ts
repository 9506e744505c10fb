import type { PanelDescriptor } from "../frame/index.ts";

export default [
  {
    id: "diagram",
    title: "Diagram",
    about: "locations and edges",
    area: "diagram",
    order: 0,
    load: () => import("./Diagram.tsx"),
  },
  {
    id: "translation",
    title: "Frequency automaton",
    about: "the same, with angles",
    area: "diagram",
    order: 10,
    // A graph of names with the formulas of the active location, beside it or under it.
    room: () => [
      { width: 44, height: 15 },
      { width: 27, height: 24 },
    ],
    load: () => import("./Translation.tsx"),
  },
] satisfies PanelDescriptor[];
