import type { KeyboardEvent, PointerEvent as ReactPointerEvent } from "react";
import type { Level, Subject, Trace } from "../../../engine/trace/index.ts";
import { canMoveLevel } from "../../../language/edits/levels.ts";
import { applyEdits } from "../../../language/index.ts";
import type { Expression } from "../../../model/index.ts";
import { pause, replaceText, useDocument, useRun, useView } from "../../state/index.ts";
import { attempt, toast } from "../../ui/index.ts";
import { roundest } from "./roundest.ts";

/** A guard's level as a view shows it. */
export interface Grip {
  readonly trace: Trace;
  readonly level: Level;
  readonly subject: Subject;
  /** How much the level rises when the pointer moves one pixel up. */
  readonly perPixel: number;
  /** On a logarithmic axis, `perPixel` is in powers of ten. */
  readonly log?: boolean;
}

function raised({ level, perPixel, log }: Grip, pixels: number): number {
  return log ? level.value * 10 ** (pixels * perPixel) : level.value + pixels * perPixel;
}

const movable = new WeakMap<Expression, boolean>();

/** A level such as `2 * i` in a `for` has no number of its own to change. */
export function isMovable({ trace, level, subject }: Omit<Grip, "perPixel">): boolean {
  const bound = useView.getState().embed ? undefined : trace.boundFor(level, subject, level.value)?.bound;
  if (!bound) return false;
  const { text, parsed, model, broken } = useDocument.getState();
  // Only the present text has the trace's spans, and a drag on an older trace changes nothing.
  if (!movable.has(bound) && model === trace.model && !broken) {
    movable.set(bound, canMoveLevel({ text, syntax: parsed.syntax }, model, bound));
  }
  return movable.get(bound) ?? true;
}

/**
 * Returns a function that rewrites the model so that the level lies some pixels higher, and says whether it could.
 * Each call starts from the text as it is now, whose spans the trace has, and all are one undo entry.
 */
function editor(grip: Grip): ((pixels: number) => boolean) | undefined {
  const { trace, level, subject } = grip;
  const { text, sliders, broken } = useDocument.getState();
  const run = useRun.getState();
  if (broken) toast("Mend the text first: the level shown is from the last good result.");
  if (run.trace !== trace || run.text !== text) return undefined;
  const group = {};
  const loading = import("../../../language/edits/index.ts");
  let written = text;
  pause();
  return (pixels) => {
    const [low, high] = [-0.5, 0.5].map((half) => trace.boundFor(level, subject, raised(grip, pixels + half)));
    if (!low || !high || !Number.isFinite(low.value + high.value)) return false;
    void attempt(async () => {
      const { moveLevel } = await loading;
      // What the user typed or undid meanwhile is theirs to keep.
      if (useDocument.getState().text !== written) return;
      written = applyEdits(text, moveLevel(text, trace.model, low.bound, roundest(low.value, high.value), sliders));
      replaceText(written, { group, source: "views" });
    });
    return true;
  };
}

/** Follows a drag of a level. `show` is told its value from the start, and undefined at the end. */
export function dragLevel(start: ReactPointerEvent, grip: Grip, show: (value: number | undefined) => void): void {
  if (start.button !== 0) return;
  start.stopPropagation();
  const edit = editor(grip);
  if (!edit) return;
  // On the window, because the run that each move starts may take the handle off the page.
  const listening = new AbortController();
  const options = { signal: listening.signal };
  let moved = false;
  function move(event: PointerEvent): void {
    const pixels = start.clientY - event.clientY;
    moved ||= Math.abs(pixels) > 2;
    if (moved && event.pointerId === start.pointerId && edit!(pixels)) show(raised(grip, pixels));
  }
  function end(): void {
    listening.abort();
    show(undefined);
  }
  addEventListener("pointermove", move, options);
  addEventListener("pointerup", end, options);
  addEventListener("pointercancel", end, options);
  show(grip.level.value);
}

const keySteps = new Map([
  ["ArrowUp", 2],
  ["ArrowDown", -2],
  ["PageUp", 20],
  ["PageDown", -20],
]);

export function nudgeLevel(event: KeyboardEvent, grip: Grip): void {
  const pixels = keySteps.get(event.key);
  if (pixels === undefined) return;
  event.preventDefault();
  editor(grip)?.(pixels);
}
