import type { Atom } from "../compile/atoms.ts";
import { rateAlong } from "../compile/calculus.ts";
import type { Graph } from "../compile/graph.ts";
import { perMode, type Mode } from "../compile/mode.ts";
import { applyOp } from "../compile/operations.ts";
import { extend } from "../taylor/interpret.ts";
import { extendErrors } from "../taylor/series-errors.ts";
import { doubles, stride, type Tape } from "../taylor/tape.ts";
import { fit, tapeOf } from "../taylor/tapes.ts";
import { delayDegree, errorBand } from "../thresholds.ts";
import { dominantPower } from "./contacts/polynomial.ts";
import { markovBounds } from "./delays/chebyshev.ts";
import type { Point } from "./point.ts";
import type { State } from "./state.ts";
import type { Watch } from "./watch.ts";

const slopesOf = perMode((mode) => ({
  flows: new Map(mode.flows.map(({ slot, node }) => [slot, node])),
  nodes: [] as (number | undefined)[],
}));

/** The node of a margin's rate of change in a mode. */
export function slopeOf(graph: Graph, mode: Mode, atom: Atom): number {
  const { flows, nodes } = slopesOf(mode, undefined);
  return (nodes[atom.id] ??= rateAlong(graph, flows, atom.node));
}

/** The rows of the functions whose arguments are on the edge of their domains, with their values there. */
export function heldRows(mode: Mode, tape: Tape, point: Point, isHeld: (atom: Atom) => boolean): Map<number, number> {
  const functions = mode.borders.flatMap((border) => (isHeld(border.atom) ? border.functions : []));
  const { graph } = point;
  // A logarithm has no value on the edge, so it keeps the one that it has just short of it.
  const valueOf = (node: number): number =>
    Number.isFinite(point.value(node))
      ? point.value(node)
      : applyOp(graph.op[node], point.value(graph.a[node]), graph.b[node] < 0 ? 0 : point.value(graph.b[node]));
  return new Map(functions.map((node) => [tape.rowOf(node), valueOf(node)]));
}

/** A delayed value is an interpolant, whose derivatives are far less certain than it is. Their errors, by its row. */
function delayErrors({ program, values, errors }: State, tape: Tape): Map<number, number[]> {
  return new Map(
    program.delays.map(({ node, coefficients, rate }) => [
      tape.rowOf(node),
      markovBounds(Math.max(delayDegree, tape.order), errors[coefficients[0]], values[rate]),
    ]),
  );
}

/** Tells which way a margin at zero goes, from its first derivative that is larger than its own error. */
export class Directions {
  private readonly state: State;
  private readonly point: Point;
  private readonly order: number;
  /** The last series and their errors, and the mode and state that they are for. */
  private expansion: { series: number[]; errors: number[]; mode: Mode | undefined; version: number } | undefined =
    undefined;

  constructor(state: State, point: Point, order: number) {
    this.state = state;
    this.point = point;
    this.order = order;
  }

  /** -1, 1, or 0 if it stays. Sets the watch's `leaving` and `slopeError`. */
  of(watch: Watch, mode: Mode): number {
    const { state, point } = this;
    const slope = slopeOf(state.graph, mode, watch.atom);
    watch.leaving = 1;
    watch.slopeError = 0;
    if (slope === state.graph.zero) return 0;
    const { value, error: slopeError, rate } = point.evaluate(slope);
    watch.slopeError = slopeError;
    const speed = Math.abs(value) > slopeError + Math.abs(rate) * (errorBand * state.timeError) ? value : 0;
    const error = point.errorOver(watch.atom.node, state.window);
    if (error === 0 && speed !== 0 && state.program.delays.length === 0) return speed > 0 ? 1 : -1;
    return this.fromSeries(watch, mode, speed, error);
  }

  private fromSeries(watch: Watch, mode: Mode, speed: number, error: number): number {
    const { state } = this;
    const tape = tapeOf(state.program, mode, this.order);
    const { series, errors } = this.expand(mode, tape);
    const row = tape.rowOf(watch.atom.node);
    const at = row * stride;
    const degree = tape.lengthOf(row);
    const terms = series.slice(at, at + degree + 1).map((term, k) => (Math.abs(term) > errors[at + k] ? term : 0));
    terms[0] = 0;
    terms[1] = state.program.delays.length === 0 || terms[1] ? speed : 0;
    // A dip that stays within the margin's error does not count: the first term to leave the error decides.
    const leaving = error === 0 ? terms.findIndex((term) => term !== 0) : dominantPower(terms, 0, degree, 2 * error);
    if (leaving < 1) return 0;
    watch.leaving = leaving;
    return Math.sign(terms[leaving]);
  }

  private expand(mode: Mode, tape: Tape): { series: number[]; errors: number[] } {
    const { state, point } = this;
    const expansion = (this.expansion ??= { series: doubles(0), errors: doubles(0), mode: undefined, version: 0 });
    if (expansion.mode === mode && expansion.version === state.version) return expansion;
    const { series, errors } = expansion;
    fit(series, tape);
    fit(errors, tape);
    tape.nodes.forEach((node, row) => {
      series[row * stride] = point.value(node);
      errors[row * stride] = point.errorOver(node, errorBand * state.timeError);
    });
    // A root of zero has no series, but it starts from zero, so it cannot change the first term that moves.
    const held = heldRows(mode, tape, point, ({ node }) => point.sign(node) === 0);
    extend(tape, 1, series, held);
    extendErrors(tape, series, errors, held, delayErrors(state, tape));
    expansion.mode = mode;
    expansion.version = state.version;
    return expansion;
  }
}
