import type { Span } from "../model/index.ts";
import { Lines, replace, type Position, type TextEdit } from "./text.ts";

export interface Fix {
  readonly title: string;
  readonly edits: readonly TextEdit[];
}

/** `line` and `column` are those of the span's start. The message says the fix in words too. */
export interface Diagnostic extends Position {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly span: Span;
  readonly fixes: readonly Fix[];
}

/** More than this many help nobody, and a file that is no model at all should be refused at once. */
const mostDiagnostics = 100;

/** Collects what is wrong with one text. */
export class Report {
  readonly text: string;
  private readonly severity: Diagnostic["severity"];
  private readonly found = new Map<number, Diagnostic>();
  private lines: Lines | undefined;
  private closed = false;

  constructor(text: string, severity: Diagnostic["severity"] = "error") {
    this.text = text;
    this.severity = severity;
  }

  get empty(): boolean {
    return this.found.size === 0;
  }

  get full(): boolean {
    return this.closed || this.found.size >= mostDiagnostics;
  }

  /** One message a place, so a fault in a template is told once, however many instances it has. */
  wants(span: Span): boolean {
    return !this.full && !this.found.has(span.from);
  }

  add(span: Span, message: string, ...fixes: Fix[]): void {
    if (!this.wants(span)) return;
    this.found.set(span.from, { severity: this.severity, message, span, ...this.positionOf(span), fixes });
  }

  /** Tells of a limit that is passed, whatever else has been told of its place, and takes no more. */
  stop(span: Span, message: string): void {
    if (!this.full) this.found.delete(span.from);
    this.add(span, message);
    this.close();
  }

  /** Takes no more, because the rest of the text will not be read. */
  close(): void {
    this.closed = true;
  }

  /** Whether reading failed within a span or just after it, so that what it holds is only a part of what was meant. */
  breaksAt({ from, to }: Span): boolean {
    return [...this.found.keys()].some((start) => start >= from && start <= to + 1);
  }

  lineOf(span: Span): number {
    return this.positionOf(span).line;
  }

  source({ from, to }: Span): string {
    return this.text.slice(from, to);
  }

  /** A stretch of the text, short enough for a message. */
  excerpt(span: Span): string {
    return shorten(this.source(span));
  }

  diagnostics(): Diagnostic[] {
    return [...this.found.values()].sort((a, b) => a.span.from - b.span.from);
  }

  private positionOf(span: Span): Position {
    return (this.lines ??= new Lines(this.text)).positionAt(span.from);
  }
}

/** One line of at most 60 characters, with nothing that a terminal would act on. */
export function shorten(text: string): string {
  const line = text.slice(0, 200).replace(/[\s\p{Cc}\p{Cf}]+/gu, " ");
  return line.length > 60 ? `${line.slice(0, 57).trimEnd()}...` : line;
}

/** The fix that writes `text` in place of a span. */
export function rewrite(span: Span, text: string): Fix {
  return { title: `Change to ${shorten(text).trim()}`, edits: [replace(span, text)] };
}
