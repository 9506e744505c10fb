import { describe, expect, it, vi } from "vitest";
import { record } from "../src/library.ts";
import { solveSmooth } from "./reference/smooth.ts";
import { judge } from "./verdict.ts";

const text = `var x = 1; location Fall { x' = -x }; location Rise { x' = 1 }
  Fall -> Rise when x <= 0.5; Rise -> Fall when x >= 1; simulate until 3`;
const problem = { text, solve: () => solveSmooth(text) };

describe("the verdict", () => {
  it("agrees with a right run", () => {
    expect(judge(problem)).toEqual({ kind: "agreed" });
  });

  it.each([
    ["a rate that is off in the seventh digit", "x' = -x", "x' = -1.0000005 * x", /^x at t/],
    ["an extra event", "; simulate", "; Rise -> Rise when x rises to 0.7; simulate", /^event 1 of main/],
    ["an early end", "x' = 1", "x' = 1; invariant x <= 0.9", /got blocked/],
    ["an error", "x' = 1", "x' = ", /ParseError/],
  ])("names %s", (_, right, wrong, detail) => {
    const verdict = judge(problem, () => record(text.replace(right, wrong)));
    expect(verdict).toEqual({ kind: "disagreed", detail: expect.stringMatching(detail) });
  });

  it.each([0, NaN])("sees a trace that holds %d while the result is right", (stale) => {
    const trace = record(text);
    const value = (name: string, time: number) => (time > 2 ? stale : trace.value(name, time));
    const verdict = judge(problem, () => ({ result: trace.result, value }) as typeof trace);
    expect(verdict).toEqual({ kind: "disagreed", detail: expect.stringMatching(/^x at t = 2\.0/) });
  });

  it("declines a model without asking the engine", () => {
    const engine = vi.fn(record);
    const sliding = "var x = 1; x' = -sign(x); simulate until 2";
    expect(judge({ text: sliding, solve: () => solveSmooth(sliding) }, engine).kind).toBe("declined");
    expect(engine).not.toHaveBeenCalled();
  });
});
