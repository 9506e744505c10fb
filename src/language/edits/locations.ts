import { referencesAt } from "../services/occurrences.ts";
import type { Place, Statement } from "../syntax.ts";
import { insertAt, replace, type TextEdit } from "../text.ts";
import { lineKinds, readLines } from "./fragments.ts";
import { allOfKind, EditError, fullName, locationNamed, ofKind, slice, type Scope, type Source } from "./source.ts";
import { addStatements, insertAfter, insertBefore, removeStatements, retype } from "./statements.ts";

export interface Spot {
  readonly x: number;
  readonly y: number;
}

export function placeText({ x, y }: Spot): string {
  return `at (${Math.round(x) + 0}, ${Math.round(y) + 0})`;
}

/** Writes an `at` in place of the old one, or else at `offset`. */
export function placeEdits(old: Place | undefined, offset: number, spot: Spot): TextEdit[] {
  if (!old) return [insertAt(offset, ` ${placeText(spot)}`)];
  return old.x === spot.x && old.y === spot.y ? [] : [replace(old.span, placeText(spot))];
}

export function addLocation(source: Source, scope: Scope, name: string, spot: Spot): TextEdit[] {
  const initial = allOfKind(scope, "location").length === 0 ? "initial " : "";
  return [addStatements(source, scope, "location", [`${initial}location ${name} ${placeText(spot)} {}`])];
}

export function placeLocations(scope: Scope, spots: ReadonlyMap<string, Spot>): TextEdit[] {
  return allOfKind(scope, "location").flatMap(({ name, place }) => {
    const spot = spots.get(fullName(name) ?? "");
    return spot ? placeEdits(place, name.span.to, spot) : [];
  });
}

export function renameLocation({ text, syntax }: Source, scope: Scope, old: string, name: string): TextEdit[] {
  const statement = locationNamed(scope, old);
  if (statement.name.path) throw new EditError(`${old} shares its name with others. Rename them in the text.`);
  const uses = referencesAt(text, syntax, statement.name.span.from);
  return old === name ? [] : uses.flatMap(({ span }) => retype(text, span, name));
}

export function setInitial(scope: Scope, name: string): TextEdit[] {
  const chosen = locationNamed(scope, name);
  if (chosen.initial) return [];
  const others = allOfKind(scope, "location").flatMap(({ initial, keyword }) =>
    initial ? [replace({ from: initial.from, to: keyword.from }, "")] : [],
  );
  return [...others, insertAt(chosen.keyword.from, "initial ")];
}

/** Makes the flows and updates of a scope, or its rules, read `typed`, touching only the lines that differ. */
export function setLines(source: Source, body: Scope, kind: "equations" | "rules", typed: string): TextEdit[] {
  const { text } = source;
  const wanted = readLines(kind, typed);
  const old: Statement[] = ofKind(body, ...lineKinds[kind]);
  const kept = new Set(wanted);
  const present = new Set(old.map(({ span }) => slice(text, span)));
  const edits: TextEdit[] = [];
  const gone: Statement[] = [];
  let [last, next] = [undefined as Statement | undefined, 0];
  for (const statement of old) {
    const line = slice(text, statement.span);
    const found = kept.has(line) ? wanted.indexOf(line, next) : -1;
    if (found > next) edits.push(insertBefore(source, statement.span, wanted.slice(next, found)));
    if (found >= 0) [last, next] = [statement, found + 1];
    else if (next < wanted.length && !present.has(wanted[next])) {
      edits.push(replace(statement.span, wanted[next++]));
      last = statement;
    } else gone.push(statement);
  }
  const rest = wanted.slice(next);
  // Lines that are still to come take the places of those that go, so that no insertion meets a removal.
  const lastKept = last?.span.to ?? 0;
  const reused = gone.filter(({ span }) => span.from >= lastKept).slice(0, rest.length);
  reused.forEach((statement) => edits.push(replace(statement.span, rest.shift()!)));
  last = reused.at(-1) ?? last;
  if (rest.length > 0)
    edits.push(last ? insertAfter(text, last.span, rest) : addStatements(source, body, lineKinds[kind][0], rest));
  return [
    ...edits,
    ...removeStatements(
      text,
      gone.filter((each) => !reused.includes(each)).map(({ span }) => span),
    ),
  ];
}

/** Rewrites a location's invariant number `index`. An empty one is removed, and one past the last is added. */
export function setInvariant(source: Source, body: Scope, index: number, condition: string): TextEdit[] {
  const old = ofKind(body, "invariant")[index];
  if (!old) return condition ? [addStatements(source, body, "invariant", [`invariant ${condition}`])] : [];
  if (!condition) return removeStatements(source.text, [old.span]);
  if (slice(source.text, old.condition.span) === condition) return [];
  return [replace(old.condition.span, spaced(source.text, old.condition.span.from, condition))];
}

/** Keeps new text from running into a keyword that touched the old, as in `when(x > 1)`. */
export function spaced(text: string, offset: number, typed: string): string {
  return /\s/.test(text[offset - 1]) ? typed : ` ${typed}`;
}

/** The statements inside a location, given by its name or its statement's number; without one, those of the scope. */
export function bodyOf(scope: Scope, location: string | number | undefined): Scope {
  if (location === undefined) return scope;
  const { block } =
    typeof location === "string" ? locationNamed(scope, location) : allOfKind(scope, "location")[location];
  return { statements: block.statements, block };
}
