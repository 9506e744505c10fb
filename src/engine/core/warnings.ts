import type { Span } from "../../model/index.ts";
import type { Warning } from "../result.ts";

/** What a run can be unsure of. */
export interface Doubt {
  readonly kind: Warning["kind"];
  readonly message: string;
}

export const doubts = {
  touch: {
    kind: "touch",
    message:
      "This comparison comes within its error of equality and turns back. That counts as a touch, but it may just cross or just miss.",
  },
  nearMiss: {
    kind: "near-miss",
    message:
      "This comparison comes within about its error of equality without crossing, and is taken never to get there.",
  },
  slowCrossing: {
    kind: "near-miss",
    message: "The two sides of this comparison stay so close as they cross that the time has only a few right digits.",
  },
  lostDigits: {
    kind: "rounding",
    message:
      "This flow is so near a pole that rounding leaves it few right digits, and its variable is less accurate than the tolerance.",
  },
  repelling: {
    kind: "not-unique",
    message: "The state is on a surface that it could leave on either side, so the model has more than one solution.",
  },
  mixture: {
    kind: "not-unique",
    message:
      "Several motions may keep the state on these surfaces. The run follows the one in which they switch independently.",
  },
  tally: {
    kind: "not-unique",
    message:
      "While the state slides, this reset would be made infinitely often. It is left out, so its variable stands still.",
  },
} as const satisfies Record<string, Doubt>;

export type Warn = (doubt: Doubt, span: Span | undefined, time: number) => void;

/** Gathers a run's warnings: one for each doubt and place in the text. */
export class Warnings {
  private entries: Map<string, Warning> | undefined = undefined;

  add({ kind, message }: Doubt, span: Span | undefined, time: number): void {
    const entries = (this.entries ??= new Map<string, Warning>());
    const key = `${span?.from} ${message}`;
    const known = entries.get(key);
    entries.set(key, {
      kind,
      time: Math.min(time, known?.time ?? time),
      message,
      span,
      count: (known?.count ?? 0) + 1,
    });
  }

  list(): Warning[] {
    if (!this.entries) return [];
    return [...this.entries.values()].sort((a, b) => a.time - b.time || (a.span?.from ?? 0) - (b.span?.from ?? 0));
  }
}
