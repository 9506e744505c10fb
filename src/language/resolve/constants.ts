import { evaluate, namesIn, readingOrder, type Condition, type Expression, type Overrides } from "../../model/index.ts";
import { shorten, type Fix } from "../diagnostic.ts";
import { expressionOf } from "./declarations.ts";
import type { Network } from "./network.ts";

const nowhere = { from: 0, to: 0 };

/** Which names are constant, and their values. It resolves a declaration when it is first asked about. */
export class Constants {
  /** The parameters that have decided what the model holds, with their values. */
  readonly structure = new Map<string, number>();
  /** Those of them that a range or an index reads. */
  readonly counts = new Set<string>();
  private readonly network: Network;
  private readonly overrides: ReadonlyMap<string, number>;
  /** A constant's value, or else what makes it change: a variable, an implicit name, or "" for the time. */
  private readonly settled = new Map<string, number | string>([["", ""]]);
  private readonly reads = new Map<string, readonly string[]>();
  /** The names that have been relied on: true if for a whole number. */
  private readonly relied = new Map<string, boolean>();

  constructor(network: Network, overrides: Overrides = {}) {
    this.network = network;
    this.overrides = new Map(Object.entries(overrides));
  }

  readonly lookup = (name: string): number => {
    const value = this.settled.get(name);
    return typeof value === "number" ? value : NaN;
  };

  /** What makes one of the names change, or undefined if all are constant. Their values can then be looked up. */
  causeAmong(names: readonly string[]): string | undefined {
    const open = names.filter((name) => !this.settled.has(name));
    if (open.length > 0) for (const name of readingOrder(open, this.unsettledReads).order) this.settle(name);
    return this.firstCause(names);
  }

  isConstant(formula: Expression | Condition): boolean {
    return this.causeAmong(namesIn(formula)) === undefined;
  }

  /** The value of an expression; undefined, with a report, if it changes. */
  valueOf(expression: Expression, subject: string, advice?: string, fixes: readonly Fix[] = []): number | undefined {
    const cause = this.causeAmong(namesIn(expression));
    if (cause === undefined) return evaluate(expression, this.lookup);
    const what = !cause ? "the time" : `${this.network.implicit.has(cause) ? "" : "the variable "}"${shorten(cause)}"`;
    const message = `${subject} must be constant, but depends on ${what}. ${advice ?? "Use numbers and params."}`;
    this.network.report.add(expression.span ?? nowhere, message, ...fixes);
    return undefined;
  }

  /** Notes that what the model holds depends on these constants, and on all that they read. */
  relyOn(names: readonly string[], whole: boolean): void {
    if (this.network.onTrial) return;
    const pending = [...names];
    for (let name = pending.pop(); name !== undefined; name = pending.pop()) {
      const before = this.relied.get(name);
      if (before === true || before === whole) continue;
      this.relied.set(name, whole);
      if (this.network.values.get(name)?.kind !== "let") {
        this.structure.set(name, this.lookup(name));
        if (whole && Number.isInteger(this.lookup(name))) this.counts.add(name);
      }
      if (!this.overrides.has(name)) for (const read of this.readsOf(name)) pending.push(read);
    }
  }

  isReliedOn(name: string): boolean {
    return this.relied.has(name);
  }

  /** The names that a declaration reads. */
  readsOf(name: string): readonly string[] {
    let reads = this.reads.get(name);
    if (!reads) {
      const member = this.network.values.get(name);
      this.reads.set(name, (reads = member ? namesIn(expressionOf(member)) : []));
    }
    return reads;
  }

  private readonly unsettledReads = (name: string): readonly string[] =>
    this.settled.has(name) || this.network.values.get(name)?.kind === "var" ? [] : this.readsOf(name);

  private firstCause(names: readonly string[]): string | undefined {
    for (const name of names) {
      const cause = this.settled.get(name);
      if (typeof cause === "string") return cause;
    }
    return undefined;
  }

  /** A `param` that changes is told of once, where it is declared; here it counts as a constant that is no number. */
  private settle(name: string): void {
    if (this.settled.has(name)) return;
    const member = this.network.values.get(name);
    const cause = !member || member.kind === "var" ? name : this.firstCause(this.readsOf(name));
    if (member && cause === undefined) {
      const given = member.kind === "let" ? undefined : this.overrides.get(name);
      this.settled.set(name, given ?? evaluate(expressionOf(member), this.lookup));
    } else this.settled.set(name, member?.kind === "param" ? NaN : cause!);
  }
}
