import type { Span } from "../../model/index.ts";
import { functionNamed } from "../resolve/expressions.ts";
import { isShapeKind, shapeForms, styleNamed } from "../shapes.ts";
import { listOf } from "../spelling.ts";
import type { Statement, Syntax } from "../syntax.ts";
import { functionMeanings, keywordMeanings } from "./glossary.ts";
import { highlight } from "./highlight.ts";
import { occurrenceAt, type Named, type Occurrence } from "./occurrences.ts";
import { sceneMeanings } from "./scene-words.ts";

export interface Hover {
  readonly span: Span;
  /** The declaration or signature, on one line. */
  readonly code?: string;
  readonly meaning: string;
  /** What is named, with the automata that hold it: one, or each instance of a template. "" is the top level. */
  readonly subject?: { readonly kind: Named["kind"]; readonly name: string; readonly automata: readonly string[] };
}

const meanings: Record<Named["kind"], string> = {
  param: "A constant.",
  var: "A variable of the state.",
  let: "A name for an expression.",
  local: "A name of the scene's own. The run does not see it.",
  parameter: "A parameter of the template, given by each instance.",
  location: "A location.",
  automaton: "An automaton.",
  template: "A template.",
  label: "A label. Edges that carry it are taken together.",
  "built-in": "The time.",
};

/** What the word at an offset means. */
export function hover(text: string, syntax: Syntax, offset: number): Hover | undefined {
  const occurrence = occurrenceAt(text, syntax, offset);
  return occurrence
    ? explainName(text, syntax, occurrence)
    : explainWord(text, offset, isInScene(syntax.statements, offset));
}

/** The automata that hold the name of an occurrence. "" is the top level. */
export function holdersOf({ named, automaton }: Occurrence, { statements }: Syntax): string[] {
  const owner = named.scope?.owner;
  if (automaton !== undefined || owner?.kind !== "template") return [automaton ?? owner?.name.text ?? ""];
  return statements.flatMap((each) =>
    each.kind === "instance" && each.template.text === owner.name.text ? each.name.text : [],
  );
}

function explainName(text: string, syntax: Syntax, occurrence: Occurrence): Hover {
  const { span, named } = occurrence;
  const { kind, name, declaration, scope } = named;
  if (kind === "built-in" && name === "pi") return { span, meaning: `Half a turn, in radians: ${Math.PI}.` };
  const source = declaration && text.slice(declaration.from, Math.min(declaration.to, declaration.from + 400));
  const head = source
    ?.replace(/(#|\/\/).*/g, "")
    .replace(/\s*\{[^]*/, "")
    .replace(/\s+/g, " ");
  const code = head && (head.length > 160 ? `${head.slice(0, 157)}...` : head);
  let meaning = meanings[kind];
  if (kind === "location") {
    const targets = scope?.statements.flatMap((each) =>
      each.kind === "edge" && each.from.text === name ? each.to.text : [],
    );
    meaning += targets?.length ? ` Edges lead to ${listOf([...new Set(targets)], "and")}.` : " No edge leaves it.";
  }
  // A comment at the end of the declaration's line is the author's own description.
  const remark =
    declaration && /^[ \t]*(?:#|\/\/)(.*)/.exec(text.slice(declaration.to, declaration.to + 300))?.[1].trim();
  if (remark) meaning += ` ${remark}`;
  if (kind === "local") return { span, code, meaning };
  return { span, code, meaning, subject: { kind, name, automata: holdersOf(occurrence, syntax) } };
}

function isInScene(statements: readonly Statement[], offset: number): boolean {
  const holder = statements.find((each) => "block" in each && each.block.span.from < offset && offset < each.span.to);
  return !!holder && "block" in holder && (holder.kind === "scene" || isInScene(holder.block.statements, offset));
}

function explainWord(text: string, offset: number, inScene: boolean): Hover | undefined {
  const start = offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
  const [line] = text.slice(start, offset + 200).split("\n", 1);
  const found = highlight(line).findLast(({ from, to }) => from <= offset - start && offset - start < to);
  if (!found) return undefined;
  const span = { from: start + found.from, to: start + found.to };
  const word = line.slice(found.from, found.to);
  const name = found.style === "function" ? functionNamed(word) : undefined;
  if (name) return { span, code: `${word}(${functionMeanings[name][0]})`, meaning: functionMeanings[name][1] };
  if (found.style !== "keyword") return undefined;
  const meaning = inScene ? sceneMeanings.get(styleNamed(word) ?? word) : keywordMeanings.get(word);
  if (meaning && isShapeKind(word)) return { span, code: shapeForms[word].example, meaning };
  return meaning === undefined ? undefined : { span, meaning };
}
