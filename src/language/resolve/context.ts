import type { Condition, Expression } from "../../model/index.ts";
import type { Report } from "../diagnostic.ts";
import type { ForStatement, Name } from "../syntax.ts";
import type { Frame } from "./frame.ts";
import type { Network } from "./network.ts";

/** An argument of a function. It is read once, and each use stands for all of it. */
export type Bound = { readonly terms: number; readonly levels: number } & (
  | { readonly expression: Expression; readonly condition?: undefined }
  | { readonly condition: Condition; readonly expression?: undefined }
);

/** Names that come before those of the frame: a scene's own, or all those of a formula outside any model. */
export interface Overlay {
  knows(text: string): boolean;
  /** Undefined leaves the name to the frame. */
  value(name: Name, context: Context): Expression | undefined;
}

/** A condition that a term stands under, and what it must be for the term to count. */
export interface Branch {
  readonly condition: Condition;
  readonly taken: boolean;
  readonly outer: Branch | undefined;
  /** Set if the condition is constant and rules the term out, and the term names what does not exist. */
  dropped?: boolean;
}

/** Where a term is read: in which frame, and in which round of each loop or call of each function around it. */
export class Context {
  readonly frame: Frame;
  readonly outer: Context | undefined;
  /** The counter or the function's parameter that it adds, and its value. */
  name: string | undefined;
  value: number | Bound | undefined;
  /** What tells it from others with the same outer context, where no counter does. */
  mark: string | undefined;
  /** The same text is sure to be read at least this often. */
  copies: number;
  /** Whether it stands in a loop, with no function's head in between. */
  counted: boolean;
  overlay: Overlay | undefined;
  branch: Branch | undefined;
  /** The rounds of each `for` that is read in it. */
  loops: Map<ForStatement, readonly Context[]> | undefined;

  constructor(frame: Frame, outer?: Context) {
    this.frame = frame;
    this.outer = outer;
    this.copies = outer?.copies ?? 1;
    this.counted = outer?.counted ?? false;
    this.overlay = outer?.overlay;
    this.branch = outer?.branch;
  }

  get network(): Network {
    return this.frame.network;
  }

  get report(): Report {
    return this.frame.network.report;
  }

  /** Tells it from the other contexts in which the same text is read, by numbers alone. */
  get round(): string {
    return (this.outer?.round ?? "") + (this.mark ?? (typeof this.value === "number" ? `,${this.value}` : ""));
  }

  /** A context within this one, the same until it is changed. */
  inner(): Context {
    return new Context(this.frame, this);
  }

  with(name: string, value: number | Bound): Context {
    const inner = this.inner();
    inner.name = name;
    inner.value = value;
    return inner;
  }

  /** The value of a counter or a function's parameter. An automaton's own names hide the counters around it. */
  local(text: string): number | Bound | undefined {
    if (this.name === text) return this.value;
    const { outer, frame } = this;
    return outer && (outer.frame === frame || !frame.scope.values.has(text)) ? outer.local(text) : undefined;
  }

  /** The names of the counters, the innermost first. */
  counters(): string[] {
    const own = this.name !== undefined && typeof this.value === "number" ? [this.name] : [];
    return [...own, ...(this.outer?.counters() ?? [])];
  }

  /** The names of the counters and the function's parameters. */
  locals(): string[] {
    return [...(this.name === undefined ? [] : [this.name]), ...(this.outer?.locals() ?? [])];
  }
}
