import { evaluate, ModelError, ticksOf, type Expression, type Lookup, type Rule } from "../../../model/index.ts";
import { isActive } from "../../compile/link.ts";
import type { Check, Exit, Mode } from "../../compile/mode.ts";
import type { CompiledEdge } from "../../compile/program.ts";
import { clockRounding, overflow } from "../../thresholds.ts";
import { Ending } from "../ending.ts";
import type { Signs } from "../signs.ts";
import type { State } from "../state.ts";
import type { Guards } from "./guards.ts";

/** A rule's ticks. One that does not come is at a time that no run reaches. */
interface Schedule {
  readonly timeOf: (count: number) => number;
  /** The count of a tick at or shortly before a time. */
  readonly countAt: (time: number) => number;
}

/** What a run knows of one rule. */
interface Standing {
  active: boolean;
  /** Its condition has been false since it last fired, and will have been once time passes. Ticks are always armed. */
  armed: boolean;
  armedNext: boolean;
  /** The instant at which it last fired, or a strict guard took the state into its location. */
  passedAt: number;
  /** The ticks that are over. */
  count: number;
}

/**
 * Says which of a part's rules may fire. Rule `i` is the part's automaton `i`, and its condition or tick is that
 * automaton's guard. An `on` is disarmed at the start, on entry and by firing, and armed by being false.
 */
export class Rules {
  private readonly state: State;
  private readonly signs: Signs;
  private readonly guards: Guards;
  private readonly schedules: readonly (Schedule | undefined)[];
  private readonly standings: readonly Standing[];
  private instant = 0;
  private reviewedAt = 0;
  /** The rule that fired last, and the version of the state that it left. */
  private last = -1;
  private firedAt = 0;
  /** At the last review: the rules that were due, and whether any condition hung on where the state is heading. */
  private due: Exit[] = [];
  private hanging = false;

  /** A copy of `source`, or the start of a run. Throws a `ModelError` if some ticks cannot be used. */
  constructor(state: State, signs: Signs, guards: Guards, source?: Rules) {
    this.state = state;
    this.signs = signs;
    this.guards = guards;
    this.schedules = source?.schedules ?? state.program.rules.map((rule) => scheduleOf(rule.source, state.lookup));
    this.standings =
      source?.standings.map((each) => ({ ...each })) ??
      this.schedules.map(() => ({ active: false, armed: false, armedNext: false, passedAt: 0, count: 0 }));
    this.instant = source?.instant ?? 0;
  }

  /** For telling states apart: 1 for each rule that is armed, and otherwise 0. */
  get arming(): number[] {
    return this.standings.map(({ armed }) => Number(armed));
  }

  allows(rule: number): boolean {
    return this.standings[rule].armed || this.schedules[rule] !== undefined;
  }

  /** Call before any rule or edge is asked. `settle` gives the mode, once the ticks are up to date. */
  review(settle: { mode(): Mode }): void {
    const { state, guards, standings } = this;
    if (this.reviewedAt === state.version) return;
    for (let i = 0; i < standings.length; i++) {
      const standing = standings[i];
      const active = isActive(state.program.rules[i], state);
      if (this.instant !== state.instant) standing.armed = standing.armedNext;
      if (active && !standing.active) this.catchUp(i);
      standing.active = active;
      standing.armed &&= active;
    }
    this.instant = state.instant;
    const { exits, sliding } = settle.mode();
    this.due.length = 0;
    this.hanging = sliding !== undefined || state.relays.length > 0;
    for (let i = standings.length - 1; i >= 0; i--) {
      const standing = standings[i];
      if (!standing.active) continue;
      const [exit] = exits[i];
      if (guards.holds(exit, false)) {
        if (this.allows(i)) this.due.push(exit);
      } else if (this.schedules[i] === undefined) {
        this.hanging ||= this.isAtZero(exit.guard);
        // A strict condition is false at the instant from which it holds, and has had its turn.
        standing.armed ||= standing.passedAt !== state.instant || !guards.holds(exit, true);
      }
    }
    this.reviewedAt = state.version;
  }

