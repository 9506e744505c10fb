import { create } from "zustand";
import type { Model } from "../../../model/index.ts";
import { rowCount } from "../../controls/ranges.ts";
import { useDocument, type DocumentState } from "../../state/document.ts";
import { hasLocations } from "./room.ts";

/** The model that the panels are laid out for. It lags behind the text, so that they hold still during work. */
export interface Basis {
  readonly model: Model | undefined;
  /** Which document it is, by the count of those opened. */
  readonly opened: number;
  readonly sliders: number;
  /** Whether the document began with nothing to run, and so may be about to be drawn. */
  readonly drawing: boolean;
  /** Whether it has had locations at any time. */
  readonly located: boolean;
}

function basisOf({ model, text, opened }: DocumentState, before?: Basis): Basis {
  return {
    model,
    opened,
    sliders: model ? rowCount(model) : 0,
    drawing: before?.drawing ?? (text === "" || (model?.variables.length === 0 && !hasLocations(model))),
    located: before?.located || (model !== undefined && hasLocations(model)),
  };
}

/** What changes when a model needs other panels, and not when it is merely edited. */
function outline({ model, sliders, located }: Basis): string {
  return [model?.automata.length, model?.scene !== undefined, sliders, located].join();
}

export const useBasis = create<Basis>(() => basisOf(useDocument.getState()));

useDocument.subscribe((now, before) => {
  if (now.opened !== before.opened) return useBasis.setState(basisOf(now));
  // The canvas must not move under the hand that draws on it.
  if (now.model === before.model || now.source === "diagram") return;
  // Nor must a slider that builds the model anew.
  if (now.modelText === before.modelText && before.model) return;
  const basis = basisOf(now, useBasis.getState());
  if (outline(basis) !== outline(useBasis.getState())) useBasis.setState(basis);
});
