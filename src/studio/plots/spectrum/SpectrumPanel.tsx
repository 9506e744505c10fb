import { useCallback, useRef, type ReactElement } from "react";
import { FigureMenu, figureOf, layered, type FigureSource } from "../../figures/index.ts";
import { choice, colourOf, isOneOf } from "../../state/index.ts";
import { Empty, Panel, Segments, Toggle, useSize } from "../../ui/index.ts";
import {
  coveredBy,
  fitted,
  Picker,
  subjectsOf,
  traced,
  useSliced,
  useTypeScale,
  useWindow,
  variableOptions,
  type ViewProps,
} from "../common/index.ts";
import { Plot, type PlotHandle } from "../plotly/index.ts";
import { xOf } from "../time/axis.ts";
import { axisIn, timeLayout } from "../time/layout.ts";
import { jumpCount, JumpMarks } from "../time/marks.tsx";
import { Surface, ZoomButtons } from "../time/Surface.tsx";
import { TimeName } from "../time/TimeChart.tsx";
import { spectrogramPicture, spectrumPicture } from "./pictures.ts";
import { samplesOf } from "./samples.ts";

const kinds = [
  { value: "spectrum", label: "Whole" },
  { value: "spectrogram", label: "Spectrogram" },
] as const;

const chosenName = choice("fft", "");
const chosenKind = choice<"spectrum" | "spectrogram">("fft-view", "spectrum", isOneOf("spectrum", "spectrogram"));
const logScale = choice("fft-log", false);

function SpectrumPanel({ trace }: ViewProps): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const plot = useRef<PlotHandle>(null);
  const marks = useRef<SVGSVGElement>(null);
  const size = useSize(frame);
  const fontSize = 12 * useTypeScale();
  const { from, to } = coveredBy(trace, useWindow(trace));
  const wanted = chosenName.use();
  const name = trace.names.includes(wanted) ? wanted : trace.names.at(0);
  const kind = chosenKind.use();
  const logarithmic = logScale.use();

  const shown = useSliced(
    useCallback(
      function* () {
        if (name === undefined) return "This model has no variables.";
        if (!(to > from)) return "No time has passed, so there is no spectrum.";
        const samples = yield* samplesOf((time) => trace.value(name, time), { from, to });
        if (samples.constant) return `${name} is constant over this time, so it has no spectrum.`;
        yield;
        const axis = axisIn({ from, to }, size, fontSize, 2.5 * fontSize);
        const warning = samples.aliased ? "Too fast for 65,536 samples, so peaks may be false: zoom in." : undefined;
        if (kind === "spectrum")
          return {
            ...spectrumPicture(samples, name, colourOf(name, trace.model), logarithmic),
            warning,
            axis: undefined,
          };
        const picture = yield* spectrogramPicture(samples, from);
        return {
          ...picture,
          warning,
          axis,
          layout: { ...timeLayout(axis, size), ...picture.layout, paper_bgcolor: "var(--surface)" },
        };
      },
      [trace, name, from, to, kind, logarithmic, size, fontSize],
    ),
  );

  const source = useRef<FigureSource>({
    async figure() {
      if (!plot.current) throw new Error("There is no picture to export.");
      return layered(await plot.current.figure(), figureOf(marks.current!, { clear: true }));
    },
  });

  const toolbar = (
    <>
      <Picker
        label="Variable to analyse"
        options={() => variableOptions(trace.model)}
        chosen={name === undefined ? [] : [subjectsOf(trace.model).get(name)!]}
        most={1}
        onChange={(keys) => chosenName.set(keys?.[0] ?? "")}
      />
      <Segments label="Kind of spectrum" value={kind} options={kinds} onChange={chosenKind.set} />
      <Toggle
        label="Log"
        checked={logarithmic || kind !== "spectrum"}
        disabled={kind !== "spectrum"}
        onChange={logScale.set}
      />
      <ZoomButtons trace={trace} />
      <FigureMenu what="the spectrum" name={kind} source={source} />
    </>
  );
  const axis = typeof shown === "object" ? shown.axis : undefined;
  const sparse = axis && jumpCount(trace, axis) < (axis.right - axis.left) / 8;
  return (
    <Panel toolbar={toolbar}>
      <div ref={frame} className="chart" style={{ fontSize }}>
        {typeof shown === "string" && <Empty>{shown}</Empty>}
        {typeof shown === "object" && (
          <>
            <Plot
              key={axis ? "timed" : "whole"}
              ref={plot}
              still={axis !== undefined}
              data={shown.data}
              layout={shown.layout}
              label={`The ${kind} of ${name}`}
            />
            <svg ref={marks} className="chart-layer">
              <text
                className={shown.warning ? "chart-warning" : "chart-tick"}
                x={size.width - 22}
                y={1.6 * fontSize}
                textAnchor="end"
              >
                {fitted(shown.warning ?? shown.caption, size.width, fontSize)}
              </text>
              {sparse && (
                <path
                  className="chart-jumps-over"
                  d={Array.from(
                    trace.jumpTimes(axis.from, axis.to),
                    (time) => `M${xOf(axis, time)} ${axis.top}V${axis.bottom}`,
                  ).join("")}
                />
              )}
              {axis && (
                <g className="chart-on-dark">
                  <JumpMarks trace={trace} axis={axis} />
                </g>
              )}
              {axis && <TimeName axis={axis} fontSize={fontSize} />}
            </svg>
            {axis && <Surface trace={trace} axis={axis} />}
          </>
        )}
      </div>
    </Panel>
  );
}

export default traced(SpectrumPanel);
