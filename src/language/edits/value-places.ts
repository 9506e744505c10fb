import type { Span } from "../../model/index.ts";
import { withLoops } from "../resolve/visit.ts";
import type { InputStatement, InstanceStatement, Name, Statement, Term } from "../syntax.ts";
import { insertAt, replace, type TextEdit } from "../text.ts";
import { EditError, slice, type Source } from "./source.ts";
import { retype } from "./statements.ts";

/** Where a value is written, or would be. */
export type Place = {
  /** It is in a template, and gives the value of several instances. */
  readonly shared?: boolean;
} & (
  | { readonly kind: "term"; readonly span: Span }
  | { readonly kind: "step"; readonly input: InputStatement; readonly step: number }
  | { readonly kind: "argument"; readonly instance: InstanceStatement; readonly name: string }
);

/** A word of a full name: `room[3]`. */
interface Word {
  readonly text: string;
  readonly indices: readonly number[];
}

function wordsOf(fullName: string): Word[] {
  return fullName.split(".").map((word) => {
    const [text, indices] = word.split(/[[\]]/);
    return { text, indices: indices?.split(",").map(Number) ?? [] };
  });
}

function literal(term: Term): number | undefined {
  if (term.kind === "number") return term.value;
  return term.kind === "prefix" && term.operator === "-" && term.operand.kind === "number"
    ? -term.operand.value
    : undefined;
}

/** The indices of `word` beyond those that `name` spells out in digits, if it does spell out the first. */
function indicesLeft(name: Name, word: Word): readonly number[] | undefined {
  const own = name.path?.[0].indices ?? [];
  const agrees = name.text === word.text && own.every((term, at) => literal(term) === word.indices[at]);
  return agrees ? word.indices.slice(own.length) : undefined;
}

function itemOf(term: Term | undefined, indices: readonly number[]): Term | undefined {
  if (indices.length === 0) return term?.kind === "list" ? undefined : term;
  return term?.kind === "list" ? itemOf(term.items[indices[0] - 1], indices.slice(1)) : undefined;
}

const declares = (statement: Statement, { text }: Word): boolean =>
  ["param", "var", "let", "input"].includes(statement.kind) && "name" in statement && statement.name.text === text;

function oneForMany(text: string, { span }: Statement): EditError {
  const [line] = slice(text, span).split("\n");
  const quoted = line.length > 40 ? `${line.slice(0, 40)}…` : line;
  return new EditError(`The line "${quoted}" serves for every index. Give the values as a list, such as [1, 2, 3].`);
}

/** The place of a name that some statements declare. */
function placeAmong(text: string, statements: readonly Statement[], word: Word): Place | undefined {
  for (const statement of statements.filter((each) => declares(each, word))) {
    if (statement.kind === "input") {
      const left = indicesLeft(statement.name, word);
      if (left?.length === 1) return { kind: "step", input: statement, step: left[0] };
    } else if (statement.kind === "param" || statement.kind === "var" || statement.kind === "let") {
      const left = indicesLeft(statement.name, word);
      const term = left && (left.length === 0 ? statement.value : itemOf(statement.value, left));
      if (term) return { kind: "term", span: term.span };
    }
  }
  const repeated = withLoops(statements).find((each) => declares(each, word));
  if (repeated && word.indices.length > 0) throw oneForMany(text, repeated);
  return undefined;
}

