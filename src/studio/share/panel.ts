import type { PanelDescriptor } from "../frame/index.ts";

export default [
  { id: "share", title: "Share", area: "dialog", order: 0, load: () => import("./ShareDialog.tsx") },
] satisfies PanelDescriptor[];
