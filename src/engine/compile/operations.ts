/** Operations of the expression graph. Those from `Select` on are resolved away before a mode runs. */
export const Op = {
  Constant: 0,
  Slot: 1,
  Time: 2,
  Add: 3,
  Subtract: 4,
  Multiply: 5,
  Divide: 6,
  /** `a ^ b`, for a `b` that is constant in time. */
  Power: 7,
  Negate: 8,
  Sqrt: 9,
  Exp: 10,
  Log: 11,
  Sin: 12,
  Cos: 13,
  Sinh: 14,
  Cosh: 15,
  Tanh: 16,
  Asin: 17,
  Acos: 18,
  Atan: 19,
  /** `a` where the node's test holds, else `b`. */
  Select: 20,
  /** The whole number nearest to `a`, give or take: it is kept in a slot and moved when `a` is 0.75 away. */
  Centre: 21,
  /** `a ^ b` before it is known whether `b` is a whole number. */
  OpenPower: 22,
  /** `a` above a surface that is slid along and `b` below it. The node's `value` is the surface's margin. */
  Mix: 23,
} as const;

/** The functions of one argument, from `Op.Sqrt` on, by their names in `Math`. */
export const mathNames = ["sqrt", "exp", "log", "sin", "cos", "sinh", "cosh", "tanh", "asin", "acos", "atan"] as const;

export function applyOp(op: number, a: number, b: number): number {
  switch (op) {
    case Op.Add:
      return a + b;
    case Op.Subtract:
      return a - b;
    case Op.Multiply:
      return a * b;
    case Op.Divide:
      return a / b;
    case Op.Power:
    case Op.OpenPower:
      return a ** b;
    case Op.Negate:
      return -a;
    case Op.Exp:
      return Math.exp(a);
    case Op.Sin:
      return Math.sin(a);
    case Op.Cos:
      return Math.cos(a);
    default:
      return Math[mathNames[op - Op.Sqrt]](a);
  }
}

const epsilon = Number.EPSILON;

/** Whether a number is what was written: a whole number or a short binary fraction such as 0.25, but not 0.1. */
export function isExact(value: number): boolean {
  return Math.fround(value) === value || Number.isSafeInteger(value);
}

/** The error of a number that was written in decimals, or folded from a few such. */
export function representationError(value: number): number {
  return isExact(value) ? 0 : epsilon * Math.abs(value);
}

/** A bound on the error of `value = op(a, b)` that is due to the errors of its operands and to its own rounding. */
export function propagated(op: number, value: number, a: number, b: number, errorA: number, errorB: number): number {
  const size = Math.abs(value);
  let error: number;
  if (op <= Op.Subtract) {
    // Knuth's two-sum gives what a sum rounds away.
    const second = value - a;
    return errorA + errorB + Math.abs(a - (value - second) + ((op === Op.Add ? b : -b) - second));
  } else if (op === Op.Multiply) {
    error = Math.abs(a) * errorB + Math.abs(b) * errorA + errorA * errorB;
    if (a === 0 || b === 0 || (isExact(a) && isExact(b) && isExact(value) && value !== 0)) return error;
  } else if (op === Op.Divide) {
    error = (errorA + size * errorB) / Math.abs(b);
    if (isExact(value) && value * b === a) return error;
  } else if (op === Op.Negate) return errorA;
  else if (op === Op.Sin || op === Op.Cos) error = errorA * (Math.sqrt(1 - value * value) + errorA);
  else if (op === Op.Exp) error = size * errorA;
  else if (op === Op.Log) error = errorA / a;
  else if (op === Op.Sqrt) error = errorA > 0 ? errorA / (value + Math.sqrt(errorA)) : 0;
  else if (op === Op.Sinh || op === Op.Cosh) error = (size + 1) * errorA;
  else if (op === Op.Tanh) error = errorA * (1 - value * value + epsilon);
  else if (op === Op.Asin || op === Op.Acos) error = errorA > 0 ? errorA / Math.sqrt(1 - a * a + errorA) : 0;
  else if (op === Op.Atan) error = errorA / (1 + a * a);
  else if (a === 0) error = b > 0 ? errorA ** b : 0;
  else error = size * (Math.abs((b * errorA) / a) + Math.abs(Math.log(Math.abs(a))) * errorB);
  // Below the normal numbers, rounding is absolute.
  return error + epsilon * size + (a === 0 ? 0 : Number.MIN_VALUE);
}

/** The rate of change of `value = op(a, b)`, given those of its operands. It is 0 where it would have no value. */
export function chainRule(op: number, value: number, a: number, b: number, rateA: number, rateB: number): number {
  if (op <= Op.Subtract) return op === Op.Add ? rateA + rateB : rateA - rateB;
  if (op === Op.Multiply) return rateA * b + a * rateB;
  if (op === Op.Negate) return -rateA;
  let rate: number;
  if (op === Op.Divide) rate = (rateA - value * rateB) / b;
  else if (op === Op.Power || op === Op.OpenPower) rate = (b * value * rateA) / a;
  else rate = rateA * slopeOf(op, value, a);
  return Number.isFinite(rate) ? rate : 0;
}

function slopeOf(op: number, value: number, a: number): number {
  if (op === Op.Sin) return Math.cos(a);
  if (op === Op.Cos) return -Math.sin(a);
  if (op === Op.Exp) return value;
  if (op === Op.Log) return 1 / a;
  if (op === Op.Sqrt) return 0.5 / value;
  if (op === Op.Sinh) return Math.cosh(a);
  if (op === Op.Cosh) return Math.sinh(a);
  if (op === Op.Tanh) return 1 - value * value;
  if (op === Op.Atan) return 1 / (1 + a * a);
  return (op === Op.Asin ? 1 : -1) / Math.sqrt(1 - a * a);
}
