import { createContext, use } from "react";
import type { KeyEntry } from "./key-layout.ts";

/** What a chart is drawn on: its place on screen, or the paper of an export. */
export interface Pane {
  readonly width: number;
  readonly height: number;
  /** The size of all its type, in pixels. */
  readonly fontSize: number;
  readonly onPaper: boolean;
  /** For the key: what stands beside the chart on screen, and would be missing on paper. */
  readonly notes: readonly KeyEntry[];
}

export const PaneContext = createContext<Pane | undefined>(undefined);

/** For a chart inside a `Picture`. */
export function usePane(): Pane {
  return use(PaneContext)!;
}
