import { useView } from "../state/view.ts";

/** The least size of text on screen, in pixels, as `--text-least` has it. For canvases and SVG that zoom. */
export function leastText(): number {
  return Number.parseFloat(getComputedStyle(document.documentElement).getPropertyValue("--text-least"));
}

/** `leastText`, for a component that must be drawn again when presenting starts or ends. */
export function useLeastText(): number {
  useView((state) => state.presenting);
  return leastText();
}
