import type { Span } from "../../model/index.ts";
import { Lexer, reservedWords, statementWords, type Token } from "../read/lexer.ts";
import { functionNamed } from "../resolve/expressions.ts";
import { numberSettings, wordSettings } from "../resolve/settings.ts";
import { isShapeKind, styleNamed } from "../shapes.ts";

export interface Highlight extends Span {
  readonly style: "keyword" | "function" | "number" | "string" | "comment" | "location" | "operator" | "name";
}

const endsValue = (token: Token | undefined): boolean => ["name", "number", ")"].includes(token?.kind ?? "");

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
  const tokens: Token[] = [];
  for (let token = lexer.next(); token.kind !== "end"; token = lexer.next()) tokens.push(token);
  const result: Highlight[] = [];
  let opener = "";
  let inShape = false;
  let brackets = 0;
  tokens.forEach((token, i) => {
    const [before, after] = [tokens[i - 1] as Token | undefined, tokens[i + 1] as Token | undefined];
    const starts = !before || [";", "{", "}"].includes(before.kind);
    if (starts) [opener, inShape, brackets] = [token.text, startsShape(token, after), 0];
    brackets += Number(token.kind === "(" || token.kind === "[") - Number(token.kind === ")" || token.kind === "]");
    const afterKeyword = result.at(-1)?.style === "keyword";

    function styleOfName(): Highlight["style"] {
      const { text } = token;
      if (before?.kind === "->" || after?.kind === "->") return "location";
      const assigned = ["'", "=", ":="].includes(after?.kind ?? "");
      if (starts && statementWords.has(text) && !assigned) return "keyword";
      if (starts && (inShape || (text === "scene" && after?.kind === "{"))) return "keyword";
      if (text === "in" && after?.kind === "name" && after.text !== "in") return "keyword";
      if (afterKeyword && before?.text === "in") return "location";
      if (inShape && brackets === 0 && isShapeWord(text, before!, i === 1)) return "keyword";
      if (afterKeyword && before?.text === "initial") return "keyword";
      if (afterKeyword && /^(location|automaton|template)$/.test(before?.text ?? "")) return "location";
      const isSetting = numberSettings.has(text) || wordSettings.has(text);
      const leads = opener === "simulate" ? i === 0 || before?.kind === "," || before?.text === opener : false;
      if (isSetting && (leads || (starts && /^(name|number)$/.test(after?.kind ?? "")))) return "keyword";
      if (/^(in|at|rises|falls|crosses)$/.test(text) && endsValue(before) && !afterKeyword) return "keyword";
      if (afterKeyword && (text === "to" ? /^(rises|falls)$/.test(before?.text ?? "") : text === "zeno"))
        return "keyword";
      return after?.kind === "(" && (functionNamed(text) || text === "der") ? "function" : "name";
    }

    const { kind, from, to, text } = token;
    if (kind.includes("words")) return void result.push({ from, to, style: "string" });
    const plain = kind === "number" || kind === "string" ? kind : reservedWords.has(text) ? "keyword" : "operator";
    result.push({ from, to, style: kind === "name" ? styleOfName() : plain });
  });
  return [...result, ...lexer.comments.map((span): Highlight => ({ ...span, style: "comment" }))];
}
