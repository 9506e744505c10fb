import type { Span } from "../../model/index.ts";
import { shorten } from "../diagnostic.ts";
import { functionNamed } from "../resolve/expressions.ts";
import { sourcesOf, withLoops } from "../resolve/visit.ts";
import { isShapeKind, shapeForms, styleNamed } from "../shapes.ts";
import { listOf } from "../spelling.ts";
import type { Name, Statement, Syntax, TableStatement } from "../syntax.ts";
import {
  aggregateMeanings,
  builtInMeanings,
  delayMeaning,
  drawMeanings,
  functionMeanings,
  keywordMeanings,
  otherMeanings,
  type Signature,
} from "./glossary.ts";
import { highlight } from "./highlight.ts";
import { elementOf } from "./named.ts";
import { occurrenceAt, type Named, type Occurrence } from "./occurrences.ts";
import { sceneMeanings } from "./scene-words.ts";

export interface Hover {
  readonly span: Span;
  /** The declaration or signature, on one line. */
  readonly code?: string;
  readonly meaning: string;
  /**
   * What is named, with the automata that hold it: one, or each instance of a template. "" is the top level.
   * An array's name with no indices, here or among the automata, stands for all its elements.
   */
  readonly subject?: { readonly kind: Named["kind"]; readonly name: string; readonly automata: readonly string[] };
}

const meanings: Record<Exclude<Named["kind"], "built-in">, string> = {
  param: "A constant.",
  var: "A variable of the state.",
  let: "A name for an expression.",
  input: "A signal in steps.",
  function: "A function.",
  table: "A function given by its points.",
  argument: "An argument.",
  counter: "A counter, which goes through the whole numbers of its range.",
  local: "A name of the scene's own. The run does not see it.",
  parameter: "A parameter of the template, given by each instance.",
  location: "A location.",
  automaton: "An automaton.",
  template: "A template.",
  label: "A label. Edges that carry it are taken together.",
};

/** What the word at an offset means. */
export function hover(text: string, syntax: Syntax, offset: number): Hover | undefined {
  const occurrence = occurrenceAt(text, syntax, offset);
  return occurrence
    ? explainName(text, syntax, occurrence)
    : explainWord(text, offset, isInScene(syntax.statements, offset));
}

/** The automata that hold the name of an occurrence. "" is the top level. */
export function holdersOf({ named, automaton }: Occurrence, { statements }: Syntax): string[] {
  const owner = named.scope?.owner;
  if (automaton !== undefined || !owner) return [automaton ?? ""];
  const holders = owner.kind === "template" ? (instancesIn(statements).get(owner.name.text) ?? []) : [owner.name];
  return [...new Set(holders.map(({ text, path }) => text + (path ? (elementOf(path[0]) ?? "") : "")))];
}

const instances = new WeakMap<readonly Statement[], ReadonlyMap<string, readonly Name[]>>();

/** The names of each template's instances. */
function instancesIn(statements: readonly Statement[]): ReadonlyMap<string, readonly Name[]> {
  if (!instances.has(statements)) {
    const found = new Map<string, Name[]>();
    for (const each of withLoops(statements)) {
      if (each.kind !== "instance") continue;
      if (!found.has(each.template.text)) found.set(each.template.text, []);
      found.get(each.template.text)!.push(each.name);
    }
    instances.set(statements, found);
  }
  return instances.get(statements)!;
}

/** The name in results of the `var`, `let` or input of an occurrence. It has none if several automata hold it. */
export function quantityOf(occurrence: Occurrence, syntax: Syntax): string | undefined {
  const { named, element = "" } = occurrence;
  const holders = ["var", "let", "input"].includes(named.kind) ? holdersOf(occurrence, syntax) : [];
  return holders.length === 1 ? `${holders[0] && `${holders[0]}.`}${named.name}${element}` : undefined;
}

