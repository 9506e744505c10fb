import { perMode } from "../../compile/mode.ts";
import { Op } from "../../compile/operations.ts";
import type { Program } from "../../compile/program.ts";
import { expand } from "../../taylor/generate.ts";
import { doubles, stride } from "../../taylor/tape.ts";
import { fit, valueTape } from "../../taylor/tapes.ts";
import {
  clearance,
  innerProbe,
  rejectionFactor,
  residualFactor,
  underflow,
  vagueArgument,
  vanished,
} from "../../thresholds.ts";
import { spreadOver, valueAt } from "../contacts/polynomial.ts";
import { Point } from "../point.ts";
import { State } from "../state.ts";
import { StepKind } from "../step.ts";
import type { Setting } from "./integrator.ts";

/** The plain values of a mode's flows, then of its margins and updates. */
const directTapeOf = perMode(({ flows, atoms, updates }, program: Program) =>
  valueTape(
    program,
    [...flows, ...atoms, ...updates].map(({ node }) => node),
  ),
);

/** Checks never interleave, so all runs share this space. */
const values = doubles(0);
const direct = doubles(0);

/**
 * The check that every piece of `fa` must pass: the flows and margins, evaluated directly along it, agree with its
 * polynomials. A piece that fails is shortened. So no step rests on an estimate from the series alone.
 */
export class Acceptance {
  private readonly setting: Setting;
  private probe: { readonly state: State; readonly point: Point } | undefined = undefined;

  constructor(setting: Setting) {
    this.setting = setting;
  }

  /**
   * Shortens the step until it passes, and returns false if no step does. A truncation error grows along a regular
   * series, so its end is checked. A series that is `irregular` is checked inside too, in every intermediate.
   */
  accept(irregular: boolean): boolean {
    const { step } = this.setting;
    if (step.exact || (!irregular && ((step.flows.agrees && step.flows.at === step.validity) || this.agreesAtEnd())))
      return true;
    while (!this.agreesAt(innerProbe * step.validity, irregular) || !this.agreesAt(step.validity, irregular)) {
      step.reach = step.validity *= rejectionFactor;
      if (step.validity * step.scale < underflow) return false;
    }
    return true;
  }

  /** The quick check, which makes no allowance for the rounding of the flows. What passes it passes `agreesAt`. */
  private agreesAtEnd(): boolean {
    const { state, step } = this.setting;
    const { tape, series, validity, scale } = step;
    const { stateSlots, outputRows } = tape;
    const directTape = directTapeOf(step.mode, state.program);
    const rows = directTape.outputRows;
    const { variables, allowed } = step.evaluate(validity);
    for (let slot = 0; slot < state.values.length; slot++) values[slot] = state.values[slot];
    for (let i = 0; i < stateSlots.length; i++) values[stateSlots[i]] = variables[i].value;
    fit(direct, directTape);
    expand(directTape, values, state.time + validity * scale, 1, direct);
    for (let i = 0; i < stateSlots.length && step.kind === StepKind.Taylor; i++) {
      const { slope, size } = variables[i];
      if (!(Math.abs(direct[rows[i] * stride] * scale - slope) * validity <= allowed * size)) return false;
    }
    for (const i of tape.probed) {
      // The implicit method's tape has more outputs, which its series answer for.
      if (stateSlots.length + i >= rows.length) break;
      const at = outputRows[i] * stride;
      const end = valueAt(series, at, tape.order, validity);
      const size = Math.abs(series[at]) + Math.abs(end);
      if (!(Math.abs(direct[rows[stateSlots.length + i] * stride] - end) <= allowed * size)) return false;
    }
    return true;
  }

  private agreesAt(s: number, intermediates: boolean): boolean {
    const { state, step, errors } = this.setting;
    const { tape, series, scale } = step;
    const { state: probe, point } = this.probeAt(s);
    const { allowed, variables } = step.flows;
    const sizeOf = (row: number): number =>
      Math.abs(series[row * stride]) + spreadOver(series, row * stride, tape.lengthOf(row), s);
    const differs = (found: number, node: number, factor: number, truncation: number): boolean => {
      const wanted = factor * point.value(node);
      // Where a value is lacking, the margin of that domain or pole ends the step first.
      if (Number.isNaN(wanted)) return step.mode.borders.length === 0;
      return Math.abs(found - wanted) > truncation + residualFactor * factor * point.error(node) + vanished;
    };
    // Far enough along, rounding would excuse anything.
    const isVague = (row: number): boolean => {
      const argument = tape.nodes[tape.a[row]];
      return (
        tape.op[row] > Op.Sqrt &&
        point.error(argument) > Math.max(vagueArgument, clearance * errors.point.error(argument))
      );
    };
    const flowDiffers = (row: number, i: number): boolean =>
      differs(s * variables[i].slope, step.mode.flows[i].node, s * scale, allowed * sizeOf(row));
    const rowDiffers = (row: number, i: number): boolean => {
      const weight = tape.weights[i];
      const found = weight < 1 && !intermediates ? NaN : valueAt(series, row * stride, tape.order, s);
      return Number.isFinite(found) && differs(found, tape.nodes[row], 1, (allowed * sizeOf(row)) / weight);
    };
    tape.stateSlots.forEach((slot, i) => {
      probe.values[slot] = variables[i].value;
      probe.errors[slot] = state.errors[slot] + variables[i].error;
    });
    if (step.kind === StepKind.Taylor && tape.stateRows.some(flowDiffers)) return false;
    return !tape.checked.some(rowDiffers) && !(intermediates && tape.checked.some(isVague));
  }

  private probeAt(s: number): { readonly state: State; readonly point: Point } {
    const { state, step } = this.setting;
    if (this.probe === undefined) {
      const copy = new State(state.linker, state);
      this.probe = { state: copy, point: new Point(copy) };
    }
    step.evaluate(s);
    this.probe.state.assign(state);
    this.probe.state.tick(state.time + s * step.scale, 0);
    return this.probe;
  }
}
