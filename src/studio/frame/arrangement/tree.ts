/** Views that take turns in one card. Like a split, it has a `share` of its parent, relative to its siblings'. */
export interface Pane {
  readonly tabs: readonly string[];
  readonly share: number;
}

export interface Split {
  readonly direction: "row" | "column";
  readonly parts: readonly Arrangement[];
  readonly share: number;
}

/** Where the views stand. Each is in at most one pane. */
export type Arrangement = Pane | Split;

/** Where a view can be put: on one side of another, or among its tabs. */
export type Side = "left" | "right" | "above" | "below" | "among";

export function isPane(node: Arrangement): node is Pane {
  return "tabs" in node;
}

/** In reading order. */
export function panesOf(node: Arrangement): Pane[] {
  return isPane(node) ? [node] : node.parts.flatMap(panesOf);
}

export function viewsOf(node: Arrangement): string[] {
  return panesOf(node).flatMap(({ tabs }) => tabs);
}

export function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}

/** A split in its simplest form: never of one part, and never a row within a row. There must be a part. */
export function split(direction: Split["direction"], parts: readonly Arrangement[], share = 1): Arrangement {
  if (parts.length === 1) return { ...parts[0], share };
  const flat = parts.flatMap((part) => {
    if (isPane(part) || part.direction !== direction) return [part];
    const total = sum(part.parts.map((each) => each.share));
    return part.parts.map((each) => ({ ...each, share: (each.share / total) * part.share }));
  });
  return { direction, parts: flat, share };
}

/** Replaces each pane, or with `undefined` gives its room to its siblings. */
export function mapPanes(node: Arrangement, change: (pane: Pane) => Arrangement | undefined): Arrangement | undefined {
  if (isPane(node)) return change(node);
  const parts = node.parts.flatMap((part) => mapPanes(part, change) ?? []);
  return parts.length > 0 ? split(node.direction, parts, node.share) : undefined;
}

/** With only some of its views; `undefined` if none is left. */
export function keeping(node: Arrangement, keeps: (id: string) => boolean): Arrangement | undefined {
  return mapPanes(node, ({ tabs, share }) => (tabs.some(keeps) ? { tabs: tabs.filter(keeps), share } : undefined));
}

/** Gives a view a pane on one side of a node, with a fraction of that node's room. */
export function beside(node: Arrangement, id: string, side: Exclude<Side, "among">, fraction = 0.5): Arrangement {
  const parts = [
    { tabs: [id], share: fraction },
    { ...node, share: 1 - fraction },
  ];
  const direction = side === "left" || side === "right" ? "row" : "column";
  return split(direction, side === "left" || side === "above" ? parts : parts.toReversed(), node.share);
}

/** Puts a view, from wherever it is, by the pane of another. Nothing changes unless that other is there. */
export function put(node: Arrangement, id: string, side: Side, other: string): Arrangement {
  const rest = keeping(node, (each) => each !== id);
  if (!rest || !viewsOf(rest).includes(other)) return node;
  return mapPanes(rest, (pane) => {
    if (!pane.tabs.includes(other)) return pane;
    return side === "among" ? { ...pane, tabs: [...pane.tabs, id] } : beside(pane, id, side);
  })!;
}

/** Two parts of the split that `path` leads to, by their indices. */
export interface Neighbours {
  readonly path: readonly number[];
  readonly before: number;
  readonly after: number;
}

/** Gives the first of two neighbours a fraction of the room that they have together. */
export function resize(node: Arrangement, { path, before, after }: Neighbours, fraction: number): Arrangement {
  if (isPane(node)) return node;
  const { parts } = node;
  if (path.length > 0) {
    const changed = resize(parts[path[0]], { path: path.slice(1), before, after }, fraction);
    return { ...node, parts: parts.with(path[0], changed) };
  }
  const both = parts[before].share + parts[after].share;
  return {
    ...node,
    parts: parts
      .with(before, { ...parts[before], share: both * fraction })
      .with(after, { ...parts[after], share: both * (1 - fraction) }),
  };
}
