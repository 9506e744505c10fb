import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { applyEdits, loadDocument, redo, undo, useDocument } from "../../state/document.ts";
import { itemsOf, spanOf } from "../graph/index.ts";
import { currentGraph, followDocument, selectItems, useDiagram } from "../store.ts";
import { addEdge, addLocation, move, reconnect, remove, setInitial } from "./actions.ts";
import { commit } from "./change.ts";
import { paste, selectionAsText } from "./clipboard.ts";

// The real document, history and layout, without a page: sizes come from the lengths of the texts.
vi.mock("../../state/index.ts", async () => ({
  ...(await import("../../state/document.ts")),
  ...(await import("../../state/view.ts")),
  // Nothing is painted, so after typing the diagram has to catch up when it is next used.
  afterRedraw: () => () => {},
}));
vi.mock("../../ui/index.ts", () => ({ toast() {} }));
vi.mock("./viewport.ts", () => ({ show() {}, reveal() {} }));
vi.mock("../typeset/index.ts", () => ({
  marked: (tex) => tex,
  nameSize: 14,
  nameWidth: (name) => 9 * name.length,
  typesetAll() {},
  typeset: (tex) => ({ width: tex.length / 5, ascent: 0.8, descent: 0.2, glyphs: [], shapes: [] }),
}));

const starts = [
  "",
  "var x = 0\nlocation A { x' = 1 }\nlocation B {}\nlocation C {}\nlocation D {}\nA -> B when x > 1\nB -> C\nC -> A\nB -> D\n",
  "var x = 0 # note\nlocation A at (40, 300) { x' = 1 }\nlocation B {}\nlocation C {}\nA -> B\nB -> C when x > 2\n",
  "location A at (0, 0) {}\nlocation B at (300, 0) {}\nlocation C {}\nB -> C\n",
  "template T() {\n  location A {}\n  location B {}\n  A -> B\n}\nautomaton p = T()\nautomaton q = T()\n",
];

const textNow = () => useDocument.getState().text;

/** Where each location of an automaton is drawn, by name. */
function places(group) {
  const { automaton, interior } = currentGraph().groups[group];
  return new Map(interior?.layout.boxes.map(({ x, y }, i) => [automaton.locations[i].name, { x, y }]));
}

/** A gesture chosen by some dice, with the name of the one location that it may move. */
function choose([kind, a, b, c]) {
  const group = c % currentGraph().groups.length;
  const { name: automaton, locations, edges } = currentGraph().groups[group].automaton;
  const point = { x: (a % 1200) - 300, y: (b % 800) - 400 };
  const item = { kind: "location", group, index: a % locations.length };
  const edge = { kind: "edge", group, index: a % edges.length };
  const location = locations[item.index].name;
  const onLocation = [
    { make: () => move([item], point), moves: location },
    { make: () => addEdge(item, b % locations.length) },
    { make: () => addEdge(item, point) },
    { make: () => setInitial(item) },
    { make: () => remove([item]) },
    // Of the same width, so that its box need not give way to a neighbour.
    {
      make: () => commit([{ kind: "rename", automaton, location, name: `N${textNow().length}` }]),
      renames: item.index,
    },
    { make: () => (selectItems([item]), paste(selectionAsText())) },
  ];
  const onEdge = [{ make: () => reconnect(edge, "to", b % locations.length) }, { make: () => remove([edge]) }];
  const all = [
    { make: () => addLocation(group, point) },
    ...(locations[0].implicit ? [] : onLocation),
    ...(edges.length > 0 ? onEdge : []),
  ];
  return { group, ...all[kind % all.length] };
}

function overSessions(session) {
  const dice = fc.array(fc.noBias(fc.nat(9999)), { minLength: 4, maxLength: 4 });
  const property = fc.property(
    fc.constantFrom(...starts),
    fc.array(dice, { minLength: 1, maxLength: 10 }),
    (start, rolls) => {
      loadDocument(start, {});
      const stop = followDocument(undefined);
      try {
        expect([textNow(), useDocument.getState().canUndo]).toEqual([start, false]);
        session(rolls, start);
      } finally {
        stop();
      }
    },
  );
  fc.assert(property, { seed: 11, numRuns: 50 });
}

describe("over random sequences of gestures on the diagram", () => {
  it("no location moves but the one that is dragged", () => {
    overSessions((rolls) => {
      for (const roll of rolls) {
        const { group, make, moves, renames } = choose(roll);
        const before = places(group);
        make();
        const after = places(group);
        if (renames !== undefined) expect([...after.values()]).toEqual([...before.values()]);
        for (const [name, place] of before)
          if (name !== moves && after.has(name)) expect(after.get(name), textNow()).toEqual(place);
      }
    });
  });

  it("each gesture is one entry in the history that it shares with typing", () => {
    overSessions((rolls, start) => {
      const texts = [start];
      for (const roll of rolls) {
        if (roll[3] % 4 === 0) applyEdits([{ from: 0, to: 0, insert: "# typed\n" }], { source: "editor" });
        else choose(roll).make();
        if (textNow() !== texts.at(-1)) texts.push(textNow());
      }
      for (const text of texts.toReversed().slice(1)) expect((undo(), textNow())).toBe(text);
      for (const text of texts.slice(1)) expect((redo(), textNow())).toBe(text);
    });
  });

  it("a broken text keeps its last diagram, and no gesture changes it", () => {
    overSessions(([first, ...rolls]) => {
      choose(first).make();
      const graph = currentGraph();
      applyEdits([{ from: 0, to: 0, insert: "location {\n" }], { source: "editor" });
      const broken = textNow();
      for (const roll of rolls) expect(choose(roll).make).toThrow();
      expect(textNow()).toBe(broken);
      expect(currentGraph()).toBe(graph);
    });
  });

  it("an item selected in either editor is selected in the other", () => {
    overSessions((rolls) => {
      for (const roll of rolls) choose(roll).make();
      useDiagram.setState({ editing: undefined });
      for (const item of itemsOf(currentGraph()).filter(
        (each) => each.kind !== "automaton" && spanOf(currentGraph(), each),
      )) {
        selectItems([item]);
        const { from } = useDocument.getState().selection.span;
        selectItems([]);
        useDocument.setState({ selection: { span: { from: from + 1, to: from + 1 }, source: "editor" } });
        expect(useDiagram.getState().selection).toContainEqual(item);
      }
    });
  });
});
