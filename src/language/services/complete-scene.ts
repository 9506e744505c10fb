import { shapeKinds } from "../../model/index.ts";
import type { Token } from "../read/lexer.ts";
import { localsOf } from "../resolve/scene-names.ts";
import { isShapeKind, shapeForms, stylesFor } from "../shapes.ts";
import type { SceneStatement } from "../syntax.ts";
import { membersOf, operandsOf, visitsOf, type Completion } from "./complete-names.ts";
import { valueEnds, type Context } from "./context.ts";
import { otherMeanings } from "./glossary.ts";
import { sceneMeanings, shapeWords } from "./scene-words.ts";
import { forSnippet } from "./snippets.ts";

/** What may be typed in a scene. `usual` gives what any expression could go on with at this place. */
export function sceneItems(context: Context, scene: SceneStatement, usual: () => Completion[]): Completion[] {
  const { tokens } = context;
  const [first, last] = [tokens.at(0), tokens.at(-1)];
  if (!first || !last) return statementStarts();
  const isWord = (token: Token | undefined, word: string): boolean => token?.kind === "name" && token.text === word;
  if (last.kind === "unclosed words" || isWord(last, "over") || isWord(tokens.at(-3), "over")) return [];
  if (last.text === ".") return membersOf(context);
  if (first.text === "for") return usual();
  const counts = tokens.at(-2)?.kind === "name" && tokens.at(-3)?.kind === "(";
  if (isWord(last, "in")) return counts ? operands(context, scene) : visitsOf(context);

  function inExpression({ kind }: Token): Completion[] {
    if (valueEnds.has(kind)) return usual();
    return [
      ...operands(context, scene),
      ...(["when", "if", "and", "or", "not"].includes(kind) ? words(["not", "in"]) : []),
    ];
  }
  if (!isShapeKind(first.text)) return tokens.length < 3 ? [] : inExpression(last);

  const { links, goesOn, measure = "" } = shapeForms[first.text];
  const count = (...kinds: string[]): number => tokens.filter(({ kind }) => kinds.includes(kind)).length;
  if (count("(", "[") > count(")", "]") || (count("words {") > 0 && count("words") === 0)) return inExpression(last);
  if (last.kind === ",") return words(stylesFor(first.text), "");
  if (last.kind === "words") return words(["at"]);
  if (isWord(last, measure)) return operands(context, scene);
  if (last === first || [...links, "at", "from"].some((word) => isWord(last, word))) return [];
  if (!valueEnds.has(last.kind)) return inExpression(last);
  const has = (...all: readonly string[]): boolean => tokens.some((token) => all.some((word) => isWord(token, word)));
  if (links.length > 0 && !has(...links)) return words(links);
  if (first.text === "curve" && !has("over")) return words(["over"]);
  const isBare = last.kind === ")" && count("when") === 0 && !has("in", measure);
  const next = isBare ? [...(goesOn ? links : []), ...(measure ? [measure] : [])] : [];
  return words([...next, "in", "when", ...(count("when") > 0 || has("in") ? ["and", "or"] : [])]);
}

function statementStarts(): Completion[] {
  const snippets = shapeKinds.map((kind) => [kind, `${kind} ${shapeWords[kind][1]}`]);
  return [...snippets, ["let", "let ${1:y} = ${2:0}"], [forSnippet.label, forSnippet.insert]].map(
    ([label, insert]) => ({
      label,
      insert,
      kind: "snippet",
      detail: sceneMeanings.get(label),
    }),
  );
}

function operands(context: Context, scene: SceneStatement): Completion[] {
  const locals = localsOf(scene);
  const own = Array.from(locals.keys(), (label): Completion => ({ label, insert: label, kind: "value" }));
  return [...own, ...operandsOf(context).filter(({ label }) => !locals.has(label))];
}

function words(labels: readonly string[], suffix = " "): Completion[] {
  return labels.map((label) => {
    const detail = label === "in" ? otherMeanings.inLocation : sceneMeanings.get(label);
    return { label, insert: label + suffix, kind: "keyword", detail };
  });
}
