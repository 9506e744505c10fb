import { isPane, keeping, split, sum, type Arrangement } from "./tree.ts";

/** Characters that no honest arrangement comes near. It also bounds the depth of the reader's recursion. */
const longest = 2000;
/** The least and the greatest share, in percent. */
const shares = { least: 0.1, most: 100 };

/** Such as `row(30:text,70:column(40:diagram,60:plots+events))`. Links carry it, so it never changes. */
export function writeArrangement(node: Arrangement): string {
  if (isPane(node)) return node.tabs.join("+");
  const total = sum(node.parts.map(({ share }) => share));
  const parts = node.parts.map((part) => {
    const percent = Math.max(shares.least, Number(((100 * part.share) / total).toFixed(1)));
    return `${percent}:${writeArrangement(part)}`;
  });
  return `${node.direction}(${parts.join(",")})`;
}

/**
 * Reads what a stranger's link says. Views that are not `known`, as from a later version, are left out.
 * Anything ill-formed, or with a view twice, is `undefined`.
 */
export function readArrangement(text: string, known: readonly string[]): Arrangement | undefined {
  if (text.length > longest) return undefined;
  const seen = new Set<string>();
  let rest = text;

  function take(pattern: RegExp): string | undefined {
    const found = pattern.exec(rest);
    if (found) rest = rest.slice(found[0].length);
    return found?.[1];
  }

  function readNode(share: number): Arrangement | undefined {
    const direction = take(/^(row|column)\(/);
    if (!direction) {
      const tabs = take(/^([\w-]+(?:\+[\w-]+)*)/)?.split("+");
      return tabs?.every((id) => !seen.has(id) && seen.add(id)) ? { tabs, share } : undefined;
    }
    const parts: Arrangement[] = [];
    do {
      const percent = Number(take(/^(\d+(?:\.\d+)?):/));
      const part = percent >= shares.least && percent <= shares.most ? readNode(percent) : undefined;
      if (!part) return undefined;
      parts.push(part);
    } while (take(/^(,)/));
    return take(/^(\))/) ? split(direction === "row" ? "row" : "column", parts, share) : undefined;
  }

  const node = readNode(1);
  return node && rest === "" ? keeping(node, (id) => known.includes(id)) : undefined;
}
