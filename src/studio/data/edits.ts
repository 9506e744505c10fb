import { declared, printPoints, type Named, type Points } from "../../formats/data/index.ts";
import { ofKind, slice, type Source } from "../../language/edits/source.ts";
import { insertAfter, insertBefore } from "../../language/edits/statements.ts";
import type { DeclarationStatement, InputStatement, TableStatement, TextEdit } from "../../language/index.ts";
import { insertAt, replace } from "../../language/text.ts";
import type { Span, Table } from "../../model/index.ts";
import { counted } from "../ui/numbers.ts";

/** Gives the text of a list of points, for a statement with this indentation. */
export type ListText = (indent: string) => string;

/** The formatter's width, and the step of its indentation. */
const [lineWidth, step] = [100, "  "];
/** Characters of a list that stays on its statement's line. */
const longestInline = 60;

/** A long list has many points to a line, between lines of its brackets, so that the editor folds it. */
export function listText(points: Pick<Points, "times" | "values">, file: string): ListText {
  return (indent) => {
    const items = printPoints(points);
    if (items.length <= longestInline && items.join(", ").length <= longestInline) return `[${items.join(", ")}]`;
    const lines: string[] = [];
    let line = "";
    for (const item of items) {
      if (line !== "" && `${indent}${step}${line}, ${item},`.length > lineWidth) {
        lines.push(`${line},`);
        line = item;
      } else line = line === "" ? item : `${line}, ${item}`;
    }
    const remark = `# ${counted(items.length, "point")} from ${file.replace(/[\s\p{C}]+/gu, " ").trim()}`;
    return `[  ${remark}\n${[...lines, line].map((each) => `${indent}${step}${each}\n`).join("")}${indent}]`;
  };
}

function indentOf(text: string, { from }: Span): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", from - 1) + 1, from))![0];
}

/** What a table from a file can take the place of. */
export type Target = Named<TableStatement | DeclarationStatement | InputStatement>;

/** The tables of one argument, then the single values that could follow a signal. */
export function targetsIn({ syntax }: Source): Target[] {
  const tables = declared(syntax, "table").filter(({ statement }) => statement.parameters.length === 1);
  const values = declared(syntax, "param", "let").filter(({ statement }) => statement.value.kind !== "list");
  const [params, lets] = ["param", "let"].map((kind) => values.filter(({ statement }) => statement.kind === kind));
  return [...tables, ...declared(syntax, "input"), ...params, ...lets];
}

export interface TablePlan {
  /** Without one, nothing reads the new table yet. */
  readonly target: Target | undefined;
  /** Of a new table. */
  readonly name: string;
  readonly form: Table["form"];
}

/** New points for a table; or a new table, and a `let` that reads it at the time in place of the target. */
export function tableEdits(source: Source, { target, name, form }: TablePlan, list: ListText): TextEdit[] {
  const { text, syntax } = source;
  const ending = form === "level" ? "" : ` ${form}`;
  const old = target?.statement;
  if (old?.kind === "table") {
    return [replace({ from: old.list.span.from, to: old.span.to }, list(indentOf(text, old.span)) + ending)];
  }
  const lines = [`table ${name}(t) = ${list("")}${ending}`];
  const previous = ofKind(syntax, "title", "param", "table", "input").at(-1);
  const [first] = syntax.statements;
  const reading = old && `let ${slice(text, old.name.span)} = ${name}(t)`;
  // At the top level the table stands with what reads it.
  if (old && syntax.statements.includes(old)) {
    const isAlone = /^[ \t]*$/.test(text.slice(text.lastIndexOf("\n", old.span.from - 1) + 1, old.span.from));
    return [replace(old.span, `${lines[0]}${isAlone ? `\n${indentOf(text, old.span)}` : "; "}${reading}`)];
  }
  const added = previous
    ? insertAfter(text, previous.span, lines)
    : first
      ? insertBefore(source, first.span, lines)
      : atEnd(text, lines);
  return old && reading ? [added, replace(old.span, reading)] : [added];
}

function atEnd(text: string, statements: readonly string[]): TextEdit {
  const gap = text === "" || text.endsWith("\n\n") ? "" : text.endsWith("\n") ? "\n" : "\n\n";
  return insertAt(text.length, gap + statements.map((each) => `${each}\n`).join(""));
}

/** Measurements under some names. Those of a name that has some already take their place. */
export function measurementEdits(
  { text, syntax }: Source,
  lists: readonly (readonly [string, ListText])[],
): TextEdit[] {
  const known = new Map(ofKind(syntax, "data").map((each) => [slice(text, each.name.span).replace(/\s/g, ""), each]));
  const replaced = lists.flatMap(([name, list]) => {
    const old = known.get(name);
    return old ? replace(old.list.span, list(indentOf(text, old.span))) : [];
  });
  const added = lists.filter(([name]) => !known.has(name)).map(([name, list]) => `data ${name} = ${list("")}`);
  return added.length > 0 ? [...replaced, atEnd(text, added)] : replaced;
}
