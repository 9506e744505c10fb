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
  /** The index of a point near `a` on the table axis numbered `b`. Like `Centre`, it is kept in a slot. */
  Knot: 24,
  /** Entry `a` of the table column numbered `b`. It is kept in a slot too. */
  Entry: 25,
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

/** Knuth's two-sum gives what `value = a + b` rounds away. */
function sumError(value: number, a: number, b: number, errorA: number, errorB: number): number {
  const second = value - a;
  return errorA + errorB + Math.abs(a - (value - second) + (b - second));
}

/** Below the normal numbers, rounding is absolute. */
function rounded(error: number, value: number, a: number): number {
  return error + epsilon * Math.abs(value) + (a === 0 ? 0 : Number.MIN_VALUE);
}

/** A number with a bound on its error. V8 reads and writes such fields with far fewer checks than an array's entries. */
export interface Bounded {
  value: number;
  error: number;
}

/** Sets `result` to `op(first, second)`, with the error that is due to its operands' errors and to its own rounding. */
export function applyWithError(op: number, result: Bounded, first: Bounded, second: Bounded): void {
  const { value: a, error: errorA } = first;
  const { value: b, error: errorB } = second;
  let value: number;
  let error: number;
  if (op <= Op.Subtract) {
    const added = op === Op.Add ? b : -b;
    value = a + added;
    error = sumError(value, a, added, errorA, errorB);
  } else if (op === Op.Multiply) {
    value = a * b;
    error = Math.abs(a) * errorB + Math.abs(b) * errorA + errorA * errorB;
    const exact = a === 0 || b === 0 || (isExact(a) && isExact(b) && isExact(value) && value !== 0);
    if (!exact) error = rounded(error, value, a);
  } else if (op === Op.Divide) {
    value = a / b;
    error = (errorA + Math.abs(value) * errorB) / Math.abs(b);
    if (!(isExact(value) && value * b === a)) error = rounded(error, value, a);
  } else if (op === Op.Negate) {
    value = -a;
    error = errorA;
  } else {
    value = applyOp(op, a, b);
    error = rounded(functionError(op, value, a, b, errorA, errorB), value, a);
  }
  result.value = value;
  result.error = error;
}

/** What a power or a function makes of its operands' errors. */
function functionError(op: number, value: number, a: number, b: number, errorA: number, errorB: number): number {
  const size = Math.abs(value);
  if (op === Op.Sin || op === Op.Cos) return errorA * (Math.sqrt(1 - value * value) + errorA);
  if (op === Op.Exp) return size * errorA;
  if (op === Op.Log) return errorA / a;
  if (op === Op.Sqrt) return errorA > 0 ? errorA / (value + Math.sqrt(errorA)) : 0;
  if (op === Op.Sinh || op === Op.Cosh) return (size + 1) * errorA;
  if (op === Op.Tanh) return errorA * (1 - value * value + epsilon);
  if (op === Op.Asin || op === Op.Acos) return errorA > 0 ? errorA / Math.sqrt(1 - a * a + errorA) : 0;
  if (op === Op.Atan) return errorA / (1 + a * a);
  if (a === 0) return b > 0 ? errorA ** b : 0;
  return size * (Math.abs((b * errorA) / a) + Math.abs(Math.log(Math.abs(a))) * errorB);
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
