import type { Span } from "../../model/index.ts";

export interface Token extends Span {
  /**
   * `name`, `number`, `string`, `unknown`, `end`, or the normal spelling of a symbol or reserved word. A label's text
   * is cut at its values, into `words {` before each and `words` after the last; with no last quote, `unclosed words`.
   */
  readonly kind: string;
  /** A name's normal spelling, or a string's content; otherwise the token as written. */
  readonly text: string;
  /** Whether a line end lies between this token and the one before. */
  readonly startsLine: boolean;
}

export const reservedWords: ReadonlySet<string> = new Set("and or not true false if then else when do sync".split(" "));

/** The words that start statements. Elsewhere they are ordinary names. */
export const statementWords: ReadonlySet<string> = new Set(
  "model param var let initial location invariant simulate automaton template".split(" "),
);

/** The same, for words that also need what follows them to look like their statement. */
export const laterStatementWords: ReadonlySet<string> = new Set("on every at function table input data for".split(" "));

/** Each symbol, then its other spellings. Those of the last row are read only to be explained. */
const spellings = [
  ["+", "- − – ‐ ‑", "* × · ⋅ ∗", "/ ÷ ∕", "^ **", "<", ">", "<= ≤ ⩽", ">= ≥ ⩾", "==", "!= ≠", "=", ":= ≔"],
  ["and && & ∧", "or || ∨", "not ! ¬", "-> → ⟶ −> –>", "' ’ ′ ‘ ´ ʼ", "(", ")", "[", "]", "{", "}", ",", ";"],
  [":", ".", ".. ‥"],
  ["... …", "'' ″ ’’ ′′", "=>", "=<", "<>", "~=", "===", "!==", "-->", "+=", "-=", "/*"],
].flat();
const symbols = spellings.flatMap((row) => row.split(" ").map((spelling, _, [normal]) => [spelling, normal] as const));
/** The spellings that start with each character, the longest first. */
const symbolsByStart: (readonly [spelling: string, kind: string])[][] = [];
for (const symbol of symbols.toSorted(([a], [b]) => b.length - a.length)) {
  (symbolsByStart[symbol[0].charCodeAt(0)] ??= []).push(symbol);
}

