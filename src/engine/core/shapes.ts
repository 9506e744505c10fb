// V8 is fastest where every object and array that a line sees has the same shape from its start.

/** The first value of a field that is set before it is ever read. Adding the field later would change the shape. */
export const unset = undefined as never;

/** An empty array for objects. A plain `[]` starts as an array of small numbers, and changes shape at its first object. */
export function objects<T extends object | undefined>(): T[] {
  const array: T[] = [unset];
  array.pop();
  return array;
}
