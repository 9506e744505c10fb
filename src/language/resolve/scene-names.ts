import type { DeclarationStatement, LocationStatement, SceneStatement } from "../syntax.ts";
import { findIn, type Found, type Scope, type Scopes } from "./scopes.ts";
import { withLoops } from "./visit.ts";

export type FoundLocation = Found<LocationStatement>;

/** What `in On` or `in Pump.On` means in a scope. A scope's own locations hide those of `main`. */
export function findLocation(scopes: Scopes, from: Scope, text: string): FoundLocation | undefined {
  return findIn(scopes, from, text, ({ locations }) => locations);
}

/** A scene's own `let`s. Of two with one name, the first counts. */
export function localsOf({ block }: SceneStatement): Map<string, DeclarationStatement> {
  const locals = new Map<string, DeclarationStatement>();
  for (const each of withLoops(block.statements)) {
    if (each.kind === "let" && !locals.has(each.name.text)) locals.set(each.name.text, each);
  }
  return locals;
}
