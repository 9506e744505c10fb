import type { Automaton, Declaration, Model, Rule } from "../../model/index.ts";
import type { Report } from "../diagnostic.ts";
import type { Syntax } from "../syntax.ts";
import { toBody, type Body } from "./automaton.ts";
import { checkFunction } from "./calls.ts";
import { checkConflicts } from "./conflicts.ts";
import { declarationOf } from "./declarations.ts";
import { Dependencies, type Entry } from "./dependencies.ts";
import { Frame } from "./frame.ts";
import { frameOf } from "./lookup.ts";
import type { AutomatonMember } from "./members.ts";
import { Network, type ParseOptions } from "./network.ts";
import { checkRates } from "./rates.ts";
import { checkScenes, toScene } from "./scene.ts";
import { scopesOf } from "./scopes.ts";
import { toSettings } from "./settings.ts";
import { measurementsOf } from "./tables.ts";
import { only, unroll, type Unrolled } from "./unroll.ts";

/**
 * Unrolls loops, expands templates and functions, gives every name in full and checks the whole.
 * The model is sound only if nothing is reported.
 */
export function flatten(syntax: Syntax, report: Report, options: ParseOptions): { model?: Model; overBudget: boolean } {
  const network = new Network(scopesOf(syntax), report, options);
  const model = toModel(network);
  return { model, overBudget: network.budget.exceeded };
}

function toModel(network: Network): Model | undefined {
  const { top, report, constants } = network;
  const members = automataOf(top);
  const frames = [top, ...members.flatMap((member) => frameOf(member) ?? [])];
  // Loops come first, since their ranges alone can pass a limit.
  for (const frame of frames) unroll(frame.scope.statements, frame.root);
  for (const frame of frames) frame.declareAll();
  const entries = frames.flatMap(entriesOf);
  const bodies = new Map(frames.map((frame) => [frame, toBody(frame)]));
  const order = inTextOrder(top, members);
  const { automata, rules } = assemble(order, members, bodies, top);
  const [title, settings, measurements] = [titleOf(top), toSettings(top), measurementsOf(top)];
  const scene = toScene(only(order, "scene"), report);
  for (const frame of frames)
    for (const each of frame.all("functions")) if (each.declared.kind === "table") checkFunction(each);
  if (report.full) return undefined;

  const dependencies = new Dependencies(entries, network);
  const declared = (kind: string): Declaration[] =>
    entries.flatMap(({ member, declaration }) => {
      const own = member.kind !== "argument" ? member.kind : dependencies.isConstant(member.name) ? "param" : "let";
      return own === kind ? declaration : [];
    });
  const inputs = entries.flatMap(({ member }) => network.inputs.get(member) ?? []);
  const model: Model = {
    ...title,
    parameters: declared("param"),
    variables: declared("var"),
    definitions: declared("let"),
    flows: bodies.get(top)!.flows,
    automata,
    settings,
    ...scene,
    ...(rules.length > 0 && { rules }),
    ...(inputs.length > 0 && { inputs }),
    ...(measurements.length > 0 && { measurements }),
    ...(constants.structure.size > 0 && { structure: Object.fromEntries(constants.structure) }),
    ...(constants.counts.size > 0 && { counts: [...constants.counts] }),
  };
  dependencies.checkDemands();
  dependencies.checkSettings(model);
  dependencies.checkUpdates(model);
  if (report.empty) checkConflicts(model, report);
  if (report.empty) checkRates(model, network);
  checkUnused(frames);
  return model;
}

/** Each instance is a copy of its template, so the size of them all is known before any is made. */
function automataOf(top: Frame): readonly AutomatonMember[] {
  const { budget, weights, report, scopes } = top.network;
  const members = top.all("automata");
  const spans = members.flatMap(({ declared }) =>
    declared.kind === "instance" ? (scopes.templates.get(declared.template.text)?.block.span ?? []) : [],
  );
  budget.allowFor(spans.reduce((sum, { from, to }) => sum + to - from, 0));
  let terms = 0;
  for (const { declared, key } of members) {
    terms += weights.ofStatement(declared, scopes.top);
    if (!budget.foresee(0, terms, declared.span)) return [];
    if (key === "main" && scopes.top.locations.size > 0) {
      report.add(declared.name.span, 'The top-level locations form the automaton "main" already. Choose another name.');
    }
  }
  return members;
}

function entriesOf(frame: Frame): Entry[] {
  return frame.all("values").flatMap((member) => {
    const declaration = frame.report.full ? undefined : declarationOf(member);
    return declaration ? { member, declaration } : [];
  });
}

/** The top level's statements, each automaton or instance followed by its own. */
function inTextOrder(top: Frame, members: readonly AutomatonMember[]): Unrolled[] {
  let next = 0;
  return top.statements.flatMap((each) => {
    const member = members.at(next);
    if (member?.declared !== each.statement || member.context !== each.context) return each;
    next++;
    return [each, ...(member.frame?.statements ?? [])];
  });
}

/** Automata and rules are in the order of the text, which settles ties; main stands where its first location does. */
function assemble(
  order: readonly Unrolled[],
  members: readonly AutomatonMember[],
  bodies: ReadonlyMap<Frame, Body>,
  top: Frame,
): { automata: Automaton[]; rules: Rule[] } {
  const owners = new Map(members.map((member) => [member.frame, member]));
  const frames: Frame[] = members.flatMap(({ frame }) => frame ?? []);
  const first = order.findIndex(({ statement, context }) => statement.kind === "location" && context.frame === top);
  if (first >= 0 || frames.length === 0)
    frames.splice(only(order.slice(0, Math.max(0, first)), "automaton", "instance").length, 0, top);
  const automata = frames.map((frame): Automaton => {
    const { locations, initial, edges, flows } = bodies.get(frame)!;
    const declared = owners.get(frame)?.declared;
    if (!declared) return { name: "main", locations, initial, edges, flows: [] };
    const template = declared.kind === "instance" && { template: declared.template.text };
    return { name: frame.name, ...template, locations, initial, edges, flows, span: declared.span };
  });
  const indices = new Map(frames.map((frame, i) => [frame, i]));
  const rules = order.flatMap((each) => {
    const { frame } = each.context;
    const own = bodies.get(frame)?.rules.get(each) ?? [];
    return own.map((rule) =>
      frame === top && rule.location === undefined ? rule : { ...rule, automaton: indices.get(frame) },
    );
  });
  return { automata, rules };
}

/** The faults of a template or a function show while it is being written, before anything uses it. */
function checkUnused(frames: readonly Frame[]): void {
  const [top] = frames;
  const { network } = top;
  network.onTrial = true;
  const unchecked = new Map(frames.map((frame) => [frame.scope, frame]));
  for (const { declared, context, key } of top.all("templates")) {
    const scope = network.scopes.inner.get(declared)!;
    if (unchecked.has(scope)) continue;
    // Its values must hide none of an automaton of the same name.
    const name = network.scopes.automata.has(declared.name.text) ? `template ${key}` : key;
    const frame = new Frame(network, scope, { name, outer: context });
    unchecked.set(scope, frame);
    entriesOf(frame);
    toBody(frame);
    checkScenes(frame);
  }
  for (const frame of unchecked.values()) frame.all("functions").forEach(checkFunction);
}

function titleOf({ statements, report }: Frame): Pick<Model, "title"> {
  const [first, ...others] = only(statements, "title").map(({ statement }) => statement);
  for (const { span } of others) {
    report.add(span, `The model has a title already, on line ${report.lineOf(first.span)}. Keep one of the two.`);
  }
  return first ? { title: first.title } : {};
}
