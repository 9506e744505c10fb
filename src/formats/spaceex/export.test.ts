import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { exportSpaceEx, importSpaceEx, parse, simulate } from "../../index.ts";
import { explicit } from "../../model/index.ts";

const files = ["examples", "conformance"].flatMap((folder) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ha"))
    .map((name) => `${folder}/${name}`),
);

function roundTrip(source, edit = (xml) => xml) {
  const exported = exportSpaceEx(source);
  expect(exported.kind, JSON.stringify(exported.notes)).toBe("exported");
  const imported = importSpaceEx(edit(exported.xml), exported.cfg);
  expect(imported.kind, JSON.stringify(imported.notes)).toBe("imported");
  return { ...exported, text: imported.text };
}

/** Only a model with one of these may be refused. */
const needsMore = (model) =>
  model.rules || explicit(model).delays?.length > 0 || JSON.stringify(model).includes('"draw"');

function expectSameEvents(source) {
  const [before, after] = [source, roundTrip(source).text].map((each) => simulate(each));
  const plain = (name) => name.replace(/[[,]/g, "_").replaceAll("]", "");
  const jumps = ({ events }) =>
    events.map(({ automaton, from, to, label = "", rule }) => {
      if (rule !== undefined) return `rule_${rule + 1}`;
      return automaton.startsWith("rule_") ? automaton : [automaton, from, to, label].map(plain).join();
    });
  expect([after.status, jumps(after), after.settings]).toEqual([before.status, jumps(before), before.settings]);
  expect(before.events.filter(({ time }, at) => !(Math.abs(after.events[at].time - time) <= 1e-9 * time))).toEqual([]);
  return before.events.length;
}

describe("importing an export gives the same events", () => {
  it.each(files)("for %s", (path) => {
    const source = readFileSync(path);
    const { model } = parse(source);
    const { kind, notes } = exportSpaceEx(model);
    if (kind === "exported" || !needsMore(model)) return void expectSameEvents(source);
    expect(notes.filter(({ message, span }) => !span || !message.startsWith("SpaceEx"))).toEqual([]);
  });

  it.each(
    Object.entries({
      "an update that keeps its last value": `var x = 0; var y = 5; let twice = 2 * x; x' = 1
        location A { y = twice + 1 }; location B {}; location C { y = 0 }
        A -> B when y >= 2; B -> A when x >= y do x := -1; B -> C when x >= 3; simulate until 9`,
      "a variable that automata drive in turn": `var x = 0; x' = 0.25
        automaton Up { location Off {}; location On { x' = 1 }; Off -> On when 1 < t < 2; On -> Off when t >= 2 }
        automaton Down { location Off {}; location On { x' = -2 }; Off -> On when x >= 2; On -> Off when x <= 1 }`,
      "negations and conditionals": `var x = 0; x' = if x < 1 then 2 else log(1 + x)
        location A {}; location B {}
        A -> B when not (x < 2 or t == 7) and x != 0; B -> A when (if t > 4 then x else 0) > 1 do x := 0`,
      "names that clash or are not ASCII": `var θ = 0; var stop = 0; var __proto__ = 1; θ' = __proto__
        automaton system { var θ = 0; θ' = 2; location Été {}; Été -> Été when θ >= 1 + main.θ / 9 + t / 9 sync stop do θ := 0 }`,
      "seeded ties and late edges": `var x = 0; location A { x' = 1; invariant x <= 1 }; location B { x' = 2; invariant x <= 1 }
        A -> A do x := 0; A -> B do x := 0; B -> A do x := 0; B -> B do x := 0
        simulate until 20, seed 7, edges latest, angle pi / 7, tolerance 1e-10`,
    }),
  )("for %s", (_, text) => {
    expect(expectSameEvents(text)).toBeGreaterThan(1);
  });
});

describe("an export", () => {
  const ball = `model "<Ball> & co"; param e = 0.5 in [0, 1]; var h = 1; var v = 0
    location Fly at (10, 20) { h' = v; v' = -2 }; Fly -> Fly when h falls to 0 do v := -e * v`;

  it("is plain SpaceEx where it can be, and names what is not", () => {
    const { xml, cfg, notes } = roundTrip(ball);
    expect(xml).toContain("<flow>h' == v &amp; v' == -2</flow>");
    expect(xml).toContain("<guard>h == 0</guard>");
    expect(cfg).toContain('initially = "e == 0.5 & h == 1 & v == 0 & loc(main) == Fly"');
    expect(notes.map(({ message, span }) => [message.slice(0, 22), ball.slice(span.from, span.to)])).toEqual([
      ['SpaceEx has no "falls"', "h falls to 0"],
    ]);
  });

  it("brings back the title, ranges and positions", () => {
    const { text } = roundTrip(ball);
    expect(parse(text).model.title).toBe("<Ball> & co");
    expect(text).toContain("param e = 0.5 in [0, 1]");
    expect(text).toContain("Fly at (10, 20)");
  });

  it("lets a guard that was edited in another tool win over its note", () => {
    expect(roundTrip(ball, (xml) => xml.replace("h == 0", "h == 0.5")).text).toContain("when h == 0.5 do");
  });

  it("names a variable that automata share through an update", () => {
    const text = `var x = 0
      automaton A { location Off {}; location On { x = t }; Off -> On when t >= 1 }
      automaton B { location On { x' = 1 }; location Off {}; On -> Off when t >= 0.5 }`;
    expect(exportSpaceEx(text)).toMatchObject({
      kind: "failed",
      notes: [{ message: expect.stringContaining("x, which A and B") }],
    });
  });
});
