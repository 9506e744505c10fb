import type { Observer, Piece } from "../observer.ts";
import type { JumpEvent } from "../result.ts";
import type { Run } from "../run.ts";

/** About one sample for each pixel of a plot. */
const usualCount = 1024;
/** Fewer are taken of a large model, to keep about this many numbers, but never fewer than `leastCount`. */
const mostNumbers = 2 ** 19;
const leastCount = 64;
/** The first sample, as a share of the run. A run may be far longer than the time that it takes to go astray. */
const earliest = 1e-8;
/** Early gaps are this many times their even share of the time so far, which about doubles the number of samples. */
const earlyGap = 16;
/** Its multiples spread the gaps evenly, so that samples keep step with no period of the model. */
const goldenRatio = (1 + Math.sqrt(5)) / 2;

/** Times in (0, end) at which to sample `columns` quantities: closer together near 0, and then about evenly. */
export function sampleTimes(end: number, columns: number): Float64Array {
  const count = Math.max(leastCount, Math.min(usualCount, mostNumbers / columns));
  const times: number[] = [];
  for (let time = earliest * end; time < end;) {
    times.push(time);
    const gap = (Math.min(end, earlyGap * time) / count) * (0.5 + ((times.length * goldenRatio) % 1));
    if (time + gap === time) break;
    time += gap;
  }
  return Float64Array.from(times);
}

/** A run's state at fixed times. Make it before the run's first `advance`. */
export class Samples implements Observer {
  readonly times: Float64Array;
  /** For each time that the run has passed, every variable's value. */
  readonly values: Float64Array[] = [];
  /** For the same times, each automaton's location. */
  readonly locations: Int32Array[] = [];
  private readonly run: Run;
  private readonly active: Int32Array;

  constructor(run: Run, times: Float64Array) {
    this.run = run;
    this.times = times;
    this.active = Int32Array.from(run.model.automata, ({ initial }) => initial);
    run.observe(this);
  }

  piece({ start, length }: Piece): void {
    const { run, times, values } = this;
    while (values.length < times.length && times[values.length] < start + length) {
      const row = new Float64Array(run.model.variables.length);
      run.valuesAt(times[values.length], row);
      values.push(row);
      this.locations.push(this.active.slice());
    }
  }

  jump({ edge, rule }: JumpEvent, automaton: number): void {
    if (rule === undefined) this.active[automaton] = this.run.model.automata[automaton].edges[edge].to;
  }
}
