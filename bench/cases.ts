import { readFileSync } from "node:fs";

/** A model of the benchmark, and its true events. */
export interface Case {
  readonly id: string;
  readonly title: string;
  readonly text: string;
  /** Replaces the horizon in the text. */
  readonly until?: number;
  /** From a closed form, or from `references/events.py`. */
  readonly events: () => readonly number[];
  /** `smooth` models have no jump that changes anything, so solvers without event detection can run them. */
  readonly kind: "hybrid" | "smooth" | "stiff" | "aside";
  /** Maximum steps to try as well as none, where a peer can step over an event. */
  readonly maxSteps?: readonly number[];
  /** Each variable's absolute tolerance over the relative one, for peers; 1 if absent. */
  readonly sizes?: readonly number[];
  /** Peers run each automaton as a problem of its own. */
  readonly split?: boolean;
  /** For peers, row by row, in the terms of `solvers/translate.ts`. */
  readonly jacobian?: readonly (readonly string[])[];
}

export const read = (path: string): string => readFileSync(new URL(path, import.meta.url), "utf8");
const stored = (id: string) => (): number[] => JSON.parse(read("references/events.json"))[id];

function periodic(first: number, period: number, until: number): number[] {
  return Array.from({ length: Math.floor((until - first) / period) + 1 }, (_, k) => first + k * period);
}

function wheelEvents(): number[] {
  const [low, high] = [Math.acos(0.99), Math.acos(-0.99)];
  const [first, back] = [(high - Math.PI / 2) / 0.1, (high - low) / 4];
  const turn = back + (high - low) / 0.1;
  return [first, first + back, first + turn, first + turn + back];
}

/** The robot moves on a circle, and is inside the obstacle at t = 1.04. */
function robotEvents(): number[] {
  let [outside, inside] = [0.9, 1.04];
  while (inside - outside > 1e-15) {
    const t = (outside + inside) / 2;
    const [x, y] = [(5 * (1 - Math.cos(0.9 * t))) / 0.9, (5 * Math.sin(0.9 * t)) / 0.9];
    if (y >= 12 * x * x - 54 * x + 65) inside = t;
    else outside = t;
  }
  return [inside];
}

/** The period is that of small swings over the arithmetic-geometric mean of 1 and cos(amplitude / 2). */
function pendulumEvents(): number[] {
  let [a, b] = [1, Math.cos(1)];
  for (let round = 0; round < 8; round++) [a, b] = [(a + b) / 2, Math.sqrt(a * b)];
  const period = (2 * Math.PI) / Math.sqrt(9.81) / a;
  return periodic(0.75 * period, period, 1000);
}

const roomRates = (count: number): number[] => Array.from({ length: count }, (_, i) => 0.1 + (0.1 * i) / count);

export function rooms(count: number): string {
  return `template Room(k) {
  var x = 20
  initial location off { x' = -k * x }
  location on { x' = k * (30 - x) }
  off -> on when x <= 18
  on -> off when x >= 22
}
${roomRates(count)
  .map((k, i) => `automaton r${i} = Room(k = ${k})`)
  .join("\n")}
simulate until 50
`;
}

/** Room after room. */
function roomEvents(): number[] {
  const [start, heating, cooling] = [Math.log(20 / 18), Math.log(12 / 8), Math.log(22 / 18)];
  return roomRates(100).flatMap((k) =>
    [start, start + heating].flatMap((first) => periodic(first / k, (heating + cooling) / k, 50)).sort((a, b) => a - b),
  );
}

const fall = Math.sqrt(2 / 9.81);
const file = (id: string, title: string, folder = "models"): Pick<Case, "id" | "title" | "text"> => ({
  id,
  title,
  text: read(`${folder}/${id}.ha`),
});

export const cases: readonly Case[] = [
  {
    ...file("steering-wheel", "Steering wheel", "../examples"),
    kind: "hybrid",
    events: wheelEvents,
    maxSteps: [5, 2, 1, 0.5, 0.3, 0.2, 0.1, 0.05],
  },
  { ...file("robot", "Robot", "../examples"), kind: "hybrid", events: robotEvents, maxSteps: [0.2, 0.1, 0.05] },
  {
    ...file("water-heater", "Water heater", "../examples"),
    kind: "hybrid",
    events: () => [5, 5 + Math.log(120 / 50) / 0.075],
  },
  { ...file("van-der-pol", "Van der Pol, 1000 s"), kind: "smooth", events: stored("van-der-pol") },
  { ...file("pendulum", "Pendulum, 1000 s"), kind: "smooth", events: pendulumEvents },
  { ...file("henon-heiles", "Hénon-Heiles, 1000 s"), kind: "smooth", events: stored("henon-heiles") },
  { ...file("bounces", "100000 bounces"), kind: "hybrid", events: () => periodic(fall, 2 * fall, 200_000 * fall) },
  {
    ...file("buck-converter", "Buck converter, 1000 cycles", "../examples"),
    until: 0.04999,
    kind: "hybrid",
    events: stored("buck"),
    sizes: [1, 0.1, 1e-5],
  },
  {
    id: "rooms",
    title: "100 rooms",
    text: rooms(100),
    kind: "hybrid",
    events: () => roomEvents().sort((a, b) => a - b),
  },
  {
    id: "rooms-split",
    title: "100 rooms, split by hand",
    text: rooms(100),
    kind: "aside",
    split: true,
    events: roomEvents,
  },
  {
    ...file("robertson", "Robertson"),
    kind: "stiff",
    events: stored("robertson"),
    sizes: [1e-2, 1e-7, 1],
    jacobian: [
      ["-0.04", "1e4 * x[2]", "1e4 * x[1]"],
      ["0.04", "-1e4 * x[2] - 6e7 * x[1]", "-1e4 * x[1]"],
      ["0.0", "6e7 * x[1]", "0.0"],
    ],
  },
  {
    ...file("van-der-pol-1000", "Van der Pol, μ = 1000"),
    kind: "stiff",
    events: stored("van-der-pol-1000"),
    jacobian: [
      ["0.0", "1.0"],
      ["-2000.0 * x[0] * x[1] - 1.0", "1000.0 * (1.0 - x[0] * x[0])"],
    ],
  },
];
