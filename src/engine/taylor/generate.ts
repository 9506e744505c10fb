import { Op } from "../compile/operations.ts";
import { compiled, longestSource, usesBeforeGenerating } from "./compiled.ts";
import { interpret } from "./interpret.ts";
import { reachFrom } from "./reach.ts";
import { endSource, stepSource } from "./step-source.ts";
import { noKernels, type EndKernel, type Kernel, type Kernels, type StepKernel, type Tape } from "./tape.ts";
import { Unrolling } from "./unrolling.ts";

/** A term takes about this many characters of source. */
const charactersPerTerm = 10;
const mostShapes = 500;

/** Tapes of one shape share their code, whatever their constants: a hundred rooms compile once. */
const shapes = new Map<string, Kernels>();

/**
 * Expands a tape by the fastest means at hand. Returns whether every row was filled: generated code stores only
 * the flowing variables, the outputs, and what the step size is read from.
 */
export function expand(tape: Tape, values: number[], time: number, scale: number, series: number[]): boolean {
  const kernel = tape.kernels.series ?? warm(tape);
  if (kernel !== undefined) kernel(values, time, scale, tape.constants, series);
  else interpret(tape, values, time, scale, series);
  return kernel === undefined;
}

function warm(tape: Tape): Kernel | undefined {
  if (tape.kernels === noKernels) tape.kernels = kernelsOf(tape);
  const { kernels } = tape;
  if (++kernels.uses === usesBeforeGenerating) {
    kernels.step = generateStep(tape);
    kernels.series = kernels.step === undefined ? generate(tape) : undefined;
    kernels.end = generateEnd(tape);
  }
  return kernels.series;
}

function kernelsOf(tape: Tape): Kernels {
  const unused: Kernels = { series: undefined, step: undefined, end: undefined, uses: 0 };
  if (tape.op.length * (tape.order + 1) * charactersPerTerm > longestSource) {
    unused.uses = usesBeforeGenerating;
    return unused;
  }
  const slots = tape.op.map((op, row) => (op === Op.Slot ? tape.constants[row] : -1));
  const { order, op, a, b, degree, stateRows, flowRows, outputRows, given } = tape;
  const shape = [order, op, a, b, slots, degree, stateRows, flowRows, outputRows, given, tape.steep].join(";");
  if (!shapes.has(shape)) {
    if (shapes.size >= mostShapes) shapes.clear();
    shapes.set(shape, unused);
  }
  return shapes.get(shape) ?? unused;
}

/** The recurrences of `interpret`, unrolled. */
export function generate(tape: Tape): Kernel | undefined {
  const code = new Unrolling(tape);
  code.series();
  return compiled<Kernel>("x,t,h,k,c", code.lines.join(""));
}

/** The same, and then all that a regular Taylor step needs: its length, its end and its acceptance. */
export function generateStep(tape: Tape): StepKernel | undefined {
  if (tape.given || tape.checked.length === 0 || tape.steep.length > 0) return undefined;
  return compiled<StepKernel>("x,t,h,k,c,o", stepSource(tape), {
    reachFrom,
    last: new Float64Array(2 * tape.op.length),
  });
}

/** What `End.evaluate` does for a Taylor series. */
export function generateEnd(tape: Tape): EndKernel | undefined {
  return tape.given || tape.states.length === 0 ? undefined : compiled<EndKernel>("c,o", endSource(tape));
}
