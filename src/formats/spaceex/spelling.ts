import { isVisitName, type ExplicitModel } from "../../model/index.ts";
import { Namespace } from "./names.ts";

/** `x[2,1]` is `x_2_1`, and `x[-1]` is `x_m1`. */
function withoutBrackets(word: string): string {
  return word.replace(/[[,]/g, "_").replaceAll("]", "").replaceAll("-", "m");
}

/** Spells some words so that SpaceEx can read them. One that it can read already stays as it is. */
export function spellingsOf(words: readonly string[]): Map<string, string> {
  const isPlain = (word: string): boolean => !/[[ ]/.test(word);
  const namespace = new Namespace(words.filter(isPlain));
  return new Map(
    [...new Set(words)].map((word) => [word, isPlain(word) ? word : namespace.claim(withoutBrackets(word))]),
  );
}

/** The names of a model's quantities in an export: those with indices, and those that no text declares, get plain ones. */
export class Spelling {
  readonly automata: ReadonlyMap<string, string>;
  readonly #names = new Map<string, string>();
  /** By automaton; "" is the top level. */
  readonly #namespaces = new Map<string, Namespace>();

  constructor(model: ExplicitModel, declared: readonly string[]) {
    const topLevel = declared.filter((name) => !name.includes("."));
    const top = spellingsOf([...model.automata.map(({ name }) => name), ...topLevel]);
    this.automata = top;
    this.#namespaces.set("", new Namespace(top.values()));
    for (const name of topLevel) this.#names.set(name, top.get(name)!);
    // Those that are plain already choose first.
    const local = declared.filter((name) => name.includes("."));
    for (const indexed of [false, true]) {
      for (const name of local) {
        const [owner, member] = name.split(".");
        if (member.includes("[") === indexed) this.#names.set(name, this.#fresh(member, owner));
      }
    }
  }

  /** A name that nothing else has, in an automaton or at the top level. */
  #fresh(wish: string, automaton = ""): string {
    const owner = automaton === "main" ? "" : automaton;
    const namespace = this.#namespaces.get(owner) ?? new Namespace();
    this.#namespaces.set(owner, namespace);
    const word = namespace.claim(withoutBrackets(wish));
    return owner ? `${this.automata.get(owner) ?? owner}.${word}` : word;
  }

  of(name: string): string {
    const known = this.#names.get(name) ?? this.#implicit(name);
    this.#names.set(name, known);
    return known;
  }

  #implicit(name: string): string {
    if (isVisitName(name)) {
      const [automaton, location] = name.slice("in ".length).split(".");
      return this.#fresh(`in_${location}`, automaton);
    }
    const [, owner, word, primes] = /^(?:([^.]+)\.)?([^.( ']+)('*)$/.exec(name) ?? [];
    const known = word !== undefined && (owner === undefined || this.automata.has(owner));
    return known ? this.#fresh(word + "_rate".repeat(primes.length), owner) : this.#fresh("duration");
  }
}
