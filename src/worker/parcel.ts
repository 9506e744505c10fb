/**
 * Plain data on its way between a worker and the page. The browser's own copy holds the page up for as long as parsing
 * would, and overflows the stack on a long sum. A parcel is flat, and is packed and unpacked a little at a time.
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

/** Packs arrays, plain objects and primitives. What is shared stays shared. */
export class Packing {
  #tape = new Uint32Array(1024);
  #length = 0;
  readonly #numbers: number[] = [];
  readonly #constants = new Map<unknown, number>();
  readonly #shapes: string[][] = [];
  readonly #allShapes: Shapes = { next: new Map() };
  readonly #packed = new Map<object, number>();
  readonly #open: Open[] = [];
  #parcel: Parcel | undefined;

  constructor(data: object) {
    this.#enter(data);
  }

  /** Ask for it once `advance` has returned false. */
  get parcel(): Parcel {
    this.#packed.clear();
    return (this.#parcel ??= {
      tape: (this.#tape = this.#tape.slice(0, this.#length)),
      numbers: Float64Array.from(this.#numbers.splice(0)),
      constants: [...this.#constants.keys()],
      shapes: this.#shapes,
    });
  }

  /** Packs some values, and returns whether any are left. */
  advance(values: number): boolean {
    const open = this.#open;
    for (let left = values; left > 0 && open.length > 0; left--) {
      const top = open[open.length - 1];
      if (top.next < top.values.length) this.#enter(top.values[top.next++]);
      else this.#leave(open.pop()!);
    }
    return open.length > 0;
  }

  #write(operation: number, operand: number): void {
    if (this.#length === this.#tape.length) {
      const full = this.#tape;
      (this.#tape = new Uint32Array(2 * this.#length)).set(full);
    }
    this.#tape[this.#length++] = (operand << operationBits) | operation;
  }

  #enter(value: unknown): void {
    if (isObject(value)) return this.#enterObject(value);
    if (typeof value === "number") {
      // `Object.is` tells -0 from 0.
      if (Object.is(value, value >>> 0) && value < operandLimit) return this.#write(operations.integer, value);
      this.#numbers.push(value);
      return this.#write(operations.number, 0);
    }
    if (!this.#constants.has(value)) this.#constants.set(value, this.#constants.size);
    this.#write(operations.constant, this.#constants.get(value)!);
  }

  #enterObject(whole: object): void {
    const index = this.#packed.get(whole);
    if (index !== undefined) return this.#write(operations.again, index);
    if (!Array.isArray(whole)) {
      if (Object.getPrototypeOf(whole) !== Object.prototype) throw new TypeError("Only plain data can be packed.");
      this.#open.push({ whole, values: Object.values(whole), next: 0 });
    } else if (whole.length >= longList && whole.every((each) => typeof each === "number")) {
      this.#packed.set(whole, this.#packed.size);
      for (const each of whole) this.#numbers.push(each);
      this.#write(operations.numbers, whole.length);
    } else this.#open.push({ whole, values: whole, next: 0 });
  }

  #leave({ whole, values }: Open): void {
    this.#packed.set(whole, this.#packed.size);
    if (Array.isArray(whole)) return this.#write(operations.array, values.length);
    let shape = this.#allShapes;
    for (const key in whole) {
      if (!shape.next.has(key)) shape.next.set(key, { next: new Map() });
      shape = shape.next.get(key)!;
    }
    this.#write(operations.object, (shape.index ??= this.#shapes.push(Object.keys(whole)) - 1));
  }
}

export function pack(data: object): Parcel {
  const packing = new Packing(data);
  packing.advance(Infinity);
  return packing.parcel;
}

export function unpack(parcel: Parcel): unknown {
  const unpacking = new Unpacking(parcel);
  unpacking.advance(Infinity);
  return unpacking.data;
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
