import { isCount } from "../../engine/sweep/structure.ts";
import { evaluate, startValues, walk, type Declaration, type Model, type Overrides } from "../../model/index.ts";

export interface SliderSpec {
  readonly name: string;
  readonly value: number;
  readonly low: number;
  readonly high: number;
  /** Whether it stands away from the text's value. */
  readonly moved: boolean;
  /** It counts something, and takes whole numbers. */
  readonly whole?: boolean;
}

/** With no range, a count can go at least this high: one or two of a kind show little. */
const leastCount = 10;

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
    const whole = isCount(model, name, usual);
    const ends = range ? range.map((end) => evaluate(end, now)) : around(usual, whole);
    const [least, most] = [Math.min(...ends), Math.max(...ends)];
    const [low, high] = whole ? [Math.ceil(least), Math.floor(most)] : [least, most];
    const moved = Object.hasOwn(set, name);
    return Number.isFinite(high - low) ? [{ name, value: now(name), low, high, moved, whole }] : [];
  });
}

function around(value: number, whole: boolean): number[] {
  if (whole && value >= 0) return [Math.min(1, value), Math.max(leastCount, 2 * value)];
  return value === 0 ? [-1, 1] : [0, 2 * value];
}

/** A slider, or those of one array or input, which share a place in the panel. */
export interface Family {
  /** The name, with `…` for its indices. */
  readonly name: string;
  readonly members: readonly Declaration[];
  readonly indexed: boolean;
}

export function familiesOf(declarations: readonly Declaration[]): Family[] {
  const families = new Map<string, Family & { members: Declaration[] }>();
  for (const declaration of declarations) {
    const name = declaration.name.replace(/\[[^\]]*\]/g, "[…]");
    const family = families.get(name) ?? { name, members: [], indexed: name !== declaration.name };
    families.set(name, family);
    family.members.push(declaration);
  }
  return [...families.values()];
}

/** An array has a row that chooses the element, over that element's slider. */
export function rowsOf(families: readonly Family[]): number {
  return families.reduce((rows, { indexed }) => rows + (indexed ? 2 : 1), 0);
}

/** The rows that a model's sliders take in one column. */
export function rowCount(model: Model): number {
  return rowsOf(familiesOf(adjustable(model, {})));
}

/** A round step that gives a slider some hundreds of positions; 1 for a count. */
export function stepOf({ low, high, whole }: Pick<SliderSpec, "low" | "high" | "whole">): number {
  return high > low && !whole ? Number(`1e${Math.floor(Math.log10((high - low) / 100))}`) : 1;
}

/** The nearest round value within the range; the ends themselves can always be reached. */
export function snapped(spec: Pick<SliderSpec, "low" | "high" | "whole">, value: number): number {
  const step = stepOf(spec);
  if (value < spec.low + step / 2) return spec.low;
  if (value > spec.high - step / 2) return spec.high;
  return Number((Math.round(value / step) * step).toPrecision(14));
}
