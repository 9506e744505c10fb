import { range, type Random } from "../random.ts";
import { solveRelays, type Forcing, type Relay, type RelaySystem } from "../reference/time-stepping.ts";
import { decimal, type Family } from "./family.ts";
import { inIf, inLet, inSign, relayText } from "./relay-text.ts";

function force(random: Random): Forcing {
  return random.pick([
    {},
    { constant: random.signed(0.1, 2) },
    { ramp: random.signed(0.2, 1) },
    { amplitude: random.real(0.5, 4), frequency: random.real(0.5, 3) },
  ]);
}

/** Dry friction against the relative speed `normal · x`. Each body feels it in proportion to its inverse mass. */
function contact(random: Random, normal: number[], inverseMasses: number[], level = 0): Relay {
  const limit = random.real(0.3, 2.5);
  return { normal, level, gains: normal.map((share, i) => decimal(share * limit * inverseMasses[i])) };
}

/** Bodies that each rub on one earlier body: a stack of blocks if the first rubs on the floor, else a train of clutches. */
function stack(random: Random): RelaySystem {
  const onFloor = random.chance(0.6);
  const bodies = range(random.integer(2, 4) + (onFloor ? 0 : 1));
  const inverseMasses = bodies.map(() => random.pick([1, 1, 0.5, 2]));
  const atRest = random.chance(0.4);
  const relays = bodies.slice(onFloor ? 0 : 1).map((i) => {
    const below = i > 1 && random.chance(0.2) ? i - 2 : i - 1;
    return contact(
      random,
      bodies.map((j) => Number(j === i) - Number(j === below)),
      inverseMasses,
    );
  });
  return {
    names: bodies.map((i) => `v${i}`),
    start: bodies.map(() => (atRest ? 0 : random.signed(0.1, 2))),
    matrix: bodies.map(() => bodies.map(() => 0)),
    forcing: bodies.map(() => force(random)),
    relays,
    until: random.real(2, 5),
  };
}

/** Blocks joined by springs, each on a floor or on a moving belt. The state is their speeds and then their places. */
function row(random: Random): RelaySystem {
  const blocks = range(random.integer(1, 3));
  const none = blocks.map(() => 0);
  const only = (i: number): number[] => blocks.map((j) => Number(i === j));
  const spring = random.real(0.3, 2);
  const belt = random.chance(0.5) ? random.real(0.2, 1) : 0;
  const pull = (i: number): number[] => blocks.map((j) => (j === i ? -2 * spring : Math.abs(i - j) === 1 ? spring : 0));
  return {
    names: [...blocks.map((i) => `v${i}`), ...blocks.map((i) => `x${i}`)],
    start: [
      ...blocks.map(() => random.pick([belt, random.signed(0.1, 1)])),
      ...blocks.map(() => random.signed(0.1, 1)),
    ],
    matrix: [...blocks.map((i) => [...none, ...pull(i)]), ...blocks.map((i) => [...only(i), ...none])],
    forcing: [...blocks.map(() => force(random)), ...blocks.map(() => ({}))],
    relays: blocks.map((i) => contact(random, [...only(i), ...none], [...only(i), ...none], belt)),
    until: random.real(2, 5),
  };
}

/** Coupled contacts with dry friction. No contact is redundant, so the forces are unique as well as the motion. */
export const friction: Family = (random) => {
  const system = random.pick([stack, stack, row])(random);
  const text = relayText(random, system, random.pick([[inSign], [inSign], [inLet], [inSign, inIf]]));
  return { text, solve: () => solveRelays(system) };
};
