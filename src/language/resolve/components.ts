/** The strongly connected components that hold a cycle, by Tarjan's algorithm. It keeps its own stack. */
export function cyclicComponents(roots: Iterable<string>, reads: (name: string) => readonly string[]): string[][] {
  const components: string[][] = [];
  /** Where each name stands on the stack; Infinity once its component is known. */
  const places = new Map<string, number>();
  const stack: string[] = [];
  const path: { name: string; reads: readonly string[]; next: number; lowest: number }[] = [];
  const enter = (name: string): void => {
    places.set(name, stack.length);
    path.push({ name, reads: reads(name), next: 0, lowest: stack.length });
    stack.push(name);
  };
  for (const root of roots) {
    if (!places.has(root)) enter(root);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      if (top.next < top.reads.length) {
        const name = top.reads[top.next++];
        const place = places.get(name);
        if (place === undefined) enter(name);
        else top.lowest = Math.min(top.lowest, place);
        continue;
      }
      path.pop();
      const parent = path.at(-1);
      if (parent) parent.lowest = Math.min(parent.lowest, top.lowest);
      if (top.lowest !== places.get(top.name)) continue;
      const component = stack.splice(top.lowest);
      for (const name of component) places.set(name, Infinity);
      if (component.length > 1 || top.reads.includes(top.name)) components.push(component);
    }
  }
  return components;
}
