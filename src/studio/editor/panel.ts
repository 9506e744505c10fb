import type { PanelDescriptor } from "../frame/index.ts";

export default [
  { id: "text", title: "Text", area: "text", order: 0, load: () => import("./Editor.tsx") },
] satisfies PanelDescriptor[];
