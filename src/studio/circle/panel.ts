import type { PanelDescriptor } from "../frame/index.ts";

export default [
  {
    id: "circle",
    title: "Circle",
    about: "a value as a turning vector",
    area: "circle",
    order: 0,
    eager: true,
    load: () => import("./CirclePanel.tsx"),
  },
  {
    id: "step",
    title: "One step",
    about: "why a step has its size",
    area: "circle",
    order: 10,
    // The picture with the table of arcs, beside it or under it.
    room: () => [
      { width: 27, height: 14 },
      { width: 17, height: 24 },
    ],
    load: () => import("./step/StepPanel.tsx"),
  },
] satisfies PanelDescriptor[];
