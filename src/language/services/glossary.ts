import type { Distribution, FunctionName } from "../../model/index.ts";
import type { Aggregate } from "../syntax.ts";

/** What each keyword means, for hovers and completion. */
export const keywordMeanings: ReadonlyMap<string, string> = new Map(
  Object.entries({
    model: "The model's title.",
    param: "A constant. With a range, it gets a slider.",
    var: "A variable of the state, with its initial value.",
    let: "A name for an expression, valid everywhere and at all times.",
    function: "A formula with arguments. It may read the model's names and call other functions, but not itself.",
    table: "A function given by its points: straight between them, and level beyond the ends.",
    hold: "The table keeps each point's value up to the next point.",
    extend: "The table's first and last segments go on beyond its ends.",
    input: "A signal in steps. The value of each step is a param, with the input's range.",
    data: "Measured values at their times, drawn over the plots. They have no effect on the run.",
    for: "Repeats its statements for each whole number of a range, both ends included.",
    in: "The range of a slider or a sweep.",
    initial: "The location in which the run starts.",
    location: "A mode of the system, with its own flows, updates and invariant.",
    at: "The place in the diagram. It has no effect on the run.",
    invariant: "What must hold while the automaton is in this location. The boundary counts as inside.",
    when: "The guard: the edge is taken at the first instant at which it holds.",
    after:
      "The edge is taken once the automaton has been this long in its location. The duration is evaluated on entry.",
    on: "A rule that fires each time its condition turns from false to true.",
    every: "A rule that fires at 0, and then once in each period.",
    from: "The time of the rule's first firing.",
    sync: "The edge is taken only together with an edge of this label in every automaton that uses it.",
    do: "The resets. All of them read the values from before the jump.",
    rises: "Holds at the instant when time brings the left side up to the right side.",
    falls: "Holds at the instant when time brings the left side down to the right side.",
    crosses: "Holds at the instant when time brings the two sides together, from either side.",
    zeno: "Holds where jumps accumulate at a finite time. The run goes on from that limit.",
    if: "A choice between two values. The switch is located as exactly as a guard.",
    automaton: "One of several automata that run side by side.",
    template: "An automaton with parameters, to make instances of.",
    scene: "A picture of the system, which plays at the time cursor. It has no effect on the run.",
    simulate: "The settings of the run.",
    until: "The time at which the run ends. The default is 10.",
    method: "fa (the default), fa-linear (the paper's first-order algorithm) or rk45 (Dormand-Prince).",
    angle: "The most that a guard's vector turns in one step, in radians. The default is pi / 10.",
    tolerance: "The error allowed in a step. The default is 1e-12 for fa, and otherwise 1e-6.",
    max_step: "The longest step, in time. By default there is no limit.",
    seed: "Seeds the draw among edges that are enabled together. The default is 1.",
    ties: "Among edges enabled together, take one at random (the default) or the first in the text.",
    edges: "Take an edge at the earliest instant (the default), or at the latest that the invariant allows.",
  }),
);

/** What `at`, `in` and `every` mean in their other places. */
export const otherMeanings = {
  atTime: "A rule that fires once, at this time.",
  inLocation: "Holds while the automaton is in this location.",
  inCount: "The whole numbers that the counter goes through, both ends included.",
  everyStep: "How long each of the input's steps lasts.",
} as const;

export const builtInMeanings: Readonly<Record<string, string>> = {
  t: "The time.",
  pi: `Half a turn, in radians: ${Math.PI}.`,
  elapsed: "The time since the automaton entered its present location.",
};

/** A call's arguments and meaning. */
export type Signature = readonly [args: string, meaning: string];

/** They may stand in initial values, resets and `after`. */
export const drawMeanings: Readonly<Record<Distribution, Signature>> = {
  uniform: ["a, b", "A random value from a to b, all equally likely."],
  normal: ["mean, sd", "A random value from the normal distribution with this mean and standard deviation."],
  exponential: ["mean", "A random waiting time with this mean, for something that is as likely at any moment."],
};

export const delayMeaning: Signature = ["e, d", "The value of e at t - d, and until t = d its value at time 0."];

export const aggregateMeanings: Readonly<Record<Aggregate, Signature>> = {
  sum: ["i in 1..N, e", "The sum of e over a range of whole numbers."],
  min: ["i in 1..N, e", "The least value of e over a range of whole numbers."],
  max: ["i in 1..N, e", "The greatest value of e over a range of whole numbers."],
  any: ["i in 1..N, c", "Holds if c does for some whole number of the range."],
  all: ["i in 1..N, c", "Holds if c does for each whole number of the range."],
};

/** Each function's arguments and meaning. */
export const functionMeanings: Readonly<Record<FunctionName, Signature>> = {
  sin: ["x", "The sine of x, in radians."],
  cos: ["x", "The cosine of x, in radians."],
  tan: ["x", "The tangent of x, in radians."],
  asin: ["x", "The angle from -pi/2 to pi/2 whose sine is x."],
  acos: ["x", "The angle from 0 to pi whose cosine is x."],
  atan: ["x", "The angle from -pi/2 to pi/2 whose tangent is x."],
  atan2: ["y, x", "The angle of the point (x, y), from -pi to pi."],
  sinh: ["x", "The hyperbolic sine."],
  cosh: ["x", "The hyperbolic cosine."],
  tanh: ["x", "The hyperbolic tangent."],
  exp: ["x", "e to the power x."],
  log: ["x", "The natural logarithm."],
  log10: ["x", "The logarithm to base 10."],
  sqrt: ["x", "The square root."],
  abs: ["x", "The magnitude of x."],
  min: ["a, b", "The least of two or more values."],
  max: ["a, b", "The greatest of two or more values."],
  sign: ["x", "-1, 0 or 1, as x is negative, zero or positive."],
  floor: ["x", "The greatest whole number that is at most x."],
  ceil: ["x", "The least whole number that is at least x."],
  mod: ["a, b", "The remainder of a / b, with the sign of b."],
};
