import { texName, toTex } from "../../../language/index.ts";
import type { Assignment, Condition, Expression } from "../../../model/index.ts";
import { abridged, sizeOf } from "./abridged.ts";
import { firstOf, type Line } from "./chart.ts";

/** The most names, numbers and operators on one line. */
const longest = 34;

/** The most letters of a name. */
const longestName = 28;

/** A figure is not short of room as the screen is. Its limits are this many times higher, and only keep it finite. */
const wholeFactor = 12;

export function clipName(name: string, whole = false): string {
  const most = whole ? wholeFactor * longestName : longestName;
  const letters = Array.from(name.slice(0, 4 * most));
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : name;
}

function isCondition(node: Expression | Condition): node is Condition {
  return ["compare", "crossing", "boolean", "and", "or", "not", "zeno"].includes(node.kind);
}

/** Writes the mathematics of one automaton, in which its own names need no prefix. */
export class Phrases {
  private readonly prefix: string;
  private readonly whole: boolean;
  private readonly symbols = new Map<string, string>();

  constructor(automaton: string, whole: boolean) {
    this.prefix = `${automaton}.`;
    this.whole = whole;
  }

  /** How many of something to write, where the screen has room for `usual`. */
  most(usual: number): number {
    return this.whole ? wholeFactor * usual : usual;
  }

  /** Gives a name that is not the model's its own TeX. */
  define(name: string, tex: string): void {
    this.symbols.set(name, tex);
  }

  readonly name = (fullName: string): string => {
    if (fullName === "…") return "\\cdots ";
    if (this.symbols.has(fullName)) return this.symbols.get(fullName)!;
    const name = fullName.replace(this.prefix, (found, at: number) =>
      at === 0 || fullName[at - 1] === "_" ? "" : found,
    );
    const tex = texName(name);
    // A browser has glyphs for the scripts that TeX can give only by their numbers.
    const isPlain = !tex.includes("\\langle") && name.length <= this.most(longestName);
    return isPlain ? tex : `\\textit{${clipName(name, this.whole).replaceAll("_", "\\_").replace("…", "...")}}`;
  };

  expression(expression: Expression | Condition, room = longest): string {
    if (isCondition(expression)) return this.oneLine(expression);
    return toTex(abridged(expression, this.most(room)), this.name);
  }

  /** The rate of a name. A letter gets a dot, as in print. A word gets a prime, and so do i and j, which have dots already. */
  rate(fullName: string): string {
    const tex = this.name(fullName);
    const [, letter, subscript = ""] = /^\{?(\{\\[a-zA-Z]+\}|[a-hk-zA-Z])(?:(_\{.*\})\})?$/.exec(tex) ?? [];
    return letter ? `\\dot{${letter}}${subscript}` : `{${tex}\\mkern2mu}'`;
  }

  assignment({ variable, value }: Assignment, kind: "flow" | "=" | ":=" | "\\equiv", room = longest): Line {
    const head = { tex: kind === "flow" ? this.rate(variable) : this.name(variable), variable };
    return { head, tex: ` ${kind === "flow" ? "=" : kind} ${this.expression(value, room)}` };
  }

  /** A condition, on several lines if it is a long `and` or `or`. */
  condition(condition: Condition): Line[] {
    if ((condition.kind !== "and" && condition.kind !== "or") || "call" in condition || sizeOf(condition) <= 9) {
      return [{ tex: this.oneLine(condition) }];
    }
    const joint = condition.kind === "and" ? "\\land\\;" : "\\lor\\;";
    return firstOf([...condition.operands.entries()], this.most(4), ([i, operand]) => {
      const tex = this.oneLine(operand);
      return { tex: (i > 0 ? joint : "") + (operand.kind === "or" ? `(${tex})` : tex) };
    });
  }

  private oneLine(condition: Condition): string {
    if (sizeOf(condition) <= this.most(longest)) return toTex(condition, this.name);
    if (condition.kind !== "compare" && condition.kind !== "crossing") return "\\cdots";
    const [left, right] = [condition.left, condition.right].map((side) => abridged(side, this.most(longest) * 0.7));
    return toTex({ ...condition, left, right }, this.name);
  }
}
