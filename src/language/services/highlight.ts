import type { Span } from "../../model/index.ts";
import { Lexer, reservedWords, type Token } from "../read/lexer.ts";
import { numberSettings, wordSettings } from "../resolve/settings.ts";
import { isShapeKind, styleNamed } from "../shapes.ts";

export interface Highlight extends Span {
  readonly style: "keyword" | "function" | "number" | "string" | "comment" | "location" | "operator" | "name";
}

type Style = Highlight["style"];

/** They start a statement unless they are given a value. */
const plainOpeners = /^(model|param|var|let|initial|location|invariant|simulate|automaton|template)$/;
/** They start a statement if a name follows. */
const namingOpeners = /^(function|table|input|data|for)$/;
const ruleOpeners = /^(on|every|at)$/;
/** They are keywords after a value, where no name could stand. */
const joiners = /^(in|at|rises|falls|crosses|after|from|every|hold|extend)$/;

const startsValue = (token: Token | undefined): boolean => /^(name|number|not|if|true|false)$/.test(token?.kind ?? "");
const bracketStep = ({ kind }: Token): number =>
  Number(kind === "(" || kind === "[") - Number(kind === ")" || kind === "]");

/** A line is read alone, so a shape is known by what follows its word. One that is wrapped goes on with a link or a style. */
function startsShape({ kind, text }: Token, after: Token | undefined): boolean {
  if (kind !== "name" || !after) return false;
  if (styleNamed(text)) return after.text === "in";
  if (text === "to" || text === "by") return after.kind === "(";
  return isShapeKind(text) && (after.kind === "(" || after.kind.includes("words") || /^(at|from)$/.test(after.text));
}

function isShapeWord(text: string, before: Token, isSecond: boolean): boolean {
  if (before.kind === ",") return styleNamed(text) !== undefined;
  if (text === "at" || text === "from") return isSecond || before.kind === "words";
  return before.kind === ")" && /^(to|by|size|radius|angle|last|over)$/.test(text);
}

/** The styles of one line. Most keywords are ordinary names too, so each is judged by its neighbours. */
export function highlight(line: string): Highlight[] {
  const lexer = new Lexer(line);
  const statements: Token[][] = [[]];
  for (let token = lexer.next(); token.kind !== "end"; token = lexer.next()) {
    statements[statements.length - 1].push(token);
    if ([";", "{", "}"].includes(token.kind)) statements.push([]);
  }
  return [...statements.flatMap(stylesOf), ...lexer.comments.map((span): Highlight => ({ ...span, style: "comment" }))];
}

/** Whether the first word of a statement is its keyword. */
function opens(tokens: readonly Token[]): boolean {
  const [{ text }, next] = [tokens[0], tokens.at(1)];
  if (plainOpeners.test(text)) return !["'", "=", ":=", "["].includes(next?.kind ?? "");
  // `data in [0, 1]` is the end of a declaration, and `on rises to 1` that of a guard.
  const third = tokens.at(2);
  const goesOn =
    (next?.text === "in" && third?.kind === "[") || (/^(rises|falls)$/.test(next?.text ?? "") && third?.text === "to");
  if (goesOn) return false;
  if (namingOpeners.test(text)) return next?.kind === "name";
  const hasResets = /^[(+-]$/.test(next?.kind ?? "") && tokens.some(({ kind }) => kind === "do");
  if (ruleOpeners.test(text)) return startsValue(next) || hasResets;
  if (text === "scene") return next?.kind === "{";
  const continues = text === "after" || numberSettings.has(text) || wordSettings.has(text);
  return startsShape(tokens[0], next) || (continues && startsValue(next));
}

/** The style of each token of one statement. */
export function stylesOf(tokens: readonly Token[]): Highlight[] {
  if (tokens.length === 0) return [];
  const arrow = tokens.findIndex(({ kind }) => kind === "->");
  const opener = arrow < 0 && opens(tokens) ? tokens[0].text : "";
  const inShape = startsShape(tokens[0], tokens.at(1));
  const styles: Style[] = [];
  let brackets = 0;
  /** The depth of brackets at which the last name of a location stood, until that name ends. */
  let locationDepth = -1;

  const isKeyword = (i: number, word: RegExp): boolean => styles[i] === "keyword" && word.test(tokens[i].text);
  const endsValue = (i: number): boolean =>
    i >= 0 && styles[i] !== "keyword" && ["name", "number", ")", "]", "'"].includes(tokens[i].kind);
  /** Whether the `in` at `i` is that of `for k in` or `sum(k in`. */
  const counts = (i: number): boolean =>
    tokens[i - 1]?.kind === "name" && (isKeyword(i - 2, /^for$/) || tokens[i - 2]?.kind === "(");

  function styleOfName({ text }: Token, i: number): Style {
    const [before, after] = [tokens[i - 1] as Token | undefined, tokens[i + 1] as Token | undefined];
    if (i === arrow + 1 && arrow >= 0) return "location";
    if (i < arrow && brackets === 0) return "location";
    if (!before && opener) return "keyword";
    if (isKeyword(i - 1, /^in$/) && !counts(i - 1)) return "location";
    if (before?.kind === "." && locationDepth === brackets) return "location";
    if (isKeyword(i - 1, /^initial$/)) return "keyword";
    if (isKeyword(i - 1, /^(location|automaton|template)$/)) return "location";
    if (inShape && brackets === 0 && before && isShapeWord(text, before, i === 1)) return "keyword";
    if (joiners.test(text) && endsValue(i - 1)) return "keyword";
    // In `x > in after 5`, the value is `in`.
    const isValue = after && joiners.test(after.text) && (startsValue(tokens[i + 2]) || after.text === "in");
    if (text === "in" && after?.kind === "name" && !isValue) return "keyword";
    const isSetting = numberSettings.has(text) || wordSettings.has(text);
    if (isSetting && opener === "simulate" && (i === 1 || before?.kind === ",")) return "keyword";
    if (text === "to" ? isKeyword(i - 1, /^(rises|falls)$/) : text === "zeno" && styles[i - 1] === "keyword") {
      return "keyword";
    }
    const isTemplate = opener === "automaton" && brackets === 0;
    return after?.kind === "(" && !isTemplate ? "function" : "name";
  }

  return tokens.map((token, i) => {
    const { kind, from, to, text } = token;
    brackets += bracketStep(token);
    const plain = kind === "number" || kind === "string" ? kind : reservedWords.has(text) ? "keyword" : "operator";
    const style = kind.includes("words") ? "string" : kind === "name" ? styleOfName(token, i) : plain;
    if (style === "location") locationDepth = brackets;
    else if (brackets <= locationDepth && kind !== "]" && kind !== ".") locationDepth = -1;
    styles.push(style);
    return { from, to, style };
  });
}
