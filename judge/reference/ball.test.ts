import { describe, expect, it } from "vitest";
import { largestDifference } from "../compare.ts";
import { solveBall } from "./ball.ts";
import { solveSmooth } from "./smooth.ts";

const ball = { gravity: 9.8, drag: 0, restitution: 0.5, floor: 1, height: 2, speed: 0, rests: false, until: 30 };

describe("the ball's reference", () => {
  it.each([0.9, 0.01, 1e-8])("ends at the sum of the geometric series, with restitution %d", (restitution) => {
    const limit = (Math.sqrt(2 / 9.8) * (1 + restitution)) / (1 - restitution);
    expect(solveBall({ ...ball, restitution })).toMatchObject({
      status: "zeno",
      time: expect.closeTo(limit, 12),
      final: [1, 0],
    });
  });

  it("rests on the floor after a zeno edge", () => {
    expect(solveBall({ ...ball, rests: true })).toMatchObject({ status: "completed", time: 30, final: [1, 0] });
  });

  it.each([0.01, 4])("agrees with integration under a drag of %d", (drag) => {
    const integrated = solveSmooth(`var h = 2; var v = 1; location Fly { h' = v; v' = -9.8 - ${drag} * v }
      Fly -> Fly when h falls to 1 do v := -0.9 * v; simulate until 1.5`);
    expect(integrated.events.length).toBeGreaterThan(1);
    const closedForm = solveBall({ ...ball, drag, restitution: 0.9, speed: 1, until: 1.5 });
    expect(largestDifference(closedForm, integrated).size).toBeLessThan(1e-10);
  });
});
