import { describe, expect, it } from "vitest";
import { parse } from "../../language/index.ts";
import { EventPairing } from "./events.ts";

const model = parse(`location A {}; location Rest {}
  A -> A when t crosses 1
  A -> A when t crosses 2
  A -> Rest when zeno`).model!;
const zenoEdge = 2;
const resolution = 1e-5;
const ended = { time: 10, status: "completed" } as const;

type Jumps = readonly (readonly [edge: number, time: number])[];

function pair(first: Jumps, second: Jumps, progress = [ended, ended]): EventPairing {
  const pairing = new EventPairing(model, resolution, ended.time, () => {});
  for (const [edge, time] of first) pairing.add(0, 0, { edge, time });
  for (const [edge, time] of second) pairing.add(1, 0, { edge, time });
  pairing.settle(progress);
  return pairing;
}

const of = (edge: number, ...times: number[]): Jumps => times.map((time) => [edge, time]);

describe("pairing the jumps of two runs", () => {
  it("measures the greatest difference as a share of the time", () => {
    const { difference, unmatched } = pair(of(0, 1, 4), of(0, 1 + 1e-9, 4 - 4e-7));
    expect(unmatched).toBeUndefined();
    expect(difference / 1e-7).toBeCloseTo(1, 6);
  });

  it("finds a jump that only one run takes", () => {
    expect(pair(of(0, 1, 3), of(0, 1, 2, 3)).unmatched).toMatchObject({ which: 1, time: 2 });
  });

  it("finds a close pair that one run misses", () => {
    expect(pair(of(0, 1, 5, 5 + 1e-9), of(0, 1)).unmatched).toMatchObject({ which: 0, time: 5 });
  });

  it("finds a jump that is late by more than a tenth of the time since the last", () => {
    expect(pair(of(0, 4, 5), of(0, 4, 5.09)).unmatched).toBeUndefined();
    expect(pair(of(0, 4, 5), of(0, 4, 5.11)).unmatched).toMatchObject({ time: 5, otherTime: 5.11 });
  });

  it("allows another order only to jumps that are simultaneous", () => {
    const swapped = (gap: number) => pair([...of(0, 1), ...of(1, 1 + gap)], [...of(1, 1), ...of(0, 1 + gap)]);
    expect(swapped(1e-11).unmatched).toBeUndefined();
    expect(swapped(1e-2).unmatched).toMatchObject({ time: 1 });
  });

  it("finds another edge taken at the same time", () => {
    expect(pair(of(0, 1), of(1, 1)).unmatched).toMatchObject({ time: 1 });
  });

  it("allows a jump at the horizon to fall beyond it", () => {
    expect(pair(of(0, 1, 10 - 1e-11), of(0, 1)).unmatched).toBeUndefined();
  });

  it("allows one run more of the jumps before a Zeno point", () => {
    const limit = of(zenoEdge, 2);
    expect(pair([...of(0, 1, 1.5, 1.75, 1.875), ...limit], [...of(0, 1, 1.5), ...limit]).unmatched).toBeUndefined();
  });

  it("waits for a run that has yet to come that far", () => {
    expect(pair(of(0, 5), [], [{ time: 6 }, { time: 5.1 }]).unmatched).toBeUndefined();
    expect(pair(of(0, 5), [], [{ time: 6 }, { time: 5.9 }]).unmatched).toMatchObject({ time: 5 });
  });
});
