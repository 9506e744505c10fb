export const topics = ["From the paper", "Mechanics", "Power and electronics", "Biology", "Control"] as const;

export interface Example {
  /** The name of its file in `examples/`. */
  readonly id: string;
  readonly topic: (typeof topics)[number];
  readonly title: string;
  readonly sentence: string;
  /** The `var`s and `let`s on its thumbnail. */
  readonly shows: readonly string[];
  /** The thumbnail's horizontal axis, if it is not time. */
  readonly against?: string;
  /** What of the language or the engine it shows off. */
  readonly feature?: string;
  readonly text: string;
}

const files = import.meta.glob<string>("../../../examples/*.ha", { query: "?raw", import: "default", eager: true });

const entries: readonly Omit<Example, "title" | "text">[] = [
  {
    id: "steering-wheel",
    topic: "From the paper",
    sentence: "A guard that holds for 0.07 s of each turn, which common solvers step over.",
    shows: ["y"],
  },
  {
    id: "robot",
    topic: "From the paper",
    sentence: "A robot on a circle grazes a parabolic obstacle, and must stop there.",
    shows: ["x", "y"],
  },
  {
    id: "water-heater",
    topic: "From the paper",
    sentence: "The heater switches off at the one instant when the water is at exactly 100\u00a0°C.",
    shows: ["temp"],
  },
  {
    id: "bouncing-ball",
    topic: "Mechanics",
    sentence: "Infinitely many bounces fit into six seconds, and then the ball rests.",
    shows: ["h"],
    feature: "Zeno",
  },
  {
    id: "pendulum-and-peg",
    topic: "Mechanics",
    sentence: "Galileo's pendulum swings faster whenever a peg catches its string.",
    shows: ["w"],
    against: "a",
  },
  {
    id: "stick-slip",
    topic: "Mechanics",
    sentence: "A belt drags a block against a spring until dry friction lets go.",
    shows: ["x", "v"],
    feature: "Dry friction",
  },
  {
    id: "gearbox",
    topic: "Mechanics",
    sentence: "An automatic gearbox shifts by two tables, and kicks down when the pedal is floored.",
    shows: ["v"],
    feature: "Tables",
  },
  {
    id: "failing-machine",
    topic: "Mechanics",
    sentence: "A machine fails at random and is repaired. In the long run it works 80% of the time.",
    shows: ["share"],
    feature: "Chance",
  },
  {
    id: "buck-converter",
    topic: "Power and electronics",
    sentence: "A switch at 20 kHz steps 12 V down, and the coil's current stops in each cycle.",
    shows: ["v", "i"],
  },
  {
    id: "rectifier",
    topic: "Power and electronics",
    sentence: "A diode tops a capacitor up for a moment at each crest of the mains.",
    shows: ["source", "v"],
  },
  {
    id: "relaxation-oscillator",
    topic: "Power and electronics",
    sentence: "Van der Pol's circuit creeps for 800 s, then flips in milliseconds.",
    shows: ["x"],
    feature: "Stiff",
  },
  {
    id: "spiking-neuron",
    topic: "Biology",
    sentence: "Two flows and one reset make Izhikevich's neuron fire in bursts.",
    shows: ["v"],
  },
  {
    id: "cardiac-ring",
    topic: "Biology",
    sentence: "A beat runs round six heart cells and never stops, as in an arrhythmia.",
    shows: ["cell[1].v", "cell[4].v"],
    feature: "Network",
  },
  {
    id: "drug-dosing",
    topic: "Biology",
    sentence: "A drug that binds at once and clears over hours is given again at each trough.",
    shows: ["free", "bound"],
    feature: "Stiff",
  },
  {
    id: "pest-control",
    topic: "Biology",
    sentence: "Predators and prey, with a farmer who sprays whenever the pests reach a threshold.",
    shows: ["pests", "predators"],
  },
  {
    id: "fireflies",
    topic: "Biology",
    sentence: "Fireflies start out of step, hurry at each other's light, and soon flash as one.",
    shows: ["light"],
    feature: "Many of a kind",
  },
  {
    id: "thermostat",
    topic: "Control",
    sentence: "On below 18\u00a0°C and off above 22\u00a0°C: the simplest place to start.",
    shows: ["temp"],
  },
  {
    id: "delayed-sensor",
    topic: "Control",
    sentence: "A thermostat acts on old news, and the room swings far past both its levels.",
    shows: ["temp", "sensed"],
    feature: "Delay",
  },
  {
    id: "sampled-pid",
    topic: "Control",
    sentence: "A digital controller with a weak motor parks a cart, and holds it against the wind.",
    shows: ["x", "u"],
    feature: "Sampling",
  },
  {
    id: "platoon",
    topic: "Control",
    sentence: "The first of a line of cars brakes. Does the dip in speed fade or grow behind it?",
    shows: ["v[0]", "v[2]", "v[4]"],
    feature: "Many of a kind",
  },
  {
    id: "train-and-gate",
    topic: "Control",
    sentence: "A train, a controller and a gate meet on labels. Is the gate down in time?",
    shows: ["Gate.angle"],
    feature: "Network",
  },
  {
    id: "sliding-mode",
    topic: "Control",
    sentence: "A servo that can only push or pull reaches its switching line and slides home.",
    shows: ["v"],
    against: "x",
    feature: "Sliding mode",
  },
  {
    id: "two-tanks",
    topic: "Control",
    sentence: "One hose serves two leaking tanks, ever faster, until both are dry.",
    shows: ["a", "b"],
    feature: "Zeno",
  },
];

export const examples: readonly Example[] = entries.map((entry) => {
  const text = files[`../../../examples/${entry.id}.ha`];
  return { ...entry, text, title: /^model "(.*)"/m.exec(text)![1] };
});
