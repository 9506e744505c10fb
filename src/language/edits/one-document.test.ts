import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { applyEdits, parse, printCondition, printExpression } from "../index.ts";
import { compose } from "./compose.ts";
import { bodyOf, clausesOf, copyLocations, ofKind, perform, scopeOf, slice } from "./index.ts";

const starts = [
  "var x = 0\nvar y = 1",
  "# c1\nvar x = 0 # c2\nvar y = 1\n\n# c3\ninitial location A at (0, 0) { # c4\n    x' = 1 // c5\n    invariant x < 9\n}\nlocation B {\n    # c6\n}\n\nA -> B when x > 1 # c7\nB -> A when x > 2 and # c8\n  y < 3 do x := 0,\n  y := 1\n\nsimulate until 3 # c9\n",
  "var x=0;var y=1;location A{x'=1;y'=2};initial location B{invariant(x<9)} location C{};A->B when(x>1)do x:=0;B→C;C->C sync go;",
  "\uFEFFA -> location when x ≥ 1 # c1\r\nlocation location {\r\n\tdx/dt = −1;\r\n}\r\nvar y = 1\r\nlocation A {  }\r\nvar x = 0 # c2",
  "var x = 0; var y = 1\nautomaton P { # c1\n  location A { x' = 1 } # c2\n  A -> A when x > 1\n}\nautomaton Q {}\n",
  "template T(k) {\n  var x = 0\n  var y = k # c1\n  location A {}; location B { y' = 1 }\n}\nautomaton P = T(1) # c2\nautomaton Q = T(k = 2)",
];
const names = ["A", "B", "on", "at", "location", "initial", "var", "constructor", "__proto__", "θ", "x"];
const equations = ["", "x' = 1", "y' = -x", "x' = 1\ny' = 2", "y' = 2\nx' = 1", "y = 2 * x\nx' = 3", "y' = 2"];
const conditions = ["", "x > 1", "x < 9", "y <= 2 or x == 3"];

/** What the text means for one automaton, as plain values on which a gesture is easy to state. */
function meaning({ locations, initial, edges, name }) {
  const own = (full) => full.replace(`${name}.`, "");
  const written = (list, sign) =>
    list.map(({ variable, value }) => `${own(variable)}${sign} ${printExpression(value, own)}`);
  const real = locations.filter(({ implicit }) => !implicit);
  return {
    initial: real[initial]?.name,
    locations: real.map((each) => ({
      name: each.name,
      at: each.position,
      equations: [...written(each.flows, "' ="), ...written(each.updates, " =")].sort((a, b) => a.localeCompare(b)),
      invariants: each.invariants.map((condition) => printCondition(condition, own)),
    })),
    edges: edges.map(({ from, to, guard, label, resets }) => ({
      from: locations[from].name,
      to: locations[to].name,
      guard: guard ? printCondition(guard, own) : "",
      label: label ?? "",
      resets: written(resets, " :=").join(", "),
    })),
  };
}

