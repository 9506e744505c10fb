import { Op } from "../compile/operations.ts";
import { interpret } from "./interpret.ts";
import { reachFrom } from "./reach.ts";
import { stepSource } from "./step-source.ts";
import type { Kernel, StepKernel, Tape } from "./tape.ts";
import { Unrolling } from "./unrolling.ts";

/** Generated code starts cold, so it is made only for a shape of tape that has been expanded this often. */
const usesBeforeGenerating = 200;
/** V8 does not optimise functions much longer than this many characters of our source, at about this many a term. */
const longestSource = 60_000;
const charactersPerTerm = 10;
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
  if (++usage.count === usesBeforeGenerating) {
    usage.stepKernel = generateStep(tape);
    usage.kernel = usage.stepKernel ? undefined : generate(tape);
  }
  tape.stepKernel = usage.stepKernel;
  return (tape.kernel = usage.kernel);
}

function usageOf(tape: Tape): NonNullable<Tape["usage"]> {
  const unused = { count: 0, kernel: undefined, stepKernel: undefined };
  if (tape.op.length * (tape.order + 1) * charactersPerTerm > longestSource) return { ...unused, count: Infinity };
  const slots = tape.op.map((op, row) => (op === Op.Slot ? tape.constants[row] : -1));
  const { order, op, a, b, degree, stateRows, flowRows, outputRows, given } = tape;
  const shape = [order, op, a, b, slots, degree, stateRows, flowRows, outputRows, given].join(";");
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
  return compiled<StepKernel>("x,t,h,k,c,o", stepSource(tape));
}

/** The source holds indices and numbers only, never a user's text. */
function compiled<T>(parameters: string, body: string): T | undefined {
  if (body.length > longestSource) return undefined;
  try {
    // oxlint-disable-next-line no-implied-eval
    const make = new Function("reachFrom", `const A=Math.abs;return function(${parameters}){${body}}`);
    return make(reachFrom) as T;
  } catch {
    // A content security policy forbids it; the loops give the same numbers.
    return undefined;
  }
}
