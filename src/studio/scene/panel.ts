import type { PanelDescriptor } from "../frame/index.ts";

export default [
  {
    id: "scene",
    title: "Scene",
    area: "scene",
    order: 5,
    about: "the system itself, as its text draws it",
    room: () => [{ width: 18, height: 12 }],
    suits: (model) => model.scene !== undefined,
    load: () => import("./ScenePanel.tsx"),
  },
] satisfies PanelDescriptor[];
