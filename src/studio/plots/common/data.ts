import { showDialog } from "../../state/index.ts";
import type { MenuAction } from "../../ui/index.ts";

/** The items of an export menu that give numbers. */
export const dataItems: readonly MenuAction[] = [
  { label: "Trace as CSV or JSON…", run: () => showDialog("export-trace") },
  { label: "Events as CSV or JSON…", run: () => showDialog("export-events") },
];
