import type { PanelDescriptor } from "../frame/index.ts";

export default [
  { id: "circle", title: "Circle", area: "circle", order: 0, eager: true, load: () => import("./CirclePanel.tsx") },
  { id: "step", title: "One step", area: "circle", order: 10, load: () => import("./step/StepPanel.tsx") },
] satisfies PanelDescriptor[];
