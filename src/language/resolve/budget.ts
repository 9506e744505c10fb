import { limits, type Span } from "../../model/index.ts";
import type { Report } from "../diagnostic.ts";

const advice = {
  repetitions: "Use shorter ranges, and take a sum that is the same in each round out of its loop.",
  terms: 'Use fewer or smaller instances, and name repeated parts with "let".',
};

/** Holds the model that a text unrolls into to the limits, or else a short text could fill the memory. */
export class Budget {
  /** Numbers, names and operations so far. What is read twice counts twice, though it is one object. */
  terms = 0;
  /** Whether the caller's own bound was passed, which is no fault of the text. */
  exceeded = false;
  private repetitions = 0;
  private readonly report: Report;
  private readonly bound: number;

  /** `bound` is on repetitions and terms together. */
  constructor(report: Report, bound = Infinity) {
    this.report = report;
    this.bound = bound;
  }

  spend(terms: number, cause: Span): boolean {
    this.terms += terms;
    return this.foresee(0, 0, cause);
  }

  repeat(times: number, cause: Span): boolean {
    this.repetitions += times;
    return this.foresee(0, 0, cause);
  }

  /** Whether there is room for work that is sure to come. `copies` of it will be done in all, this one included. */
  foresee(repetitions: number, terms: number, cause: Span, copies = 1): boolean {
    const repeated = Math.max(this.repetitions + repetitions, copies * repetitions);
    const written = Math.max(this.terms + terms, copies * terms);
    if (repeated > limits.repetitions) return this.refuse("repetitions", "repetitions", cause);
    if (written > limits.terms) return this.refuse("terms", "numbers, names and operations", cause);
    if (repeated + written <= this.bound) return true;
    this.exceeded ||= !this.report.full;
    this.report.close();
    return false;
  }

  private refuse(limit: keyof typeof advice, what: string, cause: Span): false {
    const size = limits[limit].toLocaleString("en");
    this.report.stop(
      cause,
      `Written out in full, the model passes the limit of ${size} ${what} here. ${advice[limit]}`,
    );
    return false;
  }
}
