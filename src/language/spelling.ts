import { distance } from "fastest-levenshtein";
import type { Span } from "../model/index.ts";
import { rewrite, type Fix } from "./diagnostic.ts";

/** Bounds the search, so that a text of many unknown names among many declared ones is still quick. */
const mostCandidates = 5000;

const fold = (word: string): string => word.normalize("NFKC").toLowerCase();
const letters = (word: string): string => word.split("").sort().join("");

/** The candidate that a word was most likely meant to be, if any is near. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  const folded = fold(word);
  let best: string | undefined;
  let least = Math.min(3, Math.floor((word.length + 1) / 3)) + 0.5;
  let count = 0;
  for (const candidate of candidates) {
    if (++count > mostCandidates || word.length > 100) break;
    if (candidate === word || Math.abs(candidate.length - word.length) > least) continue;
    let apart = distance(folded, fold(candidate));
    // Two letters swapped are one slip of the hand.
    if (apart === 2 && letters(word) === letters(candidate)) apart = 1;
    if (apart < least) [best, least] = [candidate, apart];
  }
  return best;
}

/** The sentence and the fix that offer `meant`; `otherwise` when nothing was near. */
export function offer(span: Span, meant: string | undefined, otherwise: string): { advice: string; fixes: Fix[] } {
  if (meant === undefined) return { advice: otherwise, fixes: [] };
  return { advice: `Did you mean "${meant}"?`, fixes: [rewrite(span, meant)] };
}

/** `a, b or c`. */
export function listOf(words: readonly string[], last = "or"): string {
  if (words.length > 12) return `${words.slice(0, 10).join(", ")} ${last} ${words.length - 10} more`;
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} ${last} ${words.at(-1)}`;
}
