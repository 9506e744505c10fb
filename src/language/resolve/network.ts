import { limits, type Expression, type Implicit, type Input, type Overrides, type Span } from "../../model/index.ts";
import type { Fix, Report } from "../diagnostic.ts";
import { Budget } from "./budget.ts";
import { Constants } from "./constants.ts";
import type { Branch } from "./context.ts";
import { Frame } from "./frame.ts";
import type { FunctionMember, ValueMember } from "./members.ts";
import type { Scopes } from "./scopes.ts";
import { Streams, type DrawPlace } from "./streams.ts";
import { Weights } from "./weights.ts";

/** What a run will be given, where that decides what the model holds. */
export interface BuildOptions {
  /** Only values that a range, an index, a table's key or an input's period reads make a difference. */
  readonly set?: Overrides;
  /** An input has a parameter for each step that starts before it. */
  readonly until?: number;
}

export interface ParseOptions extends BuildOptions {
  /** Gives up once the model holds more repetitions and terms than this, all together. */
  readonly budget?: number;
}

/** An expression that must be constant, though a run may be given other values for what it reads. */
export interface Demand {
  readonly expression: Expression;
  /** What it is, as the start of a sentence. */
  readonly subject: string;
  /** What its value must be, as the end of a sentence, or undefined if it will do. */
  readonly fault?: (value: number) => string | undefined;
  /** What to do if it is not constant. */
  readonly advice?: string;
  readonly fixes?: readonly Fix[];
  /** The choice that it stands in. Nothing is asked of it if that is dropped. */
  readonly branch?: Branch;
}

/** What all the frames of one text share. */
export class Network {
  readonly report: Report;
  readonly scopes: Scopes;
  readonly options: ParseOptions;
  readonly budget: Budget;
  readonly weights: Weights;
  readonly streams: Streams;
  /** With the values that a run will be given. */
  readonly constants: Constants;
  readonly top: Frame;
  /** By full name. */
  readonly values = new Map<string, ValueMember>();
  readonly implicit = new Map<string, { readonly implicit: Implicit; readonly span: Span }>();
  readonly inputs = new Map<ValueMember, Input>();
  readonly demands: Demand[] = [];
  /** The calls being written out, the outermost first. */
  readonly calls: { readonly member: FunctionMember; readonly span: Span }[] = [];
  /** The horizon, once an input has needed it. */
  horizon: number | undefined;
  /** How many durations have needed a number to tell their names apart. */
  durations = 0;
  /** Set while a term is read that may draw. */
  place: DrawPlace | undefined;
  /** Set while a template or function is checked that nothing uses, so that its arguments are not known. */
  onTrial = false;
  /** Levels of nesting around the term being read, and the most that there have been since it was last set. */
  depth = 0;
  private deepest = 0;

  constructor(scopes: Scopes, report: Report, options: ParseOptions = {}) {
    this.scopes = scopes;
    this.report = report;
    this.options = options;
    this.budget = new Budget(report, options.budget);
    this.weights = new Weights(scopes);
    this.streams = new Streams(scopes);
    this.constants = new Constants(this, options.set);
    this.top = new Frame(this, scopes.top);
  }

  /** Whether a value that is not a number may only echo a fault that is already told, or an argument that is not known. */
  get doubtful(): boolean {
    return this.onTrial || !this.report.empty;
  }

  /** Notes that the term being read reaches `levels` deeper. The reader holds a text without functions to the same limit. */
  reaches(levels: number, cause: Span): boolean {
    this.deepest = Math.max(this.deepest, this.depth + levels);
    if (this.depth + levels <= limits.nesting) return true;
    const message = `Written out in full, this is nested past the limit of ${limits.nesting} levels. Name its parts with "let".`;
    this.report.stop(cause, message);
    return false;
  }

  /** Reads a term, and says how large and how deep it is when written out. */
  measure<Result>(read: () => Result): { result: Result; terms: number; levels: number } {
    const { depth, deepest, budget } = this;
    const before = budget.terms;
    this.deepest = depth;
    const measured = { result: read(), terms: budget.terms - before, levels: this.deepest - depth };
    this.deepest = Math.max(deepest, this.deepest);
    return measured;
  }

  /** Reads terms as the part of the model that `place` says; with none, they may not draw. */
  reading<Result>(place: DrawPlace | undefined, read: () => Result): Result {
    const outer = this.place;
    this.place = place;
    const result = read();
    this.place = outer;
    return result;
  }
}
