import { describe, expect, it } from "vitest";
import * as library from "./index.ts";

const { ModelError, parse, ParseError, record, simulate, sweep } = library;
const decay = "param k = 1; var x = 1; x' = -k * x; simulate until 1";

describe("the library", () => {
  it("has exactly its documented names", () => {
    expect(Object.keys(library).sort().join(" ")).toBe(
      "ModelError ParseError exportSpaceEx importSpaceEx parse readLink record simulate sweep writeLink",
    );
  });

  it("simulates a model, a parse result, text and bytes alike", () => {
    for (const source of [parse(decay).model, parse(decay), decay, Buffer.from(decay, "utf16le")]) {
      expect(simulate(source, { set: { k: 2 }, until: 3 }).final.values.x).toBeCloseTo(Math.exp(-6), 12);
    }
  });

  it("throws the diagnostics of text with errors", () => {
    const broken = parse("var x = 1\nx' = -y");
    expect(() => simulate(broken)).toThrow(ParseError);
    expect(() => simulate(broken)).toThrow(
      expect.objectContaining({ diagnostics: broken.diagnostics, message: expect.stringMatching(/^2:7: /) }),
    );
    expect(() => simulate(broken.model)).toThrow("its diagnostics say why");
  });

  it.each([
    { max_step: 1 },
    { method: "euler" },
    { until: "5" },
    { until: -1 },
    { confirm: "yes" },
    { perturbed: true },
    { set: { k: "2" } },
    { set: { y: 1 } },
  ])("refuses the options %j", (options) => expect(() => simulate(decay, options)).toThrow(ModelError));

  it("records a trace that can be read at any time", () => {
    const trace = record(decay);
    expect([trace.value("x", 0.3), trace.rate("x", 0.3)]).toEqual(
      [1, -1].map((sign) => expect.closeTo(sign * Math.exp(-0.3), 10)),
    );
    expect([trace.names, trace.end, trace.result.status]).toEqual([["x"], 1, "completed"]);
  });

  it("confirms a run when asked, and changes nothing else in its result", () => {
    const plain = simulate(decay);
    expect(plain).not.toHaveProperty("confirmation");
    for (const result of [simulate(decay, { confirm: true }), record(decay, { confirm: true }).result]) {
      expect(result).toEqual({ ...plain, confirmation: expect.objectContaining({ kind: "agrees", until: 1 }) });
    }
    expect(() => sweep(decay, { axes: [{ name: "k", from: 0, to: 1, points: 2 }] }, { confirm: true })).toThrow(
      "cannot confirm",
    );
  });

  it("sweeps", () => {
    const outcomes = [...sweep(decay, { axes: [{ name: "k", from: 0, to: 2, points: 3 }] })];
    expect(outcomes.map(({ final }) => final[0])).toEqual([0, 1, 2].map((k) => expect.closeTo(Math.exp(-k), 10)));
  });
});
