import { describe, expect, it } from "vitest";
import { families, problemOf } from "../families/index.ts";
import { modelOf } from "../reference/network.ts";
import { report } from "../verdict.ts";
import { modelFiles, readModel } from "./files.ts";
import { brokenLaws } from "./index.ts";

describe("the six laws hold", () => {
  it.each([...modelFiles("examples"), ...modelFiles("conformance")])("for %s", (file) => {
    expect(brokenLaws(readModel(file))).toEqual([]);
  });

  it.each(Object.keys(families))("for a random model of %s", (family) => {
    const { text } = problemOf(family, 1);
    expect(brokenLaws(modelOf(text)), report(family, 1, text, "a law is broken")).toEqual([]);
  });
});
