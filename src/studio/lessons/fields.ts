import { closest } from "fastest-levenshtein";
import { isAlias, isMap, isNode, isScalar, isSeq, type LineCounter } from "yaml";

export interface Fault {
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

const mostFaults = 20;

/** The start of what a user wrote, in quotes. */
export function quoted(text: string): string {
  return `"${text.length > 40 ? `${text.slice(0, 37)}...` : text}"`;
}

/** Advice for a word that is none of `known`. */
export function suggestion(word: string, known: readonly string[]): string {
  const nearest = closest(word.slice(0, 40), known);
  return `The nearest is "${nearest}"; there are ${known.join(", ")}.`;
}

/** A place in a lesson's YAML. Reading it as the wrong shape notes a fault there and gives an empty value. */
export class Field {
  readonly name: string;
  private readonly node: unknown;
  private readonly offset: number;
  private readonly file: { readonly lines: LineCounter; readonly faults: Fault[] };

  constructor(name: string, node: unknown, fallback: number, file: Field["file"]) {
    this.name = name;
    this.node = node;
    this.offset = (isNode(node) ? node.range?.[0] : undefined) ?? fallback;
    this.file = file;
  }

  /** `linesDown` counts into a `|` block. */
  fault(message: string, linesDown = 0): undefined {
    const { line, col } = this.file.lines.linePos(this.offset);
    const inBlock = isScalar(this.node) && this.node.type === "BLOCK_LITERAL" && linesDown > 0;
    const fault = inBlock ? { line: line + linesDown, column: 1, message } : { line, column: col, message };
    if (this.file.faults.length < mostFaults) this.file.faults.push(fault);
    return undefined;
  }

  text(): string {
    const value = isScalar(this.node) ? String(this.node.value) : "";
    if (value.trim() !== "") return value;
    this.misshapen('some text. Put text that holds ": " or starts with a sign after ">" on lines of its own');
    return "";
  }

  /** Text, converted; what `convert` throws is the fault. */
  read<Value>(convert: (text: string) => Value): Value | undefined {
    const text = this.text();
    try {
      return text === "" ? undefined : convert(text);
    } catch (error) {
      return this.fault(`In "${this.name}": ${error instanceof Error ? error.message : String(error)}`);
    }
  }

  /** A list of words, or words with commas between them. */
  words(): string[] {
    const texts = isSeq(this.node) ? this.items("word", 100).map((item) => item.text()) : [this.text()];
    return texts.flatMap((text) => text.split(",").map((word) => word.trim())).filter((word) => word !== "");
  }

  items(name: string, most: number): Field[] {
    const items = isSeq(this.node) ? this.node.items : [];
    if (items.length === 0) this.misshapen(`a list, with "- " before each ${name}`);
    if (items.length <= most) return items.map((item) => new Field(name, item, this.offset, this.file));
    this.fault(`"${this.name}" has ${items.length} entries, past the limit of ${most}.`);
    return [];
  }

  /** Its `key: value` lines. Without `known`, any key will do. */
  entries(known?: readonly string[], needed: readonly string[] = []): Map<string, Field> {
    const entries = new Map<string, Field>();
    if (!isMap(this.node)) {
      this.misshapen(`lines of the form "${known?.[0] ?? "name"}: ..."`);
      return entries;
    }
    for (const pair of this.node.items) {
      const key = new Field("key", pair.key, this.offset, this.file);
      const name = key.text();
      if (entries.has(name)) key.fault(`${quoted(name)} is given twice. Keep one, or start a new step with "- ".`);
      else if (!known || known.includes(name)) entries.set(name, new Field(name, pair.value, key.offset, this.file));
      else if (name) key.fault(`${quoted(name)} has no meaning here. ${suggestion(name, known)}`);
    }
    for (const name of needed) if (!entries.has(name)) this.fault(`This ${this.name} needs a line "${name}: ...".`);
    return entries;
  }

  private misshapen(wanted: string): void {
    if (isAlias(this.node)) this.fault(`A value that starts with "*" must be in quotes.`);
    else this.fault(`${quoted(this.name)} must be ${wanted}.`);
  }
}
