import type { Fix } from "../diagnostic.ts";
import type { EdgeStatement, LocationStatement, Statement, Syntax } from "../syntax.ts";
import { insertAt, lineEndOf, replace } from "../text.ts";
import { removalOf } from "./unused.ts";

export interface WrittenEdge {
  readonly edge: EdgeStatement;
  /** Its source, if that is declared beside it and has no indices, so that both see the same names. */
  readonly source?: LocationStatement;
}

/** The edges of a text, by where they start. */
export function edgesOf(syntax: Syntax): Map<number, WrittenEdge> {
  const found = new Map<number, WrittenEdge>();
  function search(statements: readonly Statement[]): void {
    const plain = statements.filter((each) => each.kind === "location").filter(({ name }) => !name.path);
    const locations = new Map(plain.map((location) => [location.name.text, location]));
    for (const each of statements) {
      if (each.kind === "edge") found.set(each.span.from, { edge: each, source: locations.get(each.from.text) });
      if ("block" in each) search(each.block.statements);
    }
  }
  search(syntax.statements);
  return found;
}

/** An edge back to its own location as an `on` rule. Unless that is the only location, the rule moves into it. */
export function asRule(
  { edge, source }: WrittenEdge,
  isOnly: boolean,
  text: string,
): { text: string; fix?: Fix } | undefined {
  if (!edge.when || !edge.do || edge.after || edge.alsoFrom) return undefined;
  const [guard, resets] = [edge.when.guard.span, edge.do.span].map(({ from, to }) => text.slice(from, to));
  const rule = `on ${guard} ${resets}`;
  const title = 'Change to a rule with "on"';
  if (isOnly) return { text: rule, fix: { title, edits: [replace(edge.span, rule)] } };
  if (!source) return { text: rule };
  const { span, statements } = source.block;
  const last = statements.at(-1)?.span;
  const indent = last && /[\r\n]([ \t]*)$/.exec(text.slice(span.from, statements[0].span.from))?.[1];
  // On a line of its own it goes after any comment that ends the last line.
  const end = span.from + text.slice(span.from, span.to - 1).trimEnd().length;
  const added =
    indent !== undefined
      ? insertAt(end, lineEndOf(text) + indent + rule)
      : insertAt(last?.to ?? span.from + 1, last ? `; ${rule}` : ` ${rule} `);
  const edits = [added, removalOf(text, edge.span)].sort((a, b) => a.from - b.from);
  return { text: rule, fix: { title, edits } };
}
