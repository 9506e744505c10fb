/** The stated limits, shared by the studio, the command line and the library. */
export const limits = {
  /** Characters of model text, and of a link once unpacked. */
  text: 10_000_000,
  /** Brackets, calls and other constructs inside one another. */
  nesting: 200,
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
