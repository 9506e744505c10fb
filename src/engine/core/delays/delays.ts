import { evaluate, limits, ModelError, type Settings } from "../../../model/index.ts";
import { perMode } from "../../compile/mode.ts";
import type { CompiledDelay, Program } from "../../compile/program.ts";
import { maxDegree } from "../../observer.ts";
import { ValueErrors } from "../../taylor/value-errors.ts";
import { clockRounding, errorBand } from "../../thresholds.ts";
import { valueAt } from "../contacts/polynomial.ts";
import { Ending } from "../ending.ts";
import type { Guards } from "../instant/guards.ts";
import type { Setting } from "../integrators/integrator.ts";
import type { Watch } from "../watch.ts";
import { History, type Curve, type Segment } from "./history.ts";

/** The delays of one lag. */
interface Line {
  readonly lag: number;
  /** Each with its number in the part. */
  readonly delays: (readonly [CompiledDelay, number])[];
  readonly history: History;
  /** The segment in use, and the one that takes its place at this instant. */
  present: Segment;
  next: Segment | undefined;
}

const sourceErrorsOf = perMode(({ updates }, { graph, delays }: Program) => {
  const nodes = new Map(updates.map(({ slot, node }) => [slot, node]));
  return new ValueErrors(
    graph,
    delays.map(({ source }) => nodes.get(source) ?? graph.zero),
  );
});

const scratch = new Float64Array(maxDegree + 1);

/**
 * A part's delayed values. Each is a polynomial in time with its coefficients in slots, so every method and every guard
 * follows it as they do any other expression. Where a segment of history ends there is an instant, and the next is put in.
 */
export class Delays {
  private readonly setting: Setting;
  private readonly lines: Line[];

  /** Throws a `ModelError` if a lag cannot be used. */
  constructor(setting: Setting, { tolerance, until }: Settings) {
    const { state } = (this.setting = setting);
    const lines = new Map<number, Line>();
    state.program.delays.forEach((each, index) => {
      const lag = evaluate(each.delay.lag, state.lookup);
      if (!(lag > 0 && lag < Infinity)) {
        throw new ModelError(
          `This delay is ${lag}, but must be a time above 0, such as 0.5.`,
          each.delay.lag.span ?? each.delay.span,
        );
      }
      if (until / lag > limits.steps) {
        const cause = `This delay is ${lag} and no step can be longer, so reaching ${until} takes more than the ${limits.steps} steps allowed`;
        throw new ModelError(`${cause}. Lengthen it, or leave it out.`, each.delay.span);
      }
      const line = lines.get(lag) ?? {
        lag,
        delays: [],
        history: new History(tolerance),
        present: { end: 0, length: lag, curves: [] },
        next: undefined,
      };
      lines.set(lag, line);
      line.delays.push([each, index]);
    });
    this.lines = [...lines.values()];
    this.start();
  }

  /** When the first of the segments in use ends. */
  get end(): number {
    return this.lines.reduce((least, { lag, present }) => Math.min(least, present.end + lag), Infinity);
  }

  /** Call at the end of each step, before the state moves. */
  record(): void {
    const { state, step, errors } = this.setting;
    const sources = sourceErrorsOf(step.mode, state.program);
    // What variables inherit is left out, or it would go round through the delay and compound.
    sources.evaluate(state.values, errors.ownErrors(), state.time);
    let held = 0;
    for (const { delays, history } of this.lines) {
      const curves = delays.map(([{ source }, index]): Curve => {
        let degree = step.variable(source, scratch);
        while (degree > 0 && scratch[degree] === 0) degree--;
        return { coefficients: Array.from(scratch.subarray(0, degree + 1)), error: sources.outputs[index].error || 0 };
      });
      history.add({ end: step.endTime, length: step.length, curves });
      held += history.size * delays.length;
    }
    if (held <= limits.delayPieces) return;
    const cause = `the delays have more than ${limits.delayPieces} pieces of the past to keep, the most allowed`;
    throw new Ending(
      "limit",
      `${cause}. Shorten the delay, or allow longer steps.`,
      state.program.delays[0].delay.span,
    );
  }

