import { limits, readingOrder, type Expression, type Span } from "../../model/index.ts";
import { shorten, type Report } from "../diagnostic.ts";
import { closest, offer } from "../spelling.ts";
import type { DeclarationStatement, Name, SceneStatement } from "../syntax.ts";
import type { Context, Overlay } from "./context.ts";
import { toExpression, unknown } from "./expressions.ts";
import { writtenOut } from "./lookup.ts";
import { localsOf } from "./scene-names.ts";
import { findValue, reportTwice } from "./scopes.ts";
import { isRuledOut, only, unroll, type Unrolled } from "./unroll.ts";
import { visitTerm } from "./visit.ts";

interface Local extends Unrolled<DeclarationStatement> {
  /** Null while it is being worked out. */
  value?: Expression | null;
  /** Its size and its depth when written out. */
  terms: number;
  levels: number;
}

export function refuseScene(report: Report, span: Span, limit: number, what: string, advice: string): false {
  report.add(
    span,
    `Written out in full, the scene passes the limit of ${limit.toLocaleString("en")} ${what} here. ${advice}`,
  );
  return false;
}

/** A scene's own `let`s. Each use stands for the whole expression, so that the model gains no name. */
export class SceneLets implements Overlay {
  readonly statements: readonly Unrolled[];
  private readonly written: ReadonlyMap<string, DeclarationStatement>;
  private readonly locals = new Map<string, Local>();
  /** The keys of those being worked out, the outermost first. */
  private readonly open: string[] = [];
  /** The terms of all the uses so far. */
  private used = 0;

  constructor(scene: SceneStatement, context: Context) {
    this.written = localsOf(scene);
    context.overlay = this;
    // A range may read the `let`s outside the loops.
    this.declare(scene.block.statements.map((statement) => ({ statement, context })));
    this.statements = unroll(scene.block.statements, context);
    this.declare(this.statements.filter((each) => each.context !== context));
    // In reading order, a long chain of them needs no deep recursion.
    const { order, cycles } = readingOrder(this.locals.keys(), (each) => this.plainReads(each));
    for (const key of [...cycles.map(([first]) => first), ...order]) this.resolve(key);
  }

  knows(text: string): boolean {
    return this.written.has(text);
  }

  value(name: Name, context: Context): Expression | undefined {
    const { text, span, path } = name;
    const { report, scopes } = context.network;
    if (this.knows(text)) {
      const key = writtenOut(name, context);
      if (key !== undefined && this.locals.has(key)) return this.use(key, span);
      if (key !== undefined && !isRuledOut(context))
        report.add(span, `The scene has no "${shorten(key)}". Check its index.`);
      return unknown;
    }
    if (["t", "pi", "elapsed"].includes(text) || findValue(scopes, context.frame.scope, text) || !report.wants(span))
      return undefined;
    const { advice, fixes } = offer(path?.[0].span ?? span, closest(text, this.written.keys()), "");
    if (advice) report.add(span, `"${shorten(text)}" is not declared. ${advice}`, ...fixes);
    return advice ? unknown : undefined;
  }

  private declare(all: readonly Unrolled[]): void {
    for (const { statement, context } of only(all, "let")) {
      const { name, range } = statement;
      const key = writtenOut(name, context);
      if (range) context.report.add(range.span, 'Only a "param" or a "var" can have a range. Remove it.');
      const first = key === undefined ? undefined : this.locals.get(key);
      if (first) reportTwice(key!, name.span, first.statement.span, context.report);
      else if (key !== undefined) this.locals.set(key, { statement, context, terms: 0, levels: 0 });
    }
  }

  private plainReads(key: string): string[] {
    const reads: string[] = [];
    visitTerm(
      this.locals.get(key)!.statement.value,
      (part) => part.kind === "name" && this.locals.has(part.text) && reads.push(part.text),
    );
    return reads;
  }

  private use(key: string, span: Span): Expression {
    const value = this.resolve(key);
    const { terms, levels, context } = this.locals.get(key)!;
    // The name itself has been counted as one.
    this.used += Math.max(0, terms - 1);
    return context.network.reaches(levels, span) ? value : unknown;
  }

  private resolve(key: string): Expression {
    const local = this.locals.get(key)!;
    const { statement, context } = local;
    const { network, report } = context;
    if (local.value === null) {
      const path = shorten([...this.open.slice(this.open.indexOf(key)), key].join(" -> "));
      report.add(
        statement.span,
        `"${shorten(key)}" depends on itself, in the cycle ${path}. Give it a value or a name of its own.`,
      );
      return unknown;
    }
    if (local.value === undefined && network.reaches(1, statement.span)) {
      local.value = null;
      const before = network.budget.terms + this.used;
      this.open.push(key);
      network.depth += Math.sign(this.open.length - 1);
      const { result, levels } = network.measure(() => toExpression(statement.value, context));
      [local.value, local.levels] = [result, levels];
      network.depth -= Math.sign(this.open.length - 1);
      this.open.pop();
      local.terms = network.budget.terms + this.used - before;
      if (local.terms > limits.sceneTerms) {
        const advice = 'Name long expressions with "let" outside the scene.';
        refuseScene(report, statement.span, limits.sceneTerms, "numbers, names and operations", advice);
        [local.value, local.terms] = [unknown, 0];
        report.close();
      }
    }
    return local.value ?? unknown;
  }
}
