import { fits, knownTo, settableNames } from "../../engine/sweep/structure.ts";
import type { Parsed } from "../../language/index.ts";
import type { Model, Overrides, Span } from "../../model/index.ts";
import type { Built } from "../../worker/reader.ts";
import { formatNumber } from "../ui/index.ts";
import { callOff, outlineOf, parseSoon, readLater, wantOnly } from "./reading.ts";
import { stillWanted, unlessSame, withoutRebuilding } from "./sliders.ts";

/** A text and the sliders, and the model that they make together. */
export interface Building {
  /** The only document. Its line ends are always `\n`. */
  readonly text: string;
  /** The text as it stands. Its `model` takes no notice of the sliders. */
  readonly parsed: Parsed;
  /** True while `model` is not that of `text`, which has errors or is being read. */
  readonly broken: boolean;
  /** True while a worker parses a text. Until it has, `parsed` holds the title alone, and no errors. */
  readonly reading: boolean;
  /** Whether the text, or what it unrolls into, is too large to be parsed on the page. */
  readonly large: boolean;
  /** The last good model of this document, built for `sliders`, and the text that its spans refer to. */
  readonly model: Model | undefined;
  readonly modelText: string;
  /** The slider values in force, by full name. They replace the text's values without changing it, and fit `model`. */
  readonly sliders: Overrides;
  /** Where the sliders stand. It may also hold elements that `model` lacks, and values that it was not built for. */
  readonly wanted: Overrides;
  /** True while a worker builds the model anew for `wanted`. */
  readonly rebuilding: boolean;
  /** Why no model can be built for `wanted`. */
  readonly unbuilt: { readonly message: string; readonly span?: Span } | undefined;
}

type Change = Partial<Building>;
/** Makes a change when a worker has answered. */
type Later = (change: (now: Building) => Change) => void;

/** What a new text changes at once. The rest follows for a large one, when the worker has parsed it. */
export function withText(before: Building, text: string, later: Later, given?: Parsed): Change {
  const parsed = given ?? parseSoon(text);
  const large = given ? before.large : !parsed;
  const set = parsed?.model ? wantedFor(before, parsed.model, text) : before.wanted;
  const built = parsed?.model && buildSoon(parsed.model, text, set);
  const ready = parsed && (!parsed.model || built);
  wantOnly(text, Boolean(ready) && !large);
  if (ready) return { large, ...withParse(before, text, parsed, built, set) };
  readLater(text, { own: true, set }, (read) =>
    later((now) => {
      const change = withParse(now, text, read.parsed!, read.built, set);
      // The sliders may have moved meanwhile, or lost a value that was retyped.
      return change.wanted && change.wanted !== set
        ? { ...change, ...withWanted({ ...now, ...change }, change.wanted, later) }
        : change;
    }),
  );
  return { text, large, parsed: outlineOf(text), broken: true, reading: true, rebuilding: false };
}

function wantedFor({ wanted, model, modelText }: Building, next: Model, text: string): Overrides {
  return stillWanted(wanted, { model: next, text }, model && { model, text: modelText });
}

function buildSoon(own: Model, text: string, set: Overrides): Built | undefined {
  return fits(own, set) ? { model: own, diagnostics: [] } : parseSoon(text, set);
}

/** `built` is the text's model for the values `set`. */
function withParse(before: Building, text: string, parsed: Parsed, built: Built | undefined, set: Overrides): Change {
  const read = { text, parsed, broken: !parsed.model, reading: false, rebuilding: false };
  if (!parsed.model) return read;
  const kept = wantedFor(before, parsed.model, text);
  const model = built?.model && !fits(parsed.model, kept) ? built.model : parsed.model;
  const wanted = wantedFor({ ...before, wanted: kept }, model, text);
  const asBuilt = model === parsed.model ? {} : set;
  const sliders = fits(model, wanted) ? knownTo(model, wanted) : withoutRebuilding(model, wanted, asBuilt);
  const unbuilt = built && faultOf(built, model, wanted, sliders);
  return { ...read, model, modelText: text, wanted, sliders: unlessSame(sliders, before.sliders), unbuilt };
}

/** What moving the sliders changes at once. A large model follows, when the worker has built it. */
export function withWanted(before: Building, wanted: Overrides, later: Later): Change {
  const { model, modelText, parsed, broken, reading } = before;
  if (!model) return { wanted, sliders: wanted };
  if (!reading) callOff();
  if (fits(model, wanted)) return withBuilt(before, model, wanted, { model, diagnostics: [] });
  const meanwhile = unlessSame(withoutRebuilding(model, wanted, before.sliders), before.sliders);
  if (reading) return { wanted, sliders: meanwhile };
  const built = !broken && parsed.model ? buildSoon(parsed.model, modelText, wanted) : parseSoon(modelText, wanted);
  if (built) return withBuilt(before, model, wanted, built);
  readLater(modelText, { own: false, set: wanted }, (read) =>
    later((now) => withBuilt(now, model, wanted, read.built!)),
  );
  return { wanted, sliders: meanwhile, rebuilding: true, unbuilt: undefined };
}

function withBuilt(before: Building, old: Model, wanted: Overrides, built: Built): Change {
  const model = built.model ?? old;
  const sliders = built.model ? knownTo(model, wanted) : withoutRebuilding(model, wanted, before.sliders);
  const unbuilt = faultOf(built, model, wanted, sliders);
  return { model, wanted, sliders: unlessSame(sliders, before.sliders), rebuilding: false, unbuilt };
}

function faultOf(
  { diagnostics: [fault] }: Built,
  model: Model,
  wanted: Overrides,
  sliders: Overrides,
): Building["unbuilt"] {
  const refused = Object.keys(wanted).filter(
    (name) => settableNames(model).has(name) && wanted[name] !== sliders[name],
  );
  if (!fault || refused.length === 0) return undefined;
  const values = refused.map((name) => `${name} = ${formatNumber(wanted[name])}`).join(" and ");
  return { message: `The model cannot be built with ${values}. ${fault.message}`, span: fault.span };
}
