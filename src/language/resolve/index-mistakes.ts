import type { Span } from "../../model/index.ts";
import { rewrite, shorten, type Fix } from "../diagnostic.ts";
import type { Word } from "../syntax.ts";
import type { Context } from "./context.ts";
import type { Frame } from "./frame.ts";
import type { Space } from "./members.ts";
import { isRuledOut } from "./unroll.ts";

/** A name that its frame declares, but not with these indices. */
export interface Miss {
  readonly frame: Frame;
  readonly space: Space;
  readonly text: string;
  readonly key: string;
  readonly word: Word | undefined;
  /** Of the name up to its indices' end. */
  readonly span: Span;
}

const indicesIn = (key: string): number[] => (/\[(.*)\]$/.exec(key)?.[1].split(",") ?? []).map(Number);

export function reportMissingIndex(miss: Miss, context: Context): void {
  const { frame, space, text, key, span } = miss;
  const { report, network } = context;
  if (isRuledOut(context) || frame.incomplete || network.onTrial || !report.wants(span)) return;
  const rounds = context
    .counters()
    .reverse()
    .map((counter) => `${counter} = ${context.local(counter) as number}`);
  const where =
    rounds.length > 0 && miss.word?.indices.some(({ kind }) => kind !== "number") ? `, for ${rounds.join(", ")}` : "";
  const [advice, ...fixes] = adviceFor(miss, frame.keysOf(space, text), context);
  report.add(span, `There is no "${shorten(key)}"${shorten(where)}. ${advice}`, ...fixes);
}

function adviceFor({ text, key, word, span }: Miss, keys: readonly string[], context: Context): [string, ...Fix[]] {
  const name = shorten(text);
  const source = context.report.source(span);
  const indexed = keys.filter((each) => each !== text);
  if (keys.length === 0) {
    return [`"${name}" is declared in a list or a "for" that is empty, or that needs "${name}" to be known first.`];
  }
  if (indexed.length === 0 && word) {
    return [
      `"${name}" has no index. Did you mean plain "${name}"?`,
      rewrite({ from: word.span.from, to: span.to }, text),
    ];
  }
  const [wanted, first] = [indicesIn(key), indicesIn(indexed[0])];
  const sorted = indexed.toSorted((a, b) => a.localeCompare(b, "en", { numeric: true }));
  const has = `There is ${sorted.length === 1 ? `only ${shorten(sorted[0])}` : `${shorten(sorted[0])} to ${shorten(sorted.at(-1)!)}`}.`;
  if (wanted.length === 0) {
    const counters = context.counters().slice(0, first.length).reverse();
    const meant = `${source}[${(counters.length === first.length ? counters : first).join(", ")}]`;
    return [`${has} Did you mean "${shorten(meant)}"?`, rewrite(span, meant)];
  }
  if (wanted.length !== first.length)
    return [`${has} Give ${first.length === 1 ? "one index" : `${first.length} indices`}.`];
  const index = word!.indices[0];
  if (index.kind === "number" && wanted.length === 1 && wanted[0] === 0 && keys.includes(`${text}[1]`)) {
    return [`${has} Did you mean "${name}[1]"?`, rewrite(index.span, "1")];
  }
  if (indexed.length === 1 && wanted.length === 1 && wanted[0] < first[0]) {
    return [
      `${has} A declaration names one value. For several, write "for i in 1..${first[0]} { var ${name}[i] = 0 }".`,
    ];
  }
  if (word!.indices.every(({ kind }) => kind === "number")) return [has];
  return [`${has} Shorten the range, choose with "if", or go round with "mod".`];
}
