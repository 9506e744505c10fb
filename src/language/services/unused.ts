import type { Span } from "../../model/index.ts";
import { shorten, type Report } from "../diagnostic.ts";
import type { TextEdit } from "../text.ts";
import type { Named, Occurrence } from "./named.ts";

/** These need no use. A table's arguments only say what it means, and a function may have to match another's. */
const exempt: ReadonlySet<Named["kind"]> = new Set(["location", "automaton", "counter", "argument"]);
/** These are the same throughout a run. */
const constant: ReadonlySet<Named["kind"]> = new Set(["param", "counter", "table"]);

/** Warns of names that nothing reads. A var that is given values, and a let that follows the run, are results even so. */
export function checkUse(occurrences: readonly Occurrence[], report: Report): void {
  const used = new Set<Named>();
  const declarations = new Map<Named, number>();
  let open: Named | undefined;
  let end = 0;
  for (const { named, role, span } of occurrences) {
    if (role === "uses" || (role === "sets" && named.kind === "var")) used.add(named);
    if (role === "declares") {
      declarations.set(named, (declarations.get(named) ?? 0) + 1);
      if (named.kind === "let") [open, end] = [named, named.declaration?.to ?? 0];
    } else if (open && span.to <= end && !constant.has(named.kind) && named.name !== "pi") used.add(open);
  }
  for (const { named, role, span } of occurrences) {
    const { kind, name, declaration } = named;
    if (role !== "declares" || used.has(named) || exempt.has(kind) || !declaration) continue;
    // Once for all the elements of an array.
    used.add(named);
    if (!report.wants(span)) continue;
    const isRemovable = kind !== "parameter" && declarations.get(named) === 1;
    const fixes = isRemovable
      ? [{ title: `Remove ${shorten(name)}`, edits: [removalOf(report.text, declaration)] }]
      : [];
    const what = `The ${kind === "local" ? "let" : kind} "${shorten(name)}"`;
    report.add(span, `${what} is never used. ${adviceFor(named, span, report)}`, ...fixes);
  }
}

function adviceFor({ kind, name, scope }: Named, span: Span, report: Report): string {
  if (kind === "template") return `Make an instance with "automaton a = ${shorten(name)}(...)", or remove it.`;
  const table = kind === "table" ? scope?.functions.get(name) : undefined;
  if (table) {
    const call = `${name}(${table.parameters.map(({ text }) => text).join(", ")})`;
    return `Read it in an expression, as "${shorten(call)}", or remove it.`;
  }
  const declared = kind === "var" ? scope?.values.get(name) : undefined;
  if (!declared) return "Use it or remove it.";
  const isList = declared.value?.kind === "list";
  const written = report.excerpt({ from: span.from, to: declared.name.span.to }) + (isList ? "[1]" : "");
  return `Give it a flow, such as "${written}' = 1", or remove it.`;
}

/** Removes a statement. It takes its line with it, if it has the line to itself. */
export function removalOf(text: string, span: Span): TextEdit {
  let from = span.from;
  while (text[from - 1] === " " || text[from - 1] === "\t") from--;
  const [tail, lineEnd] = /^[ \t]*;?[ \t]*(\r\n?|\n)?/.exec(text.slice(span.to, span.to + 200)) ?? [""];
  const wholeLine = lineEnd && (from === 0 || /[\r\n]/.test(text[from - 1]));
  const to = span.to + tail.length - (wholeLine ? 0 : (lineEnd?.length ?? 0));
  return { from: wholeLine ? from : span.from, to, insert: "" };
}
