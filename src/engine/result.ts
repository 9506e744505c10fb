import { hostOf, implicitLocationName, type Model, type Settings, type Span } from "../model/index.ts";
import type { Confirmation } from "./confirm/confirmation.ts";

export type Status = "completed" | "blocked" | "loop" | "zeno" | "diverged" | "undefined" | "limit";

/** One automaton's jump, or one firing of a rule. */
export interface JumpEvent {
  readonly time: number;
  readonly automaton: string;
  readonly from: string;
  readonly to: string;
  /** An index into the automaton's `edges`; -1 for a rule. */
  readonly edge: number;
  /** An index into the model's `rules`. `from` and `to` are then both the location that it fired in. */
  readonly rule?: number;
  readonly label?: string;
  /** The automaton's edges that were enabled together, this one included; absent when there was no choice. */
  readonly tie?: readonly number[];
}

/** The event of a rule. `locationOf` gives the present location of an automaton. */
export function firingOf(
  model: Model,
  rule: number,
  time: number,
  locationOf: (automaton: number) => number,
): JumpEvent {
  const source = (model.rules ?? [])[rule];
  const host = hostOf(model, source);
  const automaton = host < 0 ? "main" : model.automata[host].name;
  const location =
    host < 0 ? implicitLocationName : model.automata[host].locations[source.location ?? locationOf(host)].name;
  return { time, automaton, from: location, to: location, edge: -1, rule };
}

/** An event's edge in the explicit model, where a rule is an automaton with one edge. */
export function explicitEdge({ edge }: JumpEvent): number {
  return Math.max(0, edge);
}

export interface Interval {
  readonly from: number;
  readonly to: number;
}

/** A time during which the state slid along a switching surface. */
export interface Slide extends Interval {
  /** The comparison, `sign` or `if` that defines the surface. */
  readonly span?: Span;
  /** Present when the surface lies between two locations. */
  readonly automaton?: string;
  readonly locations?: readonly [string, string];
}

/** A decision that hung on an error bound. There is one entry for each kind and place in the text. */
export interface Warning {
  readonly kind: "touch" | "near-miss" | "not-unique" | "rounding";
  /** The first time that it happened. */
  readonly time: number;
  /** A whole sentence. */
  readonly message: string;
  readonly span?: Span;
  /** How often it happened. */
  readonly count: number;
}

export interface Result {
  readonly status: Status;
  /** Unless completed: the time, the cause and what to try. */
  readonly message?: string;
  /** The place in the text that the message is about. */
  readonly span?: Span;
  readonly time: number;
  /** Every advance of time. */
  readonly steps: number;
  readonly final: {
    readonly locations: Readonly<Record<string, string>>;
    /** Each `var` and `let`. */
    readonly values: Readonly<Record<string, number>>;
  };
  /** In order of time; empty when the run was told not to keep them. */
  readonly events: readonly JumpEvent[];
  readonly eventCount: number;
  readonly sliding: readonly Slide[];
  /** When the implicit method was in use. */
  readonly stiff: readonly Interval[];
  readonly warnings: readonly Warning[];
  readonly settings: Settings;
  /** How far the run can be trusted; present if it was repeated to find out. */
  readonly confirmation?: Confirmation;
}
