import { describe, expect, test } from "vitest";
import { record } from "../../engine/trace/record.ts";
import { fieldsOf, pack } from "../../formats/link/index.ts";
import { parse } from "../../language/index.ts";
import { catalogue } from "./catalogue.ts";
import { isTrue, judge, valueOf } from "./judge.ts";
import { linkTo, sourceIn } from "./links.ts";
import { readLesson } from "./read.ts";
import { namesNeeded } from "./formulas.ts";
import { viewsOf } from "./views.ts";
import template from "./template.lesson?raw";

const panels = ["text", "sliders", "settings", "diagram", "circle", "step", "plots", "events", "angle", "phase"];
const read = (source) => readLesson(source, panels);
const observe = ({ text, sliders, time }) => ({ trace: record(parse(text).model, { set: sliders }), time });
const numbersIn = (prose, seen) =>
  (prose ?? []).filter(({ kind }) => kind === "number").map(({ value }) => valueOf(value, seen));

/** Each lesson's answers, from closed forms: a number, or the index of a choice. */
const answers = {
  "hybrid-automata": [2, 1, 1],
  "missed-crossing": [Math.acos(0.99) / 2, 2, 1, 0],
  "value-to-angle": [0.5, 1, 0],
  "stepping-to-the-guard": [3, 1, 1],
  "equality-and-curves": [0, 2, 1],
  "touches-and-zeno": [0, 2, 2.5],
};

test("the studio comes with six lessons", () => {
  expect([...catalogue.keys()]).toEqual(Object.keys(answers));
});

describe.each([...catalogue, ["template", template]])("the lesson %s", (id, source) => {
  const reading = read(source);
  const steps = reading.lesson?.steps ?? [];

  test("has no faults", () => expect(reading.faults).toBeUndefined());

  test("has predictions that the run bears out for the right answer only", () => {
    const expected = answers[id] ?? [5 * Math.LN2];
    const predicted = steps.filter(({ exercise }) => exercise.kind === "prediction");
    expect(predicted).toHaveLength(expected.length);
    predicted.forEach(({ exercise, explain }, i) => {
      const seen = observe(exercise.reveal);
      const guesses = exercise.choices?.map((_, index) => index) ?? [expected[i], expected[i] + 0.6];
      expect(guesses.filter((guess) => judge(exercise, guess, seen).isRight)).toEqual([expected[i]]);
      expect(numbersIn(explain, seen)).not.toContain(NaN);
    });
  });

  test("has no task that is done before the learner acts, and no number that the run lacks", () => {
    for (const { setup, say, exercise } of steps) {
      const seen = observe(setup);
      expect(numbersIn(say, seen)).not.toContain(NaN);
      expect(exercise.kind === "task" && isTrue(exercise.check, seen)).toBe(false);
    }
  });
});

describe("a step", () => {
  const areas = { settings: "sliders", step: "circle", events: "plots", phase: "plots" };
  const viewsIn = (source) =>
    read(source).lesson.steps.map(({ setup, exercise }) =>
      viewsOf(setup, exercise.kind === "task", (id) => areas[id] ?? id).join(" "),
    );

  test("has the views that it names, or those of the step before", () => {
    expect(viewsIn(template)).toEqual(["plots sliders", "plots sliders"]);
    expect(viewsIn(template.replace("hint:", "views: circle, step\n    hint:"))[1]).toBe("circle step");
    expect(viewsIn(template.replace("hint:", "show: events\n    hint:"))[1]).toBe("events plots sliders");
  });

  test("that has only `show` keeps a view in each area, and the means to do its task", () => {
    const source = template.replace("views: plots, sliders", "show: phase").replace("hint:", "show: events\n    hint:");
    expect(viewsIn(source)).toEqual(["phase circle diagram sliders text", "events sliders text circle diagram"]);
  });

  test("needs the names that its task measures", () => {
    const needed = read(catalogue.get("hybrid-automata")).lesson.steps.map(namesNeeded);
    expect(needed.map((names) => names.has("starts"))).toEqual([false, false, false, true, false]);
  });
});

