import { evaluate, type Lookup } from "./evaluate.ts";
import type { Expression, Span } from "./expression.ts";
import { explicit } from "./explicit.ts";
import { isVariateName, variatesOf } from "./random.ts";
import { limits } from "./limits.ts";
import type { Declaration, Model } from "./model.ts";
import { memoiseByName } from "./order.ts";
import { defaultSettings, settingFault, type NumericSetting, type Settings } from "./settings.ts";

/** Values that replace those of parameters, or initial values of variables, by full name. */
export type Overrides = Readonly<Record<string, number>>;

/** A model, or a value given for it, that cannot be used. */
export class ModelError extends Error {
  readonly span: Span | undefined;

  constructor(message: string, span?: Span) {
    super(message);
    this.name = "ModelError";
    this.span = span;
  }
}

const declarationCache = new WeakMap<Model, ReadonlyMap<string, Declaration>>();

/** Every parameter, variable and definition by its full name. */
export function declarationsOf(model: Model): ReadonlyMap<string, Declaration> {
  let found = declarationCache.get(model);
  if (!found) {
    found = new Map([...model.parameters, ...model.variables, ...model.definitions].map((each) => [each.name, each]));
    declarationCache.set(model, found);
  }
  return found;
}

/** Looks up any name's value at time 0, before updates and jumps. Draws use `seed`, or else the text's. */
export function startValues(model: Model, overrides?: Overrides, seed?: number): Lookup {
  const declarations = declarationsOf(explicit(model));
  const known = new Map<string, number>(overrides && Object.entries(overrides));
  for (const name of known.keys()) {
    const declaration = declarationsOf(model).get(name);
    if (!declaration || model.definitions.includes(declaration)) {
      throw new ModelError(`"${name}" is not a param or var of this model, so it cannot be set.`);
    }
  }
  const expressionOf = (name: string): Expression | undefined => declarations.get(name)?.value;
  const seedOf = ({ settings }: Model): number =>
    settings.seed ? evaluate(settings.seed, lookup) : defaultSettings().seed;
  const lookup: Lookup = memoiseByName(known, expressionOf, (name) => {
    const expression = expressionOf(name);
    if (expression) return evaluate(expression, lookup);
    if (isVariateName(name)) return variatesOf(name, seed ?? seedOf(model))(0);
    throw new ModelError(`"${name}" is not declared.`);
  });
  return lookup;
}

/** The settings of a run: the caller's, else the text's, else the defaults. */
export function resolveSettings(model: Model, lookup: Lookup, given: Partial<Settings> = {}): Settings {
  const declared = model.settings;
  const defaults = defaultSettings(given.method ?? declared.method);
  function numeric(
    name: NumericSetting,
    chosen: number | undefined,
    written: Expression | undefined,
    usual: number,
  ): number {
    const expression = chosen === undefined ? written : undefined;
    const value = chosen ?? (expression ? evaluate(expression, lookup) : usual);
    const fault = settingFault(name, value);
    if (fault)
      throw new ModelError(`${name === "maxStep" ? "max_step" : name} is ${value}, but ${fault}.`, expression?.span);
    return value;
  }
  const until = numeric("until", given.until, declared.until, defaults.until);
  const maxStep = numeric("maxStep", given.maxStep, declared.maxStep, defaults.maxStep);
  if (until / maxStep > limits.steps) {
    const cause = `max_step is ${maxStep}, which takes more than the ${limits.steps} steps allowed to reach ${until}`;
    throw new ModelError(
      `${cause}. Allow longer steps, or shorten the horizon.`,
      given.maxStep ? undefined : declared.maxStep?.span,
    );
  }
  return {
    until,
    method: defaults.method,
    angle: numeric("angle", given.angle, declared.angle, defaults.angle),
    tolerance: numeric("tolerance", given.tolerance, declared.tolerance, defaults.tolerance),
    maxStep,
    seed: numeric("seed", given.seed, declared.seed, defaults.seed),
    ties: given.ties ?? declared.ties ?? defaults.ties,
    edges: given.edges ?? declared.edges ?? defaults.edges,
  };
}
