import type { JumpEvent } from "../result.ts";
import { explicit, type ExplicitModel, type Lookup, type Model } from "../../model/index.ts";
import type { Part } from "../observer.ts";
import { levelAhead, levelOnEntry, levelsOf, type Levels } from "./levels.ts";
import { watchesOf, type Watch } from "./watches.ts";

/** What a vector asks to turn to: its guard's angle, by the maximum angle, or to ±pi/2. */
export type Aim = "guard" | "angle" | "rim";

/** Normalised values closer than this are one place on the circle, so that rounding adds no step. */
export const slack = 1e-9;

/** Hears what decides a run's steps. */
export interface StepListener {
  /** The dial was normalised, enlarged or aimed at another level. */
  scaled(dial: Dial, time: number): void;
  /** The dial's request ended a step inside a piece. Returns false once it wants no more. */
  stepped(dial: Dial, aim: Aim, time: number): boolean;
  /**
   * `fa-linear` sized the part's next piece: from `length`, which `dial` asked for if there is one,
   * it halved until the last of `errors` was within the tolerance.
   */
  halved(part: number, dial: Dial | undefined, aim: Aim, length: number, errors: readonly number[]): void;
}

/** A watched quantity's normalisation during a visit: `sin θ = (value - entry) / range`. */
export class Dial {
  readonly watch: Watch;
  readonly part: number;
  /** The variable's index in its part, or -1. */
  readonly slot: number;
  /** One for each of the watch's targets; NaN if its sides never meet. */
  readonly levels: number[];
  /** Whether some target has several levels to choose from. */
  readonly branches: boolean;
  entered = false;
  entry = NaN;
  range = NaN;
  /** What the last call of `reach` aimed at. */
  aim: Aim = "angle";
  private readonly solutions: readonly Levels[];

  constructor(watch: Watch, part: number, slot: number, lookup: Lookup) {
    this.watch = watch;
    this.part = part;
    this.slot = slot;
    this.solutions = watch.targets.map(({ stage }) => levelsOf(stage, lookup));
    this.levels = this.solutions.map(() => NaN);
    this.branches = this.solutions.some(({ bases, period }) => bases.length > 1 || period > 0);
  }

  /** R = max(|entry|, |level|, |level - entry|): the last term keeps |xn| within 1 when the two differ in sign. */
  enter(value: number, direction: number): void {
    this.entered = true;
    this.entry = value;
    this.range = Math.abs(value);
    for (let i = 0; i < this.levels.length; i++) this.hold(i, levelOnEntry(this.solutions[i], value, direction));
  }

  /** Takes the levels that now lie ahead, after a turn or a level passed. Returns whether any changed. */
  follow(value: number, direction: number): boolean {
    let changed = false;
    for (let i = 0; i < this.levels.length; i++) {
      const level = levelAhead(this.solutions[i], value, direction);
      if (Number.isNaN(level) || level === this.levels[i]) continue;
      this.hold(i, level);
      changed = true;
    }
    return changed;
  }

  /** Doubling keeps the number of enlargements logarithmic; `needed` lets R leave 0. */
  enlarge(needed: number): void {
    this.range = Math.max(2 * this.range, needed);
  }

  /**
   * The normalised value at which a step from `from` in `direction` must end: at the next level, at the rim,
   * or after the maximum angle, where sin(θ + Δ) = sin θ cos Δ + cos θ sin Δ. Levels within `near` are passed.
   */
  reach(from: number, direction: number, cosine: number, sine: number, near: number): number {
    const start = direction * from;
    const atRim = start >= cosine;
    let end = atRim ? 1 : start * cosine + Math.sqrt(Math.max(0, 1 - start * start)) * sine;
    this.aim = atRim ? "rim" : "angle";
    for (let i = 0; i < this.levels.length; i++) {
      const level = (direction * (this.levels[i] - this.entry)) / this.range;
      if (level > start + near && level <= end + near) {
        end = level;
        this.aim = "guard";
      }
    }
    return direction * end;
  }

  /** How far from the entry, in `direction` and in units of R, a vector at `from` can go before a level or the rim. */
  clearance(from: number, direction: number): number {
    let end = 1;
    for (let i = 0; i < this.levels.length; i++) {
      const level = (direction * (this.levels[i] - this.entry)) / this.range;
      if (level > direction * from && level < end) end = level;
    }
    return end;
  }

  private hold(target: number, level: number): void {
    this.levels[target] = level;
    if (!Number.isNaN(level)) this.range = Math.max(this.range, Math.abs(level), Math.abs(level - this.entry));
  }
}

/** One run's dials, made when their location is first visited. */
export class Dials {
  private readonly model: ExplicitModel;
  /** Each automaton's location, and the automata of the rules that stand in its locations. */
  private readonly locations: number[] = [];
  private readonly rulesOf: number[][] = [];
  private readonly parts: readonly Part[];
  private readonly lookup: Lookup;
  private readonly made: (readonly Dial[] | undefined)[][] = [];
  private readonly active: (readonly Dial[] | undefined)[] = [];

  constructor(source: Model, parts: readonly Part[], lookup: Lookup) {
    const model = (this.model = explicit(source));
    this.parts = parts;
    this.lookup = lookup;
    for (let i = 0; i < model.automata.length; i++) {
      this.made.push([]);
      this.active.push(undefined);
      this.locations.push(model.automata[i].initial);
      this.rulesOf.push([]);
      const rule = model.rules?.[model.automata[i].rule ?? -1];
      if (rule?.automaton !== undefined && rule.location !== undefined) this.rulesOf[rule.automaton].push(i);
    }
  }

  /** The dials of the automaton's present visit. */
  of(part: number, automaton: number, location: number): readonly Dial[] {
    return this.active[automaton] ?? this.visit(part, automaton, location);
  }

  /** Ends the automaton's visit. */
  leave(automaton: number, { edge }: JumpEvent): void {
    const rules = this.rulesOf[automaton];
    this.active[automaton] = undefined;
    if (rules.length === 0) return;
    this.locations[automaton] = this.model.automata[automaton].edges[edge].to;
    for (const rule of rules) this.active[rule] = undefined;
  }

  private visit(part: number, automaton: number, location: number): readonly Dial[] {
    const rule = this.model.rules?.[this.model.automata[automaton].rule ?? -1];
    if (rule?.location !== undefined && this.locations[rule.automaton ?? -1] !== rule.location)
      return (this.active[automaton] = []);
    const dials = this.made[automaton][location] ?? this.make(part, automaton, location);
    for (let i = 0; i < dials.length; i++) dials[i].entered = false;
    return (this.active[automaton] = dials);
  }

  private make(part: number, automaton: number, location: number): readonly Dial[] {
    const { variables } = this.parts[part];
    return (this.made[automaton][location] = watchesOf(this.model, automaton, location).map(
      (watch) => new Dial(watch, part, variables.indexOf(watch.variable), this.lookup),
    ));
  }
}
