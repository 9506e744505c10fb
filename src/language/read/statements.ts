import type { Span } from "../../model/index.ts";
import { rewrite, type Report } from "../diagnostic.ts";
import type { Argument, Block, Statement, Syntax, TemplateParameter } from "../syntax.ts";
import { insertAt, lineEndOf, replace } from "../text.ts";
import { endOfForeignLoop, readCounter } from "./counters.ts";
import { Cursor, spanOf } from "./cursor.ts";
import { readEdge } from "./edges.ts";
import { readDeclaration, readFlow, readFunction, readUpdate } from "./equations.ts";
import { Lexer, type Token } from "./lexer.ts";
import { expected, insertion, readList } from "./mistakes.ts";
import { allowed, explainUnreadable, openerAt, whereItBelongs, type Within } from "./openers.ts";
import { readName, readNewName, readPlace, readPlainName } from "./parts.ts";
import { readRule } from "./rules.ts";
import { readSimulate } from "./settings.ts";
import { readShape } from "./shapes.ts";
import { readData, readInput, readTable } from "./tables.ts";
import { atNextStatement, nameOf, readTerm } from "./terms.ts";

export function readSyntax(report: Report): Syntax {
  const reader = new StatementReader(new Cursor(report));
  return { statements: reader.statements("model"), comments: reader.cursor.comments };
}

class StatementReader {
  readonly cursor: Cursor;
  /** The start of the last statement outside a location. */
  private declareAt = 0;
  private depth = 0;
  /** How many `}` the text lacks and have not been reported yet; counted when first needed. */
  private unclosed: number | undefined;

  constructor(cursor: Cursor) {
    this.cursor = cursor;
  }

  /** Reads up to a `}`, or up to the word at the offset `end`. */
  statements(within: Within, end = Infinity): Statement[] {
    const { cursor } = this;
    const statements: Statement[] = [];
    while (cursor.token.kind !== "end" && !cursor.report.full) {
      const first = cursor.token;
      const inBlock = within !== "model" || cursor.loops > 0;
      if ((first.kind === "}" && inBlock) || first.from >= end) break;
      if (first.kind === ";") {
        cursor.advance();
        continue;
      }
      const opener = openerAt(cursor, within);
      const misplaced = opener !== undefined && !allowed[within].includes(opener);
      if (misplaced && within !== "model" && this.takeUnclosed()) break;
      if (misplaced) cursor.report.add(spanOf(first), whereItBelongs(opener, within));
      if (within === "model" || within === "automaton") this.declareAt = first.from;
      // But for `for`, blocks nest two deep at most, so a deeper one is already reported, and reading it could overflow the stack.
      const statement = this.statement(this.depth > 3 ? undefined : opener, within);
      statements.push(statement);
      this.finish(statement);
    }
    return statements;
  }

  private statement(opener: string | undefined, within: Within): Statement {
    const { cursor } = this;
    switch (opener) {
      case "model":
        return this.title();
      case "param":
      case "var":
      case "let":
        return readDeclaration(cursor, opener);
      case "flow":
        return readFlow(cursor, this.declareAt);
      case "update":
        return readUpdate(cursor);
      case "invariant": {
        const { from } = cursor.advance();
        return { kind: "invariant", condition: readTerm(cursor), span: cursor.since(from) };
      }
      case "initial":
      case "location":
        return this.location(opener === "initial");
      case "edge":
        return readEdge(cursor);
      case "rule":
        return readRule(cursor);
      case "function":
        return readFunction(cursor);
      case "table":
        return readTable(cursor);
      case "input":
        return readInput(cursor);
      case "data":
        return readData(cursor);
      case "for":
        return this.loop(within);
      case "simulate":
        return readSimulate(cursor);
      case "automaton":
        return this.automaton();
      case "template":
        return this.template();
      case "scene":
        return this.scene();
      case "shape":
        return this.shape();
      default:
        return this.unreadable();
    }
  }

