import type { Comparison } from "../../model/index.ts";
import { differentiate } from "../compile/calculus.ts";
import { Op, reachable } from "../compile/graph.ts";
import type { Mode } from "../compile/mode.ts";
import type { Program } from "../compile/program.ts";
import { rateAlong } from "../compile/sliding.ts";
import type { Field, Proposal } from "../methods/method.ts";
import { expand } from "../taylor/generate.ts";
import { interpret } from "../taylor/interpret.ts";
import { doubles, stride, Tape } from "../taylor/tape.ts";
import { fit } from "../taylor/tapes.ts";
import { propagated } from "./point.ts";
import type { PartState } from "./state.ts";

/** The tapes that give a mode's plain values, each made when first asked for. */
class ValueTapes {
  readonly flows: Tape;
  readonly outputs: Tape;
  private readonly program: Program;
  private readonly mode: Mode;
  private readonly margins = new Map<number, Tape>();
  private entries: { tape: Tape; places: number[] } | undefined;

  constructor(program: Program, mode: Mode) {
    this.program = program;
    this.mode = mode;
    this.flows = this.tape(mode.flows.map(({ node }) => node));
    this.outputs = this.tape([...mode.atoms, ...mode.updates].map(({ node }) => node));
  }

  /** The Jacobian's entries that are not zero, and where each goes. */
  jacobian(): { tape: Tape; places: number[] } {
    if (this.entries) return this.entries;
    const { graph } = this.program;
    const roots = this.mode.flows.map(({ node }) => node);
    const nodes = reachable(graph, roots);
    const entries: number[] = [];
    const places: number[] = [];
    this.mode.flows.forEach(({ slot }, column) => {
      const rateOf = (leaf: number): number =>
        graph.op[leaf] === Op.Slot && graph.value[leaf] === slot ? graph.one : graph.zero;
      differentiate(graph, roots, rateOf, nodes).forEach((entry, row) => {
        if (entry === graph.zero) return;
        entries.push(entry);
        places.push(row * roots.length + column);
      });
    });
    return (this.entries = { tape: this.tape(entries), places });
  }

  /** A margin and its rate of change. */
  margin(node: number): Tape {
    let tape = this.margins.get(node);
    if (!tape) this.margins.set(node, (tape = this.tape([node, rateAlong(this.program.graph, this.mode, node)])));
    return tape;
  }

  private tape(outputs: number[]): Tape {
    return new Tape(this.program.graph, this.program.slotNodes, { flows: [], outputs, order: 0 });
  }
}

const valueTapes = new WeakMap<Mode, ValueTapes>();

/** A part's present mode as the methods other than the Taylor series see it. */
export class ModeField implements Field {
  size = 0;
  /** The flowing variables now. */
  x = new Float64Array(0);
  private readonly state: PartState;
  private readonly values = doubles(0);
  private readonly series = doubles(0);
  private slots: number[] = [];
  private mode: Mode;
  private tapes: ValueTapes;

  constructor(state: PartState) {
    this.state = state;
    this.mode = state.mode;
    this.tapes = this.enter(state.mode);
  }

  /** Takes in the part's present mode and values. */
  load(): void {
    const { state, values } = this;
    if (this.mode !== state.mode) this.tapes = this.enter(state.mode);
    for (let slot = 0; slot < state.values.length; slot++) values[slot] = state.values[slot];
    for (let i = 0; i < this.size; i++) this.x[i] = values[this.slots[i]];
  }

  derivative(time: number, x: Float64Array, out: Float64Array): void {
    this.read(this.tapes.flows, time, x, out);
  }

  /** The mode's margins, then its updates. */
  outputs(time: number, x: Float64Array, out: Float64Array): void {
    this.read(this.tapes.outputs, time, x, out);
  }

  jacobian(time: number, x: Float64Array, out: Float64Array): void {
    const { tape, places } = this.tapes.jacobian();
    this.evaluate(tape, time, x);
    out.fill(0);
    for (let i = 0; i < places.length; i++) out[places[i]] = this.series[tape.outputRows[i] * stride];
  }

  rounding(time: number, x: Float64Array, out: Float64Array): void {
    const { series } = this;
    const tape = this.tapes.flows;
    this.place(tape, x);
    interpret(tape, this.values, time, 1, series);
    // Each row's error goes beside its value.
    for (let row = 0; row < tape.op.length; row++) {
      const op = tape.op[row];
      const [at, a, b] = [row * stride, tape.a[row] * stride, Math.max(0, tape.b[row]) * stride];
      if (op > Op.Time) series[at + 1] = propagated(op, series[at], series[a], series[b], series[a + 1], series[b + 1]);
      else series[at + 1] = op === Op.Constant ? 0 : Number.EPSILON * Math.abs(series[at]);
    }
    for (let i = 0; i < this.size; i++) out[i] = series[tape.outputRows[i] * stride + 1];
  }

  indexOf(variable: string): number {
    return this.slots.findIndex((slot) => this.state.program.slotNames[slot] === variable);
  }

  margin(comparison: Comparison, time: number, x: Float64Array): { value: number; rate: number } {
    const found = this.mode.margins.get(comparison);
    if (!found) return { value: NaN, rate: NaN };
    const tape = this.tapes.margin(found.atom.node);
    this.evaluate(tape, time, x);
    const { outputRows } = tape;
    return {
      value: found.factor * this.series[outputRows[0] * stride],
      rate: found.factor * this.series[outputRows[1] * stride],
    };
  }

  private enter(mode: Mode): ValueTapes {
    this.mode = mode;
    this.slots = mode.flows.map(({ slot }) => slot);
    this.size = this.slots.length;
    if (this.x.length !== this.size) this.x = new Float64Array(this.size);
    let tapes = valueTapes.get(mode);
    if (!tapes) valueTapes.set(mode, (tapes = new ValueTapes(this.state.program, mode)));
    return tapes;
  }

  private place(tape: Tape, x: Float64Array): void {
    const { slots, values } = this;
    for (let i = 0; i < slots.length; i++) values[slots[i]] = x[i];
    fit(this.series, tape);
  }

  private evaluate(tape: Tape, time: number, x: Float64Array): void {
    this.place(tape, x);
    expand(tape, this.values, time, 1, this.series);
  }

  private read(tape: Tape, time: number, x: Float64Array, out: Float64Array): void {
    this.evaluate(tape, time, x);
    const { outputRows } = tape;
    for (let i = 0; i < outputRows.length; i++) out[i] = this.series[outputRows[i] * stride];
  }
}

/** Writes a proposal's polynomials into the rows of a tape whose flowing variables are given. */
export function adopt({ degree, coefficients }: Proposal, tape: Tape, series: number[]): void {
  fit(series, tape);
  for (let i = 0; i < tape.stateRows.length; i++) {
    const at = tape.stateRows[i] * stride;
    for (let k = 0; k <= degree; k++) series[at + k] = coefficients[i * (degree + 1) + k];
  }
}
