import {
  namesIn,
  readingOrder,
  settingFault,
  type Assignment,
  type Declaration,
  type Model,
  type Span,
} from "../../model/index.ts";
import { rewrite, shorten, type Report } from "../diagnostic.ts";
import { Constants } from "./constants.ts";
import { unknown } from "./expressions.ts";
import type { ValueMember } from "./members.ts";
import type { Demand, Network } from "./network.ts";
import { numberSettings } from "./settings.ts";

/** A declaration, or a template's argument, before it is known to be constant or not. */
export interface Entry {
  readonly member: ValueMember;
  readonly declaration: Declaration;
}

const nowhere: Span = { from: 0, to: 0 };
/** Many locations over a long chain of lets would take quadratic time; past this many names, the run finds the cycle. */
export const mostSearched = 3_000_000;

export function reportCycle(
  report: Report,
  cycle: readonly string[],
  span = nowhere,
  advice = "Give one of them a value of its own.",
): void {
  const names = cycle.length > 12 ? [...cycle.slice(0, 8), `(${cycle.length - 10} more)`, ...cycle.slice(-2)] : cycle;
  const path = [...names, cycle[0]].map(shorten).join(" -> ");
  report.add(span, `"${shorten(cycle[0])}" depends on itself, in the cycle ${path}. ${advice}`);
}

/** Which declarations read which, and what follows from that: cycles, and what must be constant. */
export class Dependencies {
  private readonly network: Network;
  private readonly report: Report;
  /** With the text's own values, but for those that the model is built for: a run checks the values that it is given. */
  private readonly constants: Constants;
  private searched = 0;

  constructor(entries: readonly Entry[], network: Network) {
    const { report, constants, options } = network;
    this.network = network;
    this.report = report;
    const built = Object.entries(options.set ?? {}).filter(([name]) => constants.structure.has(name));
    const same = built.length === Object.keys(options.set ?? {}).length;
    this.constants = same ? constants : new Constants(network, Object.fromEntries(built));
    const names = entries.map(({ member }) => member.name);
    const { cycles } = readingOrder(names, (name) => constants.readsOf(name));
    const spans = new Map(
      cycles.length > 0 ? entries.map(({ declaration }) => [declaration.name, declaration.span]) : [],
    );
    for (const cycle of cycles) reportCycle(report, cycle, spans.get(cycle[0]));
    this.constants.causeAmong(names);
    for (const entry of entries) this.checkEntry(entry);
  }

  isConstant(name: string): boolean {
    return this.constants.causeAmong([name]) === undefined;
  }

  /** Checks what has been asked of the expressions that were read since the last time. */
  checkDemands(): void {
    for (const demand of this.network.demands.splice(0)) if (!demand.branch?.dropped) this.check(demand);
  }

  checkSettings({ settings }: Model): void {
    for (const [subject, key] of numberSettings) {
      const expression = settings[key];
      if (expression) this.check({ expression, subject, fault: (value) => settingFault(key, value) });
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
        reportCycle(this.report, [...cycle.slice(start), ...cycle.slice(0, start)], update.span, advice);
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
      updated.get(name) ?? (this.network.values.get(name)?.kind === "var" ? [] : this.network.constants.readsOf(name));
    const { order, cycles } = readingOrder(updated.keys(), reads);
    for (const name of order) this.searched += 1 + reads(name).length;
    return cycles;
  }

  private check({ expression, subject, fault, advice, fixes }: Demand): void {
    const value = this.constants.valueOf(expression, subject, advice, fixes);
    if (value === undefined || (Number.isNaN(value) && this.network.doubtful)) return;
    const wrong = fault?.(value);
    if (wrong) this.report.add(expression.span ?? nowhere, `${subject} is ${value}, but ${wrong}.`);
  }

  private checkEntry({ member: { kind, declared }, declaration }: Entry): void {
    const { name, value, range } = declaration;
    if (kind === "param" && value.kind !== "number" && "kind" in declared) {
      if (declared.kind === "input") this.constants.valueOf(value, "A step of an input");
      else {
        const fixes = range ? [] : [rewrite(declared.keyword, "let")];
        this.constants.valueOf(value, `The param "${shorten(name)}"`, 'Use "let" for a value that changes.', fixes);
      }
    }
    if (!range) return;
    const [low, high] = range.map((end) => this.constants.valueOf(end, "A range"));
    if (low === undefined || high === undefined || range.includes(unknown)) return;
    const [first, second] = range.map((end) => end.span ?? nowhere);
    const span = { from: first.from, to: Math.max(first.to, second.to) };
    const start = `The range of "${shorten(name)}" runs from ${low} to ${high}.`;
    if (low > high) this.report.add(span, `${start} Put the lower end first.`);
    else if (this.report.empty && !Number.isFinite(high - low))
      this.report.add(span, `${start} Give two finite numbers.`);
  }
}
