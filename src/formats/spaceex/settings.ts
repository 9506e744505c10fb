import { printExpression } from "../../language/index.ts";
import { evaluate, methods, settingFault, type Expression, type NumericSetting } from "../../model/index.ts";
import { byName, literal, substitute } from "./algebra.ts";
import { ownKey, type Config } from "./config.ts";
import { readValue, type Formula } from "./formula.ts";
import { Unreadable, type Report } from "./report.ts";
import type { System } from "./system.ts";

/** The numeric settings that SpaceEx has no key for, with their words in a `.ha` text. */
export const numberWords = { angle: "angle", tolerance: "tolerance", maxStep: "max_step", seed: "seed" } as const;
export const choiceWords = { method: methods, ties: ["random", "first"], edges: ["earliest", "latest"] } as const;

function numberIn(formula: Formula): Expression {
  const onlyPi = byName((name): Expression => {
    if (name === "pi") return { kind: "number", value: Math.PI, symbol: "pi" };
    throw new Unreadable(`A number is needed here, not ${name}.`, formula.offsetOf(0));
  });
  return substitute(readValue(formula), onlyPi);
}

/** The `simulate` statement: the horizon, and whatever an export from here recorded. */
export function readSettings(config: Config, report: Report): string {
  const parts: string[] = [];
  function add(setting: NumericSetting, word: string, formula: Formula): void {
    const expression = numberIn(formula);
    const fault = settingFault(
      setting,
      evaluate(expression, () => NaN),
    );
    if (fault) throw new Unreadable(`The value ${formula.text} ${fault}.`, formula.offsetOf(0));
    parts.push(`${word} ${printExpression(expression)}`);
  }

  const horizon = config.get("time-horizon");
  // SpaceEx reads a negative horizon as none.
  if (horizon && /^[^-]/.test(horizon.text)) report.attempt(() => add("until", "until", horizon));
  else {
    report.note(horizon?.offsetOf(0) ?? 0, "No time-horizon is given, so the run ends at time 10.");
    parts.push("until 10");
  }
  for (const [word, choices] of Object.entries<readonly string[]>(choiceWords)) {
    const choice = config.get(ownKey + word)?.text ?? "";
    if (choices.includes(choice)) parts.push(`${word} ${choice}`);
  }
  for (const [setting, word] of Object.entries(numberWords)) {
    const formula = config.get(ownKey + word);
    if (formula) report.attempt(() => add(setting as NumericSetting, word, formula));
  }
  const forbidden = config.get("forbidden");
  if (forbidden?.text.trim()) {
    report.note(forbidden.offsetOf(0), "The forbidden states are not checked: a simulation follows one run only.");
  }
  return `simulate ${parts.join(", ")}`;
}

/** Restores the ranges that an export from here recorded beside its exact start. */
export function readRanges(system: System, config: Config, report: Report): void {
  for (const quantity of system.quantities.values()) {
    const [lower, upper] = ["min", "max"].map((end) => config.get(`${ownKey}${end}.${quantity.id}`));
    if (lower && upper) quantity.range ??= report.attempt(() => [numberIn(lower), numberIn(upper)] as const);
  }
}

/** Turns the clock that an export from here added back into the built-in `t`, if it is still a plain clock. */
export function restoreTime(system: System, config: Config): void {
  const start = system.quantities.get("t")?.value;
  if (config.get(`${ownKey}time`)?.text !== "t" || !start || literal(start) !== 0) return;
  const { locations } = system.instances[0];
  const ticks = locations.every(({ flows }) => literal(flows.get("t") ?? start) === 1);
  if (!ticks || system.instances.some(({ edges }) => edges.some(({ resets }) => resets.has("t")))) return;
  for (const { flows } of locations) flows.delete("t");
  system.quantities.delete("t");
}
