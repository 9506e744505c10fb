import { mathNames, Op } from "../compile/graph.ts";
import { interpret } from "./interpret.ts";
import { stride, type Kernel, type Tape } from "./tape.ts";

/** Generated code starts cold, so it is made only for a shape of tape that has been expanded this often. */
const usesBeforeGenerating = 200;
/** V8 does not optimise functions much longer than this many characters of our source. */
const longestSource = 60_000;
const mostShapes = 500;

/** Tapes of one shape share their code, whatever their constants: a hundred rooms compile once. */
const shapes = new Map<string, NonNullable<Tape["usage"]>>();

/**
 * Expands a tape by the fastest means at hand. Returns whether every row was filled: generated code stores only
 * the flowing variables, the outputs, and what the step size is read from.
 */
export function expand(tape: Tape, values: number[], time: number, scale: number, series: number[]): boolean {
  const kernel = tape.kernel ?? warm(tape);
  if (kernel) kernel(values, time, scale, tape.constants, series);
  else interpret(tape, values, time, scale, series);
  return !kernel;
}

function warm(tape: Tape): Kernel | undefined {
  const usage = (tape.usage ??= usageOf(tape));
  if (++usage.count === usesBeforeGenerating) usage.kernel = generate(tape);
  return (tape.kernel = usage.kernel);
}

function usageOf(tape: Tape): NonNullable<Tape["usage"]> {
  if (tape.op.length * (tape.order + 1) * 10 > longestSource) return { count: Infinity, kernel: undefined };
  const slots = tape.op.map((op, row) => (op === Op.Slot ? tape.constants[row] : -1));
  const { order, op, a, b, degree, stateRows, flowRows, outputRows } = tape;
  const shape = [order, op, a, b, slots, degree, stateRows, flowRows, outputRows].join(";");
  let usage = shapes.get(shape);
  if (!usage) {
    if (shapes.size >= mostShapes) shapes.clear();
    shapes.set(shape, (usage = { count: 0, kernel: undefined }));
  }
  return usage;
}

/** The recurrences of `interpret`, unrolled. The source holds indices and numbers only, never a user's text. */
export function generate(tape: Tape): Kernel | undefined {
  const source = new Unrolling(tape).source();
  if (source.length > longestSource) return undefined;
  try {
    // oxlint-disable-next-line no-implied-eval
    return new Function("x", "t", "h", "k", "c", source) as Kernel;
  } catch {
    // A content security policy forbids it; the loops give the same numbers.
    return undefined;
  }
}

const zero = "0";

/** Sums in the same order as `interpret`, so that a result does not depend on which of the two computed it. */
class Unrolling {
  private readonly tape: Tape;
  private readonly lines: string[] = [];
  /** The name of each coefficient computed so far, by row. */
  private readonly names: string[][];
  private readonly known = new Map<string, string>();

  constructor(tape: Tape) {
    this.tape = tape;
    this.names = tape.op.map(() => []);
  }

  source(): string {
    const { tape, names } = this;
    const { order, stateRows, flowRows } = tape;
    tape.op.forEach((op, row) => {
      names[row][0] = this.define(this.value(row));
      if (op === Op.Time) names[row][1] = "h";
    });
    for (let k = 1; k <= order; k++) {
      stateRows.forEach((row, i) => {
        if (k > tape.degree[row]) return;
        const next = tape.given ? `c[${row * stride + k}]` : `${this.define(`h/${k}`)}*${this.at(flowRows[i], k - 1)}`;
        names[row][k] = this.define(next);
      });
      for (const row of tape.active) if (k <= tape.degree[row]) names[row][k] = this.define(this.coefficient(row, k));
    }
    const whole = new Set([...stateRows, ...tape.outputRows, ...tape.steep]);
    for (const row of new Set([...whole, ...tape.checked])) {
      for (let k = 0; k <= Math.min(order, tape.degree[row]); k++) {
        if (whole.has(row) || k <= 4 || k >= order - 3) this.lines.push(`c[${row * stride + k}]=${this.at(row, k)};`);
      }
    }
    return this.lines.join("");
  }

  private at(row: number, k: number): string {
    return this.names[row][k] ?? zero;
  }

  private define(formula: string): string {
    if (/^\w+$/.test(formula)) return formula;
    let name = this.known.get(formula);
    if (!name) {
      this.known.set(formula, (name = `v${this.known.size}`));
      this.lines.push(`var ${name}=${formula};`);
    }
    return name;
  }

  private value(row: number): string {
    const { tape } = this;
    const op = tape.op[row];
    if (op <= Op.Time) return op === Op.Constant ? `k[${row}]` : op === Op.Slot ? `x[${tape.constants[row]}]` : "t";
    const u = this.at(tape.a[row], 0);
    if (op <= Op.Power) return `${u}${["+", "-", "*", "/", "**"][op - Op.Add]}${this.at(tape.b[row], 0)}`;
    return op === Op.Negate ? `-${u}` : `Math.${mathNames[op - Op.Sqrt]}(${u})`;
  }

  private coefficient(row: number, k: number): string {
    const { tape } = this;
    const [u, v] = [tape.a[row], tape.b[row]];
    const sum = (from: number, to: number, term: (j: number) => [string, string]): string => {
      const terms: string[] = [];
      for (let j = from; from <= to ? j <= to : j >= to; j += from <= to ? 1 : -1) {
        const factors = term(j);
        if (!factors.includes(zero)) terms.push(factors.join("*"));
      }
      return terms.join("+") || zero;
    };
    switch (tape.op[row]) {
      case Op.Add:
        return [this.at(u, k), this.at(v, k)].filter((name) => name !== zero).join("+");
      case Op.Subtract:
        return this.at(v, k) === zero ? this.at(u, k) : `${this.at(u, k)}-${this.at(v, k)}`;
      case Op.Negate:
        return `-${this.at(u, k)}`;
      case Op.Multiply:
        return sum(0, k, (j) => [this.at(u, j), this.at(v, k - j)]);
      case Op.Divide:
        return `(${this.at(u, k)}-(${sum(k, 1, (j) => [this.at(v, j), this.at(row, k - j)])}))/${this.at(v, 0)}`;
      case Op.Sqrt: {
        const inner = k > 1 ? sum(1, k - 1, (j) => [this.at(row, j), this.at(row, k - j)]) : zero;
        return `(${this.at(u, k)}-(${inner}))/${this.define(`2*${this.at(row, 0)}`)}`;
      }
      default: {
        const scaled = (j: number): string => (this.at(u, j) === zero ? zero : this.define(`${j}*${this.at(u, j)}`));
        return `(${sum(k, 1, (j) => [scaled(j), this.at(tape.outer[row], k - j)])})/${k}`;
      }
    }
  }
}
