/** The stated limits, shared by the studio, the command line and the library. */
export const limits = {
  /** Characters of model text, and of a link once unpacked. */
  text: 10_000_000,
  /** Brackets, calls and other constructs inside one another. */
  nesting: 200,
  /** Statements and terms that `for`, `sum` and their like repeat, and steps of inputs, all together. */
  repetitions: 500_000,
  /** Points of one table, and of one list of measurements. */
  tablePoints: 250_000,
  /** Calls of the model's own functions inside one another. */
  nestedCalls: 50,
  /** Numbers, names and operations in a model, with its functions written out. */
  terms: 5_000_000,
  /** Polynomial pieces that the delays of a run hold at once, at up to 250 bytes each. */
  delayPieces: 1_000_000,
  /** Shapes in a scene, those of each instance of a template included. */
  shapes: 1000,
  /** Trails among them. Each is a search of the trace, and up to thousands of points. */
  trails: 50,
  /** Numbers, names and operations that one picture of a scene evaluates: a few milliseconds' work. */
  sceneTerms: 100_000,
  /** Characters of one label. */
  labelLength: 200,
  steps: 200_000_000,
  /** Events that one result keeps. */
  events: 5_000_000,
  /** Jumps at one instant. */
  jumpsAtOnce: 100_000,
  /** Bytes of recorded trace. */
  traceBytes: 1024 ** 3,
} as const;
