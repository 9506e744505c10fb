import { Report, type Fix } from "../diagnostic.ts";
import { isName, normalName, reservedWords } from "../read/lexer.ts";
import { readSyntax } from "../read/statements.ts";
import { withLoops } from "../resolve/visit.ts";
import type { Statement, Syntax } from "../syntax.ts";
import { allOfKind, EditError, ofKind, slice } from "./source.ts";

/** What a field of the diagram holds. */
export type FragmentKind =
  "equations" | "rules" | "declarations" | "invariant" | "after" | "guard" | "label" | "resets" | "value";

/** The fields that hold whole statements, one a line, and the kinds of those. */
export const lineKinds = {
  equations: ["flow", "update"],
  rules: ["rule"],
  declarations: ["param", "var", "let", "function", "table", "input"],
} as const;

export type LineKind = keyof typeof lineKinds;

export function holdsLines(kind: string | undefined): kind is LineKind {
  return kind !== undefined && Object.hasOwn(lineKinds, kind);
}

/** What is wrong in a field. The fixes edit the field's own text. */
export interface Fault {
  readonly message: string;
  readonly fixes: readonly Fix[];
}

/** A fragment is read inside the least text that gives it its meaning. */
const surroundings: Record<FragmentKind, readonly [string, string]> = {
  equations: ["location A {\n", "\n}"],
  rules: ["location A {\n", "\n}"],
  declarations: ["automaton A {\n", "\n}"],
  after: ["A -> B after ", ""],
  invariant: ["location A { invariant ", "\n}"],
  guard: ["A -> B when ", ""],
  label: ["A -> B sync ", ""],
  resets: ["A -> B do ", ""],
  value: ["var A = ", ""],
};

const advice: Record<FragmentKind, string> = {
  equations: `Write one flow a line, such as "x' = -0.1 * x".`,
  rules: 'Write one rule a line, such as "on h <= 0 do v := -v", "every 0.1 do u := -x" or "at 2 do x := 0".',
  declarations: 'Write one declaration a line, such as "function f(x) = 2 * x" or "table drag(v) = [0: 0, 10: 2]".',
  after: 'Write one length of time, such as "5".',
  invariant: 'Write one condition, such as "x >= 18". Join several with "and".',
  guard: 'Write one condition, such as "x <= 18", or a time, such as "after 5". Join conditions with "and" or "or".',
  label: 'Write one name, such as "start".',
  resets: 'Write resets such as "x := 0", with commas between them.',
  value: 'Write one value, such as "20" or "pi / 2".',
};

interface Reading {
  readonly report: Report;
  readonly syntax: Syntax;
  readonly offset: number;
}

function readBetween(before: string, typed: string, after: string): Reading {
  const report = new Report(before + typed + after);
  return { report, syntax: readSyntax(report), offset: before.length };
}

/** Where a guard or a time is asked for, people also type its keyword. A variable may be named `after` all the same. */
function read(kind: FragmentKind, typed: string): Reading {
  const plain = readBetween(surroundings[kind][0], typed, surroundings[kind][1]);
  if ((kind !== "guard" && kind !== "after") || !/^\s*(after|when)\b/.test(typed)) return plain;
  const [edge] = ofKind(plain.syntax, "edge");
  const isName = plain.report.empty && (edge.when?.guard ?? edge.after?.duration)?.kind !== "call";
  return isName ? plain : readBetween("A -> B ", typed, "");
}

/** The statements that a fragment makes, unless it reaches outside its field. */
function contentOf(kind: FragmentKind, { statements }: Syntax): readonly Statement[] | undefined {
  const [first] = statements;
  if (statements.length !== 1) return undefined;
  if (first.kind === "edge")
    return [first.when ?? first.after, first.sync, first.do].filter(Boolean).length === 1 ? statements : undefined;
  if (!("block" in first)) return first.kind === "var" && !first.range ? statements : undefined;
  const inner = first.block.statements;
  if (!holdsLines(kind)) return inner.length === 1 ? inner : undefined;
  return withLoops(inner).length === allOfKind(first.block, "for", ...lineKinds[kind]).length ? inner : undefined;
}

/** What keeps a field's text from being put into a model, whatever names the model declares. */
export function fragmentFault(kind: FragmentKind, typed: string): Fault | undefined {
  if (typed.trim() === "") return kind === "value" ? { message: advice.value, fixes: [] } : undefined;
  const { report, syntax, offset } = read(kind, typed);
  const content = contentOf(kind, syntax);
  const [first] = report.diagnostics();
  if (first) {
    const fixes = first.fixes
      .map(({ title, edits }) => ({
        title,
        edits: edits.map((each) => ({ ...each, from: each.from - offset, to: each.to - offset })),
      }))
      .filter(({ edits }) => edits.every(({ from, to }) => from >= 0 && to <= typed.length));
    // The reader's general advice is about whole models, which is no help in one field.
    return { message: first.message.startsWith("Cannot read the statement") ? advice[kind] : first.message, fixes };
  }
  if (!content || (!holdsLines(kind) && typed.trimEnd().endsWith(";"))) return { message: advice[kind], fixes: [] };
  const isLoose = syntax.comments.some(({ from }) => !content.some(({ span }) => span.from < from && from < span.to));
  return isLoose ? { message: "Comments go in the model's text, not here.", fixes: [] } : undefined;
}

/** The fragment, trimmed. Throws its fault. */
export function checked(kind: FragmentKind, typed: string): string {
  const fault = fragmentFault(kind, typed);
  if (fault) throw new EditError(fault.message);
  return typed.trim();
}

/** The text of each statement in a field. */
export function readLines(kind: LineKind, typed: string): string[] {
  const { report, syntax } = read(kind, checked(kind, typed));
  return contentOf(kind, syntax)!.map(({ span }) => slice(report.text, span));
}

/** The time and the condition that were typed into the field for either. One that was not is absent. */
export function readTests(kind: "after" | "guard", typed: string): { after?: string; guard?: string } {
  if (checked(kind, typed) === "") return {};
  const { report, syntax } = read(kind, typed);
  const [{ after, when }] = ofKind(syntax, "edge");
  return {
    ...(after && { after: slice(report.text, after.duration.span) }),
    ...(when && { guard: slice(report.text, when.guard.span) }),
  };
}

/** The statements that a field's text makes; none if it has a fault. */
export function statementsIn(kind: FragmentKind, typed: string): readonly Statement[] {
  const { report, syntax } = read(kind, typed);
  return (report.empty && contentOf(kind, syntax)) || [];
}

/** Why `name` cannot name something new, if it cannot. */
export function nameFault(name: string, taken: readonly string[]): string | undefined {
  if (name === "") return "Give it a name.";
  if (reservedWords.has(name)) return `"${name}" is a word of the language. Choose another name.`;
  if (!isName(name)) return "A name starts with a letter, and has only letters, digits and _.";
  return taken.includes(normalName(name)) ? `The name "${name}" is taken.` : undefined;
}
