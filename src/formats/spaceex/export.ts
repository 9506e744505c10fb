import { printExpression, printNumber } from "../../language/index.ts";
import {
  evaluate,
  ModelError,
  resolveSettings,
  startValues,
  walk,
  type Condition,
  type Expression,
  type Lookup,
  type Model,
  type Overrides,
  type Settings,
} from "../../model/index.ts";
import { constant } from "./algebra.ts";
import { clock, Components, formulasOf } from "./components.ts";
import { ownKey, writeConfig } from "./config.ts";
import { spellOut, type ExplicitAutomaton } from "./explicit.ts";
import { plainModel } from "./plain.ts";
import { Remarks } from "./remarks.ts";
import { plainLine } from "./report.ts";
import { choiceWords, numberWords } from "./settings.ts";
import type { SpaceExExport } from "./types.ts";
import { element } from "./xml.ts";

/** The functions that SpaceEx's nonlinear dialects agree on. */
const commonFunctions = new Set(["sin", "cos", "tan", "exp", "log", "sqrt"]);

/** A model as a SpaceEx `.xml` and `.cfg`, such that importing them gives the same events. */
export function exportSpaceEx(
  source: Model,
  set: Overrides = {},
  { until, seed }: Partial<Settings> = {},
): SpaceExExport {
  try {
    const remarks = new Remarks();
    const plain = plainModel(source, startValues(source, set, seed), remarks);
    if (remarks.refusals.length > 0) return { kind: "failed", notes: remarks.refusals };
    const given = Object.entries({ until, seed }).flatMap(([name, value]) =>
      value === undefined ? [] : [[name, constant(value)] as const],
    );
    const model = { ...plain, settings: { ...plain.settings, ...Object.fromEntries(given) } };
    const automata = spellOut(model);
    let timed = false;
    for (const formula of automata.flatMap(formulasOf)) {
      walk(formula, (node) => {
        timed ||= node.kind === "time";
        const message = remarkOn(node);
        if (message) remarks.note(message, node.span);
      });
    }
    if (timed) for (const { flows } of automata[0].locations) flows.set(clock, constant(1));
    const components = new Components(model, automata);
    const namespace = "http://www-verimag.imag.fr/xml-namespaces/sspaceex";
    const root = element("sspaceex", { xmlns: namespace, version: "0.2", math: "SpaceEx" }, components.lines());
    return {
      kind: "exported",
      xml: `<?xml version="1.0" encoding="UTF-8"?>\n${root.join("\n")}\n`,
      cfg: configOf(model, automata, components, startValues(model)),
      notes: remarks.notes,
    };
  } catch (fault) {
    if (fault instanceof ModelError) return { kind: "failed", notes: [{ message: fault.message, span: fault.span }] };
    throw fault;
  }
}

function remarkOn(node: Expression | Condition): string | undefined {
  const restored = "Importing here restores it from the transition's note.";
  const kept = "It is written as it stands, which imports here but may not in other tools.";
  if (node.kind === "crossing") return `SpaceEx has no "${node.direction}", so other tools will see ==. ${restored}`;
  if (node.kind === "zeno") return `SpaceEx has no "zeno", so other tools will see false. ${restored}`;
  if (node.kind === "if") return `SpaceEx has no "if". ${kept}`;
  return node.kind === "call" && !commonFunctions.has(node.name) ? `SpaceEx has no ${node.name}. ${kept}` : undefined;
}

function configOf(
  model: Model,
  automata: readonly ExplicitAutomaton[],
  components: Components,
  lookup: Lookup,
): string {
  const settings = resolveSettings(model, lookup);
  const outputs = new Map(automata.flatMap(({ automaton, locations }) => [...locations[automaton.initial].outputs]));
  // An output's start follows from the invariant, and saying it twice could only disagree by rounding.
  const given = [...model.parameters, ...model.variables].filter(({ name }) => !outputs.has(name));
  const values = given.map(({ name, span }) => {
    if (!Number.isFinite(lookup(name))) throw new ModelError(`${name} starts as ${lookup(name)}, not a number.`, span);
    return `${components.fullName(name)} == ${printNumber(lookup(name))}`;
  });
  const time = components.fullName(clock);
  const locations = model.automata.map(({ name, locations: all, initial }) => `loc(${name}) == ${all[initial].name}`);
  const initially = [...values, ...(time ? [`${time} == 0`] : []), ...locations].join(" & ");
  const plotted = [...(time ? [clock] : []), ...model.variables.map(({ name }) => name)].slice(0, 2);

  const own = [["title", `"${plainLine(model.title ?? "").replace(/["“”]/g, "'")}"`]];
  if (time) own.push(["time", time]);
  for (const word of Object.keys(choiceWords) as (keyof typeof choiceWords)[]) {
    if (model.settings[word]) own.push([word, settings[word]]);
  }
  for (const setting of Object.keys(numberWords) as (keyof typeof numberWords)[]) {
    const declared = model.settings[setting];
    if (!declared) continue;
    own.push([numberWords[setting], printExpression(declared)]);
  }
  for (const { name, range = [] } of given) {
    const ends = range.map((end) => printNumber(evaluate(end, lookup)));
    own.push(...ends.map((end, index) => [`${index === 0 ? "min" : "max"}.${components.fullName(name)}`, end]));
  }
  return [
    writeConfig({ system: components.system, initially, horizon: printNumber(settings.until) }),
    `scenario = "supp"\ndirections = "box"\nsampling-time = ${printNumber(settings.until / 1000 || 1)}\niter-max = 100\n`,
    `output-variables = "${plotted.map((name) => components.fullName(name)).join(", ")}"\noutput-format = "GEN"\n`,
    "\n# Phasor Studio reads these comments back. SpaceEx has no keys for them.\n",
    ...own.map(([key, value]) => `${ownKey}${key} = ${value}\n`),
  ].join("");
}
