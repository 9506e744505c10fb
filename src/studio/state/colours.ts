import type { Model } from "../../model/index.ts";
import { useDocument } from "./document.ts";

const orders = new WeakMap<Model, ReadonlyMap<string, number>>();

/** The palette's colour number `index`, as a CSS value. It has eight, and then repeats. */
export function seriesColour(index: number): string {
  return `var(--series-${index % 8})`;
}

/** The pale fill for an automaton's location number `index`, as a CSS value. */
export function locationColour(index: number): string {
  return `var(--band-${index % 6})`;
}

/** The one colour of a `var` or `let`, as a CSS value. Any other name gets the colour of guards. */
export function colourOf(name: string, model = useDocument.getState().model): string {
  if (model && !orders.has(model)) {
    orders.set(model, new Map([...model.variables, ...model.definitions].map((each, index) => [each.name, index])));
  }
  const index = model && orders.get(model)!.get(name);
  return index === undefined ? "var(--guard)" : seriesColour(index);
}

const literals = new Map<string, string>();

/** Turns `var(--name)` into the present theme's value, for canvases, Plotly and exports. */
export function literalColour(colour: string): string {
  if (!colour.startsWith("var(")) return colour;
  const root = document.documentElement;
  const key = `${root.dataset.theme} ${colour}`;
  if (!literals.has(key)) literals.set(key, getComputedStyle(root).getPropertyValue(colour.slice(4, -1)).trim());
  return literals.get(key)!;
}
