import type { RunOptions } from "../engine/options.ts";
import { knownTo, settableNames } from "../engine/sweep/structure.ts";
import { modelFor, parseNumber } from "../language/index.ts";
import { closest } from "../language/spelling.ts";
import { ModelError, numericSettings, settingFault, type MethodName, type NumericSetting } from "../model/index.ts";
import type { Model, Overrides } from "../model/index.ts";
import { refusal } from "./messages.ts";
import { withPlaces, type Loaded, type SourceOptions } from "./source.ts";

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

/** A name as models spell it: `x[2, 1]` is `x[2,1]`. */
export function normalName(text: string): string {
  return text
    .trim()
    .normalize("NFC")
    .replace(/\[[^\]]*\]/g, (indices) => indices.replace(/\s/g, ""));
}

function adviceOn(name: string, names: readonly string[]): string {
  const stem = (each: string): string => each.replace(/\[[^\]]*\]|\(.*\)/g, "");
  const elements = names.filter((each) => stem(each) === stem(name));
  if (elements.length > 1) return ` It has ${elements[0]} to ${elements.at(-1)}.`;
  const meant = elements[0] ?? names.find((each) => each.endsWith(`.${name}`)) ?? closest(name, names);
  return meant === undefined ? "" : ` Did you mean "${meant}"?`;
}

/** The name of a `param` or `var`, checked against those that there are. */
export function settableName(flag: string, text: string, names: ReadonlySet<string>): string {
  const name = normalName(text);
  if (names.has(name)) return name;
  throw refusal(`${flag}: "${name}" is not a param or var of this model.${adviceOn(name, [...names])}`);
}

/** The value of each `--set`, by a name that is yet to be checked. */
export function typedValues(given: readonly string[] = []): Overrides {
  const typed = given.map((pair): [string, number] => {
    const [, name, value] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
    if (name === undefined) throw refusal(`--set ${pair}: Write it as name=value, such as --set limit=0.9.`);
    return [normalName(name), numberFor(`--set ${name} =`, value)];
  });
  return Object.fromEntries(typed);
}

/** A model, built for what it will be run with. */
export interface Prepared {
  readonly model: Model;
  /** `set` holds a link's sliders, and over them each `--set`. */
  readonly options: RunOptions & { readonly set: Overrides };
}

/** As `prepare`, but `set` may name what the model lacks. */
export function prepareUnchecked(loaded: Loaded, given: RunArguments): Prepared {
  const options = { ...settingsOf(given), set: { ...loaded.set, ...typedValues(given.set) } };
  return { model: withPlaces(loaded, () => modelFor(loaded.model, options)), options };
}

export function prepare(loaded: Loaded, given: RunArguments): Prepared {
  const { model, options } = prepareUnchecked(loaded, given);
  for (const name of Object.keys(typedValues(given.set))) settableName("--set", name, settableNames(model));
  return { model, options: { ...options, set: knownTo(model, options.set) } };
}

function settingsOf(given: RunArguments): RunOptions {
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
  return { ...Object.fromEntries(numbers), method, ties, edges };
}
