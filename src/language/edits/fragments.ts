import { Report, type Fix } from "../diagnostic.ts";
import { isName, normalName, reservedWords } from "../read/lexer.ts";
import { readSyntax } from "../read/statements.ts";
import type { Statement, Syntax } from "../syntax.ts";
import { EditError, ofKind, slice } from "./source.ts";

/** What a field of the diagram holds. */
export type FragmentKind = "equations" | "invariant" | "guard" | "label" | "resets" | "value";

/** What is wrong in a field. The fixes edit the field's own text. */
export interface Fault {
  readonly message: string;
  readonly fixes: readonly Fix[];
}

/** A fragment is read inside the least text that gives it its meaning. */
const surroundings: Record<FragmentKind, readonly [string, string]> = {
  equations: ["location A {\n", "\n}"],
  invariant: ["location A { invariant ", "\n}"],
  guard: ["A -> B when ", ""],
  label: ["A -> B sync ", ""],
  resets: ["A -> B do ", ""],
  value: ["var A = ", ""],
};

const advice: Record<FragmentKind, string> = {
  equations: `Write one flow a line, such as "x' = -0.1 * x".`,
  invariant: 'Write one condition, such as "x >= 18". Join several with "and".',
  guard: 'Write one condition, such as "x <= 18". Join several with "and" or "or".',
  label: 'Write one name, such as "start".',
  resets: 'Write resets such as "x := 0", with commas between them.',
  value: 'Write one value, such as "20" or "pi / 2".',
};

function read(kind: FragmentKind, typed: string): { report: Report; syntax: Syntax; offset: number } {
  const [before, after] = surroundings[kind];
  const report = new Report(before + typed + after);
  return { report, syntax: readSyntax(report), offset: before.length };
}

/** The statements that a fragment makes, unless it reaches outside its field. */
function contentOf(kind: FragmentKind, { statements }: Syntax): readonly Statement[] | undefined {
  const [first] = statements;
  if (statements.length !== 1) return undefined;
  if (first.kind === "edge")
    return [first.when, first.sync, first.do].filter(Boolean).length === 1 ? statements : undefined;
  if (first.kind !== "location") return first.kind === "var" && !first.range ? statements : undefined;
  const inner = first.block.statements;
  const fits =
    kind === "invariant" ? inner.length === 1 : inner.length === ofKind(first.block, "flow", "update").length;
  return fits ? inner : undefined;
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
  if (!content || (kind !== "equations" && typed.trimEnd().endsWith(";"))) return { message: advice[kind], fixes: [] };
  const isLoose = syntax.comments.some(({ from }) => !content.some(({ span }) => span.from < from && from < span.to));
  return isLoose ? { message: "Comments go in the model's text, not here.", fixes: [] } : undefined;
}

/** The fragment, trimmed. Throws its fault. */
export function checked(kind: FragmentKind, typed: string): string {
  const fault = fragmentFault(kind, typed);
  if (fault) throw new EditError(fault.message);
  return typed.trim();
}

/** The text of each equation in a field. */
export function readLines(typed: string): string[] {
  const { report, syntax } = read("equations", checked("equations", typed));
  return contentOf("equations", syntax)!.map(({ span }) => slice(report.text, span));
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