function explainName(text: string, syntax: Syntax, occurrence: Occurrence): Hover {
  const { span, named, element = "" } = occurrence;
  const { kind, name, declaration, scope } = named;
  const subject = { kind, name: name + element, automata: holdersOf(occurrence, syntax) };
  if (kind === "built-in") return { span, meaning: builtInMeanings[name], ...(name !== "pi" && { subject }) };
  const source = declaration && text.slice(declaration.from, Math.min(declaration.to, declaration.from + 400));
  const head = source
    ?.replace(/(#|\/\/).*/g, "")
    .replace(/\s*\{[^]*/, "")
    .replace(/\s+/g, " ");
  const code = head && (head.length > 160 ? `${head.slice(0, 157)}...` : head);
  let meaning = meanings[kind];
  if (kind === "location") {
    const targets = withLoops(scope?.statements ?? []).flatMap((each) => {
      if (each.kind !== "edge") return [];
      const leaves = ({ text: source }: Name): boolean => source === name || (source === "*" && each.to.text !== name);
      return sourcesOf(each).some(leaves) ? shorten(text.slice(each.to.span.from, each.to.span.to)) : [];
    });
    meaning += targets.length > 0 ? ` Edges lead to ${listOf([...new Set(targets)], "and")}.` : " No edge leaves it.";
  }
  const table = kind === "table" ? scope?.functions.get(name) : undefined;
  if (table?.kind === "table") meaning = describeTable(text, table);
  // A comment at the end of the declaration's line is the author's own description.
  const remark =
    declaration && /^[ \t]*(?:#|\/\/)(.*)/.exec(text.slice(declaration.to, declaration.to + 300))?.[1].trim();
  if (remark) meaning += ` ${remark}`;
  const hasReading = !["local", "argument", "counter", "function", "table"].includes(kind);
  return { span, code, meaning, ...(hasReading && { subject }) };
}

const tableForms = {
  level: "straight between them, and level beyond the ends",
  hold: "each held up to the next",
  extend: "straight between them, and beyond the ends",
};

function describeTable(text: string, { list: { points }, form }: TableStatement): string {
  if (points.length === 0) return meanings.table;
  const [first, last] = [points[0], points[points.length - 1]].map(({ key }) =>
    shorten(text.slice(key.span.from, key.span.to)),
  );
  const noun = points[0].value.kind === "points" ? "row" : "point";
  if (points.length === 1) return `A table of one ${noun}.`;
  const count = points.length.toLocaleString("en");
  return `A table of ${count} ${noun}s from ${first} to ${last}, ${tableForms[form?.text ?? "level"]}.`;
}

function isInScene(statements: readonly Statement[], offset: number): boolean {
  const holder = statements.find((each) => "block" in each && each.block.span.from < offset && offset < each.span.to);
  return !!holder && "block" in holder && (holder.kind === "scene" || isInScene(holder.block.statements, offset));
}

function explainWord(text: string, offset: number, inScene: boolean): Hover | undefined {
  const start = offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
  const [line] = text.slice(start, offset + 200).split("\n", 1);
  const styles = highlight(line);
  const at = styles.findLastIndex(({ from, to }) => from <= offset - start && offset - start < to);
  if (at < 0) return undefined;
  const { from, to, style } = styles[at];
  const span = { from: start + from, to: start + to };
  const near = (step: number): string =>
    styles[at + step] ? line.slice(styles[at + step].from, styles[at + step].to) : "";
  const word = near(0);
  const signature = style === "function" ? signatureOf(word, near(3) === "in" && near(2) !== "if") : undefined;
  if (signature) return { span, code: `${word}(${signature[0]})`, meaning: signature[1] };
  if (style !== "keyword") return undefined;

  function otherMeaning(): string | undefined {
    const starts = ["", ";", "{", "}"].includes(near(-1));
    if (word === "in" && near(1) !== "[") {
      return styles[at + 1]?.style === "location" ? otherMeanings.inLocation : otherMeanings.inCount;
    }
    if (word === "at" && starts && !inScene) return otherMeanings.atTime;
    return word === "every" && !starts ? otherMeanings.everyStep : undefined;
  }
  const meaning = otherMeaning() ?? (inScene ? sceneMeanings.get(styleNamed(word) ?? word) : keywordMeanings.get(word));
  if (meaning && isShapeKind(word)) return { span, code: shapeForms[word].example, meaning };
  return meaning === undefined ? undefined : { span, meaning };
}

const specialCalls = new Map([...Object.entries(drawMeanings), ["delay", delayMeaning]]);
const aggregates = new Map(Object.entries(aggregateMeanings));

function signatureOf(word: string, counts: boolean): Signature | undefined {
  const name = functionNamed(word);
  return (counts ? aggregates.get(word) : undefined) ?? (name ? functionMeanings[name] : specialCalls.get(word));
}
