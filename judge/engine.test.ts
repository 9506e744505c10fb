import { describe, expect, it } from "vitest";
import { shown } from "./families/family.ts";
import { families, problemOf } from "./families/index.ts";
import { range } from "./random.ts";
import { judge, report } from "./verdict.ts";

/** A few seconds in all. The soak begins with the same seeds. */
const seeds = range(10).map((i) => i + 1);

describe("the engine agrees with the reference", () => {
  it.each(Object.keys(families))("on %s", (family) => {
    const verdicts = seeds.map((seed) => {
      const problem = problemOf(family, seed);
      const { kind, detail } = judge(problem);
      if (kind === "disagreed") expect.fail(report(family, seed, shown(problem), detail));
      return kind;
    });
    expect(verdicts.filter((kind) => kind === "declined").length).toBeLessThanOrEqual(1);
  });
});
