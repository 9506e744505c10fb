import type { PanelDescriptor } from "../frame/index.ts";

export default [
  {
    id: "sweep",
    title: "Sweep",
    about: "many runs at once",
    area: "views",
    order: 80,
    load: () => import("./SweepPanel.tsx"),
  },
] satisfies PanelDescriptor[];
