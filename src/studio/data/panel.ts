import type { PanelDescriptor } from "../frame/index.ts";

export default [
  { id: "data", title: "Data", area: "dialog", order: 0, load: () => import("./DataDialog.tsx") },
] satisfies PanelDescriptor[];
