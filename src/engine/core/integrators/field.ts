import type { Comparison } from "../../../model/index.ts";
import type { Atom } from "../../compile/atoms.ts";
import { gradient } from "../../compile/calculus.ts";
import { perMode, type Mode } from "../../compile/mode.ts";
import type { Program } from "../../compile/program.ts";
import type { Field, Proposal } from "../../methods/method.ts";
import { spectralRadius } from "../../methods/radau-radius.ts";
import { expand } from "../../taylor/generate.ts";
import { doubles, stride, type Tape } from "../../taylor/tape.ts";
import { fit, valueTape } from "../../taylor/tapes.ts";
import { ValueErrors } from "../../taylor/value-errors.ts";
import { slopeOf } from "../direction.ts";
import { unset } from "../shapes.ts";
import type { State } from "../state.ts";

const nodesOf = (rules: readonly { readonly node: number }[]): number[] => rules.map(({ node }) => node);
const flowTapeOf = perMode(({ flows }, program: Program) => valueTape(program, nodesOf(flows)));
const flowErrorsOf = perMode(({ flows }, { graph }: Program) => new ValueErrors(graph, nodesOf(flows)));
const outputTapeOf = perMode(({ atoms, updates }, program: Program) =>
  valueTape(program, nodesOf([...atoms, ...updates])),
);
const marginTapesOf = perMode(() => new Map<Atom, Tape>());

/** The Jacobian's entries that are not zero, and where each goes. */
const jacobianOf = perMode(({ flows }, program: Program) => {
  const columns = new Map(flows.map(({ slot }, i) => [slot, i]));
  const rows = flows.map(({ node }) => gradient(program.graph, node, columns));
  const places = rows.flatMap((row, i) => [...row.keys()].map((column) => i * flows.length + column));
  return {
    tape: valueTape(
      program,
      rows.flatMap((row) => [...row.values()]),
    ),
    places,
  };
});

/** The terms `x dm/dx` for each margin `m` and each flowing variable `x` that it reads. */
const sensitivitiesOf = perMode(({ flows, atoms }, program: Program) => {
  const { graph, slotNodes } = program;
  const columns = new Map(flows.map(({ slot }, i) => [slot, i]));
  const terms = atoms.flatMap(({ node }, margin) =>
    [...gradient(graph, node, columns)].map(([flow, entry]) => {
      return { margin, flow, node: graph.multiply(entry, graph.plainSlot(slotNodes[flows[flow].slot])) };
    }),
  );
  return { tape: valueTape(program, nodesOf(terms)), terms };
});

/** A part's present mode as the methods other than the Taylor series see it. */
export class ModeField implements Field {
  size = 0;
  /** The flowing variables now. */
  x = new Float64Array(0);
  private readonly state: State;
  private readonly values = doubles(0);
  private readonly roundings = doubles(0);
  private readonly series = doubles(0);
  private slots: number[] = [];
  private mode: Mode = unset;
  private flowTape: Tape = unset;

  constructor(state: State) {
    this.state = state;
  }

  /** Takes in a mode and the part's present values. Returns whether the mode is new. */
  load(mode: Mode): boolean {
    const { state, values } = this;
    const isNew = this.mode !== mode;
    if (isNew) {
      this.mode = mode;
      this.flowTape = flowTapeOf(mode, state.program);
      this.slots = mode.flows.map(({ slot }) => slot);
      this.size = this.slots.length;
      if (this.x.length !== this.size) this.x = new Float64Array(this.size);
    }
    for (let slot = 0; slot < state.values.length; slot++) values[slot] = state.values[slot];
    for (let i = 0; i < this.size; i++) this.x[i] = values[this.slots[i]];
    return isNew;
  }

  derivative(time: number, x: Float64Array, out: Float64Array): void {
    this.read(this.flowTape, time, x, out);
  }

  /** The mode's margins, then its updates. */
  outputs(time: number, x: Float64Array, out: Float64Array): void {
    this.read(outputTapeOf(this.mode, this.state.program), time, x, out);
  }

  jacobian(time: number, x: Float64Array, out: Float64Array): void {
    const { tape, places } = jacobianOf(this.mode, this.state.program);
    this.evaluate(tape, time, x);
    out.fill(0);
    for (let i = 0; i < places.length; i++) out[places[i]] = this.series[tape.outputRows[i] * stride];
  }

  rounding(time: number, x: Float64Array, out: Float64Array): void {
    const { values, roundings, flowTape } = this;
    const flows = flowErrorsOf(this.mode, this.state.program);
    this.place(flowTape, x);
    for (let slot = 0; slot < values.length; slot++) roundings[slot] = Number.EPSILON * Math.abs(values[slot]);
    flows.evaluate(values, roundings, time);
    for (let i = 0; i < this.size; i++) out[i] = flows.outputs[i].error;
  }

  /** An estimate of the fastest rate at the present values. */
  spectralRadius(time: number): number {
    const matrix = new Float64Array(this.size * this.size);
    this.jacobian(time, this.x, matrix);
    return spectralRadius(matrix, this.size, new Float64Array(2 * this.size));
  }

  /** Tells how much each margin changes when a flowing variable that it reads changes by its own size. */
  sensitivities(time: number, visit: (margin: number, flow: number, change: number) => void): void {
    const { tape, terms } = sensitivitiesOf(this.mode, this.state.program);
    this.evaluate(tape, time, this.x);
    terms.forEach(({ margin, flow }, i) => visit(margin, flow, Math.abs(this.series[tape.outputRows[i] * stride])));
  }

  indexOf(variable: string): number {
    return this.slots.findIndex((slot) => this.state.program.slotNames[slot] === variable);
  }

  margin(comparison: Comparison, time: number, x: Float64Array): { value: number; rate: number } {
    const found = this.mode.comparisons.get(comparison);
    if (found === undefined) return { value: NaN, rate: NaN };
    const { program, graph } = this.state;
    const tapes = marginTapesOf(this.mode, undefined);
    const tape = tapes.get(found.atom) ?? valueTape(program, [found.atom.node, slopeOf(graph, this.mode, found.atom)]);
    tapes.set(found.atom, tape);
    this.evaluate(tape, time, x);
    const { outputRows } = tape;
    return {
      value: found.factor * this.series[outputRows[0] * stride],
      rate: found.factor * this.series[outputRows[1] * stride],
    };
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
