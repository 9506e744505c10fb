import {
  comparisonsOf,
  evaluate,
  startValues,
  walk,
  type Expression,
  type Model,
  type Overrides,
  type Settings,
} from "../../model/index.ts";
import type { Syntax } from "../syntax.ts";
import { insertAt, replace, type TextEdit } from "../text.ts";
import { EditError, ofKind, slice, sourceOf, type Source } from "./source.ts";
import { addStatements, removeStatements, retype } from "./statements.ts";
import { editsAt, placeOf } from "./value-places.ts";

/** Twelve digits drop the noise of binary arithmetic and keep all that a person would type. */
function written(value: number | string): string {
  if (typeof value === "string") return value.trim();
  if (!Number.isFinite(value)) throw new EditError("A value must be a finite number.");
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(12))).replace("e+", "e");
}

/** Writes one setting of `simulate`, or with `undefined` removes it, so that its default applies. */
export function setSetting(
  text: string,
  name: keyof Settings,
  value: number | string | undefined,
  syntax?: Syntax,
): TextEdit[] {
  const source = syntax ? { text, syntax } : sourceOf(text);
  const word = name === "maxStep" ? "max_step" : name;
  const statements = ofKind(source.syntax, "simulate");
  const statement = statements.findLast(({ settings }) => settings.some((each) => each.name.text === word));
  if (!statement) {
    if (value === undefined) return [];
    const [last, setting] = [statements.at(-1), `${word} ${written(value)}`];
    if (!last) return [addStatements(source, source.syntax, "simulate", [`simulate ${setting}`])];
    return [insertAt(last.span.to, `${last.settings.length > 0 ? "," : ""} ${setting}`)];
  }
  const { settings } = statement;
  const index = settings.findLastIndex((each) => each.name.text === word);
  if (value !== undefined) return retype(text, settings[index].value.span, written(value));
  if (settings.length === 1) return removeStatements(text, [statement.span]);
  // Comments between the settings stay where they are: the later settings move up, and the last place goes.
  const moved = settings.slice(index + 1).map((each, i) => replace(settings[index + i].span, slice(text, each.span)));
  const [before, last] = settings.slice(-2).map((each) => each.span);
  const gap = text.slice(before.to, last.from);
  return [
    ...moved,
    replace({ from: before.to, to: last.to }, /#|\/\//.test(gap) ? gap.replace(",", "").trimEnd() : ""),
  ];
}

/** The value of a `param`, `var` or `let`, of a step of an input, or of a template's parameter in one instance. */
export function valueEdits(source: Source, fullName: string, value: number | string): TextEdit[] {
  return editsAt(source.text, [{ place: placeOf(source, fullName), value: written(value) }]);
}

/** The edits that make sliders' values the text's own, and for each value that it has no place for, the reason. */
export function keepValues(
  source: Source,
  model: Model,
  values: Overrides,
): { edits: TextEdit[]; refused: Map<string, string> } {
  const refused = new Map<string, string>();
  const lastSteps = new Set(model.inputs?.map(({ parameters }) => parameters.at(-1)));
  const wishes = Object.entries(values).flatMap(([name, value]) => {
    try {
      const place = placeOf(source, name);
      if (place.shared) throw new EditError(`Its line in the template serves every instance. Make it an argument.`);
      return { place, value: written(value), last: lastSteps.has(name) };
    } catch (fault) {
      if (!(fault instanceof EditError)) throw fault;
      refused.set(name, fault.message);
      return [];
    }
  });
  return { edits: editsAt(source.text, wishes), refused };
}

/** Writes a parameter's value or a variable's initial value. A string is written as it is. */
export function setValue(text: string, fullName: string, value: number | string): TextEdit[] {
  return valueEdits(sourceOf(text), fullName, value);
}

/** The parameter to change so that `bound` becomes `value`, and its new value: the last that `bound` is linear in. */
function solve(model: Model, bound: Expression, value: number, set: Overrides): [string, number] | undefined {
  const lookup = startValues(model, set);
  const names: string[] = [];
  walk(bound, (node) => node.kind === "name" && names.unshift(node.name));
  for (const name of names.filter((each) => model.parameters.some((parameter) => parameter.name === each))) {
    const at = (trial: number): number => evaluate(bound, startValues(model, { ...set, [name]: trial }));
    const now = lookup(name);
    const step = Math.abs(now) || 1;
    const solution = now + ((value - at(now)) * step) / (at(now + step) - at(now));
    const scale = Math.max(Math.abs(value), Math.abs(at(now)));
    if (Number.isFinite(solution) && Math.abs(at(solution) - value) <= 1e-11 * scale) {
      return [name, Math.abs(solution) < 1e-13 * step ? 0 : solution];
    }
  }
  return undefined;
}

/** The same bound in the invariants of the location that a guard leaves: left behind, they would block the run. */
function twinsOf(text: string, model: Model, bound: Expression): Expression[] {
  const typed = ({ span }: Expression): string => (span ? slice(text, span).replace(/\s/g, "") : "");
  for (const { edges, locations } of model.automata) {
    for (const { guard, from } of edges) {
      const comparison = guard && comparisonsOf(guard).find(({ left, right }) => left === bound || right === bound);
      if (!comparison) continue;
      const moving = typed(comparison.left === bound ? comparison.right : comparison.left);
      const matches = (side: Expression, other: Expression): Expression[] =>
        typed(side) === typed(bound) && typed(other) === moving ? [side] : [];
      return locations[from].invariants
        .flatMap(comparisonsOf)
        .flatMap(({ left, right }) => [...matches(left, right), ...matches(right, left)]);
    }
  }
  return [];
}

/**
 * Makes `bound`, the constant side of a comparison in a guard of `model`, equal `value`. Where it reads a parameter,
 * as `-limit` does, that parameter changes. `set` holds the values of sliders.
 */
export function moveLevel(
  text: string,
  model: Model,
  bound: Expression,
  value: number,
  set: Overrides = {},
): TextEdit[] {
  const solved = solve(model, bound, value, set);
  if (solved) return setValue(text, ...solved);
  return [bound, ...twinsOf(text, model, bound)].flatMap(({ span }) =>
    span ? retype(text, span, written(value)) : [],
  );
}