  private title(): Statement {
    const { cursor } = this;
    const { from, to } = cursor.advance();
    const quoted = cursor.accept("string");
    if (quoted) return { kind: "title", title: quoted.text, quoted: spanOf(quoted), span: cursor.since(from) };
    const start = cursor.kind === "end" ? to : cursor.token.from;
    this.skip();
    const span = cursor.since(start);
    const title = cursor.report.source(span).replace(/["“”]/g, "") || "Title";
    const fix = rewrite({ from: to, to: span.to }, ` "${title}"`);
    cursor.fail(cursor.since(from), 'A title stands between two quotes, as in: model "Thermostat"', fix);
    return { kind: "unreadable", span: cursor.since(from) };
  }

  private location(isInitial: boolean): Statement {
    const { cursor } = this;
    const first = spanOf(cursor.advance());
    let keyword = first;
    if (isInitial) {
      const twoWords = cursor.kind === "name" && cursor.peek(1).kind === "name" && cursor.peek(2).kind !== "(";
      if (cursor.acceptWord("location")) keyword = spanOf(cursor.previous);
      else if (twoWords) {
        keyword = spanOf(cursor.advance());
        cursor.report.add(keyword, 'Expected "location" after "initial".', rewrite(keyword, "location"));
      } else {
        const message = '"initial" marks a location where it is declared, as in "initial location A { ... }".';
        if (cursor.peek(1).kind === "{" || cursor.peek(1).text === "at")
          cursor.report.add(first, message, insertion(first.to, " location"));
        else cursor.fail(first, message);
      }
    }
    const name = readNewName(cursor, "the location's name");
    const [place, block] = [readPlace(cursor), this.block("location")];
    const initial = isInitial ? first : undefined;
    return { kind: "location", initial, keyword, name, place, block, span: cursor.since(first.from) };
  }

  private automaton(): Statement {
    const { cursor } = this;
    const { from } = cursor.advance();
    const name = readNewName(cursor, "the automaton's name");
    if (!cursor.accept("=")) {
      const [place, block] = [readPlace(cursor), this.block("automaton")];
      return { kind: "automaton", name, place, block, span: cursor.since(from) };
    }
    const template = readName(cursor, "a template's name", true);
    const start = cursor.kind === "(" ? cursor.token.from : template.span.to;
    const args = this.bracketed((): Argument => {
      const { from } = cursor.token;
      if (cursor.kind !== "name" || cursor.peek(1).kind !== "=")
        return { value: readTerm(cursor), span: cursor.since(from) };
      const name = nameOf(cursor.advance());
      cursor.advance();
      return { name, value: readTerm(cursor), span: cursor.since(from) };
    });
    const [brackets, place] = [cursor.since(start), readPlace(cursor)];
    return { kind: "instance", name, template, args, brackets, place, span: cursor.since(from) };
  }

  private template(): Statement {
    const { cursor } = this;
    const { from } = cursor.advance();
    const name = readNewName(cursor, "the template's name");
    const parameters = this.bracketed((): TemplateParameter => {
      const name = readPlainName(cursor, "a parameter's name");
      return { name, value: cursor.accept("=") && readTerm(cursor), span: cursor.since(name.span.from) };
    });
    return { kind: "template", name, parameters, block: this.block("automaton"), span: cursor.since(from) };
  }

  private loop(within: Within): Statement {
    const { cursor } = this;
    const keyword = spanOf(cursor.advance());
    const end = endOfForeignLoop(cursor);
    const counter = readCounter(cursor, "for i in 1..N { ... }", end);
    if (cursor.kind === "," && cursor.peek(2).text === "in") {
      cursor.fail(cursor.token, 'Each counter needs a "for" of its own: "for i in 1..N { for j in 1..N { ... } }".');
    }
    cursor.enter();
    cursor.loops++;
    this.depth--;
    const block = end && !cursor.failed ? this.blockUpTo(end, within) : this.block(within);
    this.depth++;
    cursor.loops--;
    cursor.leave();
    return { kind: "for", keyword, counter, block, span: cursor.since(keyword.from) };
  }

  private blockUpTo(end: Span, within: Within): Block {
    const { cursor } = this;
    const { from } = cursor.token;
    this.depth++;
    const statements = this.statements(within, end.from);
    this.depth--;
    if (cursor.token.from === end.from) cursor.advance();
    return { statements, span: cursor.since(from) };
  }

  private scene(): Statement {
    const { cursor } = this;
    const { from } = cursor.advance();
    const outer = cursor.inScene;
    cursor.inScene = true;
    const block = this.block("scene");
    cursor.inScene = outer;
    return { kind: "scene", block, span: cursor.since(from) };
  }

  private shape(): Statement {
    const { cursor } = this;
    const { from } = cursor.token;
    const shape = readShape(cursor);
    if (shape) return shape;
    cursor.advance();
    this.skip();
    return { kind: "unreadable", span: cursor.since(from) };
  }

  private bracketed<Item>(readItem: () => Item): Item[] {
    const { cursor } = this;
    if (cursor.accept("(")) return readList(cursor, readItem);
    expected(cursor, '"(", even with nothing to pass', insertion(cursor.previous.to, "()"));
    return [];
  }

  private block(within: Within): Block {
    const { cursor } = this;
    if (cursor.kind !== "{") {
      expected(cursor, '"{"', ...(cursor.kind === "end" ? [insertion(cursor.previous.to, " {}")] : []));
      while (!["{", "}", "end"].includes(cursor.token.kind) && !cursor.token.startsLine) cursor.advance();
      if (cursor.token.kind !== "{") return { statements: [], span: cursor.since(cursor.previous.to) };
    }
    const opening = cursor.advance();
    cursor.failed = false;
    this.depth++;
    const statements = this.statements(within);
    this.depth--;
    if (cursor.token.kind === "}") cursor.advance();
    else this.reportUnclosed(opening);
    return { statements, span: cursor.since(opening.from) };
  }

  private reportUnclosed(opening: Token): void {
    const { report, previous } = this.cursor;
    const oneLine = report.lineOf(opening) === report.lineOf(previous);
    const edit = insertAt(previous.to, oneLine ? " }" : `${lineEndOf(report.text)}}`);
    report.add(spanOf(opening), 'This "{" is never closed. Add "}".', { title: "Insert }", edits: [edit] });
  }

  /** Whether a `}` is missing from the text, so that a statement out of place means the block should have ended. */
  private takeUnclosed(): boolean {
    if (this.unclosed === undefined) {
      this.unclosed = 0;
      const lexer = new Lexer(this.cursor.report.text);
      for (let { kind } = lexer.next(); kind !== "end"; { kind } = lexer.next()) {
        this.unclosed += Number(kind === "{") - Number(kind === "}");
      }
    }
    return this.unclosed-- > 0;
  }

  private unreadable(): Statement {
    const { cursor } = this;
    const { token } = cursor;
    explainUnreadable(cursor);
    cursor.advance();
    this.skip(token.kind === "{" ? 1 : 0);
    return { kind: "unreadable", span: cursor.since(token.from) };
  }

  /** Checks that the statement is over, and makes the cursor ready for the next. */
  private finish(statement: Statement): void {
    const { cursor } = this;
    const over = ["end", ";", "}"].includes(cursor.kind) || ("block" in statement && cursor.previous.kind === "}");
    if (!over && (cursor.kind === ")" || cursor.kind === "]")) {
      const { token } = cursor;
      cursor.fail(token, `This "${token.text}" closes nothing.`, { title: "Remove it", edits: [replace(token, "")] });
    } else if (!over && !cursor.token.startsLine) {
      const comma = cursor.kind === "," && cursor.peek(1).kind === "name";
      expected(cursor, 'a new line or ";"', ...(comma ? [rewrite(cursor.token, ";")] : []));
    }
    if (cursor.failed) this.skip();
    cursor.failed = false;
  }

  /** Passes over the rest of a statement, with any block that it opens. */
  private skip(braces = 0): void {
    const { cursor } = this;
    for (let { kind } = cursor.token; kind !== "end"; { kind } = cursor.token) {
      const wrapped = [",", "+", "-", "*", "/", "and", "or"].includes(cursor.previous.kind);
      if (braces === 0 && (kind === ";" || kind === "}" || (cursor.pastLineEnd && !wrapped))) return;
      if (braces === 0 && atNextStatement(cursor)) return;
      braces += Number(kind === "{") - Number(kind === "}");
      cursor.advance();
    }
  }
}
