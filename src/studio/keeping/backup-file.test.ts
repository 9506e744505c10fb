import { describe, expect, it } from "vitest";
import { courseFrom, merged } from "../lessons/progress.ts";
import { isBackup, missingFrom, readBackup, writeBackup } from "./backup-file.ts";

const model = (id, text, sliders = {}) => ({ id, text, title: "Café", updated: 5, sliders, choices: { plot: ["θ"] } });
const course = {
  index: 1,
  completed: false,
  steps: [{ guess: 2, closing: { "run.jumps": "7" } }, { work: { time: 3 } }],
};
const backup = {
  models: [model("a", 'model "Café"\nvar θ = 1\n', { k: 2 }), model("b", "")],
  lessonDrafts: ["lesson: 1\ntitle: Half writ"],
  lessonProgress: { "#lesson=hybrid-automata": course },
};
const file = writeBackup(backup);
const changed = (change) => JSON.stringify({ ...JSON.parse(file), ...change });

describe("a backup", () => {
  it.each([
    ["as it was written", file],
    ["with Windows line ends", file.replaceAll("\n", "\r\n")],
    ["in a Markdown fence", `\`\`\`json\n${file}\`\`\`\n`],
    [
      "with its keys sorted",
      JSON.stringify(Object.fromEntries(Object.entries(JSON.parse(file)).sort(([a], [b]) => (a < b ? -1 : 1)))),
    ],
    ["with a comment on top", `// From the laptop\n${file}`],
    ["after being saved as Latin-1", Buffer.from(file, "latin1").toString("utf8")],
    ["with fields of a later version", changed({ colours: [] })],
  ])("is read whole %s", (_, text) => {
    expect(isBackup(text.slice(0, 60))).toBe(true);
    expect(readBackup(text)).toEqual({ backup, faults: [] });
  });

  it("is not taken for a model that speaks of one", () => {
    expect(isBackup('# "phasor-studio-backup": 1\nvar x = 1')).toBe(false);
  });

  it.each([
    [file.slice(0, file.indexOf('"updated"')), "cut short or changed, and is not valid JSON near line 7"],
    [changed({ "phasor-studio-backup": 2 }), "newer version"],
    ['{"lessonDrafts": []}', "lacks the line"],
    [changed({ models: Array.from({ length: 10_001 }, () => 0) }), "10,000 entries"],
  ])("that cannot be read says why (%#)", (text, words) => {
    expect(() => readBackup(text)).toThrow(words);
  });

  it("says where its letters were damaged", () => {
    expect(readBackup(file.replace("Half", "H\uFFFDlf")).faults).toEqual([expect.stringMatching(/^Line \d+ .* UTF-8/)]);
  });

  it("gives what is sound in it, and names the rest", () => {
    const models = [null, { ...model("c", "x"), sliders: { k: "2" } }, { text: "y", title: {}, updated: 1e99 }];
    const read = readBackup(changed({ models, lessonDrafts: {}, lessonProgress: { a: course, b: { steps: 1 } } }));
    expect(read.faults.map((fault) => fault.split(" was")[0])).toEqual([
      "Model 1",
      "Model 2",
      '"lessonDrafts"',
      "The progress in lesson 2",
    ]);
    expect(read.backup).toMatchObject({
      models: [
        { text: "x", sliders: {} },
        { text: "y", title: undefined },
      ],
      lessonProgress: { a: course },
    });
    expect(new Date(read.backup.models[1].updated).getTime()).not.toBeNaN();
  });
});

describe("an import", () => {
  it("adds each model that differs from all in the list, and none twice", () => {
    const list = [model("a", "one"), model("b", "two")];
    const others = [
      model("a", "one", { k: 1 }),
      model("b", "two, edited"),
      model("c", "one"),
      model("d", "one", { k: 3 }),
    ];
    const added = missingFrom(list, [...others, ...others]);
    expect(added.map(({ id }) => id)).toEqual(["b", "d"]);
    expect(missingFrom([...list, ...added.map((each) => ({ ...each, id: "new" }))], others)).toEqual([]);
  });

  it("fills only the steps of a lesson that the learner has not begun", () => {
    const own = { index: 0, completed: false, steps: [{ guess: 0 }, { opening: {} }] };
    expect(merged(own, { ...course, completed: true })).toEqual({
      index: 0,
      completed: true,
      steps: [{ guess: 0 }, course.steps[1]],
    });
  });

  it("drops from a lesson's progress whatever the page could not show", () => {
    const steps = [7, { guess: "1", closing: { t: {} }, verdict: { actual: null }, work: { text: 1, time: -1 } }];
    expect(courseFrom({ index: -2, steps })).toEqual({
      index: 0,
      completed: false,
      steps: [{}, { verdict: { isRight: false, actual: NaN }, work: {} }],
    });
  });
});
