import type { Expression, Table } from "../../model/index.ts";
import type { AutomatonStatement, InstanceStatement, LocationStatement, TemplateStatement, Term } from "../syntax.ts";
import type { Context } from "./context.ts";
import type { Frame } from "./frame.ts";
import type { Callable, Declared } from "./scopes.ts";

/** One thing that a frame declares. A statement in a `for` makes one in each round. */
export interface Member<Item> {
  readonly declared: Item;
  /** Where its declaration is read. */
  readonly context: Context;
  /** Its name within the frame, with the values of its indices: `x[2,1]`. */
  readonly key: string;
}

export interface ValueMember extends Member<Declared> {
  /** An `argument` is a `param` if it is constant, and otherwise a `let`. An input is a `let`, and each step a `param`. */
  readonly kind: "param" | "var" | "let" | "argument";
  /** In full. */
  readonly name: string;
  /** Its value as written, unless it is an argument, an input, or a step that is not listed. */
  readonly term?: Term;
  /** Of an input. */
  steps?: readonly ValueMember[];
  /** Null while it is being worked out. */
  expression?: Expression | null;
  /** Of an argument: the variable that it stands for, or null if there is none. */
  alias?: ValueMember | null;
}

export interface FunctionMember extends Member<Callable> {
  /** Null while it is being worked out, and if it is faulty. */
  table?: Table | null;
  called?: boolean;
  /** Whether it has been found to call itself, or to call too deep. */
  broken?: boolean;
}

export interface AutomatonMember extends Member<AutomatonStatement | InstanceStatement> {
  /** Null if it is an instance of no template. */
  frame?: Frame | null;
}

/** The kinds of name, which do not clash with one another, but for values and functions. */
export interface Spaces {
  readonly values: ValueMember;
  readonly functions: FunctionMember;
  readonly locations: Member<LocationStatement>;
  readonly automata: AutomatonMember;
  readonly templates: Member<TemplateStatement>;
}

export type Space = keyof Spaces;

export function keyOf(text: string, indices: readonly number[]): string {
  return indices.length > 0 ? `${text}[${indices.join(",")}]` : text;
}
