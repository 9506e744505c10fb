import type { Span } from "../../model/index.ts";
import { rewrite, shorten, type Report } from "../diagnostic.ts";
import { isShapeKind } from "../shapes.ts";
import { closest } from "../spelling.ts";
import type { Argument, Block, Statement, Syntax, TemplateParameter } from "../syntax.ts";
import { insertAt, lineEndOf, replace } from "../text.ts";
import { endOfForeignLoop, readCounter } from "./counters.ts";
import { Cursor, spanOf } from "./cursor.ts";
import { atEdge, readEdge } from "./edges.ts";
import { atFlow, readDeclaration, readFlow, readFunction, readUpdate } from "./equations.ts";
import { laterStatementWords, Lexer, statementWords, type Token } from "./lexer.ts";
import { describe, expected, explainHabit, insertion, readList } from "./mistakes.ts";
import { pastBrackets, pastName } from "./names.ts";
import { readName, readNewName, readPlace, readPlainName } from "./parts.ts";
import { isRuleWord, readRule } from "./rules.ts";
import { readSimulate } from "./settings.ts";
import { readShape } from "./shapes.ts";
import { readData, readInput, readTable } from "./tables.ts";
import { atNextStatement, nameOf, readTerm } from "./terms.ts";

type Within = "model" | "automaton" | "location" | "scene";

const inAutomaton = "param var let function table input initial location flow update edge rule for scene".split(" ");
const allowed: Record<Within, readonly string[]> = {
  model: [...inAutomaton, "model", "simulate", "automaton", "template", "data"],
  automaton: inAutomaton,
  location: ["flow", "update", "invariant", "rule", "for"],
  scene: ["let", "shape", "for"],
};
const synonyms = new Map(
  Object.entries({
    param: "const constant parameter",
    var: "variable real float double clock",
    location: "state mode loc",
    invariant: "inv while",
    initial: "init start",
    simulate: "run sim",
    model: "title",
    function: "def fn func fun",
    table: "lookup",
    for: "foreach",
  }).flatMap(([keyword, words]) => words.split(" ").map((word) => [word, keyword] as const)),
);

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
      const opener = this.opener(within);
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

  /** What sort of statement starts here. Keywords are ordinary names where a flow, update or edge can be meant. */
  private opener(within: Within): string | undefined {
    const { cursor } = this;
    const { token } = cursor;
    if (atEdge(cursor)) return "edge";
    if (token.kind !== "name") return undefined;
    const next = cursor.peek(pastName(cursor));
    if (!next.startsLine) {
      if (next.kind === "=") return "update";
      if (atFlow(cursor)) return "flow";
    }
    if (laterStatementWords.has(token.text) && next.kind !== ":=" && next === cursor.peek(1)) {
      if (isRuleWord(token.text)) return within === "scene" ? "shape" : "rule";
      return token.text;
    }
    if (token.text === "let" && within === "scene" && cursor.peek(2).kind === "(") return "function";
    if (statementWords.has(token.text)) return token.text;
    if (token.text === "scene" && (next.kind === "{" || within !== "scene")) return "scene";
    const drawn = !next.startsLine && (next.kind === "(" || next.kind.includes("words"));
    if (within === "scene" || (drawn && isShapeKind(token.text))) return "shape";
    if (next.startsLine || (next.kind !== "name" && !/^["“]$/.test(next.text))) return undefined;
    if (next.text === "to" && cursor.peek(2).kind === "name") return "edge";
    const meant =
      synonyms.get(token.text.toLowerCase()) ?? closest(token.text, [...statementWords, "function", "table", "input"]);
    if (!meant) return undefined;
    const message = `No statement starts with ${describe(cursor, token)}. Did you mean "${meant}"?`;
    cursor.report.add(spanOf(token), message, rewrite(token, meant));
    return meant;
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
    const { token, previous } = cursor;
    if (token.kind === "}") {
      cursor.fail(token, 'This "}" closes nothing.', { title: "Remove }", edits: [replace(token, "")] });
    } else if (token.startsLine && !cursor.atStart && ["+", "-", "*", "/", "^", ","].includes(token.kind)) {
      const edits = [insertAt(previous.to, ` ${token.text}`), replace(token, "")];
      const message = `The statement above ended with its line. To continue it, end that line with "${token.text}".`;
      cursor.fail(token, message, { title: `Move ${token.text} to the line above`, edits });
    } else if (token.kind === "name" && cursor.peek(pastName(cursor)).kind === ":=") {
      const fixes = previous.kind === ";" && !token.startsLine ? [rewrite(previous, ",")] : [];
      cursor.fail(
        token,
        'A reset belongs on an edge or a rule, after "do". Several resets are separated by commas.',
        ...fixes,
      );
    } else if (token.text.startsWith("d2") && cursor.peek(1).kind === "/") {
      cursor.fail(
        token,
        `A flow gives a first derivative, not a second. Add a variable for the rate: "x' = v" and "v' = ...".`,
      );
    } else if (token.kind === "if" || token.kind === "when") {
      const message = 'A change that a condition sets off is a rule, as in "on x > 1 do x := 0", or an edge.';
      cursor.fail(token, message, ...(token.kind === "when" ? [rewrite(token, "on")] : []));
    } else if (token.text === "after" && !cursor.peek(1).startsLine) {
      const message = '"after" belongs on an edge, as in "A -> B after 5". A change at a set time is "at 5 do x := 0".';
      cursor.fail(token, message, ...(cursor.peek(2).kind === "do" ? [rewrite(token, "at")] : []));
    } else if (token.kind === "name" && cursor.peek(1).kind === "(" && cursor.peek(2).text === "0") {
      cursor.fail(
        token,
        `An initial value is given where its variable is declared, as in "var ${shorten(token.text)} = 1".`,
      );
    } else if (
      token.kind === "name" &&
      cursor.peek(1).kind === "(" &&
      cursor.peek(pastBrackets(cursor, 1)).kind === "="
    ) {
      const message =
        'A function is declared as in "function f(x) = 2 * x", and one value of many as in "var x[1] = 2".';
      const named = cursor.peek(2).kind !== "number";
      cursor.fail(token, message, ...(named ? [insertion(token.from, "function ")] : []));
    } else if (!explainHabit(cursor)) {
      const examples = `"var x = 0", "x' = 1", "location A { ... }" or "A -> B when x > 1"`;
      cursor.fail(token, `Cannot read the statement at ${describe(cursor, token)}. Statements look like ${examples}.`);
    }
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

function whereItBelongs(opener: string, within: Within): string {
  if (opener === "invariant") return 'An invariant belongs inside a location, as in "location A { invariant x < 1 }".';
  if (opener === "shape") return 'A shape belongs inside a scene, as in "scene { circle (x, 0) }".';
  if (within === "scene") return 'A scene holds only shapes and "let"s. Move this past the closing "}".';
  const what = opener === "edge" ? "An edge" : `"${opener}"`;
  return `${what} cannot stand inside ${within === "location" ? "a location" : "an automaton or template"}. Move it past the closing "}".`;
}
