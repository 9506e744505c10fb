import { create } from "zustand";
import { useView, type Area } from "../state/view.ts";

/** While presenting, the room goes to the pictures: the text and the sliders show only if their areas are here. */
export const useUnveiled = create<readonly Area[]>(() => []);

export function present(presenting: boolean): void {
  // Set first, so that whoever redraws on the change measures the new type.
  document.documentElement.toggleAttribute("data-presenting", presenting);
  useView.setState({ presenting });
  // Where the full screen is refused, the window will do.
  if (presenting) document.documentElement.requestFullscreen?.().catch(() => {});
  else if (document.fullscreenElement) void document.exitFullscreen();
  // The button that was pressed would otherwise take the space bar.
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
}

// In the full screen the browser keeps Escape to itself.
document.addEventListener("fullscreenchange", () => !document.fullscreenElement && present(false));
