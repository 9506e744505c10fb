import type { Condition, Expression } from "../../model/index.ts";
import { binding, operand, write, type Notation, type Written } from "./notation.ts";

/** How to write a full name, such as without its automaton. It is also asked for the built-in `t` and `pi`. */
export type Naming = (name: string, builtIn: boolean) => string;

/** The shortest text that reads back as the same number. */
export function printNumber(value: number): string {
  if (Number.isNaN(value)) return "(0 / 0)";
  if (!Number.isFinite(value)) return value > 0 ? "(1 / 0)" : "(-1 / 0)";
  const [plain, scientific] = [String(value), value.toExponential()].map((text) => text.replace("e+", "e"));
  return scientific.length + 2 < plain.length ? scientific : plain;
}

/** Where the text of a formula may differ from the usual, beyond its names. */
export type Wording = Partial<Pick<Notation, "writtenOut" | "notice" | "elapsed" | "visit">>;

function plainText(naming: Naming, wording: Wording): Notation {
  const between = (left: Written, mark: string, right: Written): Written => ({
    text: operand(left, binding.product, notation) + mark + operand(right, binding.sign, notation),
    binds: binding.product,
  });
  const notation: Notation = {
    brackets: (text) => `(${text})`,
    number: (value, isPi) => ({ text: isPi ? naming("pi", true) : printNumber(value), binds: binding.atom }),
    name: (name) => naming(name, false),
    callee: (name, slopeBy) =>
      naming(name, false) + (slopeBy === undefined ? "" : slopeBy === 0 ? "'" : `'${slopeBy + 1}`),
    operator: (name) => name,
    elapsed: (name) => (name.startsWith("elapsed in ") ? name : naming(name, false)),
    visit: (automaton, location) => `in ${automaton === "main" ? location : naming(`${automaton}.${location}`, false)}`,
    rate: (of) => `${naming(of, false)}'`,
    time: () => naming("t", true),
    word: (word) => word,
    relation: (test) =>
      test.kind === "compare" ? test.relation : test.direction === "crosses" ? "crosses" : `${test.direction} to`,
    product: (left, right) => between(left, " * ", right),
    quotient: (left, right) => between(left, " / ", right),
    power: (left, right) => ({
      text: `${operand(left, binding.atom, notation)}^${operand(right, binding.sign, notation)}`,
      binds: binding.power,
    }),
    call: (name, args) => ({ text: `${name}(${args.join(", ")})`, binds: binding.atom }),
    choice: (cases, otherwise) => {
      const heads = cases.map(
        ({ condition, value }) => `if ${condition} then ${operand(value, binding.sum, notation)} else `,
      );
      return { text: heads.join("") + otherwise.text, binds: binding.choice };
    },
    ...wording,
  };
  return notation;
}

/** Text that reads back as the same expression, with few brackets. Calls are as written, unless `writtenOut` is asked for. */
export function printExpression(
  expression: Expression,
  naming: Naming = (name) => name,
  wording: Wording = {},
): string {
  return write(expression, plainText(naming, wording)).text;
}

export function printCondition(condition: Condition, naming: Naming = (name) => name, wording: Wording = {}): string {
  return write(condition, plainText(naming, wording)).text;
}
