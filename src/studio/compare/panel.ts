import type { PanelDescriptor } from "../frame/index.ts";

export default [
  {
    id: "compare",
    title: "Compare",
    about: "several methods at once",
    area: "views",
    order: 70,
    load: () => import("./Compare.tsx"),
  },
] satisfies PanelDescriptor[];