// Unicode counts the middle dot and the modifier apostrophe as letters; here they are times and the prime.
const word = String.raw`(?!ʼ)[\p{ID_Start}_](?:(?![·ʼ\p{Cf}])[\p{ID_Continue}₀-₉])*`;
const namePattern = new RegExp(String.raw`${word}(?:\.${word})*`, "uy");
const wholeWord = new RegExp(`^${word}$`, "u");
const numberPattern = /(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][-+−–]?\d+)?/y;
const restOfLine = /[^\n\r\u0085\u2028\u2029]*/y;
/** After one of these a value must come, even on the next line. */
const beforeValue = new Set("+ - * / ^ < > <= >= == != = := ( [ , and or not if then else when do".split(" "));
const primeOfFlow = /['‘]\s*=/y;
const closingQuotes = new Map([
  ['"', [/(?<!\\)"/, /"[^"]*$/, /[”“]/]],
  ...Array.from("“”„«", (quote): [string, RegExp[]] => [quote, [/[”»]/, /[“"]/]]),
  ...Array.from("'‘", (quote): [string, RegExp[]] => [quote, [/['’](?!\p{L})/u]]),
]);
/** The quotes that open a label, each with those that close it. */
const labelQuotes = new Map([['"', '"'], ...Array.from("“”„«", (quote): [string, string] => [quote, '”“»"'])]);
// oxlint-disable-next-line no-control-regex -- some Windows tools end a file with Ctrl-Z
const blank = /[\s\p{Cf}\x1a]/u;

/** Whether a text can be declared as a name. */
export function isName(text: string): boolean {
  return wholeWord.test(text) && !reservedWords.has(text);
}

export function normalName(text: string): string {
  return text.normalize("NFC").replace(/(?<=^|\.)π$/, "pi");
}

const isLineEnd = (code: number): boolean => code === 10 || code === 13 || code === 0x85 || (code | 1) === 0x2029;
const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isLetter = (code: number): boolean => ((code | 32) >= 97 && (code | 32) <= 122) || code === 95;

/** Cuts a text into tokens, one at a time. */
export class Lexer {
  readonly comments: Span[] = [];
  private readonly text: string;
  private offset = 0;
  private startsLine = true;
  private afterModel = false;
  /** Whether that word `model` stands where a value does, so that a prime after it is no quote. */
  private modelIsValue = false;
  private lastKind = ";";
  private titles = 0;
  private afterLabel = false;
  /** Within a value in a label's text: the quotes that would close that text. */
  private labelClosers: string | undefined;

  constructor(text: string) {
    this.text = text;
  }

  next(): Token {
    this.skipBlanks();
    const { text, offset } = this;
    if (offset >= text.length) return this.take("end", offset);
    const code = text.charCodeAt(offset);
    if (isDigit(code) || (code === 46 && isDigit(text.charCodeAt(offset + 1)))) {
      return this.take("number", this.endOf(numberPattern));
    }
    if (isLetter(code)) return this.asciiName();
    return (this.afterModel ? this.title() : undefined) ?? this.words() ?? this.symbol() ?? this.unicodeName();
  }

  /** Passes over all that is left. */
  stop(): void {
    this.offset = this.text.length;
  }

  private take(kind: string, to: number, text = this.text.slice(this.offset, to)): Token {
    const token = { kind, text, from: this.offset, to, startsLine: this.startsLine };
    this.afterModel = text === "model" && kind === "name";
    if (this.afterModel) {
      this.modelIsValue = this.startsLine ? beforeValue.has(this.lastKind) : !";{}".includes(this.lastKind);
    }
    this.lastKind = kind;
    this.offset = to;
    this.startsLine = false;
    this.afterLabel = text === "label" && kind === "name";
    return token;
  }

  private endOf(pattern: RegExp): number {
    pattern.lastIndex = this.offset;
    return pattern.test(this.text) ? pattern.lastIndex : this.offset;
  }

  private skipBlanks(): void {
    const { text } = this;
    while (this.offset < text.length) {
      const code = text.charCodeAt(this.offset);
      if (code === 35 || (code === 47 && text[this.offset + 1] === "/")) {
        const from = this.offset;
        this.offset = this.endOf(restOfLine);
        this.comments.push({ from, to: this.offset });
        continue;
      }
      if (isLineEnd(code)) [this.startsLine, this.labelClosers] = [true, undefined];
      else if (code !== 32 && ((code > 32 && code < 127) || !blank.test(text[this.offset]))) return;
      this.offset++;
    }
  }

  /** Nearly all names are plain ASCII, and need neither the Unicode tables nor normalising. */
  private asciiName(): Token {
    let to = this.offset;
    let code: number;
    do code = this.text.charCodeAt(++to);
    while (isLetter(code) || isDigit(code));
    return code > 127 || code === 46 ? this.unicodeName() : this.word(to, this.text.slice(this.offset, to));
  }

  private unicodeName(): Token {
    const to = this.endOf(namePattern);
    if (to > this.offset) return this.word(to, normalName(this.text.slice(this.offset, to)));
    return this.take("unknown", to + ((this.text.codePointAt(to) ?? 0) > 0xffff ? 2 : 1));
  }

  private word(to: number, text: string): Token {
    return this.take(text.length <= 5 && text.length > 1 && reservedWords.has(text) ? text : "name", to, text);
  }

  private symbol(): Token | undefined {
    const { text, offset } = this;
    for (const [spelling, kind] of symbolsByStart[text.charCodeAt(offset)] ?? []) {
      if (text.startsWith(spelling, offset)) return this.take(kind, offset + spelling.length, spelling);
    }
    return undefined;
  }

  /** A label's text, from its first quote or from the end of a value. A backslash keeps `"`, `{` or `\` as it is. */
  private words(): Token | undefined {
    const { text, offset } = this;
    const resumed = text[offset] === "}" ? this.labelClosers : undefined;
    const closers = this.afterLabel ? (labelQuotes.get(text[offset]) ?? resumed) : resumed;
    if (!closers) return undefined;
    const stops = (at: number): boolean => at >= text.length || isLineEnd(text.charCodeAt(at));
    let to = offset + 1;
    while (!stops(to) && text[to] !== "{" && !closers.includes(text[to])) {
      to += text[to] === "\\" && !stops(to + 1) ? 2 : 1;
    }
    const content = text.slice(offset + 1, to).replace(/\\(["{}\\])/g, "$1");
    this.labelClosers = text[to] === "{" ? closers : undefined;
    if (stops(to)) return this.take("unclosed words", to, content);
    return this.take(text[to] === "{" ? "words {" : "words", to + 1, content);
  }

  /** A title ends on its line, at a quote like the first if there is one. `\"` is a quote within it. */
  private title(): Token | undefined {
    const { text, offset } = this;
    const closings = closingQuotes.get(text[offset]);
    if (this.modelIsValue && "'‘".includes(text[offset])) return undefined;
    // `model' = 1` is the flow of a variable. A second title is an error anyway, and a line of them must not be slow.
    if (!closings || this.endOf(primeOfFlow) > offset || ++this.titles > 10) return undefined;
    const line = text.slice(offset + 1, this.endOf(restOfLine));
    for (const closing of closings) {
      const length = line.search(closing);
      if (length >= 0) return this.take("string", offset + length + 2, line.slice(0, length).replaceAll('\\"', '"'));
    }
    return undefined;
  }
}
