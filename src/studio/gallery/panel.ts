import type { PanelDescriptor } from "../frame/index.ts";

export default [
  { id: "examples", title: "Examples", area: "header", order: 0, load: () => import("./Gallery.tsx") },
] satisfies PanelDescriptor[];
