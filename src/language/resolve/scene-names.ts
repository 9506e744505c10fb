import type { DeclarationStatement, LocationStatement, SceneStatement } from "../syntax.ts";
import { bodyOf, withoutMain, type Scope, type Scopes } from "./scopes.ts";

export interface FoundLocation {
  readonly declared: LocationStatement;
  readonly scope: Scope;
  /** The name before the dot, if that is how it was reached. */
  readonly automaton?: string;
}

/** What `in On` or `in Pump.On` means in a scope. A scope's own locations hide those of `main`. */
export function findLocation(scopes: Scopes, from: Scope, text: string): FoundLocation | undefined {
  const local = from.locations.get(text);
  if (local) return { declared: local, scope: from };
  const shared = scopes.top.locations.get(withoutMain(scopes, text));
  if (shared) return { declared: shared, scope: scopes.top };
  const dot = text.indexOf(".");
  const automaton = text.slice(0, Math.max(0, dot));
  const scope = bodyOf(scopes, automaton);
  const declared = scope?.locations.get(text.slice(dot + 1));
  return scope && declared && { declared, scope, automaton };
}

/** A scene's own `let`s. Of two with one name, the first counts. */
export function localsOf({ block }: SceneStatement): Map<string, DeclarationStatement> {
  const locals = new Map<string, DeclarationStatement>();
  for (const each of block.statements) {
    if (each.kind === "let" && !locals.has(each.name.text)) locals.set(each.name.text, each);
  }
  return locals;
}
