import type { PanelDescriptor } from "../frame/index.ts";

export default [
  { id: "sliders", title: "Sliders", area: "controls", order: 0, load: () => import("./Sliders.tsx") },
  { id: "settings", title: "Settings", area: "controls", order: 10, load: () => import("./Settings.tsx") },
] satisfies PanelDescriptor[];
