import { solveBall, type Ball } from "../reference/ball.ts";
import { decimal, lines, type Family } from "./family.ts";

/**
 * On a floor at 100 a height is known to about 1e-13, so a bounce slower than sqrt(2 g 1e-13) = 1.4e-6 is lost in it.
 * The time and speed at the limit cannot be asked more exactly than that.
 */
const raisedFloorTolerance = 1e-6;

/** A ball whose bounces accumulate: with and without drag, down to a very small restitution, on floors away from 0. */
export const bouncing: Family = (random) => {
  const floor = random.pick([0, 1, random.signed(0.1, 5), random.real(5, 100)]);
  const ball: Ball = {
    gravity: random.pick([9.8, 9.81, random.real(1, 20)]),
    drag: random.chance(0.3) ? 0 : random.magnitude(0.01, 2),
    restitution: random.pick([random.real(0.1, 0.9), random.magnitude(0.003, 0.1), random.magnitude(1e-8, 0.003)]),
    floor,
    height: decimal(floor + random.real(0.2, 5)),
    speed: random.pick([0, random.signed(0.1, 3)]),
    rests: random.chance(0.5),
    until: random.real(3, 30),
  };
  const guard = random.pick([`h falls to ${floor}`, `h falls to ${floor}`, `h <= ${floor} and v < 0`]);
  const text = lines(
    `var h = ${ball.height}; var v = ${ball.speed}`,
    `location Fly { h' = v; v' = ${-ball.gravity}${ball.drag > 0 ? ` - ${ball.drag} * v` : ""} }`,
    `Fly -> Fly when ${guard} do v := ${-ball.restitution} * v`,
    ball.rests && ["location Rest {}", "Fly -> Rest when zeno"],
    `simulate until ${ball.until}`,
  );
  return { text, solve: () => solveBall(ball), tolerance: floor === 0 ? undefined : raisedFloorTolerance };
};
