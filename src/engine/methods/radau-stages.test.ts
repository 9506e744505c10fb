import { expect, it } from "vitest";
import { usesBeforeGenerating } from "../taylor/compiled.ts";
import { StageMatrix } from "./radau-stages.ts";

it("combines stages to the same bits before and after its code is generated", () => {
  const matrix = new StageMatrix(Float64Array.of(0.1, -1 / 3, 7, 1e-9));
  const out = new Float64Array(4);
  for (let use = 0; use <= usesBeforeGenerating; use++) {
    matrix.apply(2, Float64Array.of(3, 5, 11, 13), out.fill(NaN));
    expect([...out]).toEqual([0.1 * 3 - (1 / 3) * 11, 0.1 * 5 - (1 / 3) * 13, 21 + 1e-9 * 11, 35 + 1e-9 * 13]);
  }
});
