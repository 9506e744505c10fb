import type { Random } from "../random.ts";
import { solveBall, type Ball } from "../reference/ball.ts";
import type { Reference } from "../solution.ts";
import { decimal, lines, type Family } from "./family.ts";

/**
 * On a floor at 100 a height is known to about 1e-13, so a bounce slower than sqrt(2 g 1e-13) = 1.4e-6 is lost in it.
 * The time and speed at the limit cannot be asked more exactly than that.
 */
const raisedFloorTolerance = 1e-6;

function ballOf(random: Random): Ball {
  const floor = random.pick([0, 1, random.signed(0.1, 5), random.real(5, 100)]);
  return {
    gravity: random.pick([9.8, 9.81, random.real(1, 20)]),
    drag: random.chance(0.3) ? 0 : random.magnitude(0.01, 2),
    restitution: random.pick([random.real(0.1, 0.9), random.magnitude(0.003, 0.1), random.magnitude(1e-8, 0.003)]),
    floor,
    height: decimal(floor + random.real(0.2, 5)),
    speed: random.pick([0, random.signed(0.1, 3)]),
    rests: random.chance(0.5),
    until: random.real(3, 30),
  };
}

function flowsOf({ gravity, drag }: Ball): string {
  return `h' = v; v' = ${-gravity}${drag > 0 ? ` - ${drag} * v` : ""}`;
}

/** A ball whose bounces accumulate: with and without drag, down to a very small restitution, on floors away from 0. */
export const bouncing: Family = (random) => {
  const ball = ballOf(random);
  const { floor } = ball;
  const guard = random.pick([`h falls to ${floor}`, `h falls to ${floor}`, `h <= ${floor} and v < 0`]);
  const text = lines(
    `var h = ${ball.height}; var v = ${ball.speed}`,
    `location Fly { ${flowsOf(ball)} }`,
    `Fly -> Fly when ${guard} do v := ${-ball.restitution} * v`,
    ball.rests && ["location Rest {}", "Fly -> Rest when zeno"],
    `simulate until ${ball.until}`,
  );
  return { text, solve: () => solveBall(ball), tolerance: floor === 0 ? undefined : raisedFloorTolerance };
};

/** The same ball, bounced by a rule: at the top level, or in its location. */
export const ruleBouncing: Family = (random) => {
  const ball = { ...ballOf(random), rests: false };
  const { floor } = ball;
  const condition = random.pick([`h <= ${floor}`, `h < ${floor}`, `h == ${floor}`, `h <= ${floor} and v < 0`]);
  const rule = `on ${condition} do v := ${-ball.restitution} * v`;
  const text = lines(
    `var h = ${ball.height}; var v = ${ball.speed}`,
    random.pick([`location Fly { ${flowsOf(ball)}; ${rule} }`, `location Fly { ${flowsOf(ball)} }; ${rule}`]),
    `simulate until ${ball.until}`,
  );
  function solve(): Reference {
    const answer = solveBall(ball);
    return { ...answer, events: answer.events.map((event) => ({ ...event, rule: 0 })) };
  }
  return { text, solve, tolerance: floor === 0 ? undefined : raisedFloorTolerance };
};
