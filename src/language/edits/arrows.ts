import { sourcesOf } from "../resolve/visit.ts";
import type { EdgeStatement } from "../syntax.ts";
import { lineEndOf, type TextEdit } from "../text.ts";
import { removeWithMentions } from "./remove.ts";
import {
  allOfKind,
  EditError,
  edgeNumbered,
  encloses,
  fullName,
  locationNamed,
  loopsAround,
  slice,
  type Scope,
  type Source,
} from "./source.ts";
import { indentAt, retype } from "./statements.ts";

/** One arrow of an edge statement, which may have several: the statement's number, and where the arrow starts. */
export interface Arrow {
  readonly edge: number;
  readonly from: string;
}

/** What stands before an edge's arrow, name by name. */
export function writtenSources(text: string, edge: EdgeStatement): string[] {
  return sourcesOf(edge).map((name) => fullName(name) ?? slice(text, name.span));
}

/** The locations that an edge leaves, with `*` written out. An undefined one has an index that is worked out. */
export function sourceNames(scope: Scope, edge: EdgeStatement): (string | undefined)[] {
  if (edge.from.text !== "*") return sourcesOf(edge).map(fullName);
  const target = fullName(edge.to);
  if (target === undefined) return [undefined];
  return allOfKind(scope, "location")
    .map(({ name }) => fullName(name))
    .filter((name) => name !== target);
}

/** Rewrites what stands before an edge's arrow. Comments among the names move up, above the edge. */
export function setSources({ text, syntax }: Source, edge: EdgeStatement, names: readonly string[]): TextEdit[] {
  if (names.join() === writtenSources(text, edge).join()) return [];
  const span = { from: edge.from.span.from, to: sourcesOf(edge).at(-1)!.span.to };
  const comments = syntax.comments
    .filter((comment) => encloses(span, comment))
    .map((comment) => slice(text, comment) + lineEndOf(text) + indentAt(text, span.from));
  return retype(text, span, comments.join("") + [...new Set(names)].join(", "));
}

/** The starts of an edge's arrows, if each can be changed without the others. */
function separableSources(scope: Scope, edge: EdgeStatement): string[] {
  if (loopsAround(scope, edge).length > 0)
    throw new EditError('A "for" makes this edge with others. Edit them all in its card, or change the text.');
  const names = sourceNames(scope, edge);
  if (!names.every((name) => name !== undefined))
    throw new EditError("This edge leaves locations whose numbers are worked out, so make this change in the text.");
  return names;
}

/** Moves the start of one arrow, or the end that all the arrows of its statement share. */
export function reconnect(
  source: Source,
  scope: Scope,
  { edge: number, from }: { readonly edge: number; readonly from?: string },
  end: "from" | "to",
  location: string,
): TextEdit[] {
  const edge = edgeNumbered(scope, number);
  const names = separableSources(scope, edge);
  if (end === "to") return retype(source.text, edge.to.span, location);
  if (from === location) return [];
  const moved = names.map((name) => (name === (from ?? names[0]) ? location : name));
  return setSources(source, edge, moved);
}

/** Removes locations with every arrow at them, and further arrows. A statement goes with the last of its arrows. */
export function removeParts(
  source: Source,
  scope: Scope,
  locations: readonly string[],
  arrows: readonly (Arrow | number)[],
): TextEdit[] {
  const names = new Set<string | undefined>(locations);
  const gone = locations.map((name) => locationNamed(scope, name));
  const edges = allOfKind(scope, "edge").map((edge, number) => {
    const chosen = arrows.flatMap((arrow) => (typeof arrow !== "number" && arrow.edge === number ? arrow.from : []));
    if (arrows.includes(number) || names.has(fullName(edge.to))) return { edge, kept: [] };
    const written = chosen.length > 0 ? separableSources(scope, edge) : writtenSources(source.text, edge);
    const isBare = written[0] === "*" && sourceNames(scope, edge).every((name) => names.has(name));
    const kept = written.filter((name) => !names.has(name) && !chosen.includes(name));
    return { edge, kept: isBare && locations.length > 0 ? [] : kept };
  });
  return [
    ...removeWithMentions(source, [...gone, ...edges.flatMap(({ edge, kept }) => (kept.length === 0 ? edge : []))]),
    ...edges.flatMap(({ edge, kept }) => (kept.length > 0 ? setSources(source, edge, kept) : [])),
  ];
}
