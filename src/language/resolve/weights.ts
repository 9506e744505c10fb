import { limits } from "../../model/index.ts";
import type { Statement, Term } from "../syntax.ts";
import { findFunction, type Callable, type Scope, type Scopes } from "./scopes.ts";
import { partsOf, termsOf } from "./visit.ts";

/** A statement takes about as much time and memory as this many terms. */
export const statementWeight = 5;

/** Past this depth nothing more is counted. The count stays a lower bound, and the stack is safe. */
const deepest = 2 * limits.nesting;

/**
 * The least number of terms that a piece of text is written out to, known before the work is done.
 * What a `for` or a `sum` repeats is left out, since its range may be empty.
 */
export class Weights {
  private readonly scopes: Scopes;
  private readonly known = new Map<object, number>();

  constructor(scopes: Scopes) {
    this.scopes = scopes;
  }

  ofStatements(statements: readonly Statement[], scope: Scope): number {
    return this.remember(statements, () => statements.reduce((sum, each) => sum + this.ofStatement(each, scope), 0));
  }

  /** Of what a `sum` or its like repeats. */
  ofRepeated(term: Term, scope: Scope): number {
    return this.remember(term, () => this.ofTerm(term, scope, true, 0));
  }

  ofCall(callee: Callable, scope: Scope, depth = 0): number {
    if (callee.kind === "table") return 0;
    return this.remember(callee, () => this.ofTerm(callee.value, scope, false, depth));
  }

  ofStatement(statement: Statement, scope: Scope): number {
    const { scopes } = this;
    switch (statement.kind) {
      case "location":
        return statementWeight + this.ofStatements(statement.block.statements, scope);
      case "automaton":
      case "instance": {
        const owner = statement.kind === "instance" ? scopes.templates.get(statement.template.text) : statement;
        // Which of several templates that share a name is meant is not known yet.
        const body = owner && !(owner.kind === "template" && owner.name.path) ? scopes.inner.get(owner) : undefined;
        return statementWeight + (body ? this.ofStatements(body.statements, body) : 0);
      }
      case "function":
      case "table":
      case "data":
      case "template":
        return statementWeight;
      default:
        return termsOf(statement).reduce((sum, term) => sum + this.ofTerm(term, scope, true, 0), statementWeight);
    }
  }

  /** With `counted`, a counter may decide a condition, so that a part of the term is left out. */
  private ofTerm(term: Term, scope: Scope, counted: boolean, depth: number): number {
    if (depth > deepest || term.kind === "aggregate") return 0;
    const parts = partsOf(term).map((part) => this.ofTerm(part, scope, counted, depth + 1));
    if (counted && term.kind === "if") return parts[0] + Math.min(parts[1], parts[2]);
    if (counted && term.kind === "infix" && (term.operators[0] === "and" || term.operators[0] === "or"))
      return parts[0];
    const callee = term.kind === "call" ? findFunction(this.scopes, scope, term.name.text) : undefined;
    const own = callee ? this.ofCall(callee.declared, callee.scope, depth + 1) : term.kind === "brackets" ? 0 : 1;
    return parts.reduce((sum, part) => sum + part, term.kind === "infix" ? term.operators.length : own);
  }

  private remember(key: object, count: () => number): number {
    let weight = this.known.get(key);
    if (weight === undefined) {
      // A function that calls itself is reported when it is written out.
      this.known.set(key, 0);
      this.known.set(key, (weight = count()));
    }
    return weight;
  }
}
