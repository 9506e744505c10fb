import type { Data, Layout } from "plotly.js";
import { useMemo, useRef, type ReactElement, type Ref } from "react";
import { FigureMenu } from "../../figures/index.ts";
import { showView } from "../../frame/views.ts";
import { colourOf, useCursor } from "../../state/index.ts";
import { Button, Empty, Panel } from "../../ui/index.ts";
import { holdsTime, shortened, traced, useWindow, type ViewProps } from "../common/index.ts";
import { Plot, plotText, type PlotHandle } from "../plotly/index.ts";
import { ZoomButtons } from "../time/Surface.tsx";
import { noVariables, PairPickers, usePair, usePath, type Drawn } from "./axes.tsx";
import { coordinateAt, variableOf } from "./coordinates.ts";
import { useSlowTime } from "./shading.ts";

let webGl: boolean | undefined;

function hasWebGl(): boolean {
  if (webGl === undefined) {
    const context = document.createElement("canvas").getContext("webgl");
    context?.getExtension("WEBGL_lose_context")?.loseContext();
    webGl = context !== null;
  }
  return webGl;
}

function Space({ drawn, ref }: { drawn: Drawn; ref: Ref<PlotHandle> }): ReactElement {
  const { trace, pair, flow, resets, jumps } = drawn;
  // Moving the point rebuilds the whole scene, which is too dear for playback.
  const playing = useCursor((state) => state.playing);
  const time = Math.min(useSlowTime(!playing), trace.end);
  const marked = holdsTime(useWindow(trace), time) && !playing;
  const data = useMemo((): Data[] => {
    const color = colourOf(variableOf(pair[0]), trace.model);
    const [x, y] = pair.map(plotText);
    const common = {
      type: "scatter3d",
      hovertemplate: `t = %{z:.6g}<br>${x} = %{x:.6g}<br>${y} = %{y:.6g}<extra></extra>`,
    } as const;
    const point = { x: [coordinateAt(trace, pair[0], time)], y: [coordinateAt(trace, pair[1], time)], z: [time] };
    return [
      { ...common, mode: "lines", x: flow.x, y: flow.y, z: flow.t, line: { color, width: 4 } },
      {
        ...common,
        mode: "lines",
        x: resets.x,
        y: resets.y,
        z: resets.t,
        line: { color: "var(--border-strong)", width: 2 },
      },
      {
        ...common,
        mode: "markers",
        x: jumps.x,
        y: jumps.y,
        z: jumps.t,
        marker: { color: "var(--guard)", size: 3, symbol: "diamond" },
      },
      { ...common, mode: "markers", ...point, visible: marked, marker: { color: "var(--text)", size: 5 } },
    ];
  }, [trace, pair, flow, resets, jumps, time, marked]);
  const layout = useMemo((): Partial<Layout> => {
    const [xaxis, yaxis, zaxis] = [...pair, "t"].map((name) => ({
      title: { text: plotText(shortened(name, 30)) },
      gridcolor: "var(--border)",
      zerolinecolor: "var(--border-strong)",
      showspikes: false,
      nticks: 6,
    }));
    const camera = { eye: { x: 1.45, y: -1.6, z: 0.7 }, center: { x: 0, y: 0, z: -0.15 } };
    return {
      margin: { l: 0, r: 0, t: 0, b: 0 },
      uirevision: "kept",
      scene: { xaxis, yaxis, zaxis, camera, aspectmode: "cube" },
    };
  }, [pair]);
  return (
    <Plot ref={ref} data={data} layout={layout} label={`${pair[0]} and ${pair[1]} against time, in three dimensions`} />
  );
}

function SpacePanel(props: ViewProps): ReactElement {
  const plot = useRef<PlotHandle>(null);
  const pair = usePair(props.trace);
  const drawn = usePath(props, pair);
  if (!pair || !hasWebGl()) {
    const action = <Button onClick={() => showView("phase")}>Show the phase plane</Button>;
    return (
      <Panel>
        <Empty action={pair && action}>
          {pair
            ? "The 3D view needs WebGL, which this browser lacks or has switched off. The phase plane shows the same path from above."
            : noVariables}
        </Empty>
      </Panel>
    );
  }
  const toolbar = (
    <>
      <PairPickers trace={props.trace} pair={pair} />
      <ZoomButtons trace={props.trace} />
      <FigureMenu what="the 3D view" name="3d" source={plot} />
    </>
  );
  return <Panel toolbar={toolbar}>{drawn && <Space ref={plot} drawn={drawn} />}</Panel>;
}

export default traced(SpacePanel);
