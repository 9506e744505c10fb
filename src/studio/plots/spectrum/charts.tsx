import { useMemo, type ReactElement } from "react";
import type { Interval } from "../../../engine/result.ts";
import type { Trace } from "../../../engine/trace/index.ts";
import { boxIn, clearLayout, pixelOf, pointAt } from "../chart/frame.ts";
import { placeKey } from "../chart/key-layout.ts";
import { Key } from "../chart/Key.tsx";
import { usePane } from "../chart/pane.ts";
import { PlaneSurface, type Probed } from "../chart/PlaneSurface.tsx";
import type { Pixel } from "../chart/probe.ts";
import { FrameScales, NameUp, ScaleUp } from "../chart/Scales.tsx";
import { nameWidth } from "../chart/text.ts";
import { numberText } from "../common/index.ts";
import { Plot } from "../plotly/index.ts";
import { scaleOf, xOf } from "../time/axis.ts";
import { axisIn } from "../time/layout.ts";
import { jumpCount, JumpMarks } from "../time/marks.tsx";
import { Surface } from "../time/Surface.tsx";
import { TimeScaleBelow } from "../time/TimeChart.tsx";
import type { SpectrogramPicture, SpectrumPicture } from "./pictures.ts";

const frequencyName = "frequency, Hz";

/** A pointer this many pixels from a peak means the peak. */
const snap = 4;

export function SpectrumChart({ picture, name }: { picture: SpectrumPicture; name: string }): ReactElement {
  const pane = usePane();
  const { key, frame, layout } = useMemo(() => {
    const placed = placeKey(picture.notes, pane);
    const box = { ...boxIn(pane, placed.bottom, picture.y), x: picture.x, y: picture.y };
    return { key: placed, frame: box, layout: clearLayout(box, pane) };
  }, [picture, pane]);

  function probed([x, y]: Pixel): Probed {
    const { frequency, amplitude } = picture.strongestIn(
      pointAt(frame, x - snap, y)[0],
      pointAt(frame, x + snap, y)[0],
    );
    const rows = [
      { name: "frequency", value: `${numberText(frequency)} Hz` },
      { name: "period", value: numberText(1 / frequency) },
      { name: "amplitude", value: numberText(amplitude) },
    ];
    return { rows, point: pixelOf(frame, Math.max(frequency, frame.x.min), Math.max(amplitude, frame.y.min)) };
  }

  const long = `amplitude of ${name}`;
  const up = nameWidth(long, pane.fontSize) <= frame.bottom - frame.top ? long : "amplitude";
  return (
    <>
      <svg className="chart-layer">
        <Key placed={key} fontSize={pane.fontSize} />
        <FrameScales frame={frame} across={{ text: frequencyName }} up={{ text: up }} />
      </svg>
      <Plot still data={picture.data} layout={layout} label={`The spectrum of ${name}`} />
      <PlaneSurface box={frame} what="the spectrum" probed={probed} />
    </>
  );
}

interface SpectrogramProps {
  readonly trace: Trace;
  readonly window: Interval;
  readonly picture: SpectrogramPicture;
  readonly name: string;
}

export function SpectrogramChart({ trace, window, picture, name }: SpectrogramProps): ReactElement {
  const pane = usePane();
  const { fontSize } = pane;
  const { key, frame, layout } = useMemo(() => {
    const placed = placeKey([...pane.notes, ...picture.notes], pane);
    const axis = axisIn(window, pane, placed.bottom, boxIn(pane, placed.bottom, picture.y).left);
    const box = { ...axis, x: scaleOf(axis), y: picture.y };
    return { key: placed, frame: box, layout: clearLayout(box, pane) };
  }, [picture, window, pane]);
  const { from, to, left, right, top, bottom } = frame;
  const jumps = jumpCount(trace, frame) < (right - left) / 8 ? trace.jumpTimes(from, to) : [];
  return (
    <>
      <svg className="chart-layer">
        <Key placed={key} fontSize={fontSize} />
        <TimeScaleBelow axis={frame} />
        <ScaleUp box={frame} scale={frame.y} overhang={0.65 * fontSize} />
        <NameUp box={frame} text={nameWidth(frequencyName, fontSize) <= bottom - top ? frequencyName : "Hz"} />
      </svg>
      <Plot still data={picture.data} layout={layout} label={`The spectrogram of ${name}`} />
      <svg className="chart-layer chart-on-dark" aria-hidden>
        <path
          className="chart-jumps-over"
          d={Array.from(jumps, (time) => `M${xOf(frame, time)} ${top}V${bottom}`).join("")}
        />
        <JumpMarks trace={trace} axis={frame} />
      </svg>
      <Surface
        trace={trace}
        axis={frame}
        valuesAt={(time, y) => picture.valuesAt(time, y === undefined ? y : pointAt(frame, left, y)[1])}
      />
    </>
  );
}
