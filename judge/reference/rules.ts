import type { Rule } from "../../src/model/index.ts";
import { Declined } from "../solution.ts";
import { Fraction } from "./fraction.ts";
import { constant, isTrue, lineOf, sideOf, subtract, timeKey, type Line, type Scope, type Side } from "./line.ts";

/** Once something is taken for what holds just after an instant, the language does not say on which side the rest is read. */
export const openSide = "it is open whether the instant is past";

/** Says which rules of an exact run are due. `locations` is the run's own list, and is read as it changes. */
export class Rules {
  readonly #rules: readonly Rule[];
  readonly #locations: readonly number[];
  /** Each `on` whose condition has been false since it last fired, and since its location was entered. */
  readonly #armed = new Set<Rule>();
  /** Each `on` whose condition held at the instant itself when it was last looked at. */
  readonly #held = new Set<Rule>();
  /** The rules that have fired at this instant. */
  readonly #fired = new Set<Rule>();
  /** How many ticks of each `every` and `at` are over. */
  readonly #ticks = new Map<Rule, bigint>();

  constructor(rules: readonly Rule[], locations: readonly number[]) {
    this.#rules = rules;
    this.#locations = locations;
  }

  /** The run starts, or an automaton enters a location. What holds already is not to fire. */
  enter(scope: Scope, automaton?: number): void {
    for (const rule of this.#rules) {
      if (automaton !== undefined && (rule.automaton !== automaton || rule.location === undefined)) continue;
      this.#armed.delete(rule);
      // One that has fired at this instant is past it: a strict condition then holds on entry.
      if (!this.#fired.has(rule)) this.#armIfFalse(rule, { ...scope, side: 0 });
    }
  }

  /** Arms each rule whose condition is false on the scope's side of the instant. */
  arm(scope: Scope): void {
    for (const rule of this.#rules) this.#armIfFalse(rule, scope);
  }

  /** The index of the first rule in the text that is due, or -1. It is then taken to have fired. */
  take(scope: Scope): number {
    const due = this.#rules.map(
      (rule) => this.#acts(rule) && (rule.kind === "on" ? this.#hasTurned(rule, scope) : this.#isDue(rule, scope)),
    );
    const index = due.indexOf(true);
    if (index < 0) return index;
    const failsOn = (rule: Rule, side: Side): boolean =>
      rule.kind === "on" && !isTrue(rule.condition, { ...scope, side });
    if (failsOn(this.#rules[index], 0)) {
      const isOpen = this.#fired.has(this.#rules[index]);
      if (isOpen || this.#rules.some((rule, i) => due[i] && failsOn(rule, 1))) throw new Declined(openSide);
    }
    this.#pass(this.#rules[index]);
    this.#fired.add(this.#rules[index]);
    return index;
  }

  /** The instant is over. A tick outside its rule's location is lost. */
  leave(scope: Scope): void {
    this.#fired.clear();
    this.arm({ ...scope, side: 1 });
    for (const rule of this.#rules) if (this.#isDue(rule, scope)) this.#pass(rule);
  }

  /** Gives the scope the margin of each next tick and of each comparison. */
  watch(scope: Scope): void {
    for (const rule of this.#rules) {
      if (rule.kind !== "on") this.#isDue(rule, scope);
      else if (this.#acts(rule)) isTrue(rule.condition, scope);
    }
  }

  #acts({ automaton, location }: Rule): boolean {
    return location === undefined || this.#locations[automaton!] === location;
  }

  /** A strict condition counts from the instant after which it holds. Only a reset can make it false there anew. */
  #hasTurned(rule: Rule & { kind: "on" }, scope: Scope): boolean {
    const holdsNow = isTrue(rule.condition, { ...scope, side: 0 });
    const holds = holdsNow || isTrue(rule.condition, { ...scope, side: 1 });
    if (!holds || (!holdsNow && this.#held.has(rule))) this.#armed.add(rule);
    if (holdsNow) this.#held.add(rule);
    else this.#held.delete(rule);
    return holds && this.#armed.has(rule);
  }

  #armIfFalse(rule: Rule, scope: Scope): void {
    if (rule.kind === "on" && this.#acts(rule) && !isTrue(rule.condition, scope)) this.#armed.add(rule);
  }

  #pass(rule: Rule): void {
    this.#armed.delete(rule);
    this.#ticks.set(rule, (this.#ticks.get(rule) ?? 0n) + 1n);
  }

  #isDue(rule: Rule, scope: Scope): boolean {
    const next = this.#nextTick(rule, scope);
    return next !== undefined && sideOf(subtract(scope.lines.get(timeKey)!, next), scope) >= 0;
  }

  #nextTick(rule: Rule, scope: Scope): Line | undefined {
    const count = new Fraction(this.#ticks.get(rule) ?? 0n);
    if (rule.kind === "on" || (rule.kind === "at" && count.sign > 0)) return undefined;
    const start = rule.start ? lineOf(rule.start, scope).value : Fraction.zero;
    return constant(rule.kind === "at" ? start : start.plus(lineOf(rule.period, scope).value.times(count)));
  }
}
