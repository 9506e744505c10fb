import {
  functionArity,
  limits,
  type BinaryOperator,
  type Condition,
  type Direction,
  type Expression,
  type FunctionName,
  type Relation,
  type Span,
} from "../../model/index.ts";
import { Unreadable } from "./report.ts";

/** A formula's text, and the offset in its file of each character. */
export interface Formula {
  readonly text: string;
  offsetOf(index: number): number;
}

type Node = Expression | Condition;

const space = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
const number = /(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?/y;
const name = /[\p{ID_Start}_$][\p{ID_Continue}₀-₉$]*(?:\.[\p{ID_Continue}₀-₉$]+)*/uy;
const or = /\|\|?|or\b/y;
const and = /&&?|and\b/y;
const relation = /<=|>=|==|!=|:=|=|<|>|[≤≥≠]/y;
const crossing = /(?:rises|falls) to\b|crosses\b/y;
const relationSpellings = new Map(Object.entries({ "=": "==", ":=": "==", "≤": "<=", "≥": ">=", "≠": "!=" }));
const functionSpellings = new Map(Object.entries({ ln: "log", arcsin: "asin", arccos: "acos", arctan: "atan" }));
const conditionKinds = new Set(["compare", "crossing", "boolean", "and", "or", "not", "zeno"]);

/**
 * Reads SpaceEx's formulas. `x'` becomes the name "x'", and `x := e` the equality `x' == e`.
 * `loc(a) == b` compares the names "loc(a)" and "b". Spans are offsets in the file.
 * It also reads `if`, `rises to` and the like, which an export from here may hold.
 */
class FormulaReader {
  readonly #formula: Formula;
  readonly #text: string;
  #index = 0;
  #depth = 0;

  constructor(formula: Formula) {
    this.#formula = formula;
    this.#text = formula.text.replace(/[−–]/g, "-").replace(/[’′]/g, "'");
  }

  whole(): Node {
    // Generated files often begin or end a list with its separator.
    this.#take(and);
    const node = this.#atEnd() ? { kind: "boolean" as const, value: true } : this.#disjunction();
    if (!this.#atEnd()) this.#fail("an operator, such as * or &,");
    return node;
  }

  #atEnd(): boolean {
    space.lastIndex = this.#index;
    space.test(this.#text);
    this.#index = space.lastIndex;
    return this.#index === this.#text.length;
  }

  #take(pattern: RegExp): string | undefined {
    this.#atEnd();
    pattern.lastIndex = this.#index;
    const found = pattern.exec(this.#text)?.[0];
    this.#index += found?.length ?? 0;
    return found;
  }

  #expect(pattern: RegExp, what: string): string {
    return this.#take(pattern) ?? this.#fail(what);
  }

  #fail(expected: string): never {
    const next = /[\p{ID_Continue}.]{1,30}|[^]/uy;
    next.lastIndex = this.#index;
    const found = next.exec(this.#text)?.[0];
    const message = `Expected ${expected} but found ${found ? `"${found}"` : "the end of the formula"}.`;
    throw new Unreadable(message, this.#here().from);
  }

  #here(): Span {
    this.#atEnd();
    const from = this.#formula.offsetOf(this.#index);
    return { from, to: from };
  }

  #joined(kind: "and" | "or", separator: RegExp, operand: () => Node): Node {
    const nodes = [operand()];
    while (this.#take(separator) && !this.#atEnd()) nodes.push(operand());
    return nodes.length === 1 ? nodes[0] : { kind, operands: nodes.map(asCondition), span: nodes[0].span };
  }

  #disjunction(): Node {
    return this.#joined("or", or, () => this.#joined("and", and, () => this.#comparison()));
  }

  #comparison(): Node {
    const span = this.#here();
    if (this.#take(/!|not\b/y)) {
      return { kind: "not", operand: asCondition(this.#nested(() => this.#comparison())), span };
    }
    let left = this.#sum();
    const direction = this.#take(crossing)?.split(" ")[0] as Direction | undefined;
    if (direction) return { kind: "crossing", direction, left: asValue(left), right: asValue(this.#sum()), span };
    const chain: Condition[] = [];
    for (let sign = this.#take(relation); sign; sign = this.#take(relation)) {
      if (sign === ":=") {
        if (left.kind !== "name") throw new Unreadable("Only a variable can stand before :=.", span.from);
        left = { ...left, name: left.name.replace(/'?$/, "'") };
      }
      const right = left.kind === "name" && left.name.startsWith("loc(") ? this.#location() : asValue(this.#sum());
      const spelt = (relationSpellings.get(sign) ?? sign) as Relation;
      chain.push({ kind: "compare", relation: spelt, left: asValue(left), right, span: left.span });
      left = right;
    }
    return chain.length > 1 ? { kind: "and", operands: chain, span } : (chain[0] ?? left);
  }

  #location(): Expression {
    const span = this.#here();
    return { kind: "name", name: this.#expect(/[^&|()\n]+/y, "a location's name").trim(), span };
  }

  #chain(sign: RegExp, operand: () => Node): Node {
    let left = operand();
    for (let found = this.#take(sign); found; found = this.#take(sign)) {
      const operator = found as BinaryOperator;
      left = { kind: "binary", operator, left: asValue(left), right: asValue(operand()), span: left.span };
    }
    return left;
  }

  #sum(): Node {
    return this.#chain(/[-+]/y, () => this.#chain(/[*/]/y, () => this.#signed()));
  }

  #signed(): Node {
    const span = this.#here();
    const sign = this.#take(/[-+]/y);
    if (sign) {
      const operand = asValue(this.#nested(() => this.#signed()));
      return sign === "-" ? { kind: "negate", operand, span } : operand;
    }
    const base = this.#atom(span);
    if (!this.#take(/\^|\*\*/y)) return base;
    const right = asValue(this.#nested(() => this.#signed()));
    return { kind: "binary", operator: "^", left: asValue(base), right, span };
  }

  #nested(read = (): Node => this.#disjunction()): Node {
    if (++this.#depth > limits.nesting) {
      throw new Unreadable(`The formula is nested more than ${limits.nesting} deep.`, this.#here().from);
    }
    const node = read();
    this.#depth--;
    return node;
  }

  #atom(span: Span): Node {
    const digits = this.#take(number);
    if (digits && Number(digits) === Infinity) throw new Unreadable(`${digits} is too large a number.`, span.from);
    if (digits) return { kind: "number", value: Number(digits), span };
    if (this.#take(/\(/y)) {
      const inner = this.#nested();
      this.#expect(/\)/y, '")"');
      return inner;
    }
    if (this.#take(/if (?![-+*/^<>=&|)] |[<>=]=)/y)) return this.#conditional(span);
    const word = this.#expect(name, "a number, a name or a bracket");
    if (/^(true|false)$/i.test(word)) return { kind: "boolean", value: /^t/i.test(word), span };
    if (this.#take(/\(/y)) return this.#call(word, span);
    return { kind: "name", name: word + (this.#take(/'/y) ?? ""), span };
  }

  #conditional(span: Span): Expression {
    const condition = asCondition(this.#nested());
    this.#expect(/then\b/y, '"then"');
    const whenTrue = asValue(this.#nested(() => this.#sum()));
    this.#expect(/else\b/y, '"else"');
    return { kind: "if", condition, whenTrue, whenFalse: asValue(this.#nested(() => this.#sum())), span };
  }

  #call(word: string, span: Span): Expression {
    if (word === "loc") {
      return {
        kind: "name",
        name: `loc(${this.#expect(/[^()]*\)/y, '")"')
          .slice(0, -1)
          .trim()})`,
        span,
      };
    }
    const known = (functionSpellings.get(word) ?? word) as FunctionName;
    if (word !== "pow" && !Object.hasOwn(functionArity, known)) {
      throw new Unreadable(`The function ${word} cannot be simulated. Write it out with arithmetic.`, span.from);
    }
    const args = [asValue(this.#nested())];
    while (this.#take(/,/y)) args.push(asValue(this.#nested()));
    this.#expect(/\)/y, '")"');
    const [least, most] = word === "pow" ? [2, 2] : functionArity[known];
    if (args.length < least || args.length > most) {
      throw new Unreadable(`${word} takes ${least === 1 ? "one argument" : "two arguments"}.`, span.from);
    }
    if (word === "pow") return { kind: "binary", operator: "^", left: args[0], right: args[1], span };
    return { kind: "call", name: known, args, span };
  }
}

function asValue(node: Node): Expression {
  if (!conditionKinds.has(node.kind)) return node as Expression;
  throw new Unreadable("A number is needed here, but this is a condition.", node.span?.from ?? 0);
}

function asCondition(node: Node): Condition {
  if (conditionKinds.has(node.kind)) return node as Condition;
  if (node.kind === "name" && node.name === "zeno") return { kind: "zeno", span: node.span };
  throw new Unreadable("A comparison, such as x <= 1, is needed here.", node.span?.from ?? 0);
}

export function readCondition(formula: Formula): Condition {
  return asCondition(new FormulaReader(formula).whole());
}

export function readValue(formula: Formula): Expression {
  if (formula.text.trim() === "") throw new Unreadable("A value is missing here.", formula.offsetOf(0));
  return asValue(new FormulaReader(formula).whole());
}
