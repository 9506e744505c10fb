import type { Span } from "../../model/index.ts";
import type { Block, Statement } from "../syntax.ts";
import { insertAt, lineEndOf, replace, type TextEdit } from "../text.ts";
import { slice, type Scope, type Source } from "./source.ts";

/** The usual order of a model's parts. A new statement goes with its own kind, or else where its kind would be. */
const order: Readonly<Record<Exclude<Statement["kind"], "for">, number>> = {
  title: 0,
  param: 1,
  input: 2,
  var: 3,
  function: 4,
  table: 4,
  let: 5,
  flow: 6,
  update: 6,
  invariant: 7,
  location: 8,
  edge: 9,
  rule: 10,
  template: 11,
  automaton: 12,
  instance: 12,
  simulate: 13,
  scene: 14,
  shape: 14,
  data: 15,
  unreadable: 16,
};

/** A `for` has the places in that order of all that it holds. */
function ranksOf(statement: Statement): number[] {
  return statement.kind === "for" ? statement.block.statements.flatMap(ranksOf) : [order[statement.kind]];
}

function lineStart(text: string, offset: number): number {
  while (offset > 0 && !"\r\n\uFEFF".includes(text[offset - 1])) offset--;
  return offset;
}

function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}

export function indentAt(text: string, offset: number): string {
  return matchAt(/[ \t]*/y, text, lineStart(text, offset))!;
}

/** The text's own step of indentation. */
function indentStep(text: string): string {
  return /\{[ \t]*[\r\n]+([ \t]+)/.exec(text)?.[1] ?? "  ";
}

/** Statements, one a line, in the text's own line ends. Each line starts with its line end. */
function asLines(text: string, indent: string, lines: readonly string[]): string {
  const end = lineEndOf(text);
  return lines
    .flatMap((line) => line.split(/\r\n?|\n/))
    .map((line) => end + (line && indent + line))
    .join("");
}

/** Adds statements after one: below it if it ends its line, so that its comment stays with it, or else beside it. */
export function insertAfter(text: string, span: Span, lines: readonly string[], apart = false): TextEdit {
  const rest = matchAt(/[^\S\r\n]*(;[^\S\r\n]*)*((#|\/\/)[^\r\n]*)?(?=[\r\n]|$)/y, text, span.to);
  if (rest === undefined) return insertAt(span.to, lines.map((line) => `; ${line}`).join(""));
  return insertAt(span.to + rest.length, asLines(text, indentAt(text, span.from), apart ? ["", ...lines] : lines));
}

/** Adds statements before one, and before the comment above it unless that comment opens the text. */
export function insertBefore(source: Source, span: Span, lines: readonly string[], apart = false): TextEdit {
  const { text } = source;
  const startsLine = (offset: number): boolean => text.slice(lineStart(text, offset), offset).trim() === "";
  if (!startsLine(span.from)) return insertAt(span.from, lines.map((line) => `${line}; `).join(""));
  let at = span.from;
  for (const comment of source.syntax.comments.toReversed()) {
    if (comment.to > at) continue;
    if (!/^(\r\n?|\n)[ \t]*$/.test(text.slice(comment.to, at)) || !startsLine(comment.from)) break;
    at = comment.from;
  }
  if (text.slice(0, at).trim() === "") at = span.from;
  const indent = indentAt(text, at);
  return insertAt(at, asLines(text, indent, apart ? [...lines, ""] : lines).trimStart() + lineEndOf(text) + indent);
}

function insertIntoEmpty(text: string, block: Block | undefined, lines: readonly string[]): TextEdit {
  const end = lineEndOf(text);
  if (!block) {
    const added = asLines(text, "", lines) + end;
    return insertAt(text.length, lineStart(text, text.length) === text.length ? added.slice(end.length) : added);
  }
  const { from, to } = block.span;
  const indent = indentAt(text, from);
  const gap = { from: from + text.slice(from, to - 1).trimEnd().length, to: to - 1 };
  const added = asLines(text, indent + indentStep(text), lines);
  return /[\r\n]/.test(slice(text, gap)) ? insertAt(gap.from, added) : replace(gap, added + end + indent);
}

/** Adds statements of one kind to a scope, where a person would have typed them. */
export function addStatements(
  source: Source,
  scope: Scope,
  kind: keyof typeof order,
  lines: readonly string[],
): TextEdit {
  const { statements, block } = scope;
  const isAlike = (other: Statement): boolean => ranksOf(other).includes(order[kind]);
  const isApart = (other: Statement): boolean =>
    !block && !isAlike(other) && Math.max(...ranksOf(other), order[kind]) >= order.location;
  const previous =
    statements.findLast(isAlike) ?? statements.findLast((each) => ranksOf(each).every((rank) => rank < order[kind]));
  if (previous) return insertAfter(source.text, previous.span, lines, isApart(previous));
  if (statements.length > 0) return insertBefore(source, statements[0].span, lines, isApart(statements[0]));
  return insertIntoEmpty(source.text, block, lines);
}

/** Removes statements, with their separators and the lines that they leave empty. Comments outside them stay. */
export function removeStatements(text: string, spans: readonly Span[]): TextEdit[] {
  const runs: Span[] = [];
  for (const span of spans.toSorted((a, b) => a.from - b.from)) {
    const last = runs.at(-1);
    if (last && /^[\s;]*$/.test(text.slice(last.to, span.from)))
      runs[runs.length - 1] = { from: last.from, to: span.to };
    else runs.push(span);
  }
  return runs.map(({ from, to }) => {
    const start = lineStart(text, from);
    const lead = text.slice(start, from);
    const next = to + matchAt(/([^\S\r\n]|;)*/y, text, to)!.length;
    const lineEnd = matchAt(/\r\n?|\n|$/y, text, next);
    if (lead.trim() !== "") {
      const isLast = lineEnd !== undefined || "}#/".includes(text[next]);
      return isLast
        ? replace({ from: start + lead.replace(/[\s;]+$/, "").length, to }, "")
        : replace({ from, to: next }, "");
    }
    if (lineEnd === undefined) return replace({ from, to: next }, "");
    // What stood between two blank lines takes one of them along.
    const above = text.slice(Math.max(0, start - 4), start);
    const blankAbove = start === 0 || /(\n\r?\n|\r\r)$/.test(above);
    const blankBelow = blankAbove ? (matchAt(/\r\n?|\n/y, text, next + lineEnd.length) ?? "") : "";
    return replace({ from: start, to: next + lineEnd.length + blankBelow.length }, "");
  });
}

/** The least edit that makes a span read `wanted`; none if it does already. */
export function retype(text: string, span: Span, wanted: string): TextEdit[] {
  return slice(text, span) === wanted ? [] : [replace(span, wanted)];
}

/** A statement's text without the indentation of the place where it stands. */
export function lifted(text: string, span: Span, written = slice(text, span)): string {
  return written.replaceAll(`\n${indentAt(text, span.from)}`, "\n");
}
