import { scopesOf } from "../resolve/scopes.ts";
import type { Syntax } from "../syntax.ts";
import { Collector } from "./collector.ts";
import type { Occurrence } from "./named.ts";

export type { Named, Occurrence } from "./named.ts";

const cache = new WeakMap<Syntax, readonly Occurrence[]>();

/** Every name in the text that refers to something, in the order of the text. */
export function occurrencesOf(text: string, syntax: Syntax): readonly Occurrence[] {
  let found = cache.get(syntax);
  if (!found) {
    found = new Collector(text, scopesOf(syntax)).collect();
    cache.set(syntax, found);
  }
  return found;
}

/** The name at an offset, which may be just after its last letter. */
export function occurrenceAt(text: string, syntax: Syntax, offset: number): Occurrence | undefined {
  return occurrencesOf(text, syntax).find(({ span }) => span.from <= offset && offset <= span.to);
}

/** All the occurrences of what is named at an offset. */
export function referencesAt(text: string, syntax: Syntax, offset: number): Occurrence[] {
  const named = occurrenceAt(text, syntax, offset)?.named;
  return occurrencesOf(text, syntax).filter((occurrence) => occurrence.named === named);
}