/** A gesture chosen by some dice. It is also made on `state`, by the plain meaning of its words. */
function choose(state, dice, source, automaton) {
  const pick = (list, die) => list[dice[die] % list.length];
  const [location, other, edge] = [pick(state.locations, 1), pick(state.locations, 2), dice[1] % state.edges.length];
  const name =
    pick(
      names.filter((each) => !state.locations.some((used) => used.name === each)),
      3,
    ) ?? `N${source.text.length}`;
  const at = { x: (dice[2] % 900) - 400, y: dice[3] % 500 };
  const always = {
    addLocation() {
      state.locations.push({ name, at, equations: [], invariants: [] });
      state.initial ??= name;
      return { name, at };
    },
  };
  const onLocation = {
    place: () => ({ spots: new Map([[location.name, (location.at = at)]]) }),
    rename() {
      const old = location.name;
      for (const each of state.edges) for (const end of ["from", "to"]) if (each[end] === old) each[end] = name;
      if (state.initial === old) state.initial = name;
      return { location: old, name: (location.name = name) };
    },
    setInitial: () => ({ location: (state.initial = location.name) }),
    setEquations() {
      const text = pick(equations, 2);
      location.equations = text
        .split("\n")
        .filter(Boolean)
        .sort((a, b) => a.localeCompare(b));
      return { location: location.name, text };
    },
    setInvariant() {
      const [index, text] = [dice[3] % (location.invariants.length + 1), pick(conditions, 2)];
      location.invariants.splice(index, 1, ...(text ? [text] : []));
      return { location: location.name, index, text };
    },
    addEdge() {
      state.edges.push({ from: location.name, to: other.name, guard: "", label: "", resets: "" });
      return { from: location.name, to: other.name };
    },
    remove() {
      const locations = dice[3] % 2 ? [location.name] : [];
      const edges = [...state.edges.keys()].filter((i) => (dice[2] >> i) % 3 === 0);
      state.edges = state.edges.filter(
        ({ from, to }, i) => !edges.includes(i) && !locations.includes(from) && !locations.includes(to),
      );
      state.locations = state.locations.filter((each) => !locations.includes(each.name));
      if (locations.includes(state.initial)) state.initial = state.locations[0]?.name;
      return { locations, edges };
    },
    paste() {
      const stem = location.name.replace(/\d+$/, "");
      let number = Number(location.name.slice(stem.length) || 1) + 1;
      while (state.locations.some((each) => each.name === stem + number)) number++;
      const copy = stem + number;
      const loops = state.edges.filter(({ from, to }) => from === location.name && to === from);
      state.locations.push({ ...structuredClone(location), name: copy, at: { x: at.x + 5, y: at.y + 7 } });
      state.edges.push(...loops.map((each) => ({ ...each, from: copy, to: copy })));
      return { text: copyLocations(source, automaton, new Map([[location.name, at]])), by: { x: 5, y: 7 } };
    },
  };
  const onEdge = {
    reconnect() {
      const end = pick(["from", "to"], 3);
      return { edge, end, location: (state.edges[edge][end] = other.name) };
    },
    setClauses() {
      const clauses = {
        guard: pick(conditions, 2),
        label: pick(["", "go", ""], 3),
        resets: pick(["", "x := 0", "x := y, y := x"], 4),
      };
      Object.assign(state.edges[edge], clauses);
      return { edge, clauses };
    },
  };
  const [kind, make] = pick(
    Object.entries({ ...always, ...(location && onLocation), ...(state.edges.length > 0 && onEdge) }),
    0,
  );
  return { kind, automaton, ...make() };
}

/** The statements that a gesture is about, outside which it may only add text or take away spaces and `;`. */
function concerned(source, gesture) {
  const scope = scopeOf(source, gesture.automaton);
  const about = new Set([gesture.location, ...(gesture.locations ?? []), ...(gesture.spots?.keys() ?? [])]);
  const follows = gesture.kind === "rename" || gesture.kind === "remove";
  return [
    ...ofKind(scope, "location").filter(
      ({ name, initial }) => about.has(name.text) || (initial && gesture.kind === "setInitial"),
    ),
    ...ofKind(scope, "edge").filter(
      ({ from, to }, i) =>
        i === gesture.edge || gesture.edges?.includes(i) || (follows && (about.has(from.text) || about.has(to.text))),
    ),
  ];
}

/** Runs random gestures on each starting text, and calls `check` after each. */
function overGestures(check) {
  const dice = fc.array(fc.noBias(fc.nat(9999)), { minLength: 6, maxLength: 6 });
  const property = fc.property(
    fc.constantFrom(...starts),
    fc.array(dice, { minLength: 1, maxLength: 20, size: "max" }),
    (start, rolls) => {
      let text = start;
      for (const roll of rolls) {
        const { model, syntax } = parse(text);
        const index = roll[5] % model.automata.length;
        const expected = meaning(model.automata[index]);
        const gesture = choose(expected, roll, { text, syntax }, model.automata[index].name);
        const outcome = perform(text, [gesture]);
        // Two automata that drive one variable are an error of the model. The studio refuses such a gesture.
        if (model.automata.length > 1 && /both/.test(outcome.parsed.diagnostics[0]?.message)) continue;
        expect(outcome.parsed.diagnostics, `${text}\n---\n${outcome.text}`).toEqual([]);
        check({ source: { text, syntax }, model, index, gesture, expected, outcome });
        text = outcome.text;
      }
    },
  );
  fc.assert(property, { seed: 3, numRuns: 150 });
}

