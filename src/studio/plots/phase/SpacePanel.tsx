import type { Camera, Data, Layout, PlotRelayoutEvent } from "plotly.js";
import { useMemo, useRef, type KeyboardEvent, type ReactElement, type Ref, type TouchEvent } from "react";
import { FigureMenu } from "../../figures/index.ts";
import { showView } from "../../frame/views.ts";
import { useCursor } from "../../state/index.ts";
import { Button, Empty, Panel, useSize } from "../../ui/index.ts";
import { OptionsMenu, PinButton } from "../chart/tools.tsx";
import { holdsTime, traced, useWindow, type ViewProps } from "../common/index.ts";
import { Plot, plotText, type PlotHandle } from "../plotly/index.ts";
import { useZoomItems, WholeRunButton } from "../time/tools.tsx";
import { AxisPickers, coordinateMeasured, noVariables, useHeight, usePair, usePath, type Drawn } from "./axes.tsx";
import { chosenAim, chosenEye, lookAsAtFirst, lookFrom, movedBy, type Point } from "./camera.ts";
import { coordinateAt, type Pair } from "./coordinates.ts";
import type { Line } from "./path.ts";
import { useSlowTime } from "./shading.ts";
import "../chart/chart.css";

let webGl: boolean | undefined;

function hasWebGl(): boolean {
  if (webGl === undefined) {
    const context = document.createElement("canvas").getContext("webgl");
    context?.getExtension("WEBGL_lose_context")?.loseContext();
    webGl = context !== null;
  }
  return webGl;
}

function dataOf({ trace, pair, height, flow, resets, jumps, ghost }: Drawn, time: number, marked: boolean): Data[] {
  const names = [...pair, height];
  const { colour: color } = coordinateMeasured(trace, pair[0]);
  const rows = names.flatMap((name, axis) => (name === "t" ? [] : `${plotText(name)} = %{${"xyz"[axis]}:.6g}`));
  const hovertemplate = `${["t = %{customdata:.6g}", ...rows].join("<br>")}<extra></extra>`;
  const of = ({ x, y, z, t }: Line) => ({ type: "scatter3d", hovertemplate, x, y, z, customdata: t }) as const;
  const [x, y, z] = names.map((name) => [coordinateAt(trace, name, time)]);
  return [
    { ...of(flow), mode: "lines", line: { color, width: 4 } },
    { ...of(resets), mode: "lines", line: { color: "var(--border-strong)", width: 2 } },
    { ...of(jumps), mode: "markers", marker: { color: "var(--guard)", size: 3, symbol: "diamond" } },
    { ...of({ x, y, z, t: [time] }), mode: "markers", visible: marked, marker: { color: "var(--text)", size: 5 } },
    ...(ghost ? [{ ...of(ghost.flow), mode: "lines", opacity: 0.35, line: { color, width: 4 } } as const] : []),
  ];
}

function onRelayout(event: PlotRelayoutEvent): void {
  const camera = (event as { "scene.camera"?: Camera })["scene.camera"];
  const pointOf = ({ x = NaN, y = NaN, z = NaN }: Camera["eye"]): Point => [x, y, z];
  if (camera) lookFrom(pointOf(camera.eye), pointOf(camera.center));
}

/** Plotly reports its camera only when a mouse lets go, and would forget what a finger did at the next redraw. */
function onTouchEnd({ target }: TouchEvent): void {
  target.dispatchEvent(new MouseEvent("mouseup"));
}

/** Plotly fits its box to the height alone. With its labels, the box needs a panel this many times as wide as that. */
const leastAspect = 1.2;

function onKeyDown(event: KeyboardEvent): void {
  // After a drag the keys are still the transport's; only a view reached with Tab takes them.
  if (event.ctrlKey || event.metaKey || event.altKey || !event.currentTarget.matches(":focus-visible")) return;
  const eye = movedBy(event.key, chosenEye.get());
  if (!eye) return;
  event.preventDefault();
  lookFrom(eye);
}

function Space({ drawn, ref }: { drawn: Drawn; ref: Ref<PlotHandle> }): ReactElement {
  const { trace, pair, height } = drawn;
  // Moving the point rebuilds the whole scene, which is too dear for playback.
  const playing = useCursor((state) => state.playing);
  const time = Math.min(useSlowTime(!playing), trace.end);
  const marked = holdsTime(useWindow(trace), time) && !playing;
  const data = useMemo(() => dataOf(drawn, time, marked), [drawn, time, marked]);
  const [eye, aim] = [chosenEye.use(), chosenAim.use()];
  const frame = useRef<HTMLDivElement>(null);
  const size = useSize(frame);
  const side = Math.min(1, size.width / size.height / leastAspect) || 1;
  const layout = useMemo((): Partial<Layout> => {
    const [xaxis, yaxis, zaxis] = [...pair, height].map((name) => ({
      title: { text: plotText(name) },
      gridcolor: "var(--border)",
      zerolinecolor: "var(--border-strong)",
      exponentformat: "e" as const,
      showspikes: false,
      nticks: 5,
    }));
    const pointOf = ([x, y, z]: Point): Camera["eye"] => ({ x, y, z });
    const camera = { eye: pointOf(eye), center: pointOf(aim) };
    const box = { aspectmode: "manual", aspectratio: pointOf([side, side, side]) } as const;
    return { margin: { l: 0, r: 0, t: 0, b: 0 }, scene: { xaxis, yaxis, zaxis, camera, ...box } };
  }, [pair, height, eye, aim, side]);
  const label = `${pair[0]}, ${pair[1]} and ${height === "t" ? "time" : height} in three dimensions`;
  return (
    <div
      ref={frame}
      className="chart-stack chart-plane"
      role="application"
      aria-label="The 3D view: the arrow keys turn it"
      tabIndex={0}
      onKeyDown={onKeyDown}
      onTouchEnd={onTouchEnd}
    >
      <Plot ref={ref} data={data} layout={layout} label={label} onRelayout={onRelayout} />
    </div>
  );
}

function SpaceView({ trace, pair }: ViewProps & { pair: Pair }): ReactElement {
  const plot = useRef<PlotHandle>(null);
  const height = useHeight(trace, pair);
  const drawn = usePath(trace, pair, height);
  const options = [{ label: "Turn back to the first view", run: lookAsAtFirst }, ...useZoomItems(trace)];
  const toolbar = (
    <>
      <WholeRunButton />
      <AxisPickers trace={trace} names={[...pair, height]} />
      <PinButton />
      <OptionsMenu what="the 3D view" items={options} />
      <FigureMenu what="the 3D view" name="3d" source={plot} />
    </>
  );
  return <Panel toolbar={toolbar}>{drawn && <Space ref={plot} drawn={drawn} />}</Panel>;
}

function SpacePanel({ trace }: ViewProps): ReactElement {
  const pair = usePair(trace);
  if (pair && hasWebGl()) return <SpaceView trace={trace} pair={pair} />;
  return (
    <Panel>
      <Empty action={pair && <Button onClick={() => showView("phase")}>Show the phase plane</Button>}>
        {pair
          ? "The 3D view needs WebGL, which this browser lacks or has switched off. The phase plane shows the same path from above."
          : noVariables}
      </Empty>
    </Panel>
  );
}

export default traced(SpacePanel);
