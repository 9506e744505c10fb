import { shorten } from "../diagnostic.ts";
import { bodyOf, type Declared, type Scope } from "../resolve/scopes.ts";
import type { Name, Term } from "../syntax.ts";
import { holderAt, type Context } from "./context.ts";
import {
  aggregateMeanings,
  builtInMeanings,
  delayMeaning,
  drawMeanings,
  functionMeanings,
  keywordMeanings,
  type Signature,
} from "./glossary.ts";
import { kindOf } from "./named.ts";
import { occurrencesOf } from "./occurrences.ts";
import type { Snippet } from "./snippets.ts";

export interface Completion extends Snippet {
  readonly kind: "value" | "constant" | "location" | "automaton" | "label" | "function" | "keyword" | "snippet";
}

/** A name to insert. An array's comes with a place for each index, filled with the counters at hand. */
function withIndices({ text, path }: Name, { counters }: Context, value?: Term): string {
  let count = path?.at(-1)?.indices.length ?? 0;
  for (let list = value; list?.kind === "list"; list = list.items.at(0)) count++;
  const indices = Array.from({ length: count }, (_, i) => `\${${i + 1}:${counters[count - 1 - i] ?? 1}}`);
  return count > 0 ? `${text}[${indices.join(", ")}]` : text;
}

function valueName(declared: Declared, context: Context): string {
  return withIndices(declared.name, context, /^(input|parameter)$/.test(kindOf(declared)) ? undefined : declared.value);
}

function visibleScopes({ scope, scopes }: Context): Scope[] {
  return scope === scopes.top ? [scope] : [scope, scopes.top];
}

/** Of several with one label, the first hides the others. */
function distinct(items: readonly Completion[]): Completion[] {
  const seen = new Set<string>();
  return items.filter(({ label }) => !seen.has(label) && seen.add(label));
}

function valuesOf(scope: Scope, context: Context): Completion[] {
  return [...scope.values].map(([label, declared]) => ({
    label,
    insert: valueName(declared, context),
    kind: kindOf(declared) === "param" ? "constant" : "value",
    detail: shorten(context.text.slice(declared.span.from, declared.span.to)),
  }));
}

function functionsOf(scope: Scope, { text }: Context): Completion[] {
  return [...scope.functions].map(([label, { parameters, span }]) => ({
    label,
    insert: `${label}(${parameters.map((name, i) => `\${${i + 1}:${name.text}}`).join(", ")})`,
    kind: "function",
    detail: shorten(text.slice(span.from, span.to)),
  }));
}

function builtIn(label: string): Completion {
  return { label, insert: label, kind: label === "pi" ? "constant" : "value", detail: builtInMeanings[label] };
}

/** What may follow an automaton's dot. */
export function membersOf(context: Context): Completion[] {
  const { tokens, scopes } = context;
  const at = holderAt(tokens);
  const body = bodyOf(scopes, tokens[at]?.text ?? "");
  if (!body) return [];
  if (tokens[at - 1]?.text === "in") return locationsOf(body, context, "");
  return distinct([...valuesOf(body, context), builtIn("elapsed"), ...functionsOf(body, context)]);
}

/** The names that can be given a flow or a reset. */
export function variablesOf(context: Context, suffix: string): Completion[] {
  const declared = visibleScopes(context).flatMap((scope) => [...scope.values.values()]);
  const variables = declared.filter((each) => /^(var|parameter)$/.test(kindOf(each)));
  return distinct(
    variables.map((each) => ({
      label: each.name.text + suffix.trimEnd(),
      insert: valueName(each, context) + suffix,
      kind: "value",
    })),
  );
}

/** The names that measurements can be drawn over. */
export function plottedOf(context: Context): Completion[] {
  const { top } = context.scopes;
  return [...valuesOf(top, context).filter(({ kind }) => kind === "value"), ...automataOf(context)];
}

