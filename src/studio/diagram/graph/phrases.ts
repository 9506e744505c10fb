import { texName, toTex } from "../../../language/index.ts";
import { leftSpine, walk, type Assignment, type Condition, type Expression } from "../../../model/index.ts";
import { firstOf, type Line } from "./chart.ts";

/** The most names, numbers and operators on one line. */
const longest = 34;
const ellipsis: Expression = { kind: "name", name: "…" };

function sizeOf(root: Expression | Condition): number {
  let count = 0;
  walk(root, () => count++);
  return count;
}

/** An expression of about `room` parts at most, with dots for the rest. */
function abridged(expression: Expression, room: number): Expression {
  if (sizeOf(expression) <= room) return expression;
  if (room < 3) return ellipsis;
  if (expression.kind === "negate") return { ...expression, operand: abridged(expression.operand, room - 1) };
  if (expression.kind === "call") {
    const args = expression.args.length > 3 ? [...expression.args.slice(0, 2), ellipsis] : expression.args;
    return { ...expression, args: args.map((arg) => abridged(arg, (room - 1) / args.length)) };
  }
  if (expression.kind !== "binary") return ellipsis;
  const { first, rest } = leftSpine(expression);
  let left = abridged(first, room / 2);
  for (const step of rest) {
    const spare = room * 0.7 - sizeOf(left);
    const isLast = step === rest.at(-1);
    if (!isLast && sizeOf(step.right) > spare) return { ...expression, left, right: ellipsis };
    left = { ...step, left, right: abridged(step.right, spare) };
  }
  return left;
}

/** The most letters of a name. */
const longestName = 28;

/** A figure is not short of room as the screen is. Its limits are this many times higher, and only keep it finite. */
const wholeFactor = 12;

export function clipName(name: string, whole = false): string {
  const most = whole ? wholeFactor * longestName : longestName;
  const letters = Array.from(name.slice(0, 4 * most));
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : name;
}

/** Writes the mathematics of one automaton, in which its own names need no prefix. */
export class Phrases {
  private readonly prefix: string;
  private readonly whole: boolean;

  constructor(automaton: string, whole: boolean) {
    this.prefix = `${automaton}.`;
    this.whole = whole;
  }

  /** How many of something to write, where the screen has room for `usual`. */
  most(usual: number): number {
    return this.whole ? wholeFactor * usual : usual;
  }

  readonly name = (fullName: string): string => {
    if (fullName === "…") return "\\cdots ";
    const name = fullName.replace(this.prefix, (found, at: number) =>
      at === 0 || fullName[at - 1] === "_" ? "" : found,
    );
    const tex = texName(name);
    // A browser has glyphs for the scripts that TeX can give only by their numbers.
    const isPlain = !tex.includes("\\langle") && name.length <= this.most(longestName);
    return isPlain ? tex : `\\textit{${clipName(name, this.whole).replaceAll("_", "\\_").replace("…", "...")}}`;
  };

  expression(expression: Expression, room = longest): string {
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
    if ((condition.kind !== "and" && condition.kind !== "or") || sizeOf(condition) <= 9) {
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
