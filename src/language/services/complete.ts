import type { FunctionName, Span } from "../../model/index.ts";
import { shorten } from "../diagnostic.ts";
import { Lexer, type Token } from "../read/lexer.ts";
import { bodyOf, scopesOf, type Scope, type Scopes } from "../resolve/scopes.ts";
import { numberSettings, wordSettings } from "../resolve/settings.ts";
import type { SceneStatement, Statement, Syntax } from "../syntax.ts";
import { sceneItems } from "./complete-scene.ts";
import { functionMeanings, keywordMeanings } from "./glossary.ts";
import { kindOf, occurrencesOf } from "./occurrences.ts";
import { automatonSnippets, locationSnippets, modelSnippets, type Snippet } from "./snippets.ts";

export interface Completion extends Snippet {
  readonly kind: "value" | "constant" | "location" | "automaton" | "label" | "function" | "keyword" | "snippet";
}

interface Context {
  readonly text: string;
  readonly syntax: Syntax;
  readonly scopes: Scopes;
  readonly scope: Scope;
  readonly inLocation: boolean;
  /** The statement's tokens before the word being typed. */
  readonly tokens: readonly Token[];
  readonly word: Span;
}

/** What may be typed at an offset, the likeliest first, and the start of the word that it would replace. */
export function complete(text: string, syntax: Syntax, offset: number): { from: number; items: Completion[] } {
  const typed = /[\p{L}\p{N}\p{M}_]*$/u.exec(text.slice(Math.max(0, offset - 100), offset))?.[0] ?? "";
  const from = offset - typed.length;
  const inComment = syntax.comments.some((comment) => comment.from < offset && offset <= comment.to);
  if (inComment || /^\d/.test(typed)) return { from, items: [] };

  const scopes = scopesOf(syntax);
  let scope = scopes.top;
  let inLocation = false;
  let scene: SceneStatement | undefined;
  let statements = syntax.statements;
  let start = 0;
  for (let last = lastBefore(statements, from); last; last = lastBefore(statements, from)) {
    start = last.span.from;
    if (!("block" in last) || !inside(last.block.span, from, text)) break;
    scope = scopes.inner.get(last) ?? scope;
    inLocation = last.kind === "location";
    scene = last.kind === "scene" ? last : undefined;
    ({ statements } = last.block);
    start = last.block.span.from + 1;
  }
  const tokens = unfinished(text.slice(start, from));
  const context = { text, syntax, scopes, scope, inLocation, tokens, word: { from, to: offset } };
  if (!scene) return { from, items: itemsFor(context) };
  const afterMeasure = /^(radius|angle|last)$/.test(tokens.at(-1)?.text ?? "");
  const usual = (): Completion[] => (afterMeasure ? operandsOf(context) : itemsFor(context));
  return { from, items: sceneItems({ scene, scopes, scope, tokens, usual }) };
}

function lastBefore(statements: readonly Statement[], offset: number): Statement | undefined {
  return statements.findLast(({ span }) => span.from < offset);
}

function inside({ from, to }: Span, offset: number, text: string): boolean {
  return text[from] === "{" && from < offset && (offset < to || text[to - 1] !== "}");
}

/** The tokens of the statement that is still open at the end of a text; none if a new one starts there. */
function unfinished(text: string): Token[] {
  const lexer = new Lexer(text);
  let tokens: Token[] = [];
  for (let open = 0; ;) {
    const token = lexer.next();
    const last = tokens.at(-1)?.kind ?? "";
    if (
      token.startsLine &&
      open <= 0 &&
      ["name", "number", "string", "words", "unclosed words", ")", "]"].includes(last)
    )
      tokens = [];
    if (token.kind === "end") return tokens;
    open += Number(token.kind === "(" || token.kind === "[") - Number(token.kind === ")" || token.kind === "]");
    if ([";", "{", "}"].includes(token.kind)) tokens = [];
    else tokens.push(token);
  }
}

