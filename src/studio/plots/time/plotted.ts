import type { Trace } from "../../../engine/trace/index.ts";
import type { Model } from "../../../model/index.ts";
import { choice, isStrings, seriesColour } from "../../state/index.ts";
import type { PickerOption } from "../common/Picker.tsx";
import { variableOptions } from "../common/subjects.ts";
import { measurementsOf } from "./measurements.ts";

export const plotted = choice<string[] | null>("plot", null, isStrings);

export const mostCurves = 100;
/** Left to itself, the view shows all of up to this many names, and one fewer of more. */
const mostUnasked = 4;

const cache = new WeakMap<Model, ReadonlyMap<string, PickerOption>>();

/** What can be plotted, by name: each `var` and `let`, and then the measurements that are named after neither. */
export function plottableOf(model: Model): ReadonlyMap<string, PickerOption> {
  if (!cache.has(model)) {
    const options = new Map<string, PickerOption>(variableOptions(model).map((option) => [option.key, option]));
    for (const key of measurementsOf(model).keys()) {
      const known = options.get(key);
      const own = { key, label: key, colour: seriesColour(options.size), note: "measured" };
      options.set(key, known ? { ...known, note: "with measurements" } : own);
    }
    cache.set(model, options);
  }
  return cache.get(model)!;
}

/** The chosen names that the model still has; left to itself, all of a few, or of many those measured and the first. */
export function namesToPlot({ model }: Trace, chosen: readonly string[] | null): readonly string[] {
  const known = plottableOf(model);
  const kept = [...new Set(chosen)].filter((name) => known.has(name)).slice(0, mostCurves);
  if (kept.length > 0 || chosen?.length === 0) return kept;
  const names = [...known.keys()];
  if (names.length <= mostUnasked) return names;
  const measured = [...measurementsOf(model).keys()].slice(0, mostCurves);
  const shown = new Set([...new Set([...measured, ...names])].slice(0, Math.max(measured.length, mostUnasked - 1)));
  return names.filter((name) => shown.has(name));
}

/** Makes sure that some names are among those plotted. Measurements are, unless the user has chosen otherwise. */
export function plotToo(names: readonly string[]): void {
  const chosen = plotted.get();
  if (chosen) plotted.set([...new Set([...chosen, ...names])].slice(-mostCurves));
}
