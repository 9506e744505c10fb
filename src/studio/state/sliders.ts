import { knownTo, settableNames, structuralNames } from "../../engine/sweep/structure.ts";
import { declarationsOf, type Model, type Overrides } from "../../model/index.ts";

/** A model, and the text that its spans refer to. */
interface Written {
  readonly model: Model;
  readonly text: string;
}

function filtered(values: Overrides, stays: (name: string) => boolean): Overrides {
  const entries = Object.entries(values);
  const kept = entries.filter(([name]) => stays(name));
  return kept.length === entries.length ? values : Object.fromEntries(kept);
}

function valueAsTyped({ model, text }: Written, name: string): string | undefined {
  if (!settableNames(model).has(name)) return undefined;
  const span = declarationsOf(model).get(name)?.value.span;
  return span ? text.slice(span.from, span.to) : "";
}

/**
 * Drops the values that were just retyped, since the newer wish wins, and those whose names are gone.
 * An element of an array stays while parameters decide which there are, since it may come back.
 */
export function stillWanted(wanted: Overrides, now: Written, before: Written | undefined): Overrides {
  return filtered(wanted, (name) => {
    const typed = valueAsTyped(now, name);
    if (typed === undefined) return now.model.structure !== undefined && name.includes("[");
    return typed === ((before && valueAsTyped(before, name)) ?? typed);
  });
}

/** The wanted values for a model that they do not fit: what decides its structure stays as in `built`. */
export function withoutRebuilding(model: Model, wanted: Overrides, built: Overrides): Overrides {
  const decides = (name: string): boolean => structuralNames(model).has(name);
  return knownTo(model, { ...filtered(wanted, (name) => !decides(name)), ...filtered(built, decides) });
}

/** `before` if it holds the same values, so that nothing runs again. */
export function unlessSame(values: Overrides, before: Overrides): Overrides {
  const entries = Object.entries(values);
  const same = entries.length === Object.keys(before).length;
  return same && entries.every(([name, value]) => Object.is(before[name], value)) ? before : values;
}