export function locationsOf({ locations }: Scope, context: Context, suffix: string): Completion[] {
  return Array.from(locations.values(), ({ name }) => ({
    label: name.text + suffix.trimEnd(),
    insert: withIndices(name, context) + suffix,
    kind: "location",
  }));
}

/** What may follow the `in` of a condition: the locations at hand, then those of each automaton. */
export function visitsOf(context: Context): Completion[] {
  const others = [...context.scopes.automata].flatMap(([automaton, { name }]) =>
    Array.from(bodyOf(context.scopes, automaton)?.locations.keys() ?? [], (location): Completion => ({
      label: `${automaton}.${location}`,
      insert: `${withIndices(name, context)}.${location}`,
      kind: "location",
    })),
  );
  return distinct([...visibleScopes(context).flatMap((scope) => locationsOf(scope, context, "")), ...others]);
}

export function labelsOf({ text, syntax, word }: Context): Completion[] {
  const others = occurrencesOf(text, syntax).filter(
    ({ named, span }) => named.kind === "label" && span.from !== word.from,
  );
  return [...new Set(others.map(({ named }) => named.name))].map((label) => ({ label, insert: label, kind: "label" }));
}

export function templatesOf({ scopes }: Context): Completion[] {
  return [...scopes.templates].map(([label, { parameters }]) => {
    const args = parameters.filter(({ value }) => !value).map(({ name }, i) => `${name.text} = \${${i + 1}:0}`);
    return { label, insert: `${label}(${args.join(", ")})`, kind: "automaton" };
  });
}

function automataOf(context: Context): Completion[] {
  return [...context.scopes.automata].map(([label, { name }]) => ({
    label,
    insert: withIndices(name, context),
    kind: "automaton",
  }));
}

/** The arguments of the function whose body is being typed. */
function argumentsAt({ tokens }: Context): string[] {
  if (!/^(function|let)$/.test(tokens.at(0)?.text ?? "") || tokens.at(2)?.kind !== "(") return [];
  const end = tokens.findIndex(({ kind }) => kind === ")");
  return tokens.slice(3, Math.max(3, end)).flatMap(({ kind, text }) => (kind === "name" ? text : []));
}

function calls(meanings: Readonly<Record<string, Signature>>): Completion[] {
  return Object.entries(meanings).map(([label, [, detail]]) => ({
    label,
    insert: `${label}($1)`,
    kind: "function",
    detail,
  }));
}

/** All that can start an expression. */
export function operandsOf(context: Context): Completion[] {
  const { tokens, counters } = context;
  const scopes = visibleScopes(context);
  const isEdge = tokens.some(({ kind }) => kind === "->");
  const clause = tokens.findLast(({ kind, text }) => /^(do|when)$/.test(kind) || (isEdge && text === "after"))?.text;
  const mayDraw = tokens.at(0)?.text === "var" || clause === "do" || clause === "after";
  const counter = ["i", "j", "k"].find((name) => !counters.includes(name)) ?? "n";
  const values = distinct([
    ...[...counters, ...argumentsAt(context)].map((label): Completion => ({ label, insert: label, kind: "constant" })),
    ...scopes.flatMap((scope) => valuesOf(scope, context)),
    ...["t", "pi"].map(builtIn),
    ...automataOf(context),
    builtIn("elapsed"),
  ]);
  // A value does not hide a function: a call is known by its brackets.
  const functions = distinct([
    ...scopes.flatMap((scope) => functionsOf(scope, context)),
    ...calls({ ...functionMeanings, delay: delayMeaning, ...(mayDraw && drawMeanings) }),
    ...Object.entries(aggregateMeanings).map(([name, [, detail]]): Completion => ({
      label: name in functionMeanings ? `${name} over a range` : name,
      insert: `${name}(\${1:${counter}} in \${2:1}..\${3:4}, $0)`,
      kind: "function",
      detail,
    })),
  ]);
  const insert = "if ${1:t < 1} then ${2:1} else ${3:0}";
  return [...values, ...functions, { label: "if", insert, kind: "snippet", detail: keywordMeanings.get("if") }];
}