function placeInside({ text, syntax }: Source, owner: Word, member: Word): Place | undefined {
  const all = withLoops(syntax.statements);
  const named = all
    .filter((each) => each.kind === "automaton" || each.kind === "instance")
    .filter(({ name }) => name.text === owner.text);
  const own = named.find((each) => indicesLeft(each.name, owner)?.length === 0);
  const statement = own ?? named[0];
  if (!statement) return owner.text === "main" ? placeAmong(text, syntax.statements, member) : undefined;
  if (statement.kind === "automaton") {
    const place = placeAmong(text, statement.block.statements, member);
    return place && { ...place, shared: !own };
  }
  const template = all
    .filter((each) => each.kind === "template")
    .find(({ name }) => name.text === statement.template.text);
  if (!template) return undefined;
  const position = template.parameters.findIndex(({ name }) => name.text === member.text);
  if (position < 0) {
    const place = placeAmong(text, template.block.statements, member);
    const instances = all.filter((each) => each.kind === "instance" && each.template.text === template.name.text);
    return place && { ...place, shared: !own || instances.length > 1 };
  }
  if (!own) throw oneForMany(text, statement);
  const argument = statement.args.find((each, at) => (each.name ? each.name.text === member.text : at === position));
  return argument
    ? { kind: "term", span: argument.value.span }
    : { kind: "argument", instance: statement, name: member.text };
}

/** Throws an `EditError` if the name is not declared, or if one line of a `for` gives its value and others. */
export function placeOf(source: Source, fullName: string): Place {
  const [first, second] = wordsOf(fullName);
  const place = second ? placeInside(source, first, second) : placeAmong(source.text, source.syntax.statements, first);
  if (!place) throw new EditError(`"${fullName}" is not declared.`);
  return place;
}

interface Wish {
  readonly place: Place;
  readonly value: string;
  /** For a step of an input: none comes after it. */
  readonly last?: boolean;
}

/** What a step is worth that the text does not list. */
function unlisted(text: string, { value, range }: InputStatement): string {
  const term = value?.kind === "list" ? value.items.at(-1) : value;
  if (term || !range) return term ? slice(text, term.span) : "0";
  const [low, high] = [range.low, range.high].map(literal);
  if (low !== undefined && high !== undefined) return String(Number(((low + high) / 2).toPrecision(15)));
  return `(${slice(text, range.low.span)} + ${slice(text, range.high.span)}) / 2`;
}

/** Writes some steps of an input. The last listed value serves all later steps, so it is listed again after them. */
function stepEdits(text: string, input: InputStatement, steps: ReadonlyMap<number, Wish>): TextEdit[] {
  const { value } = input;
  const items = value?.kind === "list" ? value.items : [];
  const latest = [...steps.keys()].reduce((a, b) => Math.max(a, b));
  const length = Math.max(items.length, steps.get(latest)?.last ? latest : latest + 1);
  const usual = unlisted(text, input);
  const added = Array.from(
    { length: length - items.length },
    (_, at) => steps.get(items.length + at + 1)?.value ?? usual,
  );
  if (items.length === 0) {
    const list = `[${added.join(", ")}]`;
    return [value ? replace(value.span, list) : insertAt(input.span.to, ` = ${list}`)];
  }
  return items.flatMap(({ span }, at) => {
    const own = steps.get(at + 1)?.value ?? slice(text, span);
    return retype(text, span, at === items.length - 1 ? [own, ...added].join(", ") : own);
  });
}

/** Writes values at their places, in the order of the text. */
export function editsAt(text: string, wishes: readonly Wish[]): TextEdit[] {
  const edits: TextEdit[] = [];
  const inputs = new Map<InputStatement, Map<number, Wish>>();
  const instances = new Map<InstanceStatement, string[]>();
  for (const wish of wishes) {
    const { place, value } = wish;
    if (place.kind === "term") edits.push(...retype(text, place.span, value));
    else if (place.kind === "step")
      inputs.set(place.input, (inputs.get(place.input) ?? new Map()).set(place.step, wish));
    else instances.set(place.instance, [...(instances.get(place.instance) ?? []), `${place.name} = ${value}`]);
  }
  const added = [...instances].map(([{ args, brackets }, named]) =>
    args.length > 0
      ? insertAt(args.at(-1)!.span.to, `, ${named.join(", ")}`)
      : insertAt(brackets.from + 1, named.join(", ")),
  );
  const stepped = [...inputs].flatMap(([input, steps]) => stepEdits(text, input, steps));
  return [...edits, ...added, ...stepped].sort((a, b) => a.from - b.from);
}
