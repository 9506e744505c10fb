import type * as Library from "plotly.js";

export type Plotly = typeof Library;

/** Plotly's core draws `scatter`; each other kind of trace is fetched when a plot first asks for it. */
const extras = new Map<string, () => Promise<{ default: unknown }>>([
  ["heatmap", () => import("plotly.js/lib/heatmap")],
  ["bar", () => import("plotly.js/lib/bar")],
  ["scatter3d", () => import("plotly.js/lib/scatter3d")],
]);

let core: Plotly | undefined;
const registered = new Set<string>();

/** Plotly, if it can already draw these kinds of trace; a redraw then needs no wait. */
export function loadedPlotly(kinds: readonly string[]): Plotly | undefined {
  return kinds.every((kind) => registered.has(kind) || !extras.has(kind)) ? core : undefined;
}

export async function loadPlotly(kinds: readonly string[] = []): Promise<Plotly> {
  core ??= ((await import("plotly.js/lib/core")) as unknown as { default: Plotly }).default;
  for (const kind of kinds) {
    const load = extras.get(kind);
    if (!load || registered.has(kind)) continue;
    core.register((await load()).default as Parameters<Plotly["register"]>[0]);
    registered.add(kind);
  }
  return core;
}
