import { Scan, ZoomIn, ZoomOut, type LucideIcon } from "lucide-react";
import type { ReactElement } from "react";
import type { Trace } from "../../../engine/trace/index.ts";
import { useCursor } from "../../state/index.ts";
import { IconButton, type MenuAction, type MenuItem } from "../../ui/index.ts";
import { holdsTime, setWindow, windowOf, zoom } from "../common/index.ts";

/** What a button or a menu's item multiplies the window's length by. */
const zoomFactor = 3;

function zoomBy(trace: Trace, factor: number): void {
  const window = windowOf(trace);
  const { time } = useCursor.getState();
  const middle = holdsTime(window, time) ? time : (window.from + window.to) / 2;
  const half = (factor * (window.to - window.from)) / 2;
  setWindow(trace, { from: middle - half, to: middle + half });
}

function useZoomActions(trace: Trace): (MenuAction & { icon: LucideIcon })[] {
  const disabled = zoom.use() === null;
  return [
    { icon: ZoomIn, label: "Zoom in on the cursor", run: () => zoomBy(trace, 1 / zoomFactor) },
    { icon: ZoomOut, label: "Zoom out in time", disabled, run: () => zoomBy(trace, zoomFactor) },
    { icon: Scan, label: "Show the whole run", disabled, run: () => zoom.set(null) },
  ];
}

/** The end of the options menu of every view of the window of time. */
export function useZoomItems(trace: Trace): MenuItem[] {
  return ["separator", ...useZoomActions(trace)];
}

/** On a phone they are left to the pinch and the menu. */
export function ZoomButtons({ trace }: { trace: Trace }): ReactElement[] {
  return useZoomActions(trace)
    .slice(0, 2)
    .map(({ run, ...action }) => <IconButton key={action.label} className="chart-zoom" {...action} onClick={run} />);
}

/** For a view with no axis of time: it shows that there is a zoom, and is the way back. */
export function WholeRunButton(): ReactElement | false {
  return zoom.use() !== null && <IconButton icon={Scan} label="Show the whole run" onClick={() => zoom.set(null)} />;
}
