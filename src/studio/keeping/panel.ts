import type { PanelDescriptor } from "../frame/index.ts";

export default [
  { id: "open", title: "Open", area: "header", order: 20, load: () => import("./OpenDialog.tsx") },
] satisfies PanelDescriptor[];
