import type { PanelDescriptor } from "../frame/index.ts";

export default [
  { id: "video", title: "Video", area: "dialog", order: 0, load: () => import("./VideoDialog.tsx") },
] satisfies PanelDescriptor[];
