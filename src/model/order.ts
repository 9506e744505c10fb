import { walk, type Condition, type Expression } from "./expression.ts";

/** The names that an expression or condition reads directly. The time is "". */
export function namesIn(root: Expression | Condition): string[] {
  if (root.kind === "number") return [];
  const names: string[] = [];
  walk(root, (node) => {
    if (node.kind === "name") names.push(node.name);
    else if (node.kind === "time") names.push("");
  });
  return names;
}

/**
 * Everything that `roots` read, each name after all that it reads, and the cycles met on the way, no two through
 * one name. It keeps its own stack, since a chain of definitions can be longer than the call stack is deep.
 */
export function readingOrder(
  roots: Iterable<string>,
  reads: (name: string) => readonly string[],
): { order: string[]; cycles: string[][] } {
  const order: string[] = [];
  const cycles: string[][] = [];
  const finished = -1;
  /** Where each name stands on the path. */
  const depths = new Map<string, number>();
  const path: { name: string; reads: readonly string[]; next: number }[] = [];
  /** The path below this depth may belong to a cycle that is already told. */
  let told = 0;
  const enter = (name: string): void => {
    depths.set(name, path.length);
    path.push({ name, reads: reads(name), next: 0 });
  };
  for (const root of roots) {
    if (!depths.has(root)) enter(root);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      if (top.next === top.reads.length) {
        depths.set(top.name, finished);
        order.push(top.name);
        path.pop();
        told = Math.min(told, path.length);
        continue;
      }
      const name = top.reads[top.next++];
      const depth = depths.get(name);
      if (depth === undefined) enter(name);
      else if (depth >= told) {
        cycles.push(path.slice(depth).map((step) => step.name));
        told = path.length;
      }
    }
  }
  return { order, cycles };
}

/**
 * Memoises `compute`, which may call the result for the names that a name's expression reads.
 * Past a modest depth those are computed first, in reading order, so a chain of any length is safe.
 */
export function memoiseByName<T>(
  known: Map<string, T>,
  expressionOf: (name: string) => Expression | undefined,
  compute: (name: string) => T,
): (name: string) => T {
  let depth = 0;
  const unknownReads = (name: string): string[] => {
    const expression = known.has(name) ? undefined : expressionOf(name);
    return expression ? namesIn(expression).filter((each) => each !== "") : [];
  };
  return function get(name: string): T {
    let value = known.get(name);
    if (value !== undefined) return value;
    if (++depth === 8) for (const each of readingOrder([name], unknownReads).order) if (each !== name) get(each);
    try {
      known.set(name, (value = compute(name)));
    } finally {
      depth--;
    }
    return value;
  };
}
