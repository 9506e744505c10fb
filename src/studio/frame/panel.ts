import type { PanelDescriptor } from "./descriptor.ts";

export default [
  { id: "help", title: "Help", area: "dialog", order: 0, load: () => import("./HelpDialog.tsx") },
] satisfies PanelDescriptor[];
