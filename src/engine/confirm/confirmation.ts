/** A run and its repeat tell the same story. */
export interface Agreement {
  readonly kind: "agrees";
  /** A whole sentence. */
  readonly message: string;
  /** The time up to which the two were compared: the run's end, unless a limit cut the repeat short. */
  readonly until: number;
  /** The significant digits that the time of every event shares. Absent if there are no events. */
  readonly eventDigits?: number;
  /** The digits that every variable shares, counted from its greatest size. Absent if there is no value to compare. */
  readonly valueDigits?: number;
}

/** A run and its repeat part ways, so the run cannot be trusted from some time on. */
export interface Sensitivity {
  readonly kind: "sensitive";
  /** Whole sentences: from when, and why. */
  readonly message: string;
  readonly from: number;
  /** What differs first. */
  readonly cause: "values" | "events" | "status";
}

/** How far a run can be trusted, judged by repeating it with other steps and a perturbed start. */
export type Confirmation = Agreement | Sensitivity;
