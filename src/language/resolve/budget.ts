import { limits, type Span } from "../../model/index.ts";
import type { Report } from "../diagnostic.ts";

const advice = {
  repetitions: "Use shorter ranges, and take a sum that is the same in each round out of its loop.",
  terms: 'Use fewer or smaller instances, and name repeated parts with "let".',
};

/** The densest statements, such as `A->B;`, count for fewer than this many terms a character. */
const termsOfCharacter = 2;

/** Holds the model that a text unrolls into to the limits, or else a short text could fill the memory. */
export class Budget {
  /** Numbers, names and operations so far. What is read twice counts twice, though it is one object. */
  terms = 0;
  /** Whether the caller's own bound was passed, which is no fault of the text. */
  exceeded = false;
  private repetitions = 0;
  private mostTerms: number = limits.terms;
  private readonly report: Report;
  private readonly bound: number;

  /** `bound` is on repetitions and terms together. */
  constructor(report: Report, bound = Infinity) {
    this.report = report;
    this.bound = bound;
  }

  /** A text is never refused for its own terms, nor for its instances' while their `copied` characters are within the limit on text. */
  allowFor(copied: number): void {
    if (copied <= limits.text)
      this.mostTerms = Math.max(limits.terms, termsOfCharacter * (this.report.text.length + copied));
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
    if (written > this.mostTerms) return this.refuse("terms", "numbers, names and operations", cause);
    if (repeated + written <= this.bound) return true;
    this.exceeded ||= !this.report.full;
    this.report.close();
    return false;
  }

  private refuse(limit: keyof typeof advice, what: string, cause: Span): false {
    const size = (limit === "terms" ? this.mostTerms : limits[limit]).toLocaleString("en");
    this.report.stop(
      cause,
      `Written out in full, the model passes the limit of ${size} ${what} here. ${advice[limit]}`,
    );
    return false;
  }
}
