import type { Comparison } from "../../model/index.ts";

/** Sets of signs, as bits: the bit of the sign `s` is `1 << (s + 1)`. */
export const Signs = { Below: 1, Zero: 2, Above: 4, Any: 7 } as const;

/** The sign of a margin that has no value. */
export const unknownSign = 2;

/** A test of one margin's sign. A crossing's `signs` are the sides that the margin may come from. */
export interface SignTest {
  readonly kind: "sign" | "crossing" | "no-crossing";
  readonly margin: number;
  readonly signs: number;
  /** `left - right` is `factor * margin`. */
  readonly factor: number;
  readonly source?: Comparison;
}

/** A condition over graph nodes, with `not` pushed down to the signs. */
export type Test =
  | SignTest
  | { readonly kind: "and" | "or"; readonly operands: readonly Test[] }
  | { readonly kind: "true" | "false" | "zeno" | "no-zeno" };

/** Three-valued truth, so that `x > 0 and log(x) > 1` is false, and no fault, where `x < 0`. */
export const Truth = { False: 0, Unknown: 1, True: 2 } as const;

export function mirrored(signs: number): number {
  return (signs & Signs.Zero) | ((signs & Signs.Below) << 2) | ((signs & Signs.Above) >> 2);
}

export function truthOfSign(sign: number, signs: number): number {
  return sign === unknownSign ? Truth.Unknown : signs & (1 << (sign + 1)) ? Truth.True : Truth.False;
}

/** Decides a test from left to right, asking `leaf` only for what is needed. `zeno` is false. */
export function decide(test: Test, leaf: (test: SignTest) => number): number {
  switch (test.kind) {
    case "and":
    case "or": {
      const decisive = test.kind === "and" ? Truth.False : Truth.True;
      let truth = Truth.True - decisive;
      for (const operand of test.operands) {
        const each = decide(operand, leaf);
        if (each === decisive) return each;
        if (each === Truth.Unknown) truth = each;
      }
      return truth;
    }
    case "true":
    case "no-zeno":
      return Truth.True;
    case "false":
    case "zeno":
      return Truth.False;
    default:
      return leaf(test);
  }
}

export function leavesOf(test: Test): SignTest[] {
  return "operands" in test ? test.operands.flatMap(leavesOf) : "margin" in test ? [test] : [];
}

/** The test with each part that is not an `and` or `or` replaced. */
export function mapTest(test: Test, replace: (leaf: Test) => Test): Test {
  return "operands" in test
    ? { kind: test.kind, operands: test.operands.map((operand) => mapTest(operand, replace)) }
    : replace(test);
}

/** The same for equal tests. */
export function keyOf(test: Test): string {
  if ("operands" in test) return `${test.kind}(${test.operands.map(keyOf).join()})`;
  return "margin" in test ? `${test.margin}/${test.signs}` : test.kind;
}
