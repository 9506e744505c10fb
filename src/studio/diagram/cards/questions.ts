import {
  bodyOf,
  editedWhole,
  lifted,
  lineKinds,
  loopsAround,
  ofKind,
  scopeOf,
  slice,
  type FragmentKind,
  type Gesture,
  type LineKind,
  type Scope,
  type Source,
} from "../../../language/edits/index.ts";
import type { Statement } from "../../../language/index.ts";
import { sizeText } from "../graph/declarations.ts";

export interface Field {
  readonly label: string;
  /** `sources` is what stands before an edge's arrow. A `remark` is only read. */
  readonly kind: FragmentKind | "name" | "location" | "sources" | "remark";
  /** What it holds when the card opens. */
  readonly text: string;
  readonly example?: string;
  /** Written under it. */
  readonly hint?: string | undefined;
  /** For a name, those that are taken; for a location, those to choose from. */
  readonly names?: readonly string[];
}

/** Whether a field holds a piece of the language, which may use declared names. */
export function isFragment(kind: Field["kind"]): kind is FragmentKind {
  return kind !== "name" && kind !== "location" && kind !== "sources" && kind !== "remark";
}

/** Some fields of a card, and what their answers do. It is asked only if one of them has changed. */
export interface Question {
  readonly fields: readonly Field[];
  readonly gestures: (texts: readonly string[]) => Gesture[];
}

export function ask(field: Field, gesture: (text: string) => Gesture): Question {
  return { fields: [field], gestures: ([text]) => [gesture(text)] };
}

/** A location, by its statement's number, or without one the automaton itself. */
export interface Body {
  readonly automaton: string;
  readonly location: number | undefined;
}

/** A longer statement, as a table from a file is, would be no easier to edit in a card than in the text. */
const longestEdited = 600;

const examples = { equations: "such as x' = -0.1 * x", rules: "optional, such as every 0.1 do u := -x" };

/** The `for`s that repeat a statement, as they are written; empty if none does. */
export function loopText(text: string, scope: Scope, statement: Statement): string {
  return loopsAround(scope, statement)
    .map(({ counter }) => `for ${slice(text, counter.span)}`)
    .join(", ");
}

function labelOf(text: string, statement: Statement): string {
  if (!("name" in statement)) return "Rule";
  return slice(text, statement.name.span) + (statement.kind === "flow" ? "'" : "");
}

/** A field for each statement that is edited whole. Emptying the field removes the statement. */
export function wholeQuestions(source: Source, body: Body, kind: LineKind): Question[] {
  const { text } = source;
  const scope = bodyOf(scopeOf(source, body.automaton), body.location);
  return editedWhole(scope, kind).map((statement, index) => {
    const { span } = statement;
    const field = { label: labelOf(text, statement), hint: loopText(text, scope, statement) };
    if (span.to - span.from <= longestEdited)
      return ask({ ...field, kind, text: lifted(text, span) }, (typed) => ({
        kind: "rewrite",
        ...body,
        of: kind,
        index,
        text: typed,
      }));
    const what = statement.kind === "table" ? `A table of ${sizeText(statement.list)}` : "This is long";
    return { fields: [{ ...field, kind: "remark", text: `${what}. Edit it in the text.` }], gestures: () => [] };
  });
}

/** A field for the flows or the rules of a body, one a line, and then those that a `for` repeats. */
export function lineQuestions(source: Source, body: Body, kind: "equations" | "rules", label: string): Question[] {
  const statements = ofKind(bodyOf(scopeOf(source, body.automaton), body.location), ...lineKinds[kind]);
  const text = statements.map(({ span }) => slice(source.text, span)).join("\n");
  const field = { label, kind, text, example: examples[kind] };
  return [
    ask(field, (typed) => ({ kind: kind === "rules" ? "setRules" : "setEquations", ...body, text: typed })),
    ...wholeQuestions(source, body, kind),
  ];
}

export function isAnswered({ fields }: Question): boolean {
  return fields.some(({ text }) => text !== "");
}
