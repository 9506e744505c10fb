import { sourcesOf } from "../resolve/visit.ts";
import type { Statement } from "../syntax.ts";
import { applyEdits, replace, type TextEdit } from "../text.ts";
import { setSources, sourceNames } from "./arrows.ts";
import { placeAutomata, topNames } from "./automata.ts";
import { lineKinds } from "./fragments.ts";
import { placeLocations, type Spot } from "./locations.ts";
import { visibleIn } from "./names.ts";
import { visitsIn } from "./remove.ts";
import {
  allOfKind,
  automatonNamed,
  EditError,
  freshName,
  loopsAround,
  ofKind,
  scopeOf,
  sourceOf,
  type Scope,
  type Source,
} from "./source.ts";
import { addStatements, lifted } from "./statements.ts";
import { usesIn } from "./uses.ts";

/** Some statements as a text that stands alone, with the declarations that they need before them. */
function excerpt(source: Source, scope: Scope, chosen: readonly Statement[]): string {
  const visible = visibleIn(source, scope);
  const needed = new Set(chosen);
  for (const statement of needed) {
    for (const { text } of usesIn(statement)) {
      const declaration = visible.get(text);
      const isRepeated =
        declaration && [scope, source.syntax].some((each) => loopsAround(each, declaration).length > 0);
      if (declaration && !isRepeated) needed.add(declaration);
    }
  }
  const declarations = [...needed].slice(chosen.length).sort((a, b) => a.span.from - b.span.from);
  return [...declarations, ...chosen].map(({ span }) => `${lifted(source.text, span)}\n`).join("");
}

function refuseNumbered(names: Iterable<string>): void {
  const numbered = [...names].find((name) => name.includes("["));
  if (numbered) throw new EditError(`${numbered} is one of a numbered set. Copy its statement in the text.`);
}

/** Locations, at the places where they are drawn, and the edges among them, as model text. */
export function copyLocations(source: Source, automaton: string, spots: ReadonlyMap<string, Spot>): string {
  refuseNumbered(spots.keys());
  const original = scopeOf(source, automaton);
  // Of an edge from several locations, the arrows from the chosen ones are copied.
  const narrowed = ofKind(original, "edge").flatMap((edge) => {
    const kept = sourceNames(original, edge).flatMap((name) => (name !== undefined && spots.has(name) ? name : []));
    return kept.length > 0 ? setSources(source, edge, kept) : [];
  });
  const placed = sourceOf(applyEdits(source.text, [...placeLocations(original, spots), ...narrowed]));
  const scope = scopeOf(placed, automaton);
  return excerpt(placed, scope, [
    ...ofKind(scope, "location").filter(({ name }) => spots.has(name.text)),
    ...ofKind(scope, "edge").filter(({ from, to }) => spots.has(from.text) && spots.has(to.text)),
  ]);
}

/** Whole automata, with their templates, as model text. */
export function copyAutomata(source: Source, names: readonly string[]): string {
  refuseNumbered(names);
  const automata = names.flatMap((name) => automatonNamed(source, name) ?? []);
  const used = new Set(automata.map((each) => each.kind === "instance" && each.template.text));
  const templates = ofKind(source.syntax, "template").filter(({ name }) => used.has(name.text));
  return excerpt(source, source.syntax, [...templates, ...automata]);
}

/** New names for the copies, in their order: their own where those are free. */
function renaming(copies: readonly { name: { text: string } }[], inUse: readonly string[]): Map<string, string> {
  const taken = new Set(inUse);
  return new Map(
    copies.map(({ name: { text } }) => {
      const fresh = freshName(text, taken);
      taken.add(fresh);
      return [text, fresh];
    }),
  );
}

/** The copy with its locations and automata renamed and moved, and none of its locations initial. */
function adapted(
  copy: Source,
  names: ReadonlyMap<string, string>,
  automata: ReadonlyMap<string, string>,
  by: Spot,
): Source {
  const locations = ofKind(copy.syntax, "location");
  const whole = ofKind(copy.syntax, "automaton", "instance");
  const moved = (each: (typeof locations | typeof whole)[number]): [string, Spot][] =>
    each.place ? [[each.name.text, { x: each.place.x + by.x, y: each.place.y + by.y }]] : [];
  const mentions = [
    ...locations.map(({ name }) => name),
    ...ofKind(copy.syntax, "edge").flatMap((edge) => [...sourcesOf(edge), edge.to]),
    ...visitsIn(ofKind(copy.syntax, "location", "edge")).map(({ location }) => location),
  ];
  const edits = [
    ...mentions.flatMap(({ text, span, path }) =>
      names.has(text) ? replace(path?.[0].span ?? span, names.get(text)!) : [],
    ),
    ...whole.map(({ name }) => replace(name.path?.[0].span ?? name.span, automata.get(name.text)!)),
    ...locations.flatMap(({ initial, keyword }) =>
      initial ? [replace({ from: initial.from, to: keyword.from }, "")] : [],
    ),
    ...placeLocations(copy.syntax, new Map(locations.flatMap(moved))),
    ...placeAutomata(copy, new Map(whole.flatMap(moved))),
  ];
  return sourceOf(applyEdits(copy.text, edits));
}

/** Each step adds one kind of statement, to the text as the step before left it. */
export function pasteSteps(source: Source, automaton: string, text: string, by: Spot): ((now: Source) => TextEdit[])[] {
  const original = sourceOf(text);
  const scope = scopeOf(source, automaton);
  const names = renaming(
    ofKind(original.syntax, "location"),
    allOfKind(scope, "location").map(({ name }) => name.text),
  );
  const automata = renaming(ofKind(original.syntax, "automaton", "instance"), topNames(source));
  if (names.size + automata.size === 0) throw new EditError("The clipboard holds no location or automaton.");
  const copy = adapted(original, names, automata, by);
  const known = new Set(visibleIn(source, automata.size > 0 ? source.syntax : scope).keys());
  for (const { name } of ofKind(source.syntax, "template")) known.add(name.text);

  return ([...lineKinds.declarations, "location", "edge", "template", "automaton", "instance"] as const).map(
    (kind) => (now) => {
      const isDeclaration = !["location", "edge", "automaton", "instance"].includes(kind);
      const lines = ofKind(copy.syntax, kind)
        .filter((each) => !isDeclaration || !("name" in each && known.has(each.name.text)))
        .map(({ span }) => lifted(copy.text, span));
      const isLocal = kind === "location" || kind === "edge" || automata.size === 0;
      return lines.length > 0 ? [addStatements(now, isLocal ? scopeOf(now, automaton) : now.syntax, kind, lines)] : [];
    },
  );
}