  /** Call as an instant opens. A margin that is within its error of zero where a segment ends has met it, since the past may turn there. */
  arrive(): void {
    const { state, signs } = this.setting;
    const time = state.time + state.window + clockRounding * state.time;
    for (const line of this.lines) {
      if (line.next !== undefined || line.present.end + line.lag > time) continue;
      line.next = line.history.next(time - line.lag);
      if (line.next === undefined) {
        throw new Ending(
          "limit",
          "this delay is too short for the clock to resolve. Lengthen it, or leave it out.",
          line.delays[0][0].delay.span,
        );
      }
      for (const watch of line.delays.flatMap(([each]) => this.watchesOf(each))) {
        if (watch.clear && !signs.isZero(watch) && signs.point.sign(watch.atom.node) === 0)
          signs.arrive(watch, false, 0);
      }
    }
  }

  /** Call once the instant is open. Puts in the segments that begin there. Guards count a level that was met just before a step. */
  renew(guards: Guards): void {
    const { signs } = this.setting;
    for (const line of this.lines) {
      const { present, next, delays } = line;
      if (next === undefined) continue;
      const steps = delays.map((_, i) => isStep(present.curves[i], next.curves[i]));
      for (const watch of delays.flatMap(([each], i) => (steps[i] ? this.watchesOf(each) : []))) {
        if (signs.isZero(watch) && watch.from !== 0) guards.stepFrom(watch.atom);
      }
      this.put(line, next, steps);
    }
  }

  /** Until its lag has passed, a delay holds its signal's first value. That may read other delays, so this is done until all agree. */
  private start(): void {
    const { state, signs } = this.setting;
    const { delays, slotNodes } = state.program;
    for (let round = 0, changed = true; changed && round <= delays.length; round++) {
      changed = false;
      for (const line of this.lines) {
        const curves = line.delays.map(([{ source, coefficients }]): Curve => {
          const { value, error } = signs.point.evaluate(slotNodes[source]);
          changed ||= !Object.is(value, state.values[coefficients[0]]);
          return { coefficients: [value], error };
        });
        this.put(line, { ...line.present, curves }, []);
      }
    }
  }

  private put(line: Line, segment: Segment, steps: readonly boolean[]): void {
    const { signs, errors } = this.setting;
    const time = segment.end + line.lag;
    line.present = segment;
    line.next = undefined;
    line.delays.forEach(([{ coefficients, middle, rate, end }], i) => {
      const curve = segment.curves[i];
      const set = (slot: number, value: number, error: number): void => {
        if (steps[i] || slot === end) signs.write(slot, value, error, 0);
        else signs.restate(slot, value, error);
        errors.restart(slot);
      };
      coefficients.forEach((slot, k) => set(slot, curve.coefficients[k] ?? 0, k === 0 ? curve.error : 0));
      set(middle, time - 0.5 * segment.length, Number.EPSILON * time);
      set(rate, curve.coefficients.length > 1 ? 2 / segment.length : 0, 0);
      set(end, time, 2 * Number.EPSILON * time);
    });
  }

  /** The present mode's margins that read a delayed value. */
  private watchesOf({ coefficients }: CompiledDelay): Watch[] {
    const { state, signs } = this.setting;
    const readers = state.linker.atoms.readers[coefficients[0]] ?? [];
    return readers.filter((atom) => signs.isWatched(atom)).map((atom) => signs.of(atom));
  }
}

function isStep(before: Curve, after: Curve): boolean {
  const [last, first] = [
    valueAt(before.coefficients, 0, before.coefficients.length - 1, 1),
    valueAt(after.coefficients, 0, after.coefficients.length - 1, -1),
  ];
  // What stands still keeps its bits, so any change in it is a step.
  const exact = before.coefficients.length + after.coefficients.length === 2;
  return !(Math.abs(first - last) <= (exact ? 0 : errorBand * (before.error + after.error)));
}
