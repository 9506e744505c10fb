import { setSetting } from "../../language/edits/index.ts";
import { applyEdits, parse, parseNumber } from "../../language/index.ts";
import { declarationsOf, resolveSettings, startValues, type Model } from "../../model/index.ts";
import { quoted, suggestion, type Field } from "./fields.ts";
import { lessonLimits, settingNames, type Setup } from "./lesson.ts";

export const setupKeys = [
  "model",
  "settings",
  "sliders",
  "views",
  "show",
  "circle",
  "normalisation",
  "rows",
  "plot",
  "marks",
  "time",
];

/** A setup and its model, which is absent if it has a fault. */
export interface Stage {
  readonly setup: Setup;
  readonly model: Model | undefined;
  /** Characters of model text that were read again for changes of settings, in all steps so far. */
  readonly reread: number;
}

export const emptyStage: Stage = { setup: { text: "", sliders: {}, show: [], time: 0 }, model: undefined, reread: 0 };

function readModel(field: Field, { reread }: Stage): Stage {
  const text = field.text();
  const { model, diagnostics } = parse(text);
  for (const { line, message } of diagnostics) field.fault(`In the model: ${message}`, line);
  return { setup: { ...emptyStage.setup, text }, model, reread };
}

function withSetting(before: Stage, field: Field): Stage {
  const { setup, model } = before;
  const reread = before.reread + setup.text.length;
  const changed = field.read((value) => {
    const name = settingNames.get(field.name);
    if (!model || !name) return undefined;
    if (reread > lessonLimits.reread)
      throw new Error("Too many settings change on so large a model. Split the lesson.");
    const text = applyEdits(setup.text, setSetting(setup.text, name, value === "default" ? undefined : value));
    const parsed = parse(text);
    if (!parsed.model) throw new Error(parsed.diagnostics[0].message);
    resolveSettings(parsed.model, startValues(parsed.model));
    return { setup: { ...setup, text }, model: parsed.model };
  });
  return { ...before, ...changed, reread };
}

function readYesOrNo(text: string): boolean {
  if (!/^(?:yes|no|true|false)$/i.test(text)) throw new Error('Write "yes" or "no".');
  return /^[yt]/i.test(text);
}

function oneOf<const Word extends string>(...words: Word[]): (text: string) => Word {
  return (text) => {
    const word = words.find((each) => each === text.trim().toLowerCase());
    if (!word) throw new Error(`Write ${words.map(quoted).join(" or ")}.`);
    return word;
  };
}

/** Applies a step's changes to how the studio stood before it. A new `model` starts afresh. */
export function readSetup(fields: ReadonlyMap<string, Field>, before: Stage, panels: readonly string[]): Stage {
  const text = fields.get("model");
  const settings = fields.get("settings")?.entries([...settingNames.keys()]) ?? new Map<string, Field>();
  const { setup, model, reread } = [...settings.values()].reduce(withSetting, text ? readModel(text, before) : before);

  const sliders = new Map(Object.entries(setup.sliders));
  for (const [name, field] of fields.get("sliders")?.entries() ?? []) {
    if (model?.parameters.every((each) => each.name !== name)) field.fault(`The model has no param ${quoted(name)}.`);
    sliders.set(name, field.read(parseNumber) ?? NaN);
  }

  function namesIn(key: string): string[] | undefined {
    const names = fields.get(key)?.words();
    const unknown = model && names?.find((name) => !declarationsOf(model).has(name));
    if (unknown) fields.get(key)?.fault(`The model has no var or let ${quoted(unknown)}.`);
    return names;
  }

  function panelsIn(key: string): string[] | undefined {
    const ids = fields.get(key)?.words();
    const unknown = ids?.find((id) => !panels.includes(id));
    if (unknown) fields.get(key)?.fault(`There is no view ${quoted(unknown)}. ${suggestion(unknown, panels)}`);
    return ids;
  }

  const [views, show = []] = [panelsIn("views"), panelsIn("show")];
  const time = fields.get("time")?.read(parseNumber) ?? setup.time;
  if (time < 0) fields.get("time")?.fault("The cursor's time must be 0 or more.");

  return {
    model,
    reread,
    setup: {
      text: setup.text,
      sliders: Object.fromEntries(sliders),
      views: views ?? setup.views,
      show: [...(views ? [] : setup.show).filter((id) => !show.includes(id)), ...show],
      circle: namesIn("circle")?.[0] ?? setup.circle,
      normalisation: fields.get("normalisation")?.read(oneOf("paper", "fitted")) ?? setup.normalisation,
      rows: fields.get("rows")?.read(oneOf("arcs", "requests", "halvings")) ?? setup.rows,
      plot: namesIn("plot") ?? setup.plot,
      marks: fields.get("marks")?.read(readYesOrNo) ?? setup.marks,
      time,
    },
  };
}
