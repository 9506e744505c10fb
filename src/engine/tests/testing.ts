import { expect, it } from "vitest";
import { parse } from "../../language/index.ts";
import { Run, type Result, type RunOptions, type Status } from "../index.ts";

/** Runs a model's text, giving up long before the limit on steps. */
export function run(text: string, options?: RunOptions): Result {
  const { model, diagnostics } = parse(text);
  if (!model) throw new Error(diagnostics.map(({ message }) => message).join("\n"));
  const running = new Run(model, options);
  if (running.advance(2e6)) running.stop("the test gave up");
  return running.result();
}

export function expectNear(actual: number | undefined, expected: number, within = 1e-9, floor = 1): void {
  const error = Math.abs((actual ?? NaN) - expected);
  expect(error, `${actual} is not ${expected}`).toBeLessThanOrEqual(within * Math.max(Math.abs(expected), floor));
}

/** What a run must give. Numbers are closed forms. */
export interface Answer {
  status?: Status;
  time?: number;
  /** The time of every event. */
  events?: number[];
  count?: number;
  final?: Record<string, number>;
  sliding?: [number, number][];
  /** The kind of every warning. */
  warnings?: string[];
  message?: RegExp;
  within?: number;
  floor?: number;
  options?: RunOptions;
}

/** A test that a model gives its known answer. */
export function gives(name: string, text: string, want: Answer): void {
  it(name, () => {
    const got = run(text, want.options);
    const near = (actual: number | undefined, expected: number): void =>
      expectNear(actual, expected, want.within, want.floor);
    expect(got.status, got.message).toBe(want.status ?? "completed");
    if (want.time !== undefined) near(got.time, want.time);
    const count = want.count ?? want.events?.length;
    if (count !== undefined)
      expect(
        got.eventCount,
        got.events
          .slice(0, 9)
          .map(({ time }) => time)
          .join(),
      ).toBe(count);
    want.events?.forEach((time, i) => near(got.events[i].time, time));
    for (const [each, value] of Object.entries(want.final ?? {})) near(got.final.values[each], value);
    if (want.sliding) expect(got.sliding.length, JSON.stringify(got.sliding)).toBe(want.sliding.length);
    want.sliding?.forEach(([from, to], i) => [near(got.sliding[i].from, from), near(got.sliding[i].to, to)]);
    if (want.warnings) expect(got.warnings.map(({ kind }) => kind)).toEqual(want.warnings);
    if (want.message) expect(got.message).toMatch(want.message);
  });
}

/** A model that stops at the first instant at which `guard` holds. */
export function until(guard: string, horizon: number | string, rest = ""): string {
  return `${rest}\nlocation Run {}\nlocation Done {}\nRun -> Done when ${guard}\nsimulate until ${horizon}`;
}

/** A model that counts, in `n`, the instants at which `guard` holds. */
export function counting(guard: string, horizon: number | string, rest = ""): string {
  return `${rest}\nvar n = 0\nlocation Run {}\nRun -> Run when ${guard} do n := n + 1\nsimulate until ${horizon}`;
}

export function sequence(count: number, term: (k: number) => number): number[] {
  return Array.from({ length: count }, (_, k) => term(k));
}
