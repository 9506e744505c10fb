import { shapeKinds, type Link, type ShapeKind } from "../../model/index.ts";
import { rewrite } from "../diagnostic.ts";
import { isShapeKind, shapeForms, styleNamed } from "../shapes.ts";
import { closest, listOf, offer } from "../spelling.ts";
import type { PairPart, Proviso, ShapeStatement, StylePart, Term } from "../syntax.ts";
import { spanOf, type Cursor } from "./cursor.ts";
import { describe, expected, explainDecimalComma, insertion } from "./mistakes.ts";
import { readName, readPair, readPlainName } from "./parts.ts";
import { atVisit, readTerm } from "./terms.ts";

/** What other drawing tools call the shapes. */
const habits = new Map(
  Object.entries({
    circle: "dot point disc disk ball",
    box: "rect rectangle square block",
    line: "polygon polyline segment wall",
    arrow: "vector",
    trail: "trace path",
    label: "text",
  }).flatMap(([kind, words]) => words.split(" ").map((word) => [word, kind] as const)),
);

/** Reads a statement of a scene that starts with a name and is no `let`. */
export function readShape(cursor: Cursor): ShapeStatement | undefined {
  const shape = kindAt(cursor);
  if (!shape) return undefined;
  const { measure: word, example } = shapeForms[shape];
  const keyword = spanOf(cursor.advance());
  const text = shape === "label" ? readWords(cursor) : undefined;
  const pairs = readPairs(cursor, shape);
  const measure = word && cursor.acceptWord(word) ? readValue(cursor, `a number, as in "${example}"`) : undefined;
  const over = shape === "curve" ? readOver(cursor) : undefined;
  const when = readProviso(cursor);
  const styles = readStyles(cursor);
  if (!["end", ";", "}"].includes(cursor.kind)) explainLeftover(cursor, shape);
  return { kind: "shape", shape, keyword, text, pairs, measure, over, when, styles, span: cursor.since(keyword.from) };
}

function kindAt(cursor: Cursor): ShapeKind | undefined {
  const { token } = cursor;
  if (isShapeKind(token.text)) return token.text;
  const meant = habits.get(token.text.toLowerCase()) ?? closest(token.text, shapeKinds);
  const { advice, fixes } = offer(spanOf(token), meant, `The shapes are ${listOf(shapeKinds, "and")}.`);
  cursor.fail(token, `There is no shape ${describe(cursor, token)}. ${advice}`, ...fixes);
  return undefined;
}

/** A value on this line, so that the next shape is never taken for it. */
function readValue(cursor: Cursor, wanted: string): Term {
  if (cursor.kind === "end") expected(cursor, wanted);
  return readTerm(cursor);
}

function readPairs(cursor: Cursor, shape: ShapeKind): PairPart[] {
  const { links, goesOn, example } = shapeForms[shape];
  const pair = (link?: Link): PairPart => {
    const [x, y] = readPair(cursor, "()", example);
    return { link, x, y };
  };
  if (!cursor.acceptWord("at")) cursor.acceptWord("from");
  const pairs = [pair()];
  while (links.length > 0 && (goesOn || pairs.length < 2)) {
    // No statement starts with "to (" or "by (", so a line that does continues the one before.
    const link = cursor.failed || cursor.token.kind !== "name" ? undefined : links.find((w) => w === cursor.token.text);
    if (!link) break;
    cursor.advance();
    pairs.push(pair(link));
  }
  if (links.length > 0 && pairs.length < 2) {
    const fixes = cursor.kind === "(" ? [insertion(cursor.previous.to, " to")] : [];
    const arrow = cursor.kind === "->" ? [rewrite(cursor.token, "to")] : [];
    const words = listOf(links.map((link) => `"${link}"`));
    expected(cursor, `${words} and a second pair, as in "${example}"`, ...fixes, ...arrow);
  }
  return pairs;
}

function readOver(cursor: Cursor): ShapeStatement["over"] {
  const { example } = shapeForms.curve;
  if (!cursor.acceptWord("over")) {
    const fixes = cursor.kind === "name" && cursor.token.text === "for" ? [rewrite(cursor.token, "over")] : [];
    expected(cursor, `"over" and the curve's parameter, as in "${example}"`, ...fixes);
    return undefined;
  }
  const name = readPlainName(cursor, "a name for the curve's parameter");
  if (!cursor.acceptWord("in")) expected(cursor, `"in" and a range, as in "${example}"`);
  const [low, high] = readPair(cursor, "[]", example);
  return { name, low, high };
}

/** A label's text. The lexer cuts it at each value: `"a {`, the value's tokens, `} b"`. */
function readWords(cursor: Cursor): (string | Term)[] {
  const parts: (string | Term)[] = [];
  const opening = cursor.token;
  while (cursor.kind === "words {") {
    parts.push(cursor.advance().text, readValue(cursor, 'a value such as "{x}"'));
  }
  if (cursor.kind === "words") return [...parts, cursor.advance().text];
  if (cursor.kind === "unclosed words") {
    cursor.fail(opening, 'This text is never closed. End it with " on the same line.');
  } else if (parts.length === 0) {
    expected(cursor, `a text between quotes, as in: ${shapeForms.label.example}`);
  } else {
    cursor.fail(cursor.token, 'A value in a label ends with "}", as in "{x}". For a brace itself, write \\{.');
  }
  return parts;
}

function readProviso(cursor: Cursor): Proviso | undefined {
  const { from } = cursor.token;
  if (cursor.kind === "if") {
    const span = spanOf(cursor.advance());
    cursor.report.add(span, 'A condition in a scene follows "when". Did you mean "when"?', rewrite(span, "when"));
  } else if (!cursor.accept("when") && !(cursor.kind === "name" && atVisit(cursor))) return undefined;
  return { condition: readValue(cursor, 'a condition such as "x > 0"'), span: cursor.since(from) };
}

function readStyles(cursor: Cursor): StylePart[] {
  const styles: StylePart[] = [];
  while (!explainDecimalComma(cursor)) {
    const { to: from } = cursor.previous;
    if (cursor.kind === "name" && styleNamed(cursor.token.text)) {
      cursor.report.add(spanOf(cursor.token), "A comma goes before each style.", insertion(from, ","));
    } else if (!cursor.accept(",")) break;
    if (cursor.kind === "when" || (cursor.kind === "name" && cursor.token.text === "in")) {
      const fixes = styles.length === 0 ? [{ ...rewrite(cursor.previous, ""), title: "Remove the comma" }] : [];
      const message = "A condition follows what it applies to, with no comma: the shape itself, or one of its styles.";
      cursor.fail(cursor.token, message, ...fixes);
    }
    const name = readName(cursor, 'a style such as "red" or "dashed"', true);
    styles.push({ name, when: readProviso(cursor), span: cursor.since(from) });
  }
  return styles;
}

function explainLeftover(cursor: Cursor, shape: ShapeKind): void {
  const { measure, example } = shapeForms[shape];
  const { token, previous } = cursor;
  if (measure && token.kind === "number" && previous.kind === ")") {
    cursor.fail(token, `This number needs its word, as in "${example}".`, insertion(previous.to, ` ${measure}`));
  } else if (token.kind === "name") {
    const meant = token.text === "in" ? undefined : closest(token.text, measure ? [measure] : []);
    const otherwise = token.text === "in" ? 'A location goes after it, as in "in On".' : `Write it as: ${example}`;
    const { advice, fixes } = offer(spanOf(token), meant, otherwise);
    cursor.fail(token, `Cannot read ${describe(cursor, token)} at this place in the ${shape}. ${advice}`, ...fixes);
  }
}
