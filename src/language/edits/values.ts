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
import { insertAt, replace, type TextEdit } from "../text.ts";
import { automatonNamed, EditError, ofKind, scopeOf, slice, sourceOf, type Scope, type Source } from "./source.ts";
import { addStatements, removeStatements, retype } from "./statements.ts";

/** Twelve digits drop the noise of binary arithmetic and keep all that a person would type. */
function written(value: number | string): string {
  if (typeof value === "string") return value.trim();
  if (!Number.isFinite(value)) throw new EditError("A value must be a finite number.");
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(12))).replace("e+", "e");
}

/** Writes one setting of `simulate`, or with `undefined` removes it, so that its default applies. */
export function setSetting(text: string, name: keyof Settings, value: number | string | undefined): TextEdit[] {
  const source = sourceOf(text);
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

/** The value of a `param`, `var` or `let`, or of a template's parameter in one instance, by its full name. */
export function valueEdits(source: Source, fullName: string, value: number | string): TextEdit[] {
  const dot = fullName.indexOf(".");
  const [owner, name] = [fullName.slice(0, dot), fullName.slice(dot + 1)];
  const scope: Scope = dot < 0 ? source.syntax : scopeOf(source, owner);
  const declaration = ofKind(scope, "param", "var", "let").find((each) => each.name.text === name);
  if (declaration) return retype(source.text, declaration.value.span, written(value));
  const instance = automatonNamed(source, owner);
  const position = scope.parameters?.findIndex((each) => each.name.text === name) ?? -1;
  if (instance?.kind !== "instance" || position < 0) throw new EditError(`"${fullName}" is not declared.`);
  const { args, brackets } = instance;
  const argument = args.find((each, i) => (each.name ? each.name.text === name : i === position));
  if (argument) return retype(source.text, argument.value.span, written(value));
  const added = `${name} = ${written(value)}`;
  return [args.length > 0 ? insertAt(args.at(-1)!.span.to, `, ${added}`) : insertAt(brackets.from + 1, added)];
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
