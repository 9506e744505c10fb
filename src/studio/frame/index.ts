export type { PanelDescriptor } from "./descriptor.ts";
