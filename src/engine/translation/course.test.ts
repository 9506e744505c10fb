import fc from "fast-check";
import { expect, test } from "vitest";
import { Course } from "./course.ts";

/** The polynomial that is 0 at 0 and whose derivative has these roots. */
function withTurns(roots) {
  let slope = [1];
  for (const root of roots) slope = [...slope, 0].map((c, k) => (slope[k - 1] ?? 0) - root * c);
  const course = new Course();
  course.coefficients.set([0, ...slope.map((c, k) => c / (k + 1))]);
  course.cut(slope.length);
  return course;
}

test("a course is cut at exactly the planted turning points inside the piece", () => {
  const places = fc.uniqueArray(fc.integer({ min: -10, max: 30 }), { maxLength: 7 });
  fc.assert(
    fc.property(places, (twentieths) => {
      const roots = twentieths.map((each) => (each + 0.5) / 20);
      const course = withTurns(roots);
      const inside = roots.filter((root) => root > 0 && root < 1).sort((a, b) => a - b);
      expect(course.stretches).toBe(inside.length + 1);
      inside.forEach((root, i) => expect(course.places[i + 1]).toBeCloseTo(root, 6));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("a turning point is found beside a level start or a level end", () => {
  for (const end of [0, 1]) expect(withTurns([end, 0.25]).places[1]).toBeCloseTo(0.25, 12);
});

test("a stretch passes a value where the closed form says", () => {
  const course = new Course();
  course.coefficients.set([0, 0, 0, 8]);
  course.cut(3);
  expect(course.placeOf(1, 0)).toBeCloseTo(0.5, 14);
  expect(course.placeOf(8e-9, 0)).toBeCloseTo(1e-3, 14);
});
