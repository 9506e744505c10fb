import type { Span } from "../../model/index.ts";
import { Report } from "../diagnostic.ts";
import { Lexer, type Token } from "../read/lexer.ts";
import { readSyntax } from "../read/statements.ts";
import { termsOf, visitTerm } from "../resolve/visit.ts";
import type { Statement } from "../syntax.ts";
import { applyEdits, lineEndOf, type TextEdit } from "../text.ts";

/** What the tokens alone do not tell, as offsets. */
interface Marks {
  readonly statementStarts: Set<number>;
  /** The starts of signs, which have no space after them. */
  readonly signs: Set<number>;
  /** The ends of the words `in` before a range. Any other name before `[` has indices. */
  readonly ranges: Set<number>;
  /** The ends of names that have no space before their arguments. */
  readonly calls: Set<number>;
  /** The starts of stretches with no space inside but in indices, and their ends: `dx/dt`, `fa-linear`. */
  readonly tightUntil: Map<number, number>;
}

/** The tokens that touch what follows them, and those that touch what comes before. */
const tightRight: ReadonlySet<string> = new Set("([^.");
const tightLeft: ReadonlySet<string> = new Set(")]^,;':.");

const lineEnds = /\r\n|[\n\r\u0085\u2028\u2029]/g;

/** The text with regular spacing and indentation. A text that cannot be read is returned as it is. */
export function format(text: string): string {
  return applyEdits(text, formatEdits(text));
}

/** Only blanks change: words, spellings, comments and line breaks are the author's. */
export function formatEdits(text: string): TextEdit[] {
  const report = new Report(text);
  const { statements } = readSyntax(report);
  if (!report.empty) return [];
  const marks: Marks = {
    statementStarts: new Set(),
    signs: new Set(),
    calls: new Set(),
    ranges: new Set(),
    tightUntil: new Map(),
  };
  mark(statements, text, marks);

  const edits: TextEdit[] = [];
  const lineEnd = lineEndOf(text);
  let previous: Token | undefined;
  let depth = 0;
  let brackets = 0;
  let squares = 0;
  let tightEnd = 0;
  /** The column reached on the present line, in the text as written and as formatted. */
  let [written, formatted] = [0, 0];
  for (const token of tokensOf(text)) {
    const from = previous?.to ?? 0;
    const blank = text.slice(from, token.from);
    const lines = blank === "" || blank === " " ? [blank] : blank.split(lineEnds);
    const blanks = lines[lines.length - 1].length;
    written = (lines.length > 1 ? 0 : written) + blanks;
    if (["}", ")", "]"].includes(token.kind)) depth--;

    let gap: string;
    if (!previous) gap = "";
    else if (token.kind === "end") gap = lineEnd;
    else if (lines.length > 1) {
      const roomy = lines.length > 2 && previous.kind !== "{" && token.kind !== "}";
      const opens = marks.statementStarts.has(token.from) || ["comment", "{", "}", ")", "]", ";"].includes(token.kind);
      formatted = 2 * (depth + Number(!opens && brackets === 0));
      gap = lineEnd.repeat(roomy ? 2 : 1) + " ".repeat(formatted);
    } else {
      // A comment after code keeps its column if it was set apart, so that aligned comments stay aligned.
      const apart = token.kind === "comment" && blanks > 1;
      const tight =
        token.kind !== "comment" && ((token.from < tightEnd && squares === 0) || touches(previous, token, marks));
      gap = " ".repeat(apart ? Math.max(2, written - formatted) : Number(!tight));
      formatted += gap.length;
    }
    if (gap !== blank) edits.push({ from, to: token.from, insert: gap });

    if (["{", "(", "["].includes(token.kind)) depth++;
    brackets += Number(token.kind === "(" || token.kind === "[") - Number(token.kind === ")" || token.kind === "]");
    squares += Number(token.kind === "[") - Number(token.kind === "]");
    tightEnd = marks.tightUntil.get(token.from) ?? tightEnd;
    written += token.to - token.from;
    formatted += token.to - token.from;
    previous = token;
  }
  return edits;
}

function touches(left: Token, right: Token, { signs, calls, ranges, statementStarts }: Marks): boolean {
  // A value in a label stands tight between its braces.
  if (left.kind === "words {" || (right.kind.startsWith("words") && !statementStarts.has(left.from))) return true;
  if (tightRight.has(left.kind) || tightLeft.has(right.kind)) return true;
  // `1. .. .5` would not be read back without its spaces.
  if (left.kind === ".." || right.kind === "..") return !(left.text.endsWith(".") && right.text.startsWith("."));
  if (left.kind === "name" && right.kind === "[") return !ranges.has(left.to);
  return (
    (left.kind === "{" && right.kind === "}") || calls.has(left.to) || (signs.has(left.from) && left.text !== "not")
  );
}

/** The tokens and the comments together. */
function* tokensOf(text: string): Generator<Token> {
  const lexer = new Lexer(text);
  const comment = ({ from, to }: Span): Token => {
    const content = text.slice(from, to).trimEnd();
    return { kind: "comment", text: content, from, to: from + content.length, startsLine: false };
  };
  for (let told = 0, kind = ""; kind !== "end";) {
    const token = lexer.next();
    while (told < lexer.comments.length) yield comment(lexer.comments[told++]);
    yield token;
    ({ kind } = token);
  }
}

function mark(statements: readonly Statement[], text: string, marks: Marks): void {
  for (const statement of statements) {
    marks.statementStarts.add(statement.span.from);
    if ("block" in statement) mark(statement.block.statements, text, marks);
    if ("place" in statement && statement.place) {
      const { from, to } = statement.place.span;
      for (const { index } of text.slice(from, to).matchAll(/[-+−–]/g)) marks.signs.add(from + index);
    }
    if ("parameters" in statement) marks.calls.add(statement.name.span.to);
    if (statement.kind === "instance") marks.calls.add(statement.template.span.to);
    if ("range" in statement && statement.range) marks.ranges.add(statement.range.span.from + "in".length);
    if (statement.kind === "shape" && statement.over) {
      marks.ranges.add(text.indexOf("in", statement.over.name.span.to) + "in".length);
    }
    if (statement.kind === "flow") marks.tightUntil.set(statement.span.from, text.indexOf("=", statement.name.span.to));
    for (const { name, value } of statement.kind === "simulate" ? statement.settings : []) {
      if (name.text === "method") marks.tightUntil.set(value.span.from, value.span.to);
    }
    for (const term of termsOf(statement)) {
      visitTerm(term, (part) => {
        if (part.kind === "call" || part.kind === "aggregate") marks.calls.add(part.name.span.to);
        const isSigned = part.kind === "number" && !/[\d.]/.test(text[part.span.from]);
        if (part.kind === "prefix" || isSigned) marks.signs.add(part.span.from);
      });
    }
  }
}