describe("a lecturer's file", () => {
  const lineOf = (text) => template.split("\n").findIndex((line) => line.includes(text)) + 1;

  test.each([
    ["hint:", "hnit:", '"hint"'],
    ["var temp = 90", "var temp = 9o", "In the model"],
    ["answer: jump1.time", "answer: run.jump", '"run.jumps"'],
    ["check: jump1.time < 2", "check: jump1.time = 2", "=="],
    ["rate: 0.2", "speed: 0.2", 'no param "speed"'],
    ["within: 5%", "within: five", "within"],
    ["within: 5%", "show: plot", '"plots"'],
    ["within: 5%", "normalisation: wide", '"fitted"'],
    ["views: plots, sliders", "views: plots, slider", '"sliders"'],
    ["within: 5%", "settings: { angle: -1 }", "above 0"],
    ["within: 5%", "settings: { method: euler }", "rk45"],
    ["within: 5%", "marks: maybe", '"yes"'],
    ["within: 5%", "plot: tmp", '"tmp"'],
    ["within: 5%", "check: t > 1", 'with "task"'],
    ["explain: Twice the rate", "explain: Note: twice", '">"'],
    ["explain: Twice the rate", "explain: At {jump1.tme}", "jump1.time"],
    ["summary: One flow and one guard.", "title: Again", "twice"],
  ])("with %j changed to %j is refused at that line, with advice", (right, wrong, advice) => {
    expect(read(template.replace(right, wrong)).faults).toEqual([
      expect.objectContaining({ line: lineOf(right), message: expect.stringContaining(advice) }),
    ]);
  });

  test.each([
    ["", "lesson: ..."],
    ["lesson: 2\ntitle: A\nsteps: []", "newer"],
    ["lesson: 1\ntitle: A\nsteps:\n  - say: Hello", "model"],
    ["lesson: 1\ntitle: &a A\nsteps: *a", "quotes"],
    ["[".repeat(50_000), "nested"],
    ["#".repeat(200_001), "200,000"],
  ])("that is no lesson is refused (%#)", (source, advice) => {
    expect(read(source).faults[0].message).toContain(advice);
  });

  test.each([
    ["Windows line ends", template.replaceAll("\n", "\r\n")],
    ["old Mac line ends", template.replaceAll("\n", "\r")],
    ["no-break spaces", template.replaceAll(" ", "\u00a0")],
    ["a Markdown fence", `\`\`\`yaml\n${template}\`\`\`\n`],
  ])("reads the same with %s", (_, source) => {
    expect(read(source).lesson.steps).toEqual(read(template).lesson.steps);
  });

  test("keeps markup as text", () => {
    const { steps } = read(template.replace("Try a rate of 0.4.", "<b>x</b> is `<i>`")).lesson;
    expect(steps[1].exercise.hint.slice(0, 2)).toEqual([
      { kind: "plain", text: "<b>x</b> is " },
      { kind: "code", text: "<i>" },
    ]);
  });
});

describe("links", () => {
  const open = (link) => sourceIn(fieldsOf(link));

  test("a lesson of the studio's has a short link, and any other carries its text", () => {
    expect(linkTo(catalogue.get("value-to-angle"))).toBe("#lesson=value-to-angle");
    expect(open("#lesson=value-to-angle.")).toEqual({ source: catalogue.get("value-to-angle") });
    expect(open(`${linkTo(template)}&step=2`)).toEqual({ source: template });
  });

  test("a link made by any zlib still opens", () => {
    expect(open("#lesson-v1=eJzLSS0uzs-zUjDkKsksyUm1UgjIzMtLTeECAGiOCA4")).toEqual({
      source: "lesson: 1\ntitle: Pinned\n",
    });
  });

  test("a link that is cut, unknown, newer or too large says so", () => {
    expect(open(linkTo(template).slice(0, -40))).toEqual({
      source: expect.stringContaining("A cooling cup"),
      problem: expect.stringContaining("cut short"),
    });
    expect(open("#lesson=constructor").problem).toContain("does not have");
    expect(open("#lesson-v2=abc").problem).toContain("newer");
    expect(open(`#lesson-v1=${pack(new Uint8Array(1e6))}`).problem).toContain("limit");
  });
});
