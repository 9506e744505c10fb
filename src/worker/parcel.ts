/**
 * Plain data on its way from a worker to the page. The browser's own copy holds the page up for as long as parsing
 * would, and overflows the stack on a long sum. A parcel is flat, and is unpacked a little at a time.
 */
export interface Parcel {
  /** The data in postfix order. Each entry is an operation, with its operand in the higher bits. */
  readonly tape: Uint32Array<ArrayBuffer>;
  /** The numbers that are not small and whole, and all of those in long lists, in the order of the tape. */
  readonly numbers: Float64Array<ArrayBuffer>;
  /** All values but objects and numbers, once each. */
  readonly constants: readonly unknown[];
  /** The lists of keys that objects have. */
  readonly shapes: readonly (readonly string[])[];
}

const operations = { integer: 0, constant: 1, array: 2, object: 3, again: 4, number: 5, numbers: 6 } as const;
const operationBits = 3;
const operandLimit = 2 ** (32 - operationBits);
/** A list of numbers from this length on, such as a table's, is copied whole. */
const longList = 16;

/** The shapes that start with some keys, by their next key. */
interface Shapes {
  readonly next: Map<string, Shapes>;
  index?: number;
}

/** An object or array whose values are being packed. */
interface Open {
  readonly whole: object;
  readonly values: readonly unknown[];
  next: number;
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

/** Packs arrays, plain objects and primitives. What is shared stays shared, unless it holds a few primitives only. */
export function pack(data: object): Parcel {
  let tape = new Uint32Array(1024);
  let length = 0;
  const constants: unknown[] = [];
  const constantIndices = new Map<unknown, number>();
  const numbers: number[] = [];
  const shapes: string[][] = [];
  const allShapes: Shapes = { next: new Map() };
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
      if (Array.isArray(value) && value.length >= longList && value.every((each) => typeof each === "number")) {
        packed.set(value, objects++);
        for (const each of value) numbers.push(each);
        return write(operations.numbers, value.length);
      }
      if (Array.isArray(value)) return void open.push({ whole: value, values: value, next: 0 });
      if (Object.getPrototypeOf(value) !== Object.prototype) throw new TypeError("Only plain data can be packed.");
      return void open.push({ whole: value, values: Object.values(value), next: 0 });
    }
    if (typeof value === "number") {
      // `Object.is` tells -0 from 0.
      if (Object.is(value, value >>> 0) && value < operandLimit) return write(operations.integer, value);
      numbers.push(value);
      return write(operations.number, 0);
    }
    if (!constantIndices.has(value)) constantIndices.set(value, constants.push(value) - 1);
    write(operations.constant, constantIndices.get(value)!);
  }

  function leave({ whole, values }: Open): void {
    if (values.some(isObject)) packed.set(whole, objects);
    objects++;
    if (Array.isArray(whole)) return write(operations.array, values.length);
    let shape = allShapes;
    for (const key in whole) {
      if (!shape.next.has(key)) shape.next.set(key, { next: new Map() });
      shape = shape.next.get(key)!;
    }
    write(operations.object, (shape.index ??= shapes.push(Object.keys(whole)) - 1));
  }

  enter(data);
  for (let top = open.at(-1); top; top = open.at(-1)) {
    if (top.next < top.values.length) enter(top.values[top.next++]);
    else leave(open.pop()!);
  }
  return { tape: tape.slice(0, length), numbers: Float64Array.from(numbers), constants, shapes };
}

/** Rebuilds the data of a parcel. */
export class Unpacking {
  readonly #parcel: Parcel;
  readonly #stack: unknown[] = [];
  readonly #objects: unknown[] = [];
  #next = 0;
  #nextNumber = 0;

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
    if (operation === operations.number) return this.#parcel.numbers[this.#nextNumber++];
    if (operation === operations.numbers) {
      const list = Array.from(this.#parcel.numbers.subarray(this.#nextNumber, (this.#nextNumber += operand)));
      this.#objects.push(list);
      return list;
    }
    const keys = operation === operations.object ? this.#parcel.shapes[operand] : undefined;
    const values = this.#stack.splice(this.#stack.length - (keys?.length ?? operand));
    const object: Record<string, unknown> = {};
    keys?.forEach((key, i) => (object[key] = values[i]));
    this.#objects.push(keys ? object : values);
    return keys ? object : values;
  }
}
