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
  /** Tokens with no space after them: signs, and the names of calls. */
  readonly tightAfter: Set<number>;
  /** The starts of stretches with no space inside, and their ends: `dx/dt`, `fa-linear`. */
  readonly tightUntil: Map<number, number>;
}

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
  const marks: Marks = { statementStarts: new Set(), tightAfter: new Set(), tightUntil: new Map() };
  mark(statements, text, marks);

  const edits: TextEdit[] = [];
  const lineEnd = lineEndOf(text);
  let previous: Token | undefined;
  let depth = 0;
  let brackets = 0;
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
      const tight = token.kind !== "comment" && (token.from < tightEnd || touches(previous, token, marks));
      gap = " ".repeat(apart ? Math.max(2, written - formatted) : Number(!tight));
      formatted += gap.length;
    }
    if (gap !== blank) edits.push({ from, to: token.from, insert: gap });

    if (["{", "(", "["].includes(token.kind)) depth++;
    brackets += Number(token.kind === "(" || token.kind === "[") - Number(token.kind === ")" || token.kind === "]");
    tightEnd = marks.tightUntil.get(token.from) ?? tightEnd;
    written += token.to - token.from;
    formatted += token.to - token.from;
    previous = token;
  }
  return edits;
}

function touches(left: Token, right: Token, { tightAfter, statementStarts }: Marks): boolean {
  // A value in a label stands tight between its braces.
  if (left.kind === "words {" || (right.kind.startsWith("words") && !statementStarts.has(left.from))) return true;
  if (["(", "[", "^"].includes(left.kind) || [")", "]", "^", ",", ";", "'"].includes(right.kind)) return true;
  return (left.kind === "{" && right.kind === "}") || (tightAfter.has(left.from) && left.text !== "not");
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
      for (const { index } of text.slice(from, to).matchAll(/[-+−–]/g)) marks.tightAfter.add(from + index);
    }
    if (statement.kind === "template") marks.tightAfter.add(statement.name.span.from);
    if (statement.kind === "instance") marks.tightAfter.add(statement.template.span.from);
    if (statement.kind === "flow") marks.tightUntil.set(statement.span.from, text.indexOf("=", statement.name.span.to));
    for (const { name, value } of statement.kind === "simulate" ? statement.settings : []) {
      if (name.text === "method") marks.tightUntil.set(value.span.from, value.span.to);
    }
    for (const term of termsOf(statement)) {
      visitTerm(term, ({ kind, span }) => (kind === "prefix" || kind === "call") && marks.tightAfter.add(span.from));
    }
  }
}
