import { number } from "../../model/algebra.ts";
import { startValues, type Automaton, type Declaration, type Model } from "../../model/index.ts";
import { numberSettings } from "../resolve/settings.ts";
import { indent, ordered, passagesOf, rulePassages, type Passage, type RankedRule } from "./automaton.ts";
import { printDeclaration, printInput, printMeasurements, printTable } from "./declarations.ts";
import { printScene } from "./scene.ts";
import { ownerOf, Speaker, Vocabulary } from "./speaker.ts";

const paragraphs = (...groups: (readonly string[])[]): string[] =>
  groups.filter((lines) => lines.length > 0).flatMap((lines, i) => (i > 0 ? ["", ...lines] : lines));

export function printTitle(title: string): string {
  return `"${title.replace(/[\r\n\u0085\u2028\u2029]+/g, " ").replaceAll('"', '\\"')}"`;
}

/**
 * Readable text that means the same as the model. Loops, functions and instances of templates are written out, so
 * its draws have other streams. Names must be valid already, and a dotted name's first part must be one of the automata.
 */
export function printModel(model: Model): string {
  const vocabulary = new Vocabulary(model);
  const speakers = new Map<string, Speaker>();
  const speakerOf = (owner: string): Speaker =>
    speakers.get(owner) ?? speakers.set(owner, new Speaker(owner, vocabulary)).get(owner)!;
  const shared = speakerOf("");
  const declarations = declarationsOf(model, speakerOf);
  const rules = new Map<number | undefined, RankedRule[]>();
  model.rules?.forEach((rule, rank) => append(rules, rule.automaton, [{ rule, rank }]));

  // Which tables there are is known only when all else is written, so each automaton is put together afterwards.
  let last = -1;
  const automata = model.automata.map((automaton, i): (() => Passage[]) => {
    const { name, flows } = automaton;
    const own = rules.get(i) ?? [];
    const before = last;
    if (isBare(automaton, model, declarations)) {
      const passages = passagesOf(automaton, own, shared, before);
      last = passages.at(0)?.rank ?? before;
      return () => passages.map((each, at) => (at === 0 ? { ...each, lines: ["", ...each.lines] } : each));
    }
    const rank = (last = own.at(0)?.rank ?? before);
    const usual = speakerOf(name).assignments(flows, "' = ");
    const body = ordered(passagesOf(automaton, own, speakerOf(name)));
    return () => {
      const lines = paragraphs([...(declarations.get(name) ?? []), ...usual], body);
      return [{ lines: ["", `automaton ${name} {`, ...lines.map(indent), "}"], rank }];
    };
  });
  const loose = rulePassages(rules.get(undefined) ?? [], shared).map((each, i, all) =>
    i > 0 && all[i - 1].rank === each.rank - 1 ? each : { ...each, lines: ["", ...each.lines] },
  );
  const flows = shared.assignments(model.flows, "' = ");
  const settings = printSettings(model, shared);
  const scene = model.scene ? printScene(model.scene, shared) : [];
  for (const [name, table] of vocabulary.tables)
    append(declarations, ownerOf(name), printTable(table, speakerOf(ownerOf(name))));

  const head = [
    ...(model.title === undefined ? [] : [`model ${printTitle(model.title)}`]),
    ...(declarations.get("") ?? []),
  ];
  const middle = ordered([...automata.flatMap((passages) => passages()), ...loose]).slice(1);
  const measurements = model.measurements?.flatMap(printMeasurements) ?? [];
  return paragraphs(head, flows, middle, settings, scene, measurements)
    .map((line) => `${line}\n`)
    .join("");
}

/** Whether an automaton can be written as the top level's locations. */
function isBare(
  { name, flows, locations }: Automaton,
  model: Model,
  declarations: ReadonlyMap<string, unknown>,
): boolean {
  return (
    name === "main" &&
    flows.length === 0 &&
    !declarations.has(name) &&
    (model.automata.length === 1 || !locations[0].implicit)
  );
}

function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, items: readonly Item[]): void {
  const list = lists.get(key) ?? [];
  for (const item of items) list.push(item);
  lists.set(key, list);
}

/** The lines that declare each automaton's values, and under "" the shared ones. */
function declarationsOf(model: Model, speakerOf: (owner: string) => Speaker): Map<string, string[]> {
  const lines = new Map<string, string[]>();
  const inputs = new Map(model.inputs?.map((input) => [input.name, input]));
  const steps = new Set(model.inputs?.flatMap((input) => input.parameters));
  const parameters = new Map(asBuilt(model).map((each) => [each.name, each]));
  const all = { param: [...parameters.values()], var: model.variables, let: model.definitions };
  for (const [keyword, group] of Object.entries(all)) {
    for (const declaration of group.filter(({ name }) => !steps.has(name))) {
      const [owner, input] = [ownerOf(declaration.name), inputs.get(declaration.name)];
      const own = input?.parameters.map((name) => parameters.get(name)!) ?? [];
      append(
        lines,
        owner,
        input ? printInput(input, own, speakerOf(owner)) : [printDeclaration(keyword, declaration, speakerOf(owner))],
      );
    }
  }
  return lines;
}

/** The parameters, with the values that the model was unrolled for in place of the text's. */
function asBuilt(model: Model): readonly Declaration[] {
  if (!model.structure) return model.parameters;
  const [built, written] = [new Map(Object.entries(model.structure)), startValues(model)];
  return model.parameters.map((each) => {
    const value = built.get(each.name);
    return value === undefined || value === written(each.name) ? each : { ...each, value: number(value) };
  });
}

function printSettings({ settings }: Model, speaker: Speaker): string[] {
  const numbers = [...numberSettings].flatMap(([word, key]) => {
    const value = settings[key];
    return value ? `${word} ${speaker.expression(value)}` : [];
  });
  const words = (["method", "ties", "edges"] as const).flatMap((key) =>
    settings[key] ? `${key} ${settings[key]}` : [],
  );
  const all = [...numbers, ...words];
  return all.length > 0 ? [`simulate ${all.join(", ")}`] : [];
}
