import type { Layout } from "plotly.js";
import { useMemo, useSyncExternalStore } from "react";
import { colourIn, useStage } from "../../figures/index.ts";
import { remSize } from "../../ui/index.ts";
import { useTheme, type Theme } from "../../state/index.ts";

/** What the page looks like now. A new object is made whenever the theme or the type size may have changed. */
export interface Look {
  /** The size of small type, in pixels. */
  readonly fontSize: number;
  /** Resolves a CSS colour that reads variables. */
  colour(css: string): string;
}

/** The page's type size, with the colours of a theme. */
export function lookIn(theme: Theme): Look {
  const known = new Map<string, string>();
  return {
    fontSize: Math.round(0.75 * remSize()),
    colour(css) {
      if (!known.has(css)) known.set(css, colourIn(theme, css));
      return known.get(css)!;
    },
  };
}

function readLook(): Look {
  return lookIn(useTheme.getState());
}

let look: Look | undefined;
const listeners = new Set<() => void>();

function currentLook(): Look {
  if (!look) {
    const refresh = (): void => {
      look = readLook();
      for (const listener of listeners) listener();
    };
    new MutationObserver(refresh).observe(document.documentElement, { attributes: true });
  }
  return (look ??= readLook());
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** In a view that is drawn for export, the colours are those of the export's theme. */
export function useLook(): Look {
  const page = useSyncExternalStore(subscribe, currentLook);
  const theme = useStage()?.theme;
  return useMemo(() => (theme ? lookIn(theme) : page), [page, theme]);
}

/** The page's type size as a multiple of the usual, which presenting enlarges. Pictures in pixels follow it. */
export function useTypeScale(): number {
  return useLook().fontSize / 12;
}

/** A colour at a fraction of its strength. */
export function faded(colour: string, strength: number): string {
  return `color-mix(in srgb, ${colour} ${Math.round(strength * 100)}%, transparent)`;
}

/** The colour of a pinned run's curve. */
export function ghostly(colour: string): string {
  return faded(colour, 0.42);
}

const dataKeys = new Set(["x", "y", "z", "text", "customdata", "hovertext"]);

/** Copies Plotly's input, which it would otherwise write to, with each `var(--colour)` resolved. Data is shared. */
export function themed<T>(value: T, theme: Look, key = ""): T {
  if (typeof value === "string") {
    return (/colou?r/.test(key) && value.includes("var(--") ? theme.colour(value) : value) as T;
  }
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value)) return dataKeys.has(key) ? value : (value.map((each) => themed(each, theme, key)) as T);
  return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, themed(each, theme, name)])) as T;
}

export const plotFont = '"Inter Variable", Inter, "Helvetica Neue", Arial, sans-serif';

const axis = {
  gridcolor: faded("var(--border-strong)", 0.18),
  linecolor: "var(--border)",
  zerolinecolor: "var(--border)",
  tickcolor: "var(--border)",
  exponentformat: "e",
  minexponent: 4,
  title: { standoff: 6 },
  // Looking for labels that overflow measures each one, which is a third of the time of a redraw.
  ticklabeloverflow: "allow",
} as const;

/** The studio's style, under whatever a plot sets itself. */
export function baseLayout(theme: Look): Partial<Layout> {
  return {
    font: { family: plotFont, size: theme.fontSize, color: "var(--text-muted)" },
    paper_bgcolor: "var(--surface)",
    plot_bgcolor: "var(--surface)",
    margin: { l: 56, r: 16, t: 16, b: 44 },
    showlegend: false,
    hoverlabel: {
      bgcolor: "var(--surface)",
      bordercolor: "var(--border)",
      font: { family: plotFont, size: theme.fontSize, color: "var(--text)" },
    },
    template: { layout: { xaxis: { ...axis, minexponent: 6 }, yaxis: axis } },
  };
}
