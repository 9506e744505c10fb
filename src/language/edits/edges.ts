import type { Span } from "../../model/index.ts";
import type { EdgeStatement } from "../syntax.ts";
import { insertAt, replace, type TextEdit } from "../text.ts";
import { spaced } from "./locations.ts";
import { ofKind, slice, type Scope, type Source } from "./source.ts";
import { addStatements, removeWithScenes } from "./statements.ts";

/** The parts of an edge as they are typed, without their keywords. An empty one is absent. */
export interface Clauses {
  readonly guard: string;
  readonly label: string;
  readonly resets: string;
}

export function addEdge(source: Source, scope: Scope, from: string, to: string): TextEdit[] {
  return [addStatements(source, scope, "edge", [`${from} -> ${to}`])];
}

interface ClausePart {
  readonly key: keyof Clauses;
  readonly keyword: string;
  readonly whole: Span | undefined;
  readonly content: Span | undefined;
}

function partsOf({ when, sync, do: resets }: EdgeStatement): ClausePart[] {
  const all = resets && { from: resets.resets[0].span.from, to: resets.span.to };
  return [
    { key: "guard", keyword: "when", whole: when?.span, content: when?.guard.span },
    { key: "label", keyword: "sync", whole: sync?.span, content: sync?.label.span },
    { key: "resets", keyword: "do", whole: resets?.span, content: all },
  ];
}

export function clausesOf(text: string, edge: EdgeStatement): Clauses {
  const [guard, label, resets] = partsOf(edge).map(({ content }) => (content ? slice(text, content) : ""));
  return { guard, label, resets };
}

export function setClauses({ text }: Source, edge: EdgeStatement, clauses: Clauses): TextEdit[] {
  const edits: TextEdit[] = [];
  let end = edge.to.span.to;
  for (const { key, keyword, whole, content } of partsOf(edge)) {
    const typed = clauses[key].trim();
    if (!whole || !content) {
      if (typed) edits.push(insertAt(end, ` ${keyword} ${typed}`));
      continue;
    }
    // A keyword that touched a bracket, as in `(x > 1)do`, must not run into what is typed before it now.
    if (typed && whole.from === end && edits.length > 0) edits.push(insertAt(end, " "));
    if (!typed) edits.push(replace({ from: end, to: whole.to }, ""));
    else if (typed !== slice(text, content)) edits.push(replace(content, spaced(text, content.from, typed)));
    end = whole.to;
  }
  return edits;
}

/** Removes locations, with every edge at them, and further edges by their numbers. */
export function removeParts(
  source: Source,
  scope: Scope,
  locations: readonly string[],
  edges: readonly number[],
): TextEdit[] {
  const [names, numbers] = [new Set(locations), new Set(edges)];
  const gone = [
    ...ofKind(scope, "location").filter(({ name }) => names.has(name.text)),
    ...ofKind(scope, "edge").filter(({ from, to }, i) => numbers.has(i) || names.has(from.text) || names.has(to.text)),
  ];
  return removeWithScenes(source, gone);
}
