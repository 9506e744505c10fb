import type { Span } from "../../model/index.ts";
import { Lexer, type Token } from "../read/lexer.ts";
import { scopesOf, type Scope, type Scopes } from "../resolve/scopes.ts";
import type { SceneStatement, Statement, Syntax } from "../syntax.ts";

/** What surrounds a word that is being typed. */
export interface Context {
  readonly text: string;
  readonly syntax: Syntax;
  readonly scopes: Scopes;
  readonly scope: Scope;
  readonly inLocation: boolean;
  readonly scene: SceneStatement | undefined;
  /** Those of the `for`s and `sum`s around it, the innermost first. */
  readonly counters: readonly string[];
  /** The statement's tokens before the word. */
  readonly tokens: readonly Token[];
  readonly word: Span;
}

export function contextOf(text: string, syntax: Syntax, word: Span): Context {
  const { from } = word;
  const scopes = scopesOf(syntax);
  const counters: string[] = [];
  let scope = scopes.top;
  let inLocation = false;
  let scene: SceneStatement | undefined;
  let statements = syntax.statements;
  let start = 0;
  for (let last = lastBefore(statements, from); last; last = lastBefore(statements, from)) {
    start = last.span.from;
    if (!("block" in last) || !inside(last.block.span, from, text)) break;
    scope = scopes.inner.get(last) ?? scope;
    if (last.kind === "for") counters.unshift(last.counter.name.text);
    else [inLocation, scene] = [last.kind === "location", last.kind === "scene" ? last : undefined];
    ({ statements } = last.block);
    start = last.block.span.from + 1;
  }
  const tokens = unfinished(text.slice(start, from));
  for (const open of openBrackets(tokens)) {
    const counter = tokens[open + 1];
    if (counter?.kind === "name" && tokens[open + 2]?.text === "in") counters.unshift(counter.text);
  }
  return { text, syntax, scopes, scope, inLocation, scene, counters, tokens, word };
}

function lastBefore(statements: readonly Statement[], offset: number): Statement | undefined {
  return statements.findLast(({ span }) => span.from < offset);
}

function inside({ from, to }: Span, offset: number, text: string): boolean {
  return text[from] === "{" && from < offset && (offset < to || text[to - 1] !== "}");
}

/** The kinds of token after which an expression is whole. */
export const valueEnds: ReadonlySet<string> = new Set(["name", "number", ")", "]", "'"]);

/** The tokens of the statement that is still open at the end of a text; none if a new one starts there. */
function unfinished(text: string): Token[] {
  const lexer = new Lexer(text);
  let tokens: Token[] = [];
  for (let open = 0; ;) {
    const token = lexer.next();
    const last = tokens.at(-1)?.kind ?? "";
    const ends = valueEnds.has(last) || ["string", "words", "unclosed words"].includes(last);
    if (token.startsLine && open <= 0 && ends) tokens = [];
    if (token.kind === "end") return tokens;
    open += Number(token.kind === "(" || token.kind === "[") - Number(token.kind === ")" || token.kind === "]");
    if ([";", "{", "}"].includes(token.kind)) tokens = [];
    else tokens.push(token);
  }
}

/** Where the brackets that are still open stand among some tokens, the outermost first. */
export function openBrackets(tokens: readonly Token[]): number[] {
  const open: number[] = [];
  tokens.forEach(({ kind }, i) => {
    if (kind === "(" || kind === "[") open.push(i);
    else if (kind === ")" || kind === "]") open.pop();
  });
  return open;
}

/** Where the name before a last dot stands among some tokens: that of `Pump.` or of `room[i].`. */
export function holderAt(tokens: readonly Token[]): number {
  return (tokens.at(-2)?.kind === "]" ? (openBrackets(tokens.slice(0, -2)).at(-1) ?? 0) : tokens.length - 1) - 1;
}
