import type { Data, Layout, PlotRelayoutEvent } from "plotly.js";
import { useCallback, useMemo, useRef, useState, type ReactElement, type ReactNode, type Ref } from "react";
import type { Extent } from "../../../engine/trace/index.ts";
import { FigureMenu } from "../../figures/index.ts";
import { colourOf, seek } from "../../state/index.ts";
import { Empty, Panel, useSize, type Size } from "../../ui/index.ts";
import { guardText, shortened, traced, useSliced, useTime, useTypeScale, type ViewProps } from "../common/index.ts";
import { Plot, plotText, type PlotHandle, type PlotProps } from "../plotly/index.ts";
import { extentOf, padded } from "../time/lanes.ts";
import { ZoomButtons } from "../time/Surface.tsx";
import { noVariables, PairPickers, usePair, usePath, type Drawn } from "./axes.tsx";
import { coordinateAt, variableOf } from "./coordinates.ts";
import type { Plane } from "./regions.ts";
import { guardsIn, shadingOf, useSlowTime, type PlaneGuard } from "./shading.ts";

interface Margin {
  readonly l: number;
  readonly r: number;
  readonly t: number;
  readonly b: number;
}

function pathData({ trace, pair, flow, resets, jumps }: Drawn): Data[] {
  const color = colourOf(variableOf(pair[0]), trace.model);
  const [x, y] = pair.map(plotText);
  const hovertemplate = `t = %{customdata:.6g}<br>${x} = %{x:.6g}<br>${y} = %{y:.6g}<extra></extra>`;
  const common = { type: "scatter", hovertemplate } as const;
  return [
    {
      ...common,
      mode: "lines",
      x: resets.x,
      y: resets.y,
      line: { color, width: 1.25, dash: "dot" },
      hovertemplate: "",
      hoverinfo: "skip",
    },
    {
      ...common,
      mode: "lines",
      x: flow.x,
      y: flow.y,
      customdata: flow.t,
      line: { color, width: flow.t.length > 3000 ? 1.25 : 2, simplify: false },
    },
    {
      ...common,
      mode: "markers",
      x: jumps.x,
      y: jumps.y,
      customdata: jumps.t,
      marker: { symbol: "diamond", size: 8, color: "var(--surface)", line: { color, width: 1.5 } },
    },
  ];
}

function captionOf(drawn: Drawn, guards: readonly PlaneGuard[]): string {
  if (drawn.thinned) return "Pieces of a long run: zoom in time for the whole path";
  if (guards.length === 0) return "";
  const [{ edge, guard }] = guards;
  const what =
    guards.length === 1 ? `Guard: ${edge} when ${guardText(guard)}` : "Dashed and shaded: where the guards hold";
  return `${what}${guards.some(({ moves }) => moves) ? ", at the cursor's time" : ""}`;
}

/** The state at the cursor, drawn over the plot so that playback does not redraw it. */
function Point({ drawn, plane, margin, size }: { drawn: Drawn; plane: Plane; margin: Margin; size: Size }): ReactNode {
  const time = useTime(drawn.trace);
  const [across, up] = [plane.x, plane.y].map(
    ({ min, max }, axis) => (coordinateAt(drawn.trace, drawn.pair[axis], time) - min) / (max - min),
  );
  if (!(across >= 0 && across <= 1 && up >= 0 && up <= 1)) return null;
  const cx = margin.l + across * (size.width - margin.l - margin.r);
  const cy = size.height - margin.b - up * (size.height - margin.t - margin.b);
  return <circle className="chart-point" fill="var(--text)" cx={cx} cy={cy} r={6} />;
}

/** The ranges that the user has zoomed to. */
interface Zoomed {
  readonly x?: Extent;
  readonly y?: Extent;
}

interface Scene {
  readonly drawn: Drawn;
  readonly guards: readonly PlaneGuard[];
  readonly plane: Plane;
  readonly data: readonly Data[];
}

