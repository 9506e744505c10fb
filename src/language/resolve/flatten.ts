import { type Automaton, type Declaration, type Model } from "../../model/index.ts";
import { shorten, type Report } from "../diagnostic.ts";
import { closest, offer } from "../spelling.ts";
import type { AutomatonStatement, InstanceStatement, Syntax, TemplateParameter } from "../syntax.ts";
import { replace } from "../text.ts";
import { toAutomaton } from "./automaton.ts";
import { checkConflicts } from "./conflicts.ts";
import { Dependencies, type Entry } from "./dependencies.ts";
import { toExpression } from "./expressions.ts";
import { Frame } from "./frame.ts";
import { argumentsOf, labelParameters } from "./instances.ts";
import { Network } from "./network.ts";
import { checkScenes, toScene } from "./scene.ts";
import { bodyOf, scopesOf } from "./scopes.ts";
import { toSettings } from "./settings.ts";

/** Expands templates, gives every name in full and checks the whole. The model is sound only if nothing is reported. */
export function flatten(syntax: Syntax, report: Report): Model | undefined {
  const scopes = scopesOf(syntax, report);
  const network = new Network(scopes, report);
  if (!fitsExpanded(network)) return undefined;
  const top = new Frame(network, scopes.top);
  network.frames.set("", top);
  for (const statement of scopes.automata.values()) addFrame(statement, network);

  const entries = [...network.frames.values()].flatMap(entriesOf);
  const { automata, flows } = automataOf(top);
  checkUnusedTemplates(network);
  const dependencies = new Dependencies(entries, report);
  const kindOf = ({ kind, declaration }: Entry): string =>
    kind !== "argument" ? kind : dependencies.isConstant(declaration.name) ? "param" : "let";
  const [parameters, variables, definitions] = ["param", "var", "let"].map((kind) =>
    entries.filter((entry) => kindOf(entry) === kind).map((entry) => entry.declaration),
  );
  const model = { ...titleOf(top), parameters, variables, definitions, flows, automata, settings: toSettings(top) };
  dependencies.checkSettings(model);
  dependencies.checkUpdates(model);
  if (report.empty) checkConflicts(model, report);
  return { ...model, ...toScene(top) };
}

/** Each instance is a copy of its template, and each local name carries its automaton's. */
function fitsExpanded(network: Network): boolean {
  return [...network.scopes.automata].every(([name, { kind, span }]) => {
    const body = bodyOf(network.scopes, name);
    const copy = kind === "instance" ? body?.owner?.span : undefined;
    return network.admits((copy ? copy.to - copy.from : 0) + name.length * (body?.values.size ?? 0), span);
  });
}

function addFrame(statement: AutomatonStatement | InstanceStatement, network: Network): void {
  const { scopes, report, frames } = network;
  const { text, span } = statement.name;
  const scope = bodyOf(scopes, text);
  if (text === "main" && scopes.top.locations.size > 0) {
    report.add(span, 'The top-level locations form the automaton "main" already. Choose another name.');
  }
  if (scope) {
    const { owner } = scope;
    const given =
      statement.kind === "instance" && owner?.kind === "template" ? argumentsOf(statement, owner, report) : undefined;
    frames.set(text, new Frame(network, scope, text, given));
  } else if (statement.kind === "instance" && statement.template.text && report.wants(statement.template.span)) {
    const { text, span } = statement.template;
    const { advice, fixes } = offer(
      span,
      closest(text, scopes.templates.keys()),
      `Declare it with "template ${shorten(text)}() { ... }".`,
    );
    report.add(span, `There is no template "${shorten(text)}". ${advice}`, ...fixes);
  }
}

function entriesOf(frame: Frame): Entry[] {
  const entries: Entry[] = [];
  for (const declared of frame.scope.values.values()) {
    if (!("kind" in declared)) {
      const declaration = argumentFor(declared, frame);
      if (declaration) entries.push({ kind: "argument", declaration });
      continue;
    }
    const { kind, keyword, name, value, range, span } = declared;
    if (range && kind === "let") {
      const fix = { title: "Remove the range", edits: [replace({ from: value.span.to, to: range.span.to }, "")] };
      frame.report.add(range.span, 'Only a "param" or a "var" can have a range. Remove it.', fix);
    }
    const declaration: Declaration = {
      name: frame.prefix + name.text,
      value: toExpression(value, frame),
      ...(range && { range: [toExpression(range.low, frame), toExpression(range.high, frame)] }),
      span,
    };
    entries.push({ kind, keyword, declaration });
  }
  return entries;
}

/** An argument is a local name of its instance, unless it is a label or stands for a variable. */
function argumentFor(parameter: TemplateParameter, frame: Frame): Declaration | undefined {
  const { owner } = frame.scope;
  const argument = frame.argument(parameter);
  if (!argument || owner?.kind !== "template") return undefined;
  const { term } = argument;
  const isLabel = term.kind === "name" && labelParameters(owner).has(parameter.name.text);
  if ((isLabel && !argument.frame.knows(term.text)) || frame.alias(parameter)) return undefined;
  return { name: frame.prefix + parameter.name.text, value: toExpression(term, argument.frame), span: term.span };
}

function automataOf(top: Frame): Pick<Model, "automata" | "flows"> {
  const { frames, scopes } = top.network;
  const { flows, ...main } = toAutomaton(top);
  const automata: Automaton[] = [];
  for (const [name, statement] of scopes.automata) {
    const frame = frames.get(name);
    const template = statement.kind === "instance" && { template: statement.template.text };
    if (frame) automata.push({ name, ...template, ...toAutomaton(frame), span: statement.span });
  }
  if (automata.length === 0 || top.scope.locations.size > 0) {
    // Automata are in the order of the text, which settles ties; main stands where its first location does.
    const start = main.locations[0].span?.from ?? 0;
    const earlier = automata.filter(({ span }) => span && span.from < start).length;
    automata.splice(earlier, 0, { name: "main", ...main, flows: [] });
  }
  return { automata, flows };
}

/** A template's faults show while it is being written, before it has an instance. */
function checkUnusedTemplates(network: Network): void {
  const used = new Set([...network.frames.values()].map((frame) => frame.scope));
  for (const [statement, scope] of network.scopes.inner) {
    if (statement.kind !== "template" || used.has(scope)) continue;
    const frame = new Frame(network, scope, statement.name.text);
    entriesOf(frame);
    toAutomaton(frame);
    checkScenes(frame);
  }
}

function titleOf({ scope, report }: Frame): Pick<Model, "title"> {
  const [first, ...others] = scope.statements.filter((statement) => statement.kind === "title");
  for (const { span } of others) {
    report.add(span, `The model has a title already, on line ${report.lineOf(first.span)}. Keep one of the two.`);
  }
  return first ? { title: first.title } : {};
}
