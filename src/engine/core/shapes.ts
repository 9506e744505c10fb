// V8 is fastest where every object and array that a line sees has the same shape from its start.

/** The first value of a field that is set before it is ever read. Adding the field later would change the shape. */
export const unset = undefined as never;

/** An empty array for objects. A plain `[]` starts as an array of small numbers, and changes shape at its first object. */
export function objects<T extends object | undefined>(): T[] {
  const array: T[] = [unset];
  array.pop();
  return array;
}

const undefineds = objects<undefined>();

/** An array for objects, with none in it yet. */
export function blanks<T extends object>(length: number): (T | undefined)[] {
  while (undefineds.length <= length) undefineds.push(undefined);
  return length > 0 ? undefineds.slice(0, length) : objects();
}

/** The one empty list. */
export const none: readonly never[] = objects();

const zeros = [0];

/** Zeros, in an array that V8 keeps for small whole numbers. */
export function wholes(length: number): number[] {
  while (zeros.length < length) zeros.push(0);
  return zeros.slice(0, length);
}
