import type { PanelDescriptor } from "../frame/index.ts";

export default [
  {
    id: "export-trace",
    title: "Export",
    area: "dialog",
    order: 0,
    load: async () => ({ default: (await import("./ExportDialog.tsx")).ExportTrace }),
  },
  {
    id: "export-events",
    title: "Export",
    area: "dialog",
    order: 0,
    load: async () => ({ default: (await import("./ExportDialog.tsx")).ExportEvents }),
  },
  { id: "spaceex", title: "SpaceEx", area: "dialog", order: 0, load: () => import("./SpaceExDialog.tsx") },
] satisfies PanelDescriptor[];
