import { isName } from "../../language/index.ts";

/** Hands out identifiers that are valid in a `.ha` text and in SpaceEx, each once. */
export class Namespace {
  readonly #taken: Set<string>;

  constructor(taken: Iterable<string> = []) {
    this.#taken = new Set(taken);
  }

  /** The first of the wishes that is free, or else the last with a number after it. */
  claim(...wishes: string[]): string {
    const valid = wishes.map(identifier);
    let name = valid.find((wish) => !this.#taken.has(wish));
    for (let count = 2; name === undefined || this.#taken.has(name); count++) name = `${valid.at(-1)}_${count}`;
    this.#taken.add(name);
    return name;
  }
}

function identifier(name: string): string {
  const word = name.normalize("NFC").replace(/^π$/, "pi");
  if (isName(word)) return word;
  const plain = word.replace(/[^]/gu, (character) => (isName(`_${character}`) ? character : "_"));
  return [plain, `${plain}_`].find(isName) ?? `_${plain}`;
}

/** The last part of a dotted name where that tells it from all the others, and else the whole. */
export function shortNames(paths: readonly string[]): Map<string, string> {
  const last = (path: string): string => path.slice(path.lastIndexOf(".") + 1);
  const counts = new Map<string, number>();
  for (const path of paths) counts.set(last(path), (counts.get(last(path)) ?? 0) + 1);
  return new Map(paths.map((path) => [path, counts.get(last(path)) === 1 ? last(path) : path]));
}
