import type { BinaryOperator, Direction, Link, Relation, ShapeKind, Span } from "../model/index.ts";

/**
 * The text as it was written. Every node has its exact range, with no space, comment or `;` at either end.
 * A broken text has a tree too: what could not be read is a `missing` term, an empty name or an `unreadable` statement.
 */
export interface Syntax {
  readonly statements: readonly Statement[];
  /** From `#` or `//` up to the line end, in the order of the text. */
  readonly comments: readonly Span[];
}

export interface Part {
  readonly span: Span;
}

/** A name in its one normal spelling (`π` is `pi`). Where a value is meant, it may be dotted: `Pump.c`. */
export interface Name extends Part {
  readonly text: string;
}

export type Operator = BinaryOperator | Relation | Direction | "and" | "or";

/** An expression or a condition; which of the two is settled when names are resolved. */
export type Term = Part &
  (
    | { readonly kind: "number"; readonly value: number }
    | { readonly kind: "name"; readonly text: string }
    | { readonly kind: "boolean"; readonly value: boolean }
    | { readonly kind: "brackets"; readonly inner: Term }
    | { readonly kind: "prefix"; readonly operator: "+" | "-" | "not"; readonly operand: Term }
    /** A run of operators of one precedence, kept flat so that a long sum is not a deep tree. */
    | { readonly kind: "infix"; readonly operands: readonly Term[]; readonly operators: readonly Operator[] }
    | { readonly kind: "call"; readonly name: Name; readonly args: readonly Term[] }
    | { readonly kind: "if"; readonly condition: Term; readonly whenTrue: Term; readonly whenFalse: Term }
    /** `in On` or `in Pump.On`, in a scene. */
    | { readonly kind: "in"; readonly location: Name }
    | { readonly kind: "missing" }
  );

/** `{ ... }`, braces included. */
export interface Block extends Part {
  readonly statements: readonly Statement[];
}

/** `at (x, y)`, from `at` to the closing bracket. */
export interface Place extends Part {
  readonly x: number;
  readonly y: number;
}

/** `name = value` or `name := value`: a reset, or an argument given by name. */
export interface Binding extends Part {
  readonly name: Name;
  readonly value: Term;
}

/** `model "Title"`. */
export interface TitleStatement extends Part {
  readonly kind: "title";
  readonly title: string;
  /** The title with its quotes. */
  readonly quoted: Span;
}

export interface DeclarationStatement extends Binding {
  readonly kind: "param" | "var" | "let";
  readonly keyword: Span;
  /** From `in` to the closing bracket. */
  readonly range?: Part & { readonly low: Term; readonly high: Term };
}

/** `x' = e` or `x = e`. In `dx/dt = e`, the name's range is that of `x` alone. */
export interface EquationStatement extends Binding {
  readonly kind: "flow" | "update";
}

export interface InvariantStatement extends Part {
  readonly kind: "invariant";
  readonly condition: Term;
}

export interface LocationStatement extends Part {
  readonly kind: "location";
  /** The word `initial`. */
  readonly initial?: Span;
  /** The word `location`. */
  readonly keyword: Span;
  readonly name: Name;
  readonly place?: Place;
  readonly block: Block;
}

/** The range of each clause starts at its keyword. */
export interface EdgeStatement extends Part {
  readonly kind: "edge";
  readonly from: Name;
  readonly to: Name;
  readonly when?: Part & { readonly guard: Term };
  readonly sync?: Part & { readonly label: Name };
  readonly do?: Part & { readonly resets: readonly Binding[] };
}

/** `until 50`. A word such as `fa-linear` is a `name` term. */
export type Setting = Binding;

export interface SimulateStatement extends Part {
  readonly kind: "simulate";
  readonly keyword: Span;
  readonly settings: readonly Setting[];
}

/** `automaton Pump [at (x, y)] { ... }`. */
export interface AutomatonStatement extends Part {
  readonly kind: "automaton";
  readonly name: Name;
  readonly place?: Place;
  readonly block: Block;
}

export interface TemplateParameter extends Part {
  readonly name: Name;
  /** The default. */
  readonly value?: Term;
}

export interface TemplateStatement extends Part {
  readonly kind: "template";
  readonly name: Name;
  readonly parameters: readonly TemplateParameter[];
  readonly block: Block;
}

export interface Argument extends Part {
  /** Absent when the argument is given by position. */
  readonly name?: Name;
  readonly value: Term;
}

/** `automaton first = Lag(input = 1) [at (x, y)]`. */
export interface InstanceStatement extends Part {
  readonly kind: "instance";
  readonly name: Name;
  readonly template: Name;
  readonly args: readonly Argument[];
  /** The arguments with their brackets. */
  readonly brackets: Span;
  readonly place?: Place;
}

/** `scene { ... }`. It holds shapes and `let`s. */
export interface SceneStatement extends Part {
  readonly kind: "scene";
  readonly block: Block;
}

/** `(x, y)`, and the word before it unless it is a shape's first. */
export interface PairPart {
  readonly link?: Link;
  readonly x: Term;
  readonly y: Term;
}

/** `when condition`, or without `when` a condition that starts with `in`. */
export interface Proviso extends Part {
  readonly condition: Term;
}

/** `, red in On`. Its range starts where what comes before it ends. */
export interface StylePart extends Part {
  readonly name: Name;
  readonly when?: Proviso;
}

/** `circle (x, y) radius 1 when x > 0, red`. */
export interface ShapeStatement extends Part {
  readonly kind: "shape";
  readonly shape: ShapeKind;
  readonly keyword: Span;
  readonly text?: readonly (string | Term)[];
  readonly pairs: readonly PairPart[];
  readonly measure?: Term;
  readonly over?: { readonly name: Name; readonly low: Term; readonly high: Term };
  readonly when?: Proviso;
  readonly styles: readonly StylePart[];
}

export type Statement =
  | TitleStatement
  | DeclarationStatement
  | EquationStatement
  | InvariantStatement
  | LocationStatement
  | EdgeStatement
  | SimulateStatement
  | AutomatonStatement
  | TemplateStatement
  | InstanceStatement
  | SceneStatement
  | ShapeStatement
  | (Part & { readonly kind: "unreadable" });
