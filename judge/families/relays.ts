import { range, type Random } from "../random.ts";
import { solveRelays, type RelaySystem } from "../reference/time-stepping.ts";
import { automaton, lines, type Family } from "./family.ts";
import { inIf, inLocations, inSign, rateText, relayText } from "./relay-text.ts";

/**
 * Relay `k` holds `x_k` at a level, and the last variable is carried along. If `coupled`, a relay pushes the other
 * variables too, but less than their own relays do: the coupling is diagonally dominant, so the solution is unique.
 */
function plant(random: Random, count: number, coupled: boolean): RelaySystem {
  const variables = range(count + 1);
  const push = (i: number, k: number): number => {
    if (i === k) return random.real(1, 2);
    return (coupled && random.chance(0.7)) || (i === count && k === 0) ? random.signed(0.1, 0.45) : 0;
  };
  return {
    names: variables.map((i) => `x${i}`),
    start: variables.map(() => random.signed(0.6, 1.5)),
    matrix: variables.map((i) =>
      variables.map((j) => (i === j ? -random.real(0.05, 0.5) : random.pick([0, random.signed(0.1, 0.5)]))),
    ),
    forcing: variables.map(() =>
      random.pick([{}, { amplitude: random.real(0.5, 2.5), frequency: random.real(0.5, 2.5) }]),
    ),
    relays: range(count).map((k) => ({
      normal: variables.map((i) => Number(i === k)),
      level: random.pick([0, random.signed(0.1, 0.5)]),
      gains: variables.map((i) => push(i, k)),
    })),
    until: random.real(3, 6),
  };
}

/** One automaton for each relay, with the flows that it switches written in its locations. */
function switchedFlows(random: Random, system: RelaySystem): string {
  const { names, start, relays, until } = system;
  const members = relays.map(({ level, gains }, k) => {
    const flows = (sign: number): string =>
      names
        .flatMap((name, i) =>
          gains[i] === 0
            ? []
            : `${name}' = ${rateText(
                system,
                i,
                relays.map(() => sign),
              )}`,
        )
        .join("; ");
    const note = random.pick(["", "", " do last := t", " do last := last + 1"]);
    const turns = random.chance(0.3);
    return automaton(
      `Relay${k}`,
      note !== "" && "var last = 0",
      `location Above { ${flows(1)} }`,
      `location Below { ${flows(-1)} }`,
      turns && ["location Turn {}", "Turn -> Above"],
      `Above -> Below when ${names[k]} < ${level}${note}`,
      `Below -> ${turns ? "Turn" : "Above"} when ${names[k]} > ${level}`,
    );
  });
  return lines(
    names.map((name, i) => `var ${name} = ${start[i]}`),
    members,
    `simulate until ${until}`,
  );
}

/** Relay control with no dead band, which slides: in `sign`, in `if`, and between the locations of several automata. */
export const relays: Family = (random) => {
  const coupled = random.chance(0.6);
  const system = plant(random, random.integer(1, 3), coupled);
  const spellings = random.pick([[inSign, inIf], [inLocations], [inSign, inIf, inLocations]]);
  const text = coupled ? relayText(random, system, spellings) : switchedFlows(random, system);
  return { text, solve: () => solveRelays(system) };
};
