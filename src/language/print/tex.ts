import type { Condition, Expression, FunctionName } from "../../model/index.ts";
import { printNumber } from "./expression.ts";
import { binding, operand, write, type Notation, type Written } from "./notation.ts";
import { texName } from "./tex-name.ts";

const relations = { "<": "<", "<=": "\\leq", ">": ">", ">=": "\\geq", "==": "=", "!=": "\\neq" };
const crossings = { rises: "\\text{ rises to }", falls: "\\text{ falls to }", crosses: "\\text{ crosses }" };
const words = {
  true: "\\mathrm{true}",
  false: "\\mathrm{false}",
  zeno: "\\mathrm{zeno}",
  and: "\\;\\land\\;",
  or: "\\;\\lor\\;",
  not: "\\lnot",
};
const fences: Partial<Record<FunctionName, readonly [string, string]>> = {
  sqrt: ["\\sqrt{", "}"],
  abs: ["\\left|", "\\right|"],
  floor: ["\\left\\lfloor ", "\\right\\rfloor "],
  ceil: ["\\left\\lceil ", "\\right\\rceil "],
};
const operatorNames: Partial<Record<FunctionName, string>> = {
  asin: "\\arcsin",
  acos: "\\arccos",
  atan: "\\arctan",
  atan2: "\\operatorname{atan2}",
  log: "\\ln",
  log10: "\\log_{10}",
  sign: "\\operatorname{sign}",
  mod: "\\operatorname{mod}",
};

/** Growing brackets cost space on both sides, so they are kept for what is tall. */
function brackets(text: string): string {
  return /\\frac|\\begin|\\left/.test(text) ? `\\left(${text}\\right)` : `(${text})`;
}

function number(value: number, isPi: boolean): Written {
  if (isPi) return { text: "\\pi ", binds: binding.atom };
  if (!Number.isFinite(value)) return { text: value > 0 ? "\\infty " : "\\mathrm{NaN}", binds: binding.atom };
  const [digits, exponent] = printNumber(value).split("e");
  if (exponent === undefined) return { text: digits, binds: binding.atom };
  if (digits === "1") return { text: `10^{${exponent}}`, binds: binding.power };
  return { text: `${digits} \\times 10^{${exponent}}`, binds: binding.product };
}

function tex(name: (name: string) => string): Notation {
  const notation: Notation = {
    brackets,
    number,
    name,
    callee: (callee, slopeBy) => {
      const upright = name(callee).replaceAll("\\mathit{", "\\mathrm{");
      return slopeBy === undefined ? upright : `\\partial_{${slopeBy + 1}}${upright}`;
    },
    operator: (word) => `\\operatorname{${word}}`,
    elapsed: (shown) => name(shown),
    visit: (automaton, location) => {
      const place = automaton === "main" ? texName(location) : name(`${automaton}.${location}`);
      return `\\text{in }${place.replaceAll("\\mathit{", "\\mathrm{")}`;
    },
    rate: (of) => `{${name(of)}}'`,
    time: () => "t",
    word: (word) => words[word],
    relation: (test) => (test.kind === "compare" ? relations[test.relation] : crossings[test.direction]),
    product(left, right) {
      const first = operand(left, binding.product, notation);
      const second = operand(right, binding.power, notation);
      // Side by side, digits would read as one number, a name before a bracket as a call, and two words as one.
      const afterNumber = first.length < 30 && /^-?[\d.]+$/.test(first);
      const afterWord = /\\mathit\{[^\s,)]*$/.test(first.slice(-200));
      const dot =
        afterWord ||
        /^(\d|\\frac)/.test(second) ||
        (!afterNumber &&
          /^(\(|\\left\(|\{*\\math(it|rm)|\\operatorname\{(delay|uniform|normal|exponential))/.test(second));
      return { text: first + (dot ? " \\cdot " : "\\,") + second, binds: binding.product };
    },
    quotient: (left, right) => ({ text: `\\frac{${left.text}}{${right.text}}`, binds: binding.power }),
    power: (left, right) => ({
      text: `{${operand(left, binding.atom, notation)}}^{${right.text}}`,
      binds: binding.power,
    }),
    call(callee, args) {
      const fence = fences[callee];
      const text = fence
        ? fence[0] + args[0] + fence[1]
        : (operatorNames[callee] ?? `\\${callee}`) + brackets(args.join(", "));
      return { text, binds: binding.atom };
    },
    choice(cases, otherwise) {
      // The empty group stops a row that starts with a bracket or star from being read as an option of `\\`.
      const rows = cases.map(({ condition, value }) => `${value.text} & \\text{if } ${condition} \\\\ {}`);
      return {
        text: `\\begin{cases} ${rows.join("")}${otherwise.text} & \\text{otherwise} \\end{cases}`,
        binds: binding.choice,
      };
    },
  };
  return notation;
}

/**
 * Mathematics for KaTeX, or for LaTeX with amsmath. It is plain ASCII, whatever the names hold.
 * `name` gives the TeX of each full name.
 */
export function toTex(node: Expression | Condition, name: (name: string) => string = texName): string {
  return write(node, tex(name)).text;
}
