import type { Token } from "../read/lexer.ts";
import { numberSettings, wordSettings } from "../resolve/settings.ts";
import type { Syntax } from "../syntax.ts";
import {
  labelsOf,
  locationsOf,
  membersOf,
  operandsOf,
  plottedOf,
  templatesOf,
  variablesOf,
  visitsOf,
  type Completion,
} from "./complete-names.ts";
import { sceneItems } from "./complete-scene.ts";
import { contextOf, openBrackets, valueEnds, type Context } from "./context.ts";
import { keywordMeanings, otherMeanings } from "./glossary.ts";
import { stylesOf } from "./highlight.ts";
import { automatonSnippets, locationSnippets, modelSnippets } from "./snippets.ts";

export type { Completion };

/** What may be typed at an offset, the likeliest first, and the start of the word that it would replace. */
export function complete(text: string, syntax: Syntax, offset: number): { from: number; items: Completion[] } {
  const typed = /[\p{L}\p{N}\p{M}_]*$/u.exec(text.slice(Math.max(0, offset - 100), offset))?.[0] ?? "";
  const from = offset - typed.length;
  const inComment = syntax.comments.some((comment) => comment.from < offset && offset <= comment.to);
  if (inComment || /^\d/.test(typed)) return { from, items: [] };
  const context = contextOf(text, syntax, { from, to: offset });
  const usual = (): Completion[] => itemsFor(context);
  return { from, items: context.scene ? sceneItems(context, context.scene, usual) : usual() };
}

/** What the tokens before the word say of their statement. */
interface Reading {
  /** The keyword that starts it, "->" for an edge, or else "". */
  readonly opener: string;
  /** Its keywords and symbols so far. A variable that is called `after` is not among them. */
  readonly marks: readonly string[];
  /** The last token's keyword or symbol, or "" if it ends a value. */
  readonly last: string;
  /** Whether a bracket is open. */
  readonly nested: boolean;
}

function readingOf({ tokens, word }: Context): Reading {
  // Words are judged as if a name came next, which is what is being typed.
  const next: Token = { kind: "name", text: "_", ...word, startsLine: false };
  const styles = stylesOf([...tokens, next]);
  const all = tokens.map(({ kind, text }, i) => {
    if (kind === "name" && styles[i].style === "keyword") return text;
    return valueEnds.has(kind) ? "" : kind;
  });
  const opener = all.includes("->") ? "->" : tokens[0].kind === "name" ? all[0] : "";
  return { opener, marks: all.filter(Boolean), last: all[all.length - 1], nested: openBrackets(tokens).length > 0 };
}

function itemsFor(context: Context): Completion[] {
  const { tokens, scope } = context;
  if (tokens.length === 0) return statementStarts(context);
  if (tokens[tokens.length - 1].text === ".") return membersOf(context);
  const reading = readingOf(context);
  const { opener, marks, last, nested } = reading;
  const listGoesOn = last === "," && !nested;

  if (last === "->" || (listGoesOn && !opener && scope.locations.has(tokens[0].text))) {
    return locationsOf(scope, context, "");
  }
  if (last === "sync") return labelsOf(context);
  if (last === "do" || (listGoesOn && marks.includes("do"))) return variablesOf(context, " := ");
  const inHead = itemsInHead(context, reading);
  if (inHead) return inHead;
  if (last === "rises" || last === "falls") return keywords("to");
  if (last === "in") {
    const [before, beforeThat] = [tokens.at(-2), tokens.at(-3)];
    if (before?.kind === "name" && (beforeThat?.kind === "(" || beforeThat?.text === "for")) return operandsOf(context);
    // After a whole value, a range follows.
    const isRange = before && valueEnds.has(before.kind) && marks.at(-2) === "=";
    return isRange ? [] : visitsOf(context);
  }
  if (last === "") return keywords(...continuationsOf(reading));
  const startsCondition = /^(when|on|if|and|or|not|invariant)$/.test(last);
  const visit: Completion = { label: "in", insert: "in ", kind: "keyword", detail: otherMeanings.inLocation };
  return [
    ...operandsOf(context),
    ...(startsCondition ? [...keywords("not"), visit] : []),
    ...(last === "when" ? keywords("zeno") : []),
  ];
}

/** What may be typed in the parts of a statement that hold no expression. Elsewhere there is no answer. */
function itemsInHead(context: Context, { opener, marks, last, nested }: Reading): Completion[] | undefined {
  const isNaming = !marks.includes("=") && !(nested && marks.at(1) === "[");
  switch (opener) {
    case "initial":
      return last === opener ? keywords("location") : isNaming ? [] : undefined;
    case "data":
      return last === opener ? plottedOf(context) : [];
    case "input":
      if (marks.includes("in")) return last === "in" ? [] : undefined;
      return last === "" ? keywords("in") : [];
    case "for":
      if (marks.includes("in")) return last === "" ? [] : undefined;
      return last === "" ? keywords("in") : [];
    case "automaton":
      return last === "=" && !nested ? templatesOf(context) : isNaming ? [] : undefined;
    case "simulate": {
      if (last === opener || (last === "," && !nested))
        return keywords(...numberSettings.keys(), ...wordSettings.keys());
      return wordSettings.get(last)?.map((label) => ({ label, insert: label, kind: "keyword" }));
    }
    default:
      return /^(location|model|param|var|let|function|table|template)$/.test(opener) && isNaming ? [] : undefined;
  }
}

/** The keywords that may follow a whole value. */
function continuationsOf({ opener, marks, nested }: Reading): string[] {
  const has = (mark: string): boolean => marks.includes(mark);
  const count = (mark: string): number => marks.filter((each) => each === mark).length;
  const lacking = (...words: string[]): string[] => (nested ? [] : words.filter((word) => !has(word)));
  const clause = marks.findLast((mark) => /^(on|when|after|sync|do)$/.test(mark));
  const inGuard = clause === "when" || clause === "on";
  const clauses: Partial<Record<string, string[]>> = {
    "->": has("do") ? [] : lacking(...(has("sync") ? [] : ["when", "after"]), "do", "sync"),
    on: lacking("do"),
    at: lacking("do"),
    every: has("do") ? [] : lacking("do", "from"),
    param: lacking("in"),
    var: lacking("in"),
    input: lacking("every"),
    table: has("hold") || has("extend") ? [] : lacking("hold", "extend"),
  };
  return [
    ...(count("if") > count("then") ? ["then"] : count("then") > count("else") ? ["else"] : []),
    ...(clauses[opener] ?? []),
    ...(inGuard || has("if") || opener === "invariant" ? ["and", "or"] : []),
    ...(inGuard ? ["rises to", "falls to", "crosses"] : []),
  ];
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
    ...(inLocation ? [] : locationsOf(scope, context, " -> ")),
    ...snippets.map((snippet): Completion => ({ detail: meaningOf(snippet.label), ...snippet, kind: "snippet" })),
  ];
}
