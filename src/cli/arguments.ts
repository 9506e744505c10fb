import type { RunOptions } from "../engine/options.ts";
import { parseNumber } from "../language/index.ts";
import { closest } from "../language/spelling.ts";
import { ModelError, numericSettings, settingFault, type MethodName, type NumericSetting } from "../model/index.ts";
import type { Model, Overrides } from "../model/index.ts";
import { refusal } from "./messages.ts";
import type { Loaded, SourceOptions } from "./source.ts";

/** The options of a run, as typed. */
export interface RunArguments extends SourceOptions, Partial<Record<NumericSetting, string>> {
  readonly method?: MethodName;
  readonly ties?: "random" | "first";
  readonly edges?: "earliest" | "latest";
  readonly set?: readonly string[];
  readonly output?: string;
}

/** The value of a number or constant expression given for `flag`. */
export function numberFor(flag: string, text: string): number {
  try {
    return parseNumber(text);
  } catch (fault) {
    throw fault instanceof ModelError ? refusal(`${flag} ${text}: ${fault.message}`) : fault;
  }
}

export function countFor(flag: string, text: string): number {
  const count = numberFor(flag, text);
  if (Number.isSafeInteger(count) && count >= 1) return count;
  throw refusal(`${flag} is ${text}, but must be a whole number from 1 up.`);
}

/** The name of a `param` or `var`, checked. */
export function settableName(flag: string, text: string, model: Model): string {
  const name = text.trim().normalize("NFC");
  const names = [...model.parameters, ...model.variables].map((each) => each.name);
  if (names.includes(name)) return name;
  const meant = names.find((each) => each.endsWith(`.${name}`)) ?? closest(name, names);
  const advice = meant === undefined ? "" : ` Did you mean "${meant}"?`;
  throw refusal(`${flag}: "${name}" is not a param or var of this model.${advice}`);
}

/** A link's sliders, and over them each `--set`. */
export function overridesOf({ model, set = {} }: Loaded, given: readonly string[] = []): Overrides {
  const names = new Set([...model.parameters, ...model.variables].map(({ name }) => name));
  const typed = given.map((pair): [string, number] => {
    const [, name, value] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
    if (name === undefined) throw refusal(`--set ${pair}: Write it as name=value, such as --set limit=0.9.`);
    return [settableName("--set", name, model), numberFor(`--set ${name} =`, value)];
  });
  return Object.fromEntries([...Object.entries(set).filter(([name]) => names.has(name)), ...typed]);
}

export function runOptionsOf(loaded: Loaded, given: RunArguments): RunOptions {
  const numbers = numericSettings.flatMap((setting) => {
    const text = given[setting];
    if (text === undefined) return [];
    const flag = setting === "maxStep" ? "--max-step" : `--${setting}`;
    const value = numberFor(flag, text);
    const fault = settingFault(setting, value);
    if (fault) throw refusal(`${flag} is ${text}, but ${fault}.`);
    return [[setting, value] as const];
  });
  const { method, ties, edges } = given;
  return { ...Object.fromEntries(numbers), method, ties, edges, set: overridesOf(loaded, given.set) };
}