describe("over random sequences of gestures", () => {
  it("the text stays sound, and means what the gesture says and nothing more", () => {
    overGestures(({ model, index, expected, outcome }) => {
      outcome.parsed.model.automata.forEach((automaton, i) => {
        const isSame = i === index || (automaton.template && automaton.template === model.automata[index].template);
        expect(meaning(automaton)).toEqual(isSame ? expected : meaning(model.automata[i]));
      });
    });
  });

  it("nothing is rewritten outside the statements that a gesture is about", () => {
    overGestures(({ source, gesture, outcome }) => {
      const spans = concerned(source, gesture).map(({ span }) => span);
      expect(applyEdits(source.text, outcome.edits)).toBe(outcome.text);
      for (const { from, to } of outcome.edits) {
        const outside = slice(source.text, { from, to }).replace(/[^]/g, (letter, i) =>
          spans.some((span) => span.from <= from + i && from + i < span.to) ? "" : letter,
        );
        expect(outside).toMatch(/^[\s;]*$/);
      }
    });
  });

  it("comments keep their words and order, unless they are inside what is deleted or retyped", () => {
    overGestures(({ source, gesture, outcome }) => {
      const retyped = ["remove", "setClauses"].includes(gesture.kind) ? concerned(source, gesture) : [];
      const kept = source.syntax.comments.filter(
        ({ from }) => !retyped.some(({ span }) => span.from < from && from < span.to),
      );
      const remaining = outcome.parsed.syntax.comments.map((span) => slice(outcome.text, span));
      let next = 0;
      for (const span of kept)
        expect((next = remaining.indexOf(slice(source.text, span), next) + 1)).toBeGreaterThan(0);
    });
  });

  it("opening a card and closing it changes nothing", () => {
    overGestures(({ gesture: { automaton }, outcome: { text, parsed } }) => {
      const scope = scopeOf({ text, syntax: parsed.syntax }, automaton);
      const unchanged = [
        ...ofKind(scope, "edge").map((each, edge) => ({ kind: "setClauses", edge, clauses: clausesOf(text, each) })),
        ...ofKind(scope, "location").map(({ name: { text: location } }) => {
          const lines = ofKind(bodyOf(scope, location), "flow", "update").map(({ span }) => slice(text, span));
          return { kind: "setEquations", location, text: lines.join("\n") };
        }),
      ];
      expect(
        perform(
          text,
          unchanged.map((each) => ({ automaton, ...each })),
          parsed,
        ).edits,
      ).toEqual([]);
    });
  });

  it("no gesture is made on a text that is broken", () => {
    overGestures(({ source, gesture }) => {
      expect(() => perform(`${source.text}\nlocation {`, [gesture])).toThrow("The text has an error");
    });
  });
});

it("composed edits do what their steps do in turn", () => {
  const cuts = fc.array(fc.tuple(fc.nat(6), fc.nat(4), fc.string({ maxLength: 3 })), { maxLength: 4 });
  const property = fc.property(fc.string(), fc.array(cuts, { maxLength: 5 }), (start, rounds) => {
    let text = start;
    const steps = rounds.map((round) => {
      let to = 0;
      const edits = round.map(([skip, length, insert]) => {
        const from = Math.min(text.length, to + skip);
        return { from, to: (to = Math.min(text.length, from + length)), insert };
      });
      text = applyEdits(text, edits);
      return edits;
    });
    expect(applyEdits(start, compose(start.length, steps))).toBe(text);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
