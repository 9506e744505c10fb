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

/**
 * A name in its one normal spelling (`π` is `pi`). Where a value is meant, it may be dotted: `Pump.c`.
 * The text leaves indices out, and the range takes them in: `room[i].temp` has the text `room.temp`.
 */
export interface Name extends Part {
  readonly text: string;
  /** Each of the words between its dots. Present only if one of them has indices. */
  readonly path?: readonly Word[];
}

/** One word of a name. Its range is that of the word alone. */
export interface Word extends Part {
  readonly text: string;
  /** Empty if it has none. */
  readonly indices: readonly Term[];
}

/** `i in 1..N`. */
export interface Counter extends Part {
  readonly name: Name;
  readonly low: Term;
  readonly high: Term;
}

export type Aggregate = "sum" | "min" | "max" | "any" | "all";

export type Operator = BinaryOperator | Relation | Direction | "and" | "or";

/** An expression or a condition; which of the two is settled when names are resolved. */
export type Term = Part &
  (
    | { readonly kind: "number"; readonly value: number }
    | { readonly kind: "name"; readonly text: string; readonly path?: readonly Word[] }
    /** `x'`. */
    | { readonly kind: "rate"; readonly name: Name }
    | { readonly kind: "boolean"; readonly value: boolean }
    | { readonly kind: "brackets"; readonly inner: Term }
    | { readonly kind: "prefix"; readonly operator: "+" | "-" | "not"; readonly operand: Term }
    /** A run of operators of one precedence, kept flat so that a long sum is not a deep tree. */
    | { readonly kind: "infix"; readonly operands: readonly Term[]; readonly operators: readonly Operator[] }
    /** Of a function, built in or not, a table, `delay` or a distribution. */
    | { readonly kind: "call"; readonly name: Name; readonly args: readonly Term[] }
    /** `sum(i in 1..N, x[i])`. */
    | {
        readonly kind: "aggregate";
        readonly name: Name & { readonly text: Aggregate };
        readonly counter: Counter;
        readonly body: Term;
      }
    /** `[1, 2, 3]`: the whole value of a declaration or an input, or an item of such a list. */
    | { readonly kind: "list"; readonly items: readonly Term[] }
    | { readonly kind: "if"; readonly condition: Term; readonly whenTrue: Term; readonly whenFalse: Term }
    /** `in On` or `in Pump.On`. */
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

/** `in [0, 1]`, from `in` to the closing bracket. */
export interface RangePart extends Part {
  readonly low: Term;
  readonly high: Term;
}

/** With a `list` for its value it declares `k[1]`, `k[2]` and so on, each with the range. */
export interface DeclarationStatement extends Binding {
  readonly kind: "param" | "var" | "let";
  readonly keyword: Span;
  readonly range?: RangePart;
}

/** `function sat(x, m) = e`, or the same with `let`. Its body is a number or a condition. */
export interface FunctionStatement extends Binding {
  readonly kind: "function";
  readonly keyword: Span;
  readonly parameters: readonly Name[];
}

/** `[0: 0, 10: 2.5]`, brackets included. */
export interface PointList extends Part {
  readonly kind: "points";
  readonly points: readonly Point[];
}

/** `10: 2.5`. In a table of two arguments, the value is a row. */
export interface Point extends Part {
  readonly key: Term;
  readonly value: Term | PointList;
}

/** `table drag(v) = [0: 0, 10: 2.5] [hold | extend]`. */
export interface TableStatement extends Part {
  readonly kind: "table";
  readonly keyword: Span;
  readonly name: Name;
  /** They only say what the arguments mean: nothing reads them. */
  readonly parameters: readonly Name[];
  readonly list: PointList;
  readonly form?: Part & { readonly text: "hold" | "extend" };
}

/** `input brake in [0, 1] every 5 [= [0, 0.5, 1]]`. Only a broken text lacks the range or the period. */
export interface InputStatement extends Part {
  readonly kind: "input";
  readonly keyword: Span;
  readonly name: Name;
  readonly range?: RangePart;
  readonly every?: Part & { readonly period: Term };
  /** What follows `=`: a `list`, or one value for all the steps. */
  readonly value?: Term;
}

/** `data temp = [0: 20, 1: 19.5]`. */
export interface DataStatement extends Part {
  readonly kind: "data";
  readonly keyword: Span;
  readonly name: Name;
  readonly list: PointList;
}

/** `for i in 1..N { ... }`. It holds whatever may stand in its place, and opens no scope but for its counter. */
export interface ForStatement extends Part {
  readonly kind: "for";
  readonly keyword: Span;
  readonly counter: Counter;
  readonly block: Block;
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

/** `do x := 0, y := 1`. */
export interface ResetsPart extends Part {
  readonly resets: readonly Binding[];
}

/** The range of each clause starts at its keyword. `after` and `when` may come in either order. */
export interface EdgeStatement extends Part {
  readonly kind: "edge";
  /** The first source. Its text is `*` for every location but the target. */
  readonly from: Name;
  /** The further sources of `A, B -> C`. */
  readonly alsoFrom?: readonly Name[];
  readonly to: Name;
  readonly after?: Part & { readonly duration: Term };
  readonly when?: Part & { readonly guard: Term };
  readonly sync?: Part & { readonly label: Name };
  readonly do?: ResetsPart;
}

/** `on condition do ...`, `every period [from start] do ...` or `at time do ...`. */
export interface RuleStatement extends Part {
  readonly kind: "rule";
  readonly rule: "on" | "every" | "at";
  readonly keyword: Span;
  /** The condition, the period or the time. */
  readonly trigger: Term;
  readonly from?: Part & { readonly start: Term };
  /** Only a broken text lacks it. */
  readonly do?: ResetsPart;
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

/** `scene { ... }`. It holds shapes, `let`s and `for`s of them. */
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
  | RuleStatement
  | FunctionStatement
  | TableStatement
  | InputStatement
  | DataStatement
  | ForStatement
  | SimulateStatement
  | AutomatonStatement
  | TemplateStatement
  | InstanceStatement
  | SceneStatement
  | ShapeStatement
  | (Part & { readonly kind: "unreadable" });
