import type { Span } from "../../model/index.ts";
import { visitTerm, termsOf, withLoops } from "../resolve/visit.ts";
import type { ShapeStatement, Statement, Syntax, Term } from "../syntax.ts";
import { replace, type TextEdit } from "../text.ts";
import { occurrencesOf } from "./occurrences.ts";

export interface Forgetting {
  /** The shapes that could never be shown again. The caller removes them, as it does other statements. */
  readonly shapes: readonly Span[];
  readonly edits: readonly TextEdit[];
}

const within = (inner: Span, outer: Span): boolean => outer.from <= inner.from && inner.to <= outer.to;

/**
 * Keeps the scenes sound while some statements are removed. No automaton is ever in a location that is gone, so a
 * shape or style that waits for it alone goes too, and in any other condition `in` that location becomes `false`.
 */
export function forgetLocations(text: string, syntax: Syntax, removed: readonly Span[]): Forgetting {
  const isRemoved = (span: Span | undefined): boolean => !!span && removed.some((outer) => within(span, outer));
  const statements = inScenes(syntax.statements).filter(({ span }) => !isRemoved(span));
  if (statements.length === 0) return { shapes: [], edits: [] };
  const lost = new Set(
    occurrencesOf(text, syntax).flatMap(({ named, span }) =>
      isRemoved(named.declaration) ? [span.from, span.to] : [],
    ),
  );
  const isLost = (term: Term): boolean =>
    term.kind === "in" && (lost.has(term.location.span.from) || lost.has(term.location.span.to));
  const isNever = (term: Term | undefined): boolean => {
    if (term?.kind === "brackets") return isNever(term.inner);
    if (term?.kind !== "infix") return term !== undefined && isLost(term);
    const [joint] = term.operators;
    return joint === "or" ? term.operands.every(isNever) : joint === "and" && term.operands.some(isNever);
  };

  const shapes: Span[] = [];
  const edits: TextEdit[] = [];
  for (const statement of statements) {
    const shape: Partial<ShapeStatement> = statement.kind === "shape" ? statement : {};
    if (isNever(shape.when?.condition)) {
      shapes.push(statement.span);
      continue;
    }
    const dropped = (shape.styles ?? []).filter(({ when }) => isNever(when?.condition)).map(({ span }) => span);
    edits.push(...dropped.map((span) => replace(span, "")));
    for (const term of termsOf(statement).filter(({ span }) => !dropped.some((outer) => within(span, outer)))) {
      visitTerm(term, (part) => {
        if (!isLost(part)) return;
        // `in A or in B` may stand without `when`, but `false or in B` may not.
        const provisos = [shape.when, ...(shape.styles ?? []).map(({ when }) => when)];
        const opens = provisos.some((each) => each?.span.from === part.span.from);
        edits.push(replace(part.span, opens ? "when false" : "false"));
      });
    }
  }
  return { shapes, edits };
}

function inScenes(statements: readonly Statement[]): Statement[] {
  return withLoops(statements).flatMap((each) => {
    if (each.kind === "scene") return withLoops(each.block.statements);
    return each.kind === "automaton" || each.kind === "template" ? inScenes(each.block.statements) : [];
  });
}
