import type { Model } from "../../../model/index.ts";
import { EditError } from "../../../language/edits/source.ts";
import type { TextEdit } from "../../../language/index.ts";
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

/** A `var` in a template or a `for` is written once for all that it makes. */
function isShared({ variables }: Model, name: string): boolean {
  const { span } = variables.find((each) => each.name === name)!;
  return variables.some((each) => each.name !== name && each.span?.from === span?.from);
}

/** Undefined where the text has no place for this one value. */
function editsFor(text: string, name: string, value: number): readonly TextEdit[] | undefined {
  try {
    return setValue(text, name, value);
  } catch (fault) {
    if (fault instanceof EditError) return undefined;
    throw fault;
  }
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
  const { text } = useDocument.getState();
  const written = new Map(known.map(([name, value]) => [name, isSlid(name) ? undefined : editsFor(text, name, value)]));
  const edits = [...written.values()].flatMap((each) => each ?? []).sort((a, b) => a.from - b.from);
  if (edits.length > 0) applyEdits(edits, { group, source: "views" });
  const kept = Object.entries(sliders).filter(([name]) => !written.get(name));
  const slid = known.filter(([name]) => !written.get(name));
  if (slid.length > 0 || kept.length < Object.keys(sliders).length) setSliders(Object.fromEntries([...kept, ...slid]));
  seek(0);
}
