import type { Condition, Expression, Placed } from "./expression.ts";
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
  readonly label?: string;
  readonly resets: readonly Assignment[];
}
