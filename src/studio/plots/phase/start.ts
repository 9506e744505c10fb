import type { Model } from "../../../model/index.ts";
import { setValue } from "../../../language/edits/values.ts";
import { applyEdits, seek, setSliders, useDocument, useView } from "../../state/index.ts";
import { pointAt, type Frame } from "../chart/frame.ts";
import type { Pixel } from "../chart/probe.ts";
import { roundest } from "../common/roundest.ts";
import type { Pair } from "./coordinates.ts";
import { isVariable } from "./field.ts";

export type Start = readonly (readonly [name: string, value: number])[];

/** The roundest values within half a pixel of a place, for those coordinates that have initial values. */
export function startAt(model: Model, pair: Pair, frame: Frame, [x, y]: Pixel): Start {
  const [before, after] = [-0.5, 0.5].map((half) => pointAt(frame, x + half, y + half));
  return pair.flatMap((name, axis) =>
    isVariable(model, name) ? [[name, roundest(before[axis], after[axis])] as const] : [],
  );
}

/** A template's `var` is written once for all its instances. */
function isShared({ variables }: Model, name: string): boolean {
  const { span } = variables.find((each) => each.name === name)!;
  return variables.some((each) => each.name !== name && each.span?.from === span?.from);
}

/**
 * Makes the model start from there, by writing the initial values into its text. Where the text cannot say it, or is
 * not the user's to change, as in a course page, it sets sliders. Changes of one `group` are one undo entry.
 */
export function startFrom(start: Start, group: unknown = {}): void {
  const { model, broken, sliders } = useDocument.getState();
  const known = start.filter(([name]) => model && isVariable(model, name));
  if (!model || known.length === 0) return;
  const isSlid = (name: string): boolean => broken || useView.getState().embed !== undefined || isShared(model, name);
  const written = known.filter(([name]) => !isSlid(name));
  const { text } = useDocument.getState();
  const edits = written.flatMap(([name, value]) => setValue(text, name, value)).sort((a, b) => a.from - b.from);
  if (edits.length > 0) applyEdits(edits, { group, source: "views" });
  const kept = Object.entries(sliders).filter(([name]) => !written.some(([each]) => each === name));
  const slid = known.filter(([name]) => isSlid(name));
  if (slid.length > 0 || kept.length < Object.keys(sliders).length) setSliders(Object.fromEntries([...kept, ...slid]));
  seek(0);
}
