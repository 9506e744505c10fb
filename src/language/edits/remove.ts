import type { Span } from "../../model/index.ts";
import { termsOf, visitTerm } from "../resolve/visit.ts";
import { occurrencesOf } from "../services/occurrences.ts";
import { forgetLocations } from "../services/scene-edits.ts";
import type { Name, Statement } from "../syntax.ts";
import { replace, type TextEdit } from "../text.ts";
import { encloses, fullName, type Source } from "./source.ts";
import { removeStatements } from "./statements.ts";

/** Each `in L` of some statements and of their blocks, but for scenes. */
export function visitsIn(statements: readonly Statement[]): { span: Span; location: Name }[] {
  return statements.flatMap((statement) => {
    if (statement.kind === "scene" || statement.kind === "data") return [];
    const found = "block" in statement ? visitsIn(statement.block.statements) : [];
    for (const term of termsOf(statement)) visitTerm(term, (part) => part.kind === "in" && found.push(part));
    return found;
  });
}

/** No automaton is ever in a location that is gone, so `in` that location becomes `false`. */
function forgetVisits({ text, syntax }: Source, gone: readonly Statement[]): TextEdit[] {
  const isGone = (span: Span | undefined): boolean => !!span && gone.some((each) => encloses(each.span, span));
  const visits = visitsIn(syntax.statements).filter(({ span }) => !isGone(span));
  if (visits.length === 0) return [];
  const lost = occurrencesOf(text, syntax).filter(({ named }) => isGone(named.declaration));
  // `L[1]` and `L[2]` are one name to the editor's services.
  const numbered = new Set(gone.flatMap((each) => (each.kind === "location" ? fullName(each.name) : [])));
  const isLost = (location: Name): boolean =>
    location.path?.at(-1)?.indices.length
      ? numbered.has(fullName(location)?.split(".").at(-1) ?? "")
      : lost.some(({ span }) => span.to === location.span.to);
  return visits.filter(({ location }) => isLost(location)).map(({ span }) => replace(span, "false"));
}

/** Removes locations, edges or automata, and what conditions and scenes say of the locations that go. */
export function removeWithMentions(source: Source, gone: readonly Statement[]): TextEdit[] {
  const { text, syntax } = source;
  const spans = gone.map(({ span }) => span);
  const { shapes, edits } = forgetLocations(text, syntax, spans);
  return [...removeStatements(text, [...spans, ...shapes]), ...edits, ...forgetVisits(source, gone)];
}
