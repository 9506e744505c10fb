import type { Setting, SimulateStatement, Term } from "../syntax.ts";
import { replace } from "../text.ts";
import { spanOf, type Cursor } from "./cursor.ts";
import { explainDecimalComma, insertion } from "./mistakes.ts";
import { readName } from "./parts.ts";
import { nameOf, readTerm } from "./terms.ts";

export function readSimulate(cursor: Cursor): SimulateStatement {
  const keyword = spanOf(cursor.advance());
  const settings: Setting[] = [];
  if (!["end", ";", "}"].includes(cursor.kind)) {
    do settings.push(readSetting(cursor));
    while (!explainDecimalComma(cursor) && (cursor.accept(",") || missesComma(cursor)));
  }
  return { kind: "simulate", keyword, settings, span: cursor.since(keyword.from) };
}

function missesComma(cursor: Cursor): boolean {
  if (cursor.kind !== "name") return false;
  cursor.report.add(spanOf(cursor.token), "Settings are separated by commas.", insertion(cursor.previous.to, ","));
  return true;
}

function readSetting(cursor: Cursor): Setting {
  const name = readName(cursor, 'a setting such as "until 10"', true);
  if (cursor.kind === "=" || cursor.kind === ":") {
    const sign = cursor.advance();
    const fix = { title: `Remove ${sign.text}`, edits: [replace({ from: name.span.to, to: cursor.token.from }, " ")] };
    cursor.report.add(spanOf(sign), `A setting is written without "${sign.text}", as in "until 10".`, fix);
  }
  const value = name.text === "method" && cursor.kind === "name" ? readHyphenated(cursor) : readTerm(cursor);
  return { name, value, span: cursor.since(name.span.from) };
}

/** `fa-linear` is one word, not a difference. */
function readHyphenated(cursor: Cursor): Term {
  let { text, span } = nameOf(cursor.advance());
  while (cursor.accept("-")) text += `-${readName(cursor, "the rest of the method's name").text}`;
  span = cursor.since(span.from);
  return { kind: "name", text, span };
}
