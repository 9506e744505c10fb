import {
  declarationsOf,
  defaultSettings,
  evaluate,
  memoiseByName,
  ModelError,
  type Expression,
  type Lookup,
  type Model,
  type Overrides,
} from "../model/index.ts";
import { parse, type ParsedModel } from "./parse.ts";
import { stepCount } from "./resolve/inputs.ts";
import type { BuildOptions } from "./resolve/network.ts";

/** A slider goes back and forth, and a sweep takes a few sizes in turn; each build can be large. */
const mostKept = 4;

/** The last builds of the same text, the latest first. A model and those built from it share the list. */
const builds = new WeakMap<Model, Model[]>();

/**
 * The model itself if it was built for these values, and otherwise the same text built anew.
 * Names in `set` that the result lacks are ignored. Throws a `ModelError` if the text cannot be built for them.
 */
export function modelFor(model: Model, options: BuildOptions = {}): Model {
  const { source }: ParsedModel = model;
  if (source === undefined || fits(model, options)) return model;
  const kept = builds.get(model) ?? [];
  const found = kept.find((each) => fits(each, options)) ?? build(source, options);
  kept.splice(0, kept.length, found, ...kept.filter((each) => each !== found).slice(0, mostKept - 1));
  builds.set(model, kept).set(found, kept);
  return found;
}

function build(text: string, { set, until }: BuildOptions): Model {
  const { model, diagnostics } = parse(text, { set, until });
  if (model) return model;
  throw new ModelError(diagnostics[0].message, diagnostics[0].span);
}

function fits(model: Model, { set = {}, until }: BuildOptions): boolean {
  const { structure = {}, inputs = [], settings } = model;
  const lookup = constantsOf(model, set);
  if (!Object.entries(structure).every(([name, value]) => lookup(name) === value)) return false;
  if (inputs.length === 0) return true;
  const horizon = until ?? (settings.until ? evaluate(settings.until, lookup) : defaultSettings().until);
  return inputs.every(({ period, parameters }) => parameters.length === stepCount(period, horizon));
}

/** The values of constants. Unlike those that a run starts with, they need no explicit form, which is slow to make. */
function constantsOf(model: Model, set: Overrides): Lookup {
  const declarations = declarationsOf(model);
  const expressionOf = (name: string): Expression | undefined => declarations.get(name)?.value;
  const given = new Map(Object.entries(set));
  for (const { name } of given.size > 0 ? model.definitions : []) given.delete(name);
  const lookup: Lookup = memoiseByName(given, expressionOf, (name) => {
    const expression = expressionOf(name);
    return expression ? evaluate(expression, lookup) : NaN;
  });
  return lookup;
}