  /**
   * The next firing, if the last one is known to have changed nothing that decides it. Then no review is needed,
   * and a thousand rules that are due together cost a thousand firings, not a thousand reviews.
   */
  next(): Exit | undefined {
    const { due, last, state } = this;
    if (this.firedAt !== state.version || this.hanging) return undefined;
    while (due.length > 0 && due[due.length - 1].edge.automaton <= last) due.pop();
    const { dependencies } = state.linker;
    const exit = due.at(-1);
    return exit && dependencies.isSolitary(last) && dependencies.isSolitary(exit.edge.automaton) ? exit : undefined;
  }

  private isAtZero({ atom, operands, stepped }: Check): boolean {
    return atom === undefined
      ? operands.some((each) => this.isAtZero(each))
      : this.signs.isZero(this.signs.of(atom)) || (stepped && this.guards.isOnStep());
  }

  /** An edge has been taken; if it is `strict`, its guard held only beyond this instant. */
  taken({ automaton, source }: CompiledEdge, strict: boolean): void {
    const { state, standings } = this;
    if (automaton < standings.length) {
      standings[automaton].count++;
      this.schedule(automaton);
      this.last = automaton;
      this.firedAt = state.version;
      return this.disarm(automaton, true);
    }
    state.program.rules.forEach(({ host, location }, i) => {
      if (host === automaton && location === source.to) this.disarm(i, strict);
    });
  }

  /** Time is about to pass in `mode`. */
  close({ exits }: Mode): void {
    const { standings, guards } = this;
    for (let i = 0; i < standings.length; i++) {
      standings[i].armedNext =
        exits[i].length > 0 && this.schedules[i] === undefined && !guards.holds(exits[i][0], true);
    }
  }

  private disarm(rule: number, passed: boolean): void {
    const standing = this.standings[rule];
    standing.armed = standing.armedNext = false;
    if (passed) standing.passedAt = this.state.instant;
  }

  /** Passes over the ticks from before this instant. */
  private catchUp(rule: number): void {
    const { time, window } = this.state;
    const [schedule, standing] = [this.schedules[rule], this.standings[rule]];
    if (schedule === undefined) return;
    standing.count = Math.max(standing.count, schedule.countAt(time));
    while (schedule.timeOf(standing.count) < time - window - clockRounding * time) standing.count++;
    this.schedule(rule);
  }

  private schedule(rule: number): void {
    const time = this.schedules[rule]?.timeOf(this.standings[rule].count);
    if (time !== undefined)
      this.signs.write(this.state.program.rules[rule].next, time, Number.EPSILON * Math.abs(time), 0);
  }
}

function scheduleOf(rule: Rule, lookup: Lookup): Schedule | undefined {
  if (rule.kind === "on") return undefined;
  const unusable = (what: string, value: number, wanted: string, { span }: Expression): ModelError =>
    new ModelError(`${what} is ${value}, but must be ${wanted}.`, span ?? rule.span);
  const start = rule.start ? evaluate(rule.start, lookup) : 0;
  if (rule.start && !Number.isFinite(start)) throw unusable("This time", start, "a finite number", rule.start);
  if (rule.kind === "at")
    return { timeOf: (count) => (count === 0 ? ticksOf(start, 0)(0) : overflow), countAt: () => 0 };
  const period = evaluate(rule.period, lookup);
  if (!(period > 0 && period < Infinity))
    throw unusable("This period", period, "a time above 0, such as 0.1", rule.period);
  // Whole numbers are counted exactly only so far.
  const countAt = (time: number): number => {
    const count = Math.floor((time - start) / period) - 1;
    if (count < Number.MAX_SAFE_INTEGER / 2) return count;
    throw new Ending("limit", "this rule has had more ticks than can be counted. Give it a longer period.", rule.span);
  };
  return { timeOf: ticksOf(start, period), countAt };
}
