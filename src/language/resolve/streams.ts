import { distributionArity, limits } from "../../model/index.ts";
import type { FunctionStatement, InstanceStatement, Statement, Term } from "../syntax.ts";
import { findFunction, type Scope, type Scopes } from "./scopes.ts";
import { visitTerm, withLocations } from "./visit.ts";

/** The kind of place that a draw stands in, and the calls that lead from there to the function being read. */
export interface DrawPlace {
  readonly kind: "start" | "reset" | "after" | "trial";
  readonly calls: string;
}

/**
 * Numbers what a draw's stream is named after. Each count runs through the text in order, over like things only:
 * draws of one distribution in one kind of place or in one function, calls that draw, instances of one template.
 * So no name, no size and no later text changes what a seed gives.
 */
export class Streams {
  private readonly scopes: Scopes;
  private readonly ordinals = new Map<Term | InstanceStatement, number>();
  private readonly counts = new Map<string, number>();
  private readonly drawing = new Map<FunctionStatement, boolean>();
  private numbered = false;

  constructor(scopes: Scopes) {
    this.scopes = scopes;
  }

  /** It is 0 for a call that does not draw. */
  ordinalOf(part: Term | InstanceStatement): number {
    if (!this.numbered) this.number(this.scopes.top);
    this.numbered = true;
    return this.ordinals.get(part) ?? 0;
  }

  private number(scope: Scope): void {
    for (const statement of withLocations(scope.statements)) {
      const inner = this.scopes.inner.get(statement);
      if (inner) this.number(inner);
      if (statement.kind === "instance") this.count(statement, `instance ${statement.template.text}`);
      for (const [place, term] of placesIn(statement)) {
        visitTerm(term, (part) => {
          const sort = this.sortOf(part, scope, 0);
          if (sort) this.count(part, `${place} ${sort}`);
        });
      }
    }
  }

  private count(part: Term | InstanceStatement, sort: string): void {
    const ordinal = (this.counts.get(sort) ?? 0) + 1;
    this.counts.set(sort, ordinal);
    this.ordinals.set(part, ordinal);
  }

  /** A draw's distribution, "call" for a call that draws, and otherwise undefined. */
  private sortOf(term: Term, scope: Scope, depth: number): string | undefined {
    if (term.kind !== "call") return undefined;
    const found = findFunction(this.scopes, scope, term.name.text);
    if (!found) return Object.hasOwn(distributionArity, term.name.text) ? term.name.text : undefined;
    const { declared } = found;
    if (declared.kind !== "function") return undefined;
    // Of several functions that share a name, any may be the one that draws.
    if (declared.name.path) return "call";
    if (!this.drawing.has(declared) && depth <= limits.nestedCalls) {
      this.drawing.set(declared, false);
      const calls: Term[] = [];
      visitTerm(declared.value, (part) => part.kind === "call" && calls.push(part));
      this.drawing.set(
        declared,
        calls.some((call) => this.sortOf(call, found.scope, depth + 1)),
      );
    }
    return this.drawing.get(declared) ? "call" : undefined;
  }
}

/** The terms of a statement that may draw, each with its kind of place. */
function placesIn(statement: Statement): [place: string, term: Term][] {
  if (statement.kind === "var") return [["start", statement.value]];
  if (statement.kind === "function") return [[`function ${statement.span.from}`, statement.value]];
  if (statement.kind !== "edge" && statement.kind !== "rule") return [];
  const resets = (statement.do?.resets ?? []).map(({ value }): [string, Term] => ["reset", value]);
  return statement.kind === "edge" && statement.after ? [["after", statement.after.duration], ...resets] : resets;
}
