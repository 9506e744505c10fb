import { rewrite, type Fix } from "../diagnostic.ts";
import { insertAt, replace } from "../text.ts";
import type { Cursor } from "./cursor.ts";
import { reservedWords, type Token } from "./lexer.ts";

/** Habits from other languages, and what is written here. */
const foreign = new Map([
  ["=>", ">="],
  ["=<", "<="],
  ["<>", "!="],
  ["~=", "!="],
  ["===", "=="],
  ["!==", "!="],
  ["-->", "->"],
  ["...", ".."],
  ["…", ".."],
  ["—", "-"],
  ["~", "not "],
  ["AND", "and"],
  ["OR", "or"],
  ["And", "and"],
  ["Or", "or"],
  ["When", "when"],
  ["Do", "do"],
  ["Then", "then"],
  ["Else", "else"],
]);

const advice = new Map([
  ["%", 'Write mod(a, b) for a remainder; a comment starts with "#".'],
  ["|", 'Write "or" between conditions, and abs(x) for a magnitude.'],
  ["?", 'Write a choice as "if c then a else b".'],
  ["°", "Angles are in radians: write 90 * pi / 180 for 90°."],
  ["√", "Write sqrt(x)."],
  ["/*", 'A comment starts with "#" or "//" and runs to the end of its line.'],
  ["[", 'Group with round brackets. A list is the whole value of a declaration, as in "param k = [1, 2]".'],
  ["+=", 'Write the new value in full, as in "n := n + 1".'],
  ["-=", 'Write the new value in full, as in "n := n - 1".'],
  ["\x1b", "It starts a terminal's colour code: copy the text again without colours."],
  ["\uFFFD", "It stands for a damaged byte: type the character again, and save the file as UTF-8."],
  ["\0", "This does not look like a text file."],
]);

const superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

export function insertion(offset: number, text: string): Fix {
  return { title: `Insert ${text.trim()}`, edits: [insertAt(offset, text)] };
}

export function describe(cursor: Cursor, token: Token): string {
  if (token.kind !== "unknown" || !/[\p{C}\p{M}\uFFFD]/u.test(token.text)) return `"${cursor.report.excerpt(token)}"`;
  return `the character U+${(token.text.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
}

/** Reports that `wanted` should come next, or better, the habit that put something else there. */
export function expected(cursor: Cursor, wanted: string, ...fixes: Fix[]): void {
  if (cursor.failed) return;
  const { token, previous } = cursor;
  if (cursor.atStart && token.kind === "end") {
    cursor.fail(token, `Expected ${wanted}.`);
  } else if (token.kind === "end" || (token.startsLine && !cursor.atStart)) {
    cursor.fail(previous, `Expected ${wanted} after ${describe(cursor, previous)}.`, ...fixes);
  } else if (!explainHabit(cursor)) {
    cursor.fail(token, `Expected ${wanted}, but found ${describe(cursor, token)}.`, ...fixes);
  }
}

/** Reports the token if it is a known slip. */
export function explainHabit(cursor: Cursor): boolean {
  const { token, report } = cursor;
  const meant = foreign.get(token.text);
  const hint = advice.get(token.text);
  if (meant) {
    cursor.fail(token, `"${token.text}" is not read here. Did you mean "${meant.trim()}"?`, rewrite(token, meant));
  } else if (hint) {
    cursor.fail(token, `Cannot read ${describe(cursor, token)} here. ${hint}`);
  } else if (token.kind === "unknown" && superscripts.includes(token.text)) {
    let [to, power] = [token.from, "^"];
    for (let i; (i = superscripts.indexOf(report.text[to])) >= 0; to++) power += "0123456789-"[i];
    const span = { from: token.from, to };
    cursor.fail(span, `A power is written with "^". Did you mean "${power}"?`, rewrite(span, power));
  } else {
    return explainDecimalComma(cursor);
  }
  return true;
}

/** Reports a comma that stands directly between digits, where no list can be meant. */
export function explainDecimalComma(cursor: Cursor): boolean {
  const { previous, token } = cursor;
  if (cursor.kind !== "," || previous.kind !== "number") return false;
  const next = cursor.peek(1);
  if (next.kind !== "number" || previous.to !== token.from || token.to !== next.from) return false;
  const span = { from: previous.from, to: next.to };
  cursor.fail(span, ...decimalComma(cursor.report.excerpt(span), token.from));
  return true;
}

export function decimalComma(written: string, comma: number): [string, ...Fix[]] {
  const span = { from: comma, to: comma + 1 };
  const as = (mark: string): Fix => ({
    title: `Change to ${written.replace(",", mark)}`,
    edits: [replace(span, mark)],
  });
  const start = `"${written}" has a comma, but decimals are written with a point. Did you mean "${written.replace(",", ".")}"`;
  if (!/^[1-9]\d{0,2},\d{3}$/.test(written)) return [`${start}?`, as(".")];
  return [`${start} or "${written.replace(",", "")}"?`, as("."), as("")];
}

/** Reports a reserved word that stands where a name should. */
export function explainReserved(cursor: Cursor): boolean {
  const { token } = cursor;
  if (!reservedWords.has(token.text) || token.kind !== token.text || token.startsLine) return false;
  cursor.fail(token, `"${token.text}" is a reserved word, so it cannot be a name. Try "${token.text}_".`);
  return true;
}

/** Takes the bracket that closes `opening`. */
export function close(cursor: Cursor, opening: Token, closing: string): void {
  const closed = cursor.accept(closing);
  if (!closed && !cursor.failed) {
    const { token, previous } = cursor;
    if (token.startsLine || ["end", ";", "}", "{", "do", "sync"].includes(token.kind)) {
      cursor.fail(
        opening,
        `This "${opening.text}" is never closed. Add "${closing}".`,
        insertion(previous.to, closing),
      );
    } else {
      expected(cursor, `"${closing}"`);
    }
  }
  cursor.brackets--;
}

/** Reads `a, b, c` up to the bracket that closes the one just taken. A last comma is allowed. */
export function readList<Item>(cursor: Cursor, readItem: () => Item): Item[] {
  const opening = cursor.previous;
  const closing = opening.kind === "[" ? "]" : ")";
  const items: Item[] = [];
  cursor.brackets++;
  while (cursor.kind !== closing && cursor.kind !== "end") {
    items.push(readItem());
    if (!cursor.accept(",")) break;
  }
  close(cursor, opening, closing);
  return items;
}
