import {
  fragmentFault,
  nameFault,
  newNames,
  type Fault,
  type Fragment,
  type Gesture,
  type NewName,
} from "../../../language/edits/index.ts";
import type { Diagnostic, Parsed } from "../../../language/index.ts";
import { messageOf } from "../../ui/index.ts";
import { currentSource } from "../interact/actions.ts";
import { rehearse } from "../interact/change.ts";
import type { Form } from "./forms.ts";
import { isFragment, type Field } from "./questions.ts";

/** How a new name is to be declared. */
export interface Answer {
  readonly as: "var" | "param";
  readonly value: string;
}

/** What a card's fields would do as they stand. */
export interface Review {
  /** Undefined while a field cannot be read. */
  readonly names?: readonly NewName[];
  /** `field` is an index into the form's fields, or -1 if the fault is in none of them. */
  readonly fault?: Fault & { readonly field: number };
  /** Present when a thorough review finds no fault. */
  readonly sound?: { readonly gestures: readonly Gesture[]; readonly parsed: Parsed };
}

export function answerFor({ name, kind, constant, assigned }: NewName, answers: ReadonlyMap<string, Answer>): Answer {
  const answer = answers.get(name) ?? { as: kind, value: constant ?? (kind === "var" ? "0" : "1") };
  return assigned ? { ...answer, as: "var" } : answer;
}

/** The fields with another name in the place of one that is not declared. */
export function respelt({ fields }: Form, texts: readonly string[], old: string, meant: string): string[] {
  return texts.map((text, i) =>
    !isFragment(fields[i].kind) || fields[i].kind === "label"
      ? text
      : text.replace(/[\p{L}\p{M}\p{N}_.]+/gu, (word) => (word === old ? meant : word)),
  );
}

function faultIn({ kind, names = [], text: old }: Field, text: string): Fault | undefined {
  if (text === old) return undefined;
  if (kind !== "name") return isFragment(kind) ? fragmentFault(kind, text) : undefined;
  const message = nameFault(text.trim(), names);
  return message === undefined ? undefined : { message, fixes: [] };
}

/** Finds the line of a field that an error of the whole model is in, and restates its fixes for that field. */
function traced(
  { span, message, fixes }: Diagnostic,
  whole: string,
  texts: readonly string[],
): NonNullable<Review["fault"]> {
  const lines = texts.flatMap((text, field) => text.split(/[\n;]/).map((line) => ({ field, line: line.trim() })));
  for (const { field, line } of lines.sort((a, b) => b.line.length - a.line.length)) {
    const start = whole.lastIndexOf(line, span.from);
    if (line === "" || start < 0 || start + line.length < span.to) continue;
    const shift = texts[field].indexOf(line) - start;
    const own = fixes.filter(({ edits }) => edits.every(({ from, to }) => from >= start && to <= start + line.length));
    const moved = own.map((fix) => ({
      ...fix,
      edits: fix.edits.map((each) => ({ ...each, from: each.from + shift, to: each.to + shift })),
    }));
    return { field, message, fixes: moved };
  }
  return { field: -1, message, fixes: [] };
}

/** Unless it is `thorough`, it only reads the fields, and does not build the model that they would make. */
export function review(
  form: Form,
  texts: readonly string[],
  answers: ReadonlyMap<string, Answer>,
  thorough: boolean,
): Review {
  for (const [field, each] of form.fields.entries()) {
    const fault = faultIn(each, texts[field]);
    if (fault) return { fault: { ...fault, field } };
  }
  const { automaton } = form;
  const fragments = form.fields.flatMap(({ kind, text }, i): Fragment[] =>
    isFragment(kind) && texts[i] !== text ? [{ kind, text: texts[i] }] : [],
  );
  const names = newNames(currentSource(), automaton, fragments);
  if (!thorough) return { names };
  const gestures = [
    ...names.map((each): Gesture => ({ kind: "declare", automaton, name: each.name, ...answerFor(each, answers) })),
    ...form.gestures(texts.map((text) => text.trim())),
  ];
  try {
    const { text, parsed } = rehearse(gestures);
    return parsed.model
      ? { names, sound: { gestures, parsed } }
      : { names, fault: traced(parsed.diagnostics[0], text, texts) };
  } catch (error) {
    return { names, fault: { field: -1, message: messageOf(error), fixes: [] } };
  }
}
