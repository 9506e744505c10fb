import type { PanelDescriptor } from "../frame/index.ts";

export default [
  { id: "diagram", title: "Diagram", area: "diagram", order: 0, load: () => import("./Diagram.tsx") },
  {
    id: "translation",
    title: "Frequency automaton",
    area: "diagram",
    order: 10,
    load: () => import("./Translation.tsx"),
  },
] satisfies PanelDescriptor[];