function itemsFor(context: Context): Completion[] {
  const { tokens, scopes, scope } = context;
  const [first, last] = [tokens.at(0), tokens.at(-1)];
  if (!first || !last) return statementStarts(context);
  const has = (kind: string): boolean => tokens.some((token) => token.kind === kind);
  const count = (kind: string): number => tokens.filter((token) => token.kind === kind).length;
  const listGoesOn = last.kind === "," && count("(") === count(")");

  if (last.text === ".") {
    const body = bodyOf(scopes, tokens.at(-2)?.text ?? "");
    return body ? valuesOf(body, context) : [];
  }
  if (last.kind === "->") return locationsOf(scope, "");
  if (last.kind === "sync") return labelsOf(context);
  if (last.kind === "do" || (listGoesOn && has("do"))) return variablesOf(context, " := ");
  if (!has("->")) {
    if (first.text === "initial" && tokens.length === 1) return keywords("location");
    if (/^(initial|location|model)$/.test(first.text) && !has("=")) return [];
    if (/^(param|var|let|automaton|template)$/.test(first.text) && !has("=")) return [];
    if (first.text === "automaton" && tokens.length === 3) return templatesOf(scopes);
    if (first.text === "simulate") {
      if (last === first || listGoesOn) return keywords(...numberSettings.keys(), ...wordSettings.keys());
      const words = wordSettings.get(last.text);
      if (words) return words.map((label) => ({ label, insert: label, kind: "keyword" }));
      if (numberSettings.has(last.text)) return operandsOf(context);
    }
  }
  const isWord = /^(rises|falls|crosses|to|invariant)$/.test(last.text);
  if (isWord || !["name", "number", ")", "]"].includes(last.kind)) {
    if (last.text === "rises" || last.text === "falls") return keywords("to");
    return [...operandsOf(context), ...(last.kind === "when" ? keywords("not", "zeno") : [])];
  }
  return keywords(
    ...(count("if") > count("then") ? ["then"] : count("then") > count("else") ? ["else"] : []),
    ...(has("->") && tokens.length === 3 ? ["when"] : []),
    ...(has("->") && !has("do") ? ["do", ...(has("sync") ? [] : ["sync"])] : []),
    ...((has("when") && !has("do")) || has("if") || first.text === "invariant" ? ["and", "or"] : []),
    ...(has("when") && !has("do") ? ["rises to", "falls to", "crosses"] : []),
    ...(first.text === "param" || first.text === "var" ? ["in"] : []),
  );
}

function keywords(...words: string[]): Completion[] {
  return words.map((label) => ({ label, insert: `${label} `, kind: "keyword", detail: meaningOf(label) }));
}

function meaningOf(label: string): string | undefined {
  return keywordMeanings.get(label.split(" ")[0]);
}

function statementStarts(context: Context): Completion[] {
  const { inLocation, scope } = context;
  const snippets = inLocation ? locationSnippets : scope.owner ? automatonSnippets : modelSnippets;
  return [
    ...variablesOf(context, "' = "),
    ...(inLocation ? [] : locationsOf(scope, " -> ")),
    ...snippets.map((snippet): Completion => ({ detail: meaningOf(snippet.label), ...snippet, kind: "snippet" })),
  ];
}

function visibleScopes({ scope, scopes }: Context): Scope[] {
  return scope === scopes.top ? [scope] : [scope, scopes.top];
}

function valuesOf(scope: Scope, { text }: Context): Completion[] {
  return [...scope.values].map(([label, declared]) => ({
    label,
    insert: label,
    kind: kindOf(declared) === "param" ? "constant" : "value",
    detail: shorten(text.slice(declared.span.from, declared.span.to)),
  }));
}

function variablesOf(context: Context, suffix: string): Completion[] {
  const declared = visibleScopes(context).flatMap((scope) => [...scope.values.values()]);
  const names = declared.filter((each) => /^(var|parameter)$/.test(kindOf(each))).map(({ name }) => name.text);
  return [...new Set(names)].map((name) => ({ label: name + suffix.trimEnd(), insert: name + suffix, kind: "value" }));
}

function locationsOf({ locations }: Scope, suffix: string): Completion[] {
  return [...locations.keys()].map((name) => ({
    label: name + suffix.trimEnd(),
    insert: name + suffix,
    kind: "location",
  }));
}

function labelsOf({ text, syntax, word }: Context): Completion[] {
  const others = occurrencesOf(text, syntax).filter(
    ({ named, span }) => named.kind === "label" && span.from !== word.from,
  );
  return [...new Set(others.map(({ named }) => named.name))].map((label) => ({ label, insert: label, kind: "label" }));
}

function templatesOf({ templates }: Scopes): Completion[] {
  return [...templates].map(([label, { parameters }]) => {
    const args = parameters.filter(({ value }) => !value).map(({ name }, i) => `${name.text} = \${${i + 1}:0}`);
    return { label, insert: `${label}(${args.join(", ")})`, kind: "automaton" };
  });
}

function operandsOf(context: Context): Completion[] {
  const all: Completion[] = [
    ...visibleScopes(context).flatMap((scope) => valuesOf(scope, context)),
    { label: "t", insert: "t", kind: "value", detail: "The time." },
    { label: "pi", insert: "pi", kind: "constant", detail: "Half a turn, in radians." },
  ];
  const seen = new Set<string>();
  return [
    ...all.filter(({ label }) => !seen.has(label) && seen.add(label)),
    ...[...context.scopes.automata.keys()].map((label): Completion => ({ label, insert: label, kind: "automaton" })),
    ...(Object.keys(functionMeanings) as FunctionName[]).map((label): Completion => ({
      label,
      insert: `${label}($1)`,
      kind: "function",
      detail: functionMeanings[label][1],
    })),
    { label: "if", insert: "if ${1:t < 1} then ${2:1} else ${3:0}", kind: "snippet", detail: meaningOf("if") },
  ];
}
