import type { Span } from "../../model/index.ts";
import type { EdgeStatement } from "../syntax.ts";
import { insertAt, replace, type TextEdit } from "../text.ts";
import { spaced } from "./locations.ts";
import { slice, type Scope, type Source } from "./source.ts";
import { addStatements } from "./statements.ts";

/** The parts of an edge as they are typed, without their keywords. An empty one is absent. */
export interface Clauses {
  /** Left as it is, unless given. */
  readonly after?: string;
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

function partsOf({ after, when, sync, do: resets }: EdgeStatement): ClausePart[] {
  const all = resets && { from: resets.resets[0].span.from, to: resets.span.to };
  const tests: ClausePart[] = [
    { key: "after", keyword: "after", whole: after?.span, content: after?.duration.span },
    { key: "guard", keyword: "when", whole: when?.span, content: when?.guard.span },
  ];
  return [
    ...(after && when && when.span.from < after.span.from ? tests.toReversed() : tests),
    { key: "label", keyword: "sync", whole: sync?.span, content: sync?.label.span },
    { key: "resets", keyword: "do", whole: resets?.span, content: all },
  ];
}

export function clausesOf(text: string, edge: EdgeStatement): Required<Clauses> {
  const clauses = { after: "", guard: "", label: "", resets: "" };
  for (const { key, content } of partsOf(edge)) if (content) clauses[key] = slice(text, content);
  return clauses;
}

export function setClauses({ text }: Source, edge: EdgeStatement, clauses: Clauses): TextEdit[] {
  const edits: TextEdit[] = [];
  let end = edge.to.span.to;
  for (const { key, keyword, whole, content } of partsOf(edge)) {
    const typed = clauses[key]?.trim() ?? (content ? slice(text, content) : "");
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
