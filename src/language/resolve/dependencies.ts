import {
  evaluate,
  settingFault,
  namesIn,
  readingOrder,
  type Assignment,
  type Declaration,
  type Expression,
  type Model,
  type Span,
} from "../../model/index.ts";
import { rewrite, shorten, type Fix, type Report } from "../diagnostic.ts";
import { unknown } from "./frame.ts";
import { numberSettings } from "./settings.ts";

/** A declaration, or a template's argument, before it is known to be constant or not. */
export interface Entry {
  readonly kind: "param" | "var" | "let" | "argument";
  readonly declaration: Declaration;
  readonly keyword?: Span;
}

const nowhere: Span = { from: 0, to: 0 };
/** Many locations over a long chain of lets would take quadratic time; past this many names, the run finds the cycle. */
const mostSearched = 3_000_000;

/** Which declarations read which, and what follows from that: cycles, and what is constant. */
export class Dependencies {
  private readonly report: Report;
  private readonly entries: ReadonlyMap<string, Entry>;
  private readonly reads = new Map<string, readonly string[]>();
  /** For each name that changes during a run, the variable that makes it so, or "" for the time. */
  private readonly causes = new Map([["", ""]]);
  private readonly values = new Map<string, number>();
  private searched = 0;

  constructor(entries: readonly Entry[], report: Report) {
    this.report = report;
    this.entries = new Map(entries.map((entry) => [entry.declaration.name, entry]));
    for (const [name, { declaration }] of this.entries) this.reads.set(name, namesIn(declaration.value));
    const { order, cycles } = readingOrder(this.entries.keys(), (name) => this.reads.get(name) ?? []);
    for (const cycle of cycles) this.reportCycle(cycle, this.entries.get(cycle[0])?.declaration.span);
    for (const name of order) this.settle(name);
    for (const { declaration } of entries) this.checkRange(declaration);
  }

  isConstant(name: string): boolean {
    return !this.causes.has(name);
  }

  checkSettings({ settings }: Model): void {
    for (const [word, key] of numberSettings) {
      const expression = settings[key];
      const value = expression && this.constant(expression, word);
      // A value that is not a number may only echo a fault that is already told.
      if (value === undefined || (Number.isNaN(value) && !this.report.empty)) continue;
      const fault = settingFault(key, value);
      if (fault) this.report.add(expression?.span ?? nowhere, `${word} is ${value}, but ${fault}.`);
    }
  }

  /** Updates that read one another, within a location, have no value. */
  checkUpdates({ automata }: Model): void {
    const groups = automata
      .flatMap(({ locations }) => locations.map(({ updates }) => updates))
      .filter((u) => u.length > 0);
    // One search over all locations at once clears nearly every model.
    if (this.cyclesAmong(groups.flat()).length === 0) return;
    for (const updates of groups) {
      if (this.searched > mostSearched) return;
      for (const cycle of this.cyclesAmong(updates)) {
        const update = updates.find(({ variable }) => cycle.includes(variable));
        if (!update) continue;
        const start = cycle.indexOf(update.variable);
        const advice = 'An update holds at every instant; to change a value once, use a reset such as "do n := n + 1".';
        this.reportCycle([...cycle.slice(start), ...cycle.slice(0, start)], update.span, advice);
      }
    }
  }

  private cyclesAmong(updates: readonly Assignment[]): string[][] {
    const updated = new Map<string, string[]>();
    for (const { variable, value } of updates) {
      const names = updated.get(variable) ?? [];
      for (const name of namesIn(value)) names.push(name);
      updated.set(variable, names);
    }
    const reads = (name: string): readonly string[] =>
      updated.get(name) ?? (this.entries.get(name)?.kind === "var" ? [] : (this.reads.get(name) ?? []));
    const { order, cycles } = readingOrder(updated.keys(), reads);
    for (const name of order) this.searched += 1 + reads(name).length;
    return cycles;
  }

  private settle(name: string): void {
    const entry = this.entries.get(name);
    if (!entry) return;
    const { kind, declaration, keyword } = entry;
    const cause = kind === "var" ? name : this.causeAmong(this.reads.get(name) ?? []);
    if (cause === undefined) this.values.set(name, this.evaluate(declaration.value));
    else if (kind !== "param") this.causes.set(name, cause);
    else {
      const fixes = keyword && !declaration.range ? [rewrite(keyword, "let")] : [];
      const advice = ' Use "let" for a value that changes.';
      this.reportChanging(declaration.value, `The param "${shorten(name)}"`, cause, advice, fixes);
    }
  }

  private checkRange({ range, name }: Declaration): void {
    if (!range) return;
    const [low, high] = range.map((end) => this.constant(end, "A range"));
    if (low === undefined || high === undefined || range.includes(unknown)) return;
    const [first, second] = range.map((end) => end.span ?? nowhere);
    const span = { from: first.from, to: second.to };
    const start = `The range of "${shorten(name)}" runs from ${low} to ${high}.`;
    if (low > high) this.report.add(span, `${start} Put the lower end first.`);
    else if (this.report.empty && !Number.isFinite(high - low))
      this.report.add(span, `${start} Give two finite numbers.`);
  }

  private constant(expression: Expression, subject: string): number | undefined {
    const cause = this.causeAmong(namesIn(expression));
    if (cause === undefined) return this.evaluate(expression);
    this.reportChanging(expression, subject, cause, " Use numbers and params.", []);
    return undefined;
  }

  private causeAmong(names: readonly string[]): string | undefined {
    const changing = names.find((name) => this.causes.has(name));
    return changing === undefined ? undefined : this.causes.get(changing);
  }

  private evaluate(expression: Expression): number {
    return evaluate(expression, (name) => this.values.get(name) ?? NaN);
  }

  private reportChanging({ span }: Expression, subject: string, cause: string, advice: string, fixes: Fix[]): void {
    const what = cause ? `the variable "${shorten(cause)}"` : "the time";
    this.report.add(span ?? nowhere, `${subject} must be constant, but depends on ${what}.${advice}`, ...fixes);
  }

  private reportCycle(cycle: readonly string[], span = nowhere, advice = "Give one of them a value of its own."): void {
    const names = cycle.length > 12 ? [...cycle.slice(0, 8), `(${cycle.length - 10} more)`, ...cycle.slice(-2)] : cycle;
    const path = [...names, cycle[0]].map(shorten).join(" -> ");
    this.report.add(span, `"${shorten(cycle[0])}" depends on itself, in the cycle ${path}. ${advice}`);
  }
}
