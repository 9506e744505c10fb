import { isVisitName, type Call, type Condition, type Expression } from "../../model/index.ts";

type Of<Kind extends string> = Extract<Expression | Condition, { kind: Kind }>;

/** How tightly each form binds; a part that binds more loosely than its place asks for gets brackets. */
export const binding = {
  choice: 0,
  or: 1,
  and: 2,
  not: 3,
  comparison: 4,
  sum: 5,
  product: 6,
  sign: 7,
  power: 8,
  atom: 9,
};

export interface Written {
  readonly text: string;
  readonly binds: number;
}

/** The marks of one way of writing mathematics. Which parts need brackets is common to all. */
export interface Notation {
  brackets(text: string): string;
  /** Of a number that is not negative. */
  number(value: number, isPi: boolean): Written;
  name(name: string): string;
  /** Of one of the model's own functions or tables. With `slopeBy`, of the table's slope by that argument. */
  callee(name: string, slopeBy?: number): string;
  /** Of `delay` or a distribution. */
  operator(name: string): string;
  elapsed(name: string, automaton: string): string;
  visit(automaton: string, location: string): string;
  rate(of: string): string;
  /** Whether a function's body is shown in place of its call. */
  readonly writtenOut?: boolean;
  /** Is told of each table and each draw that is written. */
  readonly notice?: (node: Of<"table"> | Of<"draw">) => void;
  time(): string;
  word(word: "true" | "false" | "zeno" | "and" | "or" | "not"): string;
  relation(comparison: Of<"compare"> | Of<"crossing">): string;
  product(left: Written, right: Written): Written;
  quotient(left: Written, right: Written): Written;
  power(left: Written, right: Written): Written;
  call(name: Of<"call">["name"], args: readonly string[]): Written;
  choice(cases: readonly { condition: string; value: Written }[], otherwise: Written): Written;
}

export function operand({ text, binds }: Written, least: number, notation: Notation): string {
  return binds < least ? notation.brackets(text) : text;
}

export function write(node: Expression | Condition, notation: Notation): Written {
  const part = (child: Expression | Condition, least: number): string =>
    operand(write(child, notation), least, notation);
  const call = callOf(node, notation);
  if (call) return applied(notation.callee(call.name), call.args, notation);
  switch (node.kind) {
    case "number": {
      const size = notation.number(Math.abs(node.value), node.symbol === "pi");
      return node.value < 0 ? { text: `-${size.text}`, binds: Math.min(binding.sign, size.binds) } : size;
    }
    case "name":
      return writeName(node, notation);
    case "time":
      return { text: notation.time(), binds: binding.atom };
    case "negate":
      return { text: `-${part(node.operand, binding.power)}`, binds: binding.sign };
    case "binary":
      return writeBinary(node, notation);
    case "call":
      return notation.call(
        node.name,
        node.args.map((arg) => part(arg, binding.choice)),
      );
    case "table":
      notation.notice?.(node);
      return applied(notation.callee(node.table.name, node.slopeBy), node.args, notation);
    case "draw":
      notation.notice?.(node);
      return applied(notation.operator(node.distribution), node.args, notation);
    case "if": {
      const cases = [];
      let rest: Expression = node;
      for (; rest.kind === "if" && !callOf(rest, notation); rest = rest.whenFalse) {
        cases.push({ condition: part(rest.condition, binding.or), value: write(rest.whenTrue, notation) });
      }
      return notation.choice(cases, write(rest, notation));
    }
    case "compare":
    case "crossing": {
      // `in On` is the name of that visit, compared with 0.
      if (node.left.kind === "name" && isVisitName(node.left.name)) return write(node.left, notation);
      const text = `${part(node.left, binding.sum)} ${notation.relation(node)} ${part(node.right, binding.sum)}`;
      return { text, binds: binding.comparison };
    }
    case "and":
    case "or": {
      if (node.operands.length === 0) return write({ kind: "boolean", value: node.kind === "and" }, notation);
      if (node.operands.length === 1) return write(node.operands[0], notation);
      if (isChain(node)) return writeChain(node.operands as Of<"compare">[], notation);
      const parts = node.operands.map((each) => part(each, binding[node.kind] + 1));
      return { text: parts.join(` ${notation.word(node.kind)} `), binds: binding[node.kind] };
    }
    case "not":
      return { text: `${notation.word("not")} ${part(node.operand, binding.atom)}`, binds: binding.not };
    case "boolean":
      return { text: notation.word(node.value ? "true" : "false"), binds: binding.atom };
    case "zeno":
      return { text: notation.word("zeno"), binds: binding.atom };
  }
}

function callOf(node: Expression | Condition, notation: Notation): Call | undefined {
  return !notation.writtenOut && "call" in node ? node.call : undefined;
}

function applied(callee: string, args: readonly Expression[], notation: Notation): Written {
  const inside = args.map((arg) => write(arg, notation).text).join(", ");
  return { text: callee + notation.brackets(inside), binds: binding.atom };
}

function writeName({ name, implicit }: Of<"name">, notation: Notation): Written {
  const atom = (text: string): Written => ({ text, binds: binding.atom });
  switch (implicit?.kind) {
    case "elapsed":
      return atom(notation.elapsed(name, implicit.automaton));
    case "visit":
      return atom(notation.visit(implicit.automaton, implicit.location));
    case "rate":
      return atom(notation.rate(implicit.of));
    case "delay":
      return applied(notation.operator("delay"), [implicit.signal, implicit.lag], notation);
    case "duration":
      return write(implicit.value, notation);
    default:
      return atom(notation.name(name));
  }
}

/** It goes down the left side in a loop, so that a long sum needs no recursion. */
function writeBinary(node: Expression, notation: Notation): Written {
  const rest: Of<"binary">[] = [];
  let first = node;
  for (; first.kind === "binary" && !callOf(first, notation); first = first.left) rest.push(first);
  let left = write(first, notation);
  for (const { operator, right: next } of rest.reverse()) {
    const right = write(next, notation);
    if (operator === "*") left = notation.product(left, right);
    else if (operator === "/") left = notation.quotient(left, right);
    else if (operator === "^") left = notation.power(left, right);
    else {
      const text = `${operand(left, binding.sum, notation)} ${operator} ${operand(right, binding.product, notation)}`;
      left = { text, binds: binding.sum };
    }
  }
  return left;
}

/** The reader gives the middle of `1 < t < 2` to both comparisons as one object. */
function isChain({ kind, operands }: { kind: string; operands: readonly Condition[] }): boolean {
  const linked = (each: Condition, next: Condition | undefined): boolean =>
    each.kind === "compare" && (!next || (next.kind === "compare" && next.left === each.right));
  return kind === "and" && operands.every((each, i) => linked(each, operands.at(i + 1)));
}

function writeChain(links: readonly Of<"compare">[], notation: Notation): Written {
  const side = (expression: Expression): string => operand(write(expression, notation), binding.sum, notation);
  const rest = links.map((link) => ` ${notation.relation(link)} ${side(link.right)}`);
  return { text: side(links[0].left) + rest.join(""), binds: binding.comparison };
}