/** The path and the regions arrive together, so that a change is drawn once. */
function useScene(drawn: Drawn, zoomed: Zoomed): Scene | undefined {
  const guards = useMemo(() => guardsIn(drawn.trace, drawn.pair), [drawn.trace, drawn.pair]);
  const time = useSlowTime(guards.some(({ moves }) => moves));
  return useSliced(
    useCallback(
      function* () {
        const { trace, pair, flow } = drawn;
        // A path ends where a guard's region begins, so the region needs room beyond it to be seen.
        const room = guards.length > 0 ? 0.25 : 0.08;
        const plane = {
          names: pair,
          x: zoomed.x ?? padded(extentOf([flow.x]), room),
          y: zoomed.y ?? padded(extentOf([flow.y]), room),
        };
        return { drawn, guards, plane, data: [...(yield* shadingOf(trace, guards, plane, time)), ...pathData(drawn)] };
      },
      [drawn, guards, zoomed, time],
    ),
  );
}

function PhasePlane({ drawn, ref }: { drawn: Drawn; ref: Ref<PlotHandle> }): ReactNode {
  const [zoomed, setZoomed] = useState<Zoomed>({});
  const scene = useScene(drawn, zoomed);

  function onRelayout(event: PlotRelayoutEvent): void {
    const rangeOf = (axis: "x" | "y"): Extent | undefined => {
      const [min, max] = [event[`${axis}axis.range[0]`], event[`${axis}axis.range[1]`]];
      if (event[`${axis}axis.autorange`]) return undefined;
      return typeof min === "number" && typeof max === "number" ? { min, max } : zoomed[axis];
    };
    setZoomed({ x: rangeOf("x"), y: rangeOf("y") });
  }

  return scene && <PhasePlot ref={ref} scene={scene} onRelayout={onRelayout} />;
}

function PhasePlot({ scene, onRelayout, ref }: { scene: Scene } & Pick<PlotProps, "onRelayout" | "ref">): ReactElement {
  const { drawn, guards, plane, data } = scene;
  const { trace, pair } = drawn;
  const frame = useRef<HTMLDivElement>(null);
  const size = useSize(frame);
  const scale = useTypeScale();
  const margin = useMemo(() => ({ l: 64 * scale, r: 22, t: 30 * scale, b: 46 * scale }), [scale]);
  const caption = shortened(captionOf(drawn, guards), Math.floor((size.width - 40) / (6.2 * scale)));
  const layout = useMemo((): Partial<Layout> => {
    const [xaxis, yaxis] = [plane.x, plane.y].map(({ min, max }, axis) => ({
      type: "linear" as const,
      range: [min, max],
      title: {
        text: `<b>${plotText(shortened(pair[axis], 40))}</b>`,
        font: { color: colourOf(variableOf(pair[axis]), trace.model) },
      },
    }));
    const note = {
      text: plotText(caption),
      xref: "paper",
      yref: "paper",
      x: 1,
      y: 1,
      xanchor: "right",
      yanchor: "bottom",
      showarrow: false,
    } as const;
    return {
      xaxis,
      yaxis,
      margin,
      hovermode: "closest",
      annotations: caption ? [note] : [],
    };
  }, [plane, pair, trace, margin, caption]);

  return (
    <div ref={frame} className="chart">
      <Plot
        ref={ref}
        data={data}
        layout={layout}
        label={`${pair[1]} against ${pair[0]}. ${caption}`}
        onRelayout={onRelayout}
        onClick={({ points }) => typeof points[0]?.customdata === "number" && seek(points[0].customdata)}
      />
      <svg className="chart-layer moving" aria-hidden>
        <Point drawn={drawn} plane={plane} margin={margin} size={size} />
      </svg>
    </div>
  );
}

function PhasePanel(props: ViewProps): ReactElement {
  const plot = useRef<PlotHandle>(null);
  const pair = usePair(props.trace);
  const drawn = usePath(props, pair);
  const toolbar = pair && (
    <>
      <PairPickers trace={props.trace} pair={pair} />
      <ZoomButtons trace={props.trace} />
      <FigureMenu what="the phase plane" name="phase" source={plot} />
    </>
  );
  return (
    <Panel toolbar={toolbar}>
      {pair ? drawn && <PhasePlane key={drawn.pair.join()} ref={plot} drawn={drawn} /> : <Empty>{noVariables}</Empty>}
    </Panel>
  );
}

export default traced(PhasePanel);
