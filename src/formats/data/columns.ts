import { isName, normalName } from "../../language/read/lexer.ts";
import { closest, listOf } from "../../language/spelling.ts";
import { DataError, quoted } from "./reading.ts";
import type { Column, Sheet } from "./sheet.ts";

/** Characters of a name that is made from a heading. */
const longestName = 40;

/** A name that a model can declare, made from any text: "Wind speed" gives `Wind_speed`, and "2nd" gives `_2nd`. */
export function nameFrom(text: string): string {
  const words = text.normalize("NFKC").match(/[\p{L}\p{M}\p{Nd}_]+/gu) ?? [];
  const letters = Array.from(words.join("_")).filter((letter) => isName(`x${letter}`));
  const name = normalName(letters.slice(0, longestName).join(""));
  return [name, `_${name}`].find((each) => name !== "" && isName(each)) ?? "value";
}

/** For comparing names as people do: whatever their case, and whatever stands between their words. */
export function folded(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, "");
}

/** The first column that holds numbers or times. */
export function firstColumn({ columns }: Sheet): Column {
  return columns.find(({ kind }) => kind !== "text")!;
}

/** The column that is headed as times are, or else holds dates or clock times. */
export function timeColumn({ columns }: Sheet): Column | undefined {
  const isNamed = ({ name }: Column): boolean =>
    /^(?:t|time|timestamp|elapsed|elapsedtime|seconds|zeit|temps|tiempo)$/.test(folded(name));
  return columns.find((each) => each.kind !== "text" && isNamed(each)) ?? columns.find(({ kind }) => kind === "time");
}

/** A column by its heading, with or without its unit, or else by its number. */
export function columnNamed({ columns, rows }: Sheet, given: string): Column {
  const wanted = given.trim().normalize("NFC");
  const tests: ((column: Column) => boolean)[] = [
    ({ heading }) => heading.normalize("NFC") === wanted,
    ({ name }) => name.normalize("NFC") === wanted,
    ({ number }) => String(number) === wanted,
    ({ heading, name }) => folded(wanted) !== "" && [heading, name].map(folded).includes(folded(wanted)),
  ];
  const found = tests.map((test) => columns.filter(test)).find(({ length }) => length > 0) ?? [];
  if (found.length === 1) return found[0];
  const place = { line: rows[0].line, column: found.at(1)?.number ?? 1 };
  if (found.length > 1) {
    const numbers = listOf(
      found.map(({ number }) => String(number)),
      "and",
    );
    throw new DataError(place, `Columns ${numbers} are all called ${quoted(wanted)}. Give the number of one.`);
  }
  const meant = closest(
    wanted,
    columns.map(({ name }) => name),
  );
  const all = listOf(
    columns.map(({ number, heading, name }) => (heading ? `${number} ${quoted(name)}` : String(number))),
    "and",
  );
  const advice =
    meant === undefined ? `Give the name or number of one of its columns: ${all}.` : `Did you mean ${quoted(meant)}?`;
  throw new DataError(place, `The file has no column ${quoted(wanted)}. ${advice}`);
}
