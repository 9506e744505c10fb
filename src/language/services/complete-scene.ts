import { shapeKinds } from "../../model/index.ts";
import type { Token } from "../read/lexer.ts";
import { localsOf } from "../resolve/scene-names.ts";
import { bodyOf, type Scope, type Scopes } from "../resolve/scopes.ts";
import { isShapeKind, shapeForms, stylesFor } from "../shapes.ts";
import type { SceneStatement } from "../syntax.ts";
import type { Completion } from "./complete.ts";
import { sceneMeanings, shapeWords } from "./scene-words.ts";

export interface SceneContext {
  readonly scene: SceneStatement;
  readonly scopes: Scopes;
  readonly scope: Scope;
  /** The statement's tokens before the word being typed. */
  readonly tokens: readonly Token[];
  /** What any expression could go on with at this place. */
  readonly usual: () => Completion[];
}

/** What may be typed in a scene. */
export function sceneItems(context: SceneContext): Completion[] {
  const { tokens, scopes, scope } = context;
  const [first, last] = [tokens.at(0), tokens.at(-1)];
  if (!first || !last) return statementStarts();
  const isWord = (token: Token | undefined, word: string): boolean => token?.kind === "name" && token.text === word;
  if (last.kind === "unclosed words" || isWord(last, "over") || isWord(tokens.at(-3), "over")) return [];
  if (last.text === "." && isWord(tokens.at(-3), "in")) return locationsOf(bodyOf(scopes, tokens.at(-2)!.text), "");
  if (isWord(last, "in")) {
    const others = [...scopes.automata.keys()].flatMap((name) => locationsOf(bodyOf(scopes, name), `${name}.`));
    return [...locationsOf(scope, ""), ...(scope === scopes.top ? [] : locationsOf(scopes.top, "")), ...others];
  }
  if (!isShapeKind(first.text)) return tokens.length < 3 ? [] : inExpression(context);

  const { links, goesOn, measure = "" } = shapeForms[first.text];
  const count = (...kinds: string[]): number => tokens.filter(({ kind }) => kinds.includes(kind)).length;
  if (count("(", "[") > count(")", "]") || (count("words {") > 0 && count("words") === 0)) return inExpression(context);
  if (last.kind === ",") return words(stylesFor(first.text), "");
  if (last.kind === "words") return words(["at"]);
  if (isWord(last, measure)) return operands(context);
  if (last === first || [...links, "at", "from"].some((word) => isWord(last, word))) return [];
  if (!["name", "number", ")", "]"].includes(last.kind)) return inExpression(context);
  const has = (...all: readonly string[]): boolean => tokens.some((token) => all.some((word) => isWord(token, word)));
  if (links.length > 0 && !has(...links)) return words(links);
  if (first.text === "curve" && !has("over")) return words(["over"]);
  const isBare = last.kind === ")" && count("when") === 0 && !has("in", measure);
  const next = isBare ? [...(goesOn ? links : []), ...(measure ? [measure] : [])] : [];
  return words([...next, "in", "when", ...(count("when") > 0 || has("in") ? ["and", "or"] : [])]);
}

function statementStarts(): Completion[] {
  const snippets = shapeKinds.map((kind) => [kind, `${kind} ${shapeWords[kind][1]}`]);
  return [...snippets, ["let", "let ${1:y} = ${2:0}"]].map(([label, insert]) => ({
    label,
    insert,
    kind: "snippet",
    detail: sceneMeanings.get(label),
  }));
}

function inExpression(context: SceneContext): Completion[] {
  const { kind, text } = context.tokens.at(-1)!;
  if (text === "." || ["name", "number", ")", "]"].includes(kind)) return context.usual();
  return [...operands(context), ...(["when", "if", "and", "or", "not"].includes(kind) ? words(["in"]) : [])];
}

function operands({ scene, usual }: SceneContext): Completion[] {
  const locals = localsOf(scene);
  const own = Array.from(locals.keys(), (label): Completion => ({ label, insert: label, kind: "value" }));
  return [...own, ...usual().filter(({ label }) => !locals.has(label) && label !== "zeno")];
}

function words(labels: readonly string[], suffix = " "): Completion[] {
  return labels.map((label) => ({ label, insert: label + suffix, kind: "keyword", detail: sceneMeanings.get(label) }));
}

function locationsOf(scope: Scope | undefined, prefix: string): Completion[] {
  const names = Array.from(scope?.locations.keys() ?? [], (name) => prefix + name);
  return names.map((label) => ({ label, insert: label, kind: "location" }));
}
