import type { Config, Data, Layout, LayoutAxis, PlotlyHTMLElement, PlotMouseEvent, PlotRelayoutEvent } from "plotly.js";
import { useEffect, useImperativeHandle, useLayoutEffect, useRef, useState, type ReactElement, type Ref } from "react";
import { withoutControls, type Figure, type FigureSource, type Sheet } from "../../figures/index.ts";
import { useSize } from "../../ui/index.ts";
import { outlineOf, moveLines } from "./lines.ts";
import { loadedPlotly, loadPlotly } from "./load.ts";
import { baseLayout, lookIn, themed, useLook } from "./theme.ts";
import "./plot.css";

export type PlotHandle = FigureSource;

export interface PlotProps {
  /** Keep `data` and `layout` in `useMemo`: a new object redraws. Colours may be `var(--name)`. */
  readonly data: readonly Data[];
  readonly layout: Partial<Layout>;
  /** What the plot shows, for a screen reader. */
  readonly label: string;
  /** Turns Plotly's own hover and zoom off, for a plot whose overlay takes the pointer. */
  readonly still?: boolean;
  /** Says that a still plot is `Lines`. Its curves then move at once, and Plotly redraws when they rest. */
  readonly linesOnly?: boolean;
  readonly onClick?: (event: PlotMouseEvent) => void;
  readonly onRelayout?: (event: PlotRelayoutEvent) => void;
  readonly ref?: Ref<PlotHandle>;
}

const config: Partial<Config> = { displayModeBar: false, showTips: false, doubleClick: "autosize" };

/** Milliseconds that moved lines must rest before Plotly draws them again. */
const rest = 150;

/** The zoom and the camera that the user has given a plot, which Plotly keeps in the layout that it shows. */
function viewOf(shown: Partial<Layout>, given: Partial<Layout>): Partial<Layout> {
  const axes = Object.entries(shown as Record<string, Partial<LayoutAxis>>)
    .filter(([key, axis]) => /^[xy]axis\d*$/.test(key) && axis.autorange === false)
    .map(([key, { range }]) => [key, { ...given[key as "xaxis"], range, autorange: false }]);
  const camera = shown.scene?.camera;
  return { ...Object.fromEntries(axes), ...(camera && { scene: { ...given.scene, camera } }) };
}

const makers = new WeakMap<Element, () => Promise<Figure>>();

/** The figure of a still plot that is a layer of a chart, by its `.plot` element. */
export function figureOfPlot(element: Element): Promise<Figure> {
  return makers.get(element)!();
}

/** A Plotly plot that fills its parent, in the page's theme. Plotly is fetched when the first one is shown. */
export function Plot({
  data,
  layout,
  label,
  still = false,
  linesOnly = false,
  onClick,
  onRelayout,
  ref,
}: PlotProps): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(frame);
  const graph = useRef<HTMLDivElement>(null);
  const look = useLook();
  const handlers = useRef({ onClick, onRelayout });
  const drawn = useRef<{ outline?: string; revision: number }>({ revision: 0 });
  const drawing = useRef(Promise.resolve());
  const [loads, setLoads] = useState(0);
  const [failed, setFailed] = useState(false);
  const kinds = data.map((trace) => trace.type ?? "scatter");
  const plotly = loadedPlotly(kinds);
  const missing = plotly || width === 0 ? undefined : [...new Set(kinds)].join();

  useLayoutEffect(() => {
    handlers.current = { onClick, onRelayout };
  });

  useEffect(() => {
    if (missing === undefined) return undefined;
    // Two frames, so that what is already loaded is painted and moving first.
    let request = requestAnimationFrame(() => {
      request = requestAnimationFrame(() => {
        loadPlotly(missing.split(",")).then(
          () => setLoads(loads + 1),
          () => setFailed(true),
        );
      });
    });
    return () => cancelAnimationFrame(request);
  }, [missing, loads]);

  useLayoutEffect(() => {
    const element = graph.current as (HTMLDivElement & Partial<PlotlyHTMLElement>) | null;
    if (!plotly || !element || width < 10 || height < 10) return undefined;
    const figure = {
      data: themed([...data], look),
      layout: themed({ ...baseLayout(look), ...layout, width, height }, look),
    };
    const outline = linesOnly ? outlineOf(figure) : undefined;
    const draw = (): void => {
      // Plotly does not know of moved lines, and might find nothing to redraw.
      const revision = drawn.current.revision + (linesOnly ? 1 : 0);
      drawn.current = { outline, revision };
      const done = plotly.react(
        element,
        figure.data,
        { ...figure.layout, datarevision: revision },
        { ...config, staticPlot: still },
      );
      drawing.current = Promise.allSettled([drawing.current, done]).then(() => undefined);
    };
    if (linesOnly && outline === drawn.current.outline && moveLines(element, figure)) {
      Object.assign(element, figure);
      const timer = setTimeout(draw, rest);
      return () => clearTimeout(timer);
    }
    const first = !element.on;
    draw();
    if (first) {
      element.on?.("plotly_click", (event) => handlers.current.onClick?.(event));
      element.on?.("plotly_relayout", (event) => handlers.current.onRelayout?.(event));
    }
    return undefined;
  }, [plotly, data, layout, look, still, linesOnly, width, height]);

  useEffect(() => {
    const element = graph.current;
    const pending = drawing;
    // Plotly finishes a drawing in later steps, which fail on a plot that has been purged.
    return () => void pending.current.then(() => element && !element.isConnected && loadedPlotly([])?.purge(element));
  }, []);

  async function figure(sheet?: Sheet): Promise<Figure> {
    const library = await loadPlotly(kinds);
    const size = { width: Math.round(sheet?.width ?? width), height: Math.round(sheet?.height ?? height) };
    const shown = (graph.current as Partial<PlotlyHTMLElement> | null)?.layout;
    const colours = sheet ? lookIn(sheet.theme) : look;
    const whole = { ...baseLayout(colours), ...layout, ...(shown && !still && viewOf(shown, layout)) };
    const given = { data: themed([...data], colours), layout: themed(whole, colours) };
    const url = await library.toImage(given, { format: "svg", ...size });
    return { svg: withoutControls(decodeURIComponent(url.slice(url.indexOf(",") + 1))), ...size };
  }
  useImperativeHandle(ref, () => ({ figure }));
  useLayoutEffect(() => {
    let made: Promise<Figure> | undefined;
    makers.set(frame.current!, () => (made ??= figure()));
  });

  return (
    <div ref={frame} className="plot">
      <div ref={graph} className="plot-graph" role="img" aria-label={label} />
      {!plotly && (
        <p className="plot-waiting" role="status">
          {failed ? "The plotting library could not be fetched. Check the connection and reload." : "Loading the plot…"}
        </p>
      )}
    </div>
  );
}
