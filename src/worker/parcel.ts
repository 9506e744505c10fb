/**
 * Plain data on its way from a worker to the page. The browser's own copy holds the page up for as long as parsing
 * would, and overflows the stack on a long sum. A parcel is flat, and is unpacked a little at a time.
 */
export interface Parcel {
  /** The data in postfix order. Each entry is an operation, with its operand in the higher bits. */
  readonly tape: Uint32Array<ArrayBuffer>;
  /** All values but objects and small whole numbers, once each. */
  readonly constants: readonly unknown[];
  /** The lists of keys that objects have. */
  readonly shapes: readonly (readonly string[])[];
}

const operations = { integer: 0, constant: 1, array: 2, object: 3, again: 4 } as const;
const operationBits = 3;
const operandLimit = 2 ** (32 - operationBits);

/** An object or array whose values are being packed. */
interface Open {
  readonly whole: object;
  readonly values: readonly unknown[];
  next: number;
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

/** Packs arrays, plain objects and primitives. What is shared stays shared, unless it holds only primitives. */
export function pack(data: object): Parcel {
  let tape = new Uint32Array(1024);
  let length = 0;
  const constants: unknown[] = [];
  const constantIndices = new Map<unknown, number>();
  const shapes = new Map<string, number>();
  const packed = new Map<object, number>();
  let objects = 0;
  const open: Open[] = [];

  function write(operation: number, operand: number): void {
    if (length === tape.length) {
      const full = tape;
      (tape = new Uint32Array(2 * length)).set(full);
    }
    tape[length++] = (operand << operationBits) | operation;
  }

  function enter(value: unknown): void {
    if (isObject(value)) {
      const index = packed.get(value);
      if (index !== undefined) return write(operations.again, index);
      if (Array.isArray(value)) return void open.push({ whole: value, values: value, next: 0 });
      if (Object.getPrototypeOf(value) !== Object.prototype) throw new TypeError("Only plain data can be packed.");
      return void open.push({ whole: value, values: Object.values(value), next: 0 });
    }
    // `Object.is` leaves -0 to the constants, where it is then the only zero.
    if (typeof value === "number" && Object.is(value, value >>> 0) && value < operandLimit) {
      return write(operations.integer, value);
    }
    if (!constantIndices.has(value)) constantIndices.set(value, constants.push(value) - 1);
    write(operations.constant, constantIndices.get(value)!);
  }

  function leave({ whole, values }: Open): void {
    if (values.some(isObject)) packed.set(whole, objects);
    objects++;
    if (Array.isArray(whole)) return write(operations.array, values.length);
    const shape = JSON.stringify(Object.keys(whole));
    if (!shapes.has(shape)) shapes.set(shape, shapes.size);
    write(operations.object, shapes.get(shape)!);
  }

  enter(data);
  for (let top = open.at(-1); top; top = open.at(-1)) {
    if (top.next < top.values.length) enter(top.values[top.next++]);
    else leave(open.pop()!);
  }
  return { tape: tape.slice(0, length), constants, shapes: [...shapes.keys()].map((shape) => JSON.parse(shape)) };
}

/** Rebuilds the data of a parcel. */
export class Unpacking {
  readonly #parcel: Parcel;
  readonly #stack: unknown[] = [];
  readonly #objects: unknown[] = [];
  #next = 0;

  constructor(parcel: Parcel) {
    this.#parcel = parcel;
  }

  /** Whole once `advance` has returned false. */
  get data(): unknown {
    return this.#stack[0];
  }

  /** Reads some entries of the tape, and returns whether any are left. */
  advance(entries: number): boolean {
    const { tape } = this.#parcel;
    const end = Math.min(this.#next + entries, tape.length);
    for (; this.#next < end; this.#next++) {
      const entry = tape[this.#next];
      this.#stack.push(this.#value(entry & (2 ** operationBits - 1), entry >>> operationBits));
    }
    return end < tape.length;
  }

  #value(operation: number, operand: number): unknown {
    if (operation === operations.integer) return operand;
    if (operation === operations.constant) return this.#parcel.constants[operand];
    if (operation === operations.again) return this.#objects[operand];
    const keys = operation === operations.object ? this.#parcel.shapes[operand] : undefined;
    const values = this.#stack.splice(this.#stack.length - (keys?.length ?? operand));
    const object: Record<string, unknown> = {};
    keys?.forEach((key, i) => (object[key] = values[i]));
    this.#objects.push(keys ? object : values);
    return keys ? object : values;
  }
}
