import { evaluate, startValues, walk, type Declaration, type Model, type Overrides } from "../../model/index.ts";

export interface SliderSpec {
  readonly name: string;
  readonly value: number;
  readonly low: number;
  readonly high: number;
  /** Whether it stands away from the text's value. */
  readonly moved: boolean;
}

/** A `param` such as `2 * pi * f` follows other values, and a slider would cut that tie. */
function isDerived({ value }: Declaration): boolean {
  let found = false;
  walk(value, (node) => void (found ||= node.kind === "name"));
  return found;
}

/** What has a slider: each free `param`, and anything else that has a range or has been set. */
export function adjustable(model: Model, set: Overrides): Declaration[] {
  const wanted = (each: Declaration): boolean => each.range !== undefined || Object.hasOwn(set, each.name);
  return [...model.parameters.filter((each) => wanted(each) || !isDerived(each)), ...model.variables.filter(wanted)];
}

/** The sliders of some declarations, or of all that have one. */
export function slidersOf(model: Model, set: Overrides, declarations = adjustable(model, set)): SliderSpec[] {
  const now = startValues(model, set);
  const typed = startValues(model);
  return declarations.flatMap(({ name, range }) => {
    const usual = typed(name);
    const ends = range ? range.map((end) => evaluate(end, now)) : usual === 0 ? [-1, 1] : [0, 2 * usual];
    const [low, high] = [Math.min(...ends), Math.max(...ends)];
    return Number.isFinite(high - low) ? [{ name, value: now(name), low, high, moved: Object.hasOwn(set, name) }] : [];
  });
}

/** A round step that gives a slider some hundreds of positions. */
export function stepOf({ low, high }: Pick<SliderSpec, "low" | "high">): number {
  return high > low ? Number(`1e${Math.floor(Math.log10((high - low) / 100))}`) : 1;
}

/** The nearest round value within the range; the ends themselves can always be reached. */
export function snapped(spec: Pick<SliderSpec, "low" | "high">, value: number): number {
  const step = stepOf(spec);
  if (value < spec.low + step / 2) return spec.low;
  if (value > spec.high - step / 2) return spec.high;
  return Number((Math.round(value / step) * step).toPrecision(14));
}
