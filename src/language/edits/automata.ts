import { referencesAt } from "../services/occurrences.ts";
import { replace, type TextEdit } from "../text.ts";
import { placeEdits, placeText, type Spot } from "./locations.ts";
import { removeWithMentions } from "./remove.ts";
import { lineKinds } from "./fragments.ts";
import { allOfKind, automatonNamed, EditError, stemOf, type OfKind, type Source } from "./source.ts";
import { addStatements } from "./statements.ts";

function statementOf(source: Source, name: string): OfKind<"automaton" | "instance"> {
  const statement = automatonNamed(source, name);
  if (!statement) throw new EditError(`"${name}" is made of the locations outside any automaton, and keeps its name.`);
  return statement;
}

function beforePlace(statement: OfKind<"automaton" | "instance">): number {
  return (statement.kind === "instance" ? statement.brackets : statement.name.span).to;
}

/** The names that a new automaton cannot have. */
export function topNames({ syntax }: Source): string[] {
  return [
    "main",
    ...allOfKind(syntax, "automaton", "instance", "template", ...lineKinds.declarations).map(({ name }) => name.text),
  ];
}

export function addAutomaton(source: Source, name: string, spot: Spot): TextEdit[] {
  return [addStatements(source, source.syntax, "automaton", [`automaton ${name} ${placeText(spot)} {}`])];
}

/** An automaton's `at` is where the origin of its locations' places lies. */
export function placeAutomata(source: Source, spots: ReadonlyMap<string, Spot>): TextEdit[] {
  return [...spots].flatMap(([name, spot]) => {
    const statement = automatonNamed(source, name);
    return statement ? placeEdits(statement.place, beforePlace(statement), spot) : [];
  });
}

export function unplaceAutomata({ syntax }: Source): TextEdit[] {
  return allOfKind(syntax, "automaton", "instance").flatMap((each) =>
    each.place ? [replace({ from: beforePlace(each), to: each.place.span.to }, "")] : [],
  );
}

/** Automata that are numbered, as `room[3]` is, are renamed together and keep their numbers. */
export function renameAutomaton(source: Source, old: string, name: string): TextEdit[] {
  if (stemOf(old) === name) return [];
  const uses = referencesAt(source.text, source.syntax, statementOf(source, old).name.span.from);
  return uses.map(({ span }) => replace(span, name));
}

/** An instance leaves its template behind; `main` is its locations, edges and rules. All that one `for` makes go. */
export function removeAutomaton(source: Source, name: string): TextEdit[] {
  const own = automatonNamed(source, name);
  const gone = own ? [own] : name === "main" ? allOfKind(source.syntax, "location", "edge", "rule") : [];
  return removeWithMentions(source, gone);
}
