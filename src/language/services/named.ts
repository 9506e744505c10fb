import type { Span } from "../../model/index.ts";
import type { Declared, Scope } from "../resolve/scopes.ts";
import type { Name, Word } from "../syntax.ts";

/** One thing that has a name. All its occurrences share the object, and so do all the elements of an array. */
export interface Named {
  /**
   * A `local` belongs to a scene: it is one of its `let`s, or the parameter of a curve. A `parameter` is a template's,
   * and an `argument` a function's or a table's. A `counter` is the `i` of `for i in 1..N` or of a `sum`.
   */
  readonly kind:
    | "param"
    | "var"
    | "let"
    | "input"
    | "function"
    | "table"
    | "argument"
    | "counter"
    | "local"
    | "parameter"
    | "location"
    | "automaton"
    | "template"
    | "label"
    | "built-in";
  readonly name: string;
  /** The whole declaration, the first if there are several, and the scope that holds it. Labels and built-in names have neither. */
  readonly declaration?: Span;
  readonly scope?: Scope;
}

export interface Occurrence {
  /** The word alone, without its indices. Of a dotted name, each side is an occurrence. */
  readonly span: Span;
  readonly named: Named;
  /** `sets` is the left side of a flow, update or reset, or the name of an argument; `measures` is after `data`. */
  readonly role: "declares" | "uses" | "sets" | "measures";
  /** The name before the dot, if there is one, with its indices if they are plain numbers: `Pump`, `room[2]`. */
  readonly automaton?: string;
  /** The word's own indices, if they are plain numbers: `[2,1]`. */
  readonly element?: string;
}

export function kindOf(declared: Declared): Named["kind"] {
  return "kind" in declared ? declared.kind : "parameter";
}

/** The words between a name's dots. */
export function wordsOf({ text, span, path }: Name, source: string): readonly Word[] {
  if (path) return path;
  let from = span.from;
  return text.split(".").map((word, i, all) => {
    const to = i === all.length - 1 ? span.to : source.indexOf(".", from);
    const found = { text: word, span: { from, to }, indices: [] };
    from = to + 1;
    return found;
  });
}

/** A word's indices as results write them, if it has some and all are plain numbers. */
export function elementOf({ indices }: Word): string | undefined {
  const numbers = indices.flatMap((index) => (index.kind === "number" ? index.value : []));
  return numbers.length > 0 && numbers.length === indices.length ? `[${numbers.join()}]` : undefined;
}
