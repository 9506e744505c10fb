import { limits, type Span } from "../../model/index.ts";
import type { Fix, Report } from "../diagnostic.ts";
import { Lexer, type Token } from "./lexer.ts";

/** No statement starts with one of these, so a line that does continues the one before. */
const continuing = new Set(["when", "do", "sync", "then", "else", "and", "or", "{"]);

/**
 * The reader's place among the tokens. After the first fault in a statement the cursor sees nothing more of it,
 * so each rule returns what it has so far and one slip gives one message.
 */
export class Cursor {
  readonly report: Report;
  token: Token;
  previous: Token;
  failed = false;
  /** Open round and square brackets; within them a line end is a space. */
  brackets = 0;
  /** Open `for`s. */
  loops = 0;
  inScene = false;
  /** Whether a time is being read, so that a word after a number is likely its unit. */
  inTime = false;
  /** Whether a list is being read, so that two numbers side by side likely lack their comma. */
  inList = false;
  /** Whether the end of a range is being read, so that a name after it likely starts what is repeated. */
  inRange = false;
  private depth = 0;
  private readonly lexer: Lexer;
  private readonly ahead: Token[] = [];

  constructor(report: Report) {
    this.report = report;
    this.lexer = new Lexer(report.text);
    this.previous = { kind: ";", text: "", from: 0, to: 0, startsLine: true };
    this.token = this.lexer.next();
  }

  get comments(): readonly Span[] {
    return this.lexer.comments;
  }

  get atStart(): boolean {
    return this.previous.to === 0;
  }

  /** Whether the token is on a line after the statement's last. */
  get pastLineEnd(): boolean {
    return this.token.startsLine && this.brackets === 0 && !continuing.has(this.token.kind);
  }

  /** The token's kind, if it belongs to the statement being read. */
  get kind(): string {
    return this.failed || this.pastLineEnd ? "end" : this.token.kind;
  }

  peek(distance: number): Token {
    while (this.ahead.length < distance) this.ahead.push(this.lexer.next());
    return distance === 0 ? this.token : this.ahead[distance - 1];
  }

  advance(): Token {
    this.previous = this.token;
    this.token = this.ahead.shift() ?? this.lexer.next();
    return this.previous;
  }

  accept(kind: string): Token | undefined {
    return this.kind === kind ? this.advance() : undefined;
  }

  /** Takes a word that is a keyword here and an ordinary name elsewhere. */
  acceptWord(word: string): Token | undefined {
    return this.token.text === word ? this.accept("name") : undefined;
  }

  /** From an offset to the end of the last token taken. */
  since(from: number): Span {
    return { from, to: Math.max(from, this.previous.to) };
  }

  fail(span: Span, message: string, ...fixes: Fix[]): void {
    if (!this.failed) this.report.add(spanOf(span), message, ...fixes);
    this.failed = true;
  }

  /** After a fault, passes over the rest of the square brackets that are open, so that their lines are no statements. */
  skipBrackets(): void {
    for (let open = this.brackets; open > 0 && this.token.kind !== "end";) {
      const { kind } = this.advance();
      open += Number(kind === "[") - Number(kind === "]");
    }
  }

  /** Goes one level into an expression, unless that passes the limit. Each `enter` needs its `leave`. */
  enter(): void {
    if (++this.depth <= limits.nesting) return;
    this.refuse(this.previous, `This is nested past the limit of ${limits.nesting} levels. Name its parts with "let".`);
  }

  /** Reports that a limit is passed, and reads no further. */
  refuse(span: Span, message: string): void {
    this.fail(span, message);
    this.report.close();
    this.lexer.stop();
  }

  leave(): void {
    this.depth--;
  }
}

export function spanOf({ from, to }: Span): Span {
  return { from, to };
}
