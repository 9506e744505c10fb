import { mathNames, Op } from "../compile/operations.ts";
import { stride, type Tape } from "./tape.ts";

const zero = "0";

/** Sums in the same order as `interpret`, so that a result does not depend on which of the two computed it. */
export class Unrolling {
  private readonly tape: Tape;
  readonly lines: string[] = [];
  /** The name of each coefficient computed so far, by row. */
  private readonly names: string[][];
  private readonly known = new Map<string, string>();
  private readonly remembers: boolean;

  /** If it `remembers`, each function's last argument and value are kept in `last`: one step starts where the last was checked. */
  constructor(tape: Tape, remembers = false) {
    this.remembers = remembers;
    this.tape = tape;
    this.names = tape.op.map(() => []);
  }

  /** Adds the lines that compute the series, and store those that are read afterwards. */
  series(): void {
    const { tape, names } = this;
    const { order, stateRows, flowRows } = tape;
    tape.op.forEach((op, row) => {
      names[row][0] = this.define(this.value(row, (operand) => this.at(operand, 0), "t"));
      if (op === Op.Time) names[row][1] = "h";
    });
    for (let k = 1; k <= order; k++) {
      stateRows.forEach((row, i) => {
        if (k > tape.degree[row]) return;
        const next = tape.given
          ? `c[${row * stride + k}]`
          : `${this.define(`h*${1 / k}`)}*${this.at(flowRows[i], k - 1)}`;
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
  }

  /** Adds the lines that read a row's stored terms. */
  load(row: number): void {
    for (let k = this.tape.lengthOf(row); k >= 0; k--) this.names[row][k] = this.define(`c[${row * stride + k}]`);
  }

  at(row: number, k: number): string {
    return this.names[row][k] ?? zero;
  }

  define(formula: string): string {
    if (/^\w+$/.test(formula)) return formula;
    let name = this.known.get(formula);
    if (!name) {
      this.known.set(formula, (name = `v${this.known.size}`));
      this.lines.push(`var ${name}=${formula};`);
    }
    return name;
  }

  /** The formula of a row's value, given the names of its operands' values and of the time. */
  value(row: number, nameOf: (row: number) => string, time: string): string {
    const { tape } = this;
    const op = tape.op[row];
    if (op <= Op.Time) return op === Op.Constant ? `k[${row}]` : op === Op.Slot ? `x[${tape.constants[row]}]` : time;
    const u = nameOf(tape.a[row]);
    if (op <= Op.Power) return `${u}${["+", "-", "*", "/", "**"][op - Op.Add]}${nameOf(tape.b[row])}`;
    if (op === Op.Negate) return `-${u}`;
    const call = `Math.${mathNames[op - Op.Sqrt]}(${u})`;
    if (op === Op.Sqrt || !this.remembers) return call;
    const [argument, value] = [`last[${2 * row}]`, `last[${2 * row + 1}]`];
    return `${u}===${argument}&&${u}!==0?${value}:(${argument}=${u},${value}=${call})`;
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
      case Op.Multiply: {
        const term = (j: number): [string, string] => [this.at(u, j), this.at(v, k - j)];
        if (u !== v) return sum(0, k, term);
        return `2*(${sum(0, Math.ceil(k / 2) - 1, term)})${k % 2 === 0 ? `+${term(k / 2).join("*")}` : ""}`;
      }
      case Op.Divide:
        return `(${this.at(u, k)}-(${sum(k, 1, (j) => [this.at(v, j), this.at(row, k - j)])}))/${this.at(v, 0)}`;
      case Op.Sqrt: {
        const inner = k > 1 ? sum(1, k - 1, (j) => [this.at(row, j), this.at(row, k - j)]) : zero;
        return `(${this.at(u, k)}-(${inner}))/${this.define(`2*${this.at(row, 0)}`)}`;
      }
      default: {
        const scaled = (j: number): string => (this.at(u, j) === zero ? zero : this.define(`${j}*${this.at(u, j)}`));
        return `(${sum(k, 1, (j) => [scaled(j), this.at(tape.outer[row], k - j)])})*${1 / k}`;
      }
    }
  }
}
