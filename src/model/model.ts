import type { Condition, Expression, Placed, Table } from "./expression.ts";
import type { Scene } from "./scene.ts";
import type { DeclaredSettings } from "./settings.ts";

/**
 * A network of hybrid automata, with templates expanded and every name in full (`Pump.c`).
 * A model is never changed once built: the engine caches its compiled form by identity.
 */
export interface Model {
  readonly title?: string;
  readonly parameters: readonly Declaration[];
  /** `value` is the initial value; it may read parameters and other initial values. */
  readonly variables: readonly Declaration[];
  /** The `let`s. */
  readonly definitions: readonly Declaration[];
  /** Top-level flows. Each holds while no automaton gives its variable a flow or an update. */
  readonly flows: readonly Assignment[];
  /** At least one. Top-level locations form `main`; a plain ODE is `main` with one implicit location. */
  readonly automata: readonly Automaton[];
  readonly settings: DeclaredSettings;
  /** Absent if the text draws nothing. */
  readonly scene?: Scene;
  /** In the order of the text. This and the lists below are absent if they would be empty. */
  readonly rules?: readonly Rule[];
  readonly inputs?: readonly Input[];
  /** The engine never reads them. */
  readonly measurements?: readonly Measurements[];
  /** The parameters that decide what the model holds, as `N` does in `for i in 1..N`, and the values that it was built for. */
  readonly structure?: Readonly<Record<string, number>>;
  /** The parameters that an index or a range reads, directly or through others, and that so take whole numbers. */
  readonly counts?: readonly string[];
}

/** `on`, `every` or `at`. A `period` and a `start` read parameters only. */
export type Rule = Placed & {
  /** An index into the model's `automata`. Absent at the top level, but for a rule in a location of `main`. */
  readonly automaton?: number;
  /** An index into that automaton's `locations`, if the rule stands in one. */
  readonly location?: number;
  readonly resets: readonly Assignment[];
} & (
    | { readonly kind: "on"; readonly condition: Condition }
    | { readonly kind: "every"; readonly period: Expression; readonly start?: Expression }
    | { readonly kind: "at"; readonly start: Expression }
  );

/** A signal in steps. The definition of the same name reads `table` at the time. */
export interface Input extends Placed {
  readonly name: string;
  readonly period: number;
  /** The parameter of each step that starts before the horizon. */
  readonly parameters: readonly string[];
  readonly table: Table;
}

/** Measured values, to be drawn over the plot of the `var` or `let` of that name, if there is one. */
export interface Measurements extends Placed {
  readonly name: string;
  /** In order; a time may come twice. */
  readonly times: readonly number[];
  readonly values: readonly number[];
}

export interface Declaration extends Placed {
  readonly name: string;
  readonly value: Expression;
  readonly range?: readonly [Expression, Expression];
}

/** A flow `x' = e`, an update `x = e` or a reset `x := e`. */
export interface Assignment extends Placed {
  readonly variable: string;
  readonly value: Expression;
}

export interface Automaton extends Placed {
  readonly name: string;
  /** The template that this is an instance of; its locations and edges then have the template's spans. */
  readonly template?: string;
  /** At least one. */
  readonly locations: readonly Location[];
  /** An index into `locations`. */
  readonly initial: number;
  readonly edges: readonly Edge[];
  /** Each holds in the locations of this automaton that give its variable neither flow nor update. */
  readonly flows: readonly Assignment[];
}

/** The name of the one location of an automaton that declares none. */
export const implicitLocationName = "always";

export interface Location extends Placed {
  readonly name: string;
  /** Not in the text: the one location of an automaton that declares none. */
  readonly implicit?: boolean;
  /** The centre of its box in the diagram. */
  readonly position?: { readonly x: number; readonly y: number };
  readonly flows: readonly Assignment[];
  readonly updates: readonly Assignment[];
  /** All must hold. */
  readonly invariants: readonly Condition[];
}

export interface Edge extends Placed {
  /** Indices into the automaton's `locations`. */
  readonly from: number;
  readonly to: number;
  /** Absent means true. */
  readonly guard?: Condition;
  /** The duration in `after`. The guard is then what `timedGuard` makes of it, and `whenOf` gives the rest. */
  readonly after?: Expression;
  readonly label?: string;
  readonly resets: readonly Assignment[];
}
