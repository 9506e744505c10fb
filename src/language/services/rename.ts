import { Report, shorten } from "../diagnostic.ts";
import { parse } from "../parse.ts";
import { isName, reservedWords } from "../read/lexer.ts";
import { readSyntax } from "../read/statements.ts";
import { scopesOf } from "../resolve/scopes.ts";
import type { Syntax } from "../syntax.ts";
import { applyEdits, replace, type TextEdit } from "../text.ts";
import { occurrencesOf, referencesAt, type Named, type Occurrence } from "./occurrences.ts";

export type Renaming = { readonly edits: readonly TextEdit[] } | { readonly refusal: string };

/** Renames what is named at `offset`, everywhere. It refuses a name that would change what any other name means. */
export function rename(text: string, syntax: Syntax, offset: number, newName: string): Renaming {
  const references = referencesAt(text, syntax, offset);
  const named = references.at(0)?.named;
  const quoted = `"${shorten(newName)}"`;
  if (!named) return { refusal: "There is no declared name here." };
  if (named.kind === "built-in") return { refusal: `"${named.name}" is built in, and cannot be renamed.` };
  if (reservedWords.has(newName)) return { refusal: `${quoted} is a reserved word.` };
  if (!isName(newName))
    return { refusal: `${quoted} is not a name. Use letters, digits and _, and start with a letter.` };
  if (!read(text)) return { refusal: "Mend the errors in the text first, so that no use of the name is missed." };

  const edits = references.map(({ span }) => replace(span, newName));
  const renamed = applyEdits(text, edits);
  const after = read(renamed);
  const hidesMain =
    named.kind === "automaton" && newName === "main" && syntax.statements.some(({ kind }) => kind === "location");
  const isAlike = after && !hidesMain && bindAlike(occurrencesOf(text, syntax), occurrencesOf(renamed, after));
  // Some clashes show only when `for`s are unrolled, or between kinds of name, such as a function and `sum`.
  if (isAlike && (newName === named.name || parse(renamed).model || !parse(text).model)) return { edits };
  return { refusal: `${quoted} is in use already. Choose another name.` };
}

/** The syntax of a text that can be read whole and declares no name twice. */
function read(text: string): Syntax | undefined {
  const report = new Report(text);
  const syntax = readSyntax(report);
  scopesOf(syntax, report);
  return report.empty ? syntax : undefined;
}

/** Whether the same occurrences go together in both lists. A variable may take the name of measurements. */
function bindAlike(before: readonly Occurrence[], after: readonly Occurrence[]): boolean {
  const pattern = (all: readonly Occurrence[]): string => {
    const occurrences = all.filter(({ role }) => role !== "measures");
    const numbers = new Map<Named, number>();
    for (const { named } of occurrences) if (!numbers.has(named)) numbers.set(named, numbers.size);
    return occurrences.map(({ named }) => numbers.get(named)).join();
  };
  return pattern(before) === pattern(after);
}
