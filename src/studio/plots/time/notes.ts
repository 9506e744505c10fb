import type { Interval } from "../../../engine/result.ts";
import type { Trace } from "../../../engine/trace/index.ts";
import { formatNumber } from "../../ui/index.ts";
import type { KeyEntry } from "../chart/key-layout.ts";
import { heldText } from "../common/index.ts";

function meetsWindow(window: Interval): (interval: Interval) => boolean {
  return ({ from, to }) => to >= window.from && from <= window.to;
}

/** The key's entries for the marks that say how the run went in a window. */
export function runNotes(trace: Trace, window: Interval, sensitiveFrom: number | undefined): KeyEntry[] {
  const held = trace.result?.sliding.filter(meetsWindow(window)).map((slide) => heldText(slide, trace.model));
  const notes: KeyEntry[] = [...new Set(held)].map((text) => ({ mark: "hatch", text }));
  if (sensitiveFrom !== undefined && sensitiveFrom <= window.to) {
    notes.unshift({ mark: "sensitive", text: `too sensitive from t = ${formatNumber(sensitiveFrom, 4)}` });
  }
  return notes;
}

export function stiffNotes(trace: Trace, window: Interval): KeyEntry[] {
  return trace.result?.stiff.some(meetsWindow(window)) ? [{ mark: "stiff", text: "stiff" }] : [];
}
