import type { ReactElement, ReactNode } from "react";
import type { Frame } from "./frame.ts";
import { shareOf, type Scale } from "./scale.ts";
import { usePane } from "./pane.ts";
import { lineHeight, nameWidth, textWidth, type Box } from "./text.ts";
import { ticksAcross, ticksUp } from "./ticks.ts";

interface ScaleProps {
  readonly box: Box;
  readonly scale: Scale;
}

/** The scale under a box. Plotly would measure every label, which takes most of a frame. */
export function ScaleAcross({ box, scale, grid = false }: ScaleProps & { grid?: boolean }): ReactElement {
  const { width, fontSize } = usePane();
  const { left, right, top, bottom } = box;
  const ticks = ticksAcross(scale, right - left, fontSize).map(({ value, text }) => ({
    x: Number((left + (right - left) * shareOf(scale, value)).toFixed(1)),
    half: textWidth(text, fontSize) / 2,
    text,
  }));
  return (
    <g className="chart-across">
      {grid && <path className="chart-grid" d={ticks.map(({ x }) => `M${x} ${top}V${bottom}`).join("")} />}
      <path
        className="chart-axis"
        d={`M${left} ${bottom + 0.5}H${right}${ticks.map(({ x }) => `M${x} ${bottom}v7`).join("")}`}
      />
      {ticks
        .filter(({ x, half }) => x + half <= width && x - half >= 1.6 * fontSize)
        .map(({ x, text }, index) => (
          <text key={index} className="chart-tick" x={x} y={bottom + 8 + fontSize} textAnchor="middle">
            {text}
          </text>
        ))}
    </g>
  );
}

/** The scale at the left of a box, and its grid. `overhang` is how far a label may reach past the box. */
export function ScaleUp({ box, scale, overhang }: ScaleProps & { overhang: number }): ReactElement {
  const { fontSize } = usePane();
  const { left, right, top, bottom } = box;
  const inset = (lineHeight * fontSize) / 2 - overhang;
  const ticks = ticksUp(scale, bottom - top, fontSize).map(({ value, text }) => ({
    y: Number((bottom - (bottom - top) * shareOf(scale, value)).toFixed(1)),
    text,
  }));
  return (
    <g className="chart-up">
      <path className="chart-grid" d={ticks.map(({ y }) => `M${left} ${Math.round(y) + 0.5}H${right}`).join("")} />
      {ticks
        .filter(({ y }) => y >= top + inset && y <= bottom - inset)
        .map(({ y, text }, index) => (
          <text key={index} className="chart-tick" x={left - 5} y={y + 0.35 * fontSize} textAnchor="end">
            {text}
          </text>
        ))}
    </g>
  );
}

export interface AxisName {
  readonly text: string;
  readonly colour?: string;
}

/** A name at the left edge: upright if it is a letter or two, and otherwise read upwards. */
export function NameUp({ box, text, colour }: AxisName & { box: Pick<Box, "top" | "bottom"> }): ReactNode {
  const { fontSize } = usePane();
  const middle = (box.top + box.bottom) / 2;
  const transform =
    nameWidth(text, fontSize) > 1.5 * fontSize
      ? `translate(${1.4 * fontSize} ${middle}) rotate(-90)`
      : `translate(${1.1 * fontSize} ${middle + 0.35 * fontSize})`;
  return (
    <text className="chart-name" fill={colour ?? "var(--text-muted)"} textAnchor="middle" transform={transform}>
      {text}
    </text>
  );
}

/** Both scales of a frame, with their names. A name that is longer than its side is left to the toolbar. */
export function FrameScales({ frame, across, up }: { frame: Frame; across: AxisName; up: AxisName }): ReactElement {
  const { width, fontSize } = usePane();
  const middle = (frame.left + frame.right) / 2;
  return (
    <>
      <ScaleAcross box={frame} scale={frame.x} grid />
      <ScaleUp box={frame} scale={frame.y} overhang={0.65 * fontSize} />
      {nameWidth(across.text, fontSize) <= 2 * (width - middle) && (
        <text
          className="chart-name"
          fill={across.colour ?? "var(--text-muted)"}
          x={middle}
          y={frame.bottom + 8 + (1 + lineHeight) * fontSize}
          textAnchor="middle"
        >
          {across.text}
        </text>
      )}
      {nameWidth(up.text, fontSize) <= frame.bottom - frame.top + fontSize && <NameUp box={frame} {...up} />}
    </>
  );
}
