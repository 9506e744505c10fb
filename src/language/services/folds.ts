import type { Span } from "../../model/index.ts";

// These read the bare text, so that they can answer at once, and for a large text long before it has been parsed.

/** Comments and quoted words are matched so that the brackets in them are passed over. */
const marks = /[[\]{}]|(?:#|\/\/).*|"(?:[^"\\\n]|\\.){0,1000}"/g;
/** A head is short, and the bound keeps the search linear in a text with no line ends. */
const listHead = /(?:^|[;{])[ \t]{0,100}(?:table|data|input|param)[ \t][^=\n#]{1,200}=\s{0,100}\[/gm;

/** The lists of `table`, `data`, `input` and `param` statements, each from its `[` to its `]`. */
export function listsOf(text: string): Span[] {
  const lists: Span[] = [];
  const heads = new RegExp(listHead);
  while (heads.test(text)) {
    const from = heads.lastIndex - 1;
    let list: Span | undefined;
    for (list of bracketsOf(text, from)) if (list.from === from) break;
    // A list that is never closed holds the rest of the text.
    if (list?.from !== from) break;
    lists.push(list);
    heads.lastIndex = list.to;
  }
  return lists;
}

/** Each pair of braces or square brackets from an offset on, in the order in which they close. */
export function* bracketsOf(text: string, start = 0): Generator<Span> {
  const open: number[] = [];
  const search = new RegExp(marks);
  search.lastIndex = start;
  for (let found = search.exec(text); found; found = search.exec(text)) {
    const mark = text[found.index];
    if (mark === "[" || mark === "{") open.push(found.index);
    const from = mark === "]" || mark === "}" ? open.pop() : undefined;
    if (from !== undefined) yield { from, to: found.index + 1 };
  }
}
