import { expect, test } from "vitest";
import { exampleTrace } from "../testing.ts";
import { timeAt } from "./axis.ts";
import { levelsInSight, rangeFor, yOf } from "./lanes.ts";
import { levelLabels, ownGuardText } from "./level-labels.ts";

test.each([
  ["pendulum-and-peg", "a", 0],
  ["train-and-gate", "Train.x", 0],
  ["train-and-gate", "Gate.angle", 2],
  ["steering-wheel", "y", 0],
])(
  "in %s a guard of %s is named over its own location, clear of the curve, or left to the key",
  (example, name, automaton) => {
    const trace = exampleTrace(example);
    const { edges } = trace.model.automata[automaton];
    let placed = 0;
    for (const width of [250, 600, 1200, 3000]) {
      const axis = { from: 0, to: trace.end, left: 0, right: width, top: 0, bottom: 150 };
      const [curve, levels] = [trace.sample(name, 0, trace.end, width), trace.levels(name, 0, trace.end)];
      const lane = { ...axis, series: [{ curve }], levels, automaton, range: rangeFor([curve], levels) };
      const groups = levelsInSight(lane);
      const { labels, unplaced } = levelLabels(trace.model, axis, lane, groups, 12);
      expect(labels.length + unplaced.length).toBe(groups.length);
      for (const { text, left, right, top, bottom } of labels) {
        const sources = levels
          .filter((level) => ownGuardText(trace.model, level) === text)
          .map(({ edge }) => edges[edge].from);
        for (let x = left; x <= right; x++) {
          const time = timeAt(axis, x);
          expect(sources).toContain(trace.visit(automaton, time).location);
          const y = yOf(lane, trace.value(name, time));
          expect(y < top + 2 || y > bottom - 2).toBe(true);
        }
        placed++;
      }
    }
    expect(placed).toBeGreaterThan(0);
  },
);
