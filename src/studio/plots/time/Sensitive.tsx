import type { ReactNode } from "react";
import { useConfirmation } from "../../state/index.ts";
import { formatNumber } from "../../ui/index.ts";
import { stretchOf } from "./axis.ts";
import type { MarkProps } from "./marks.tsx";

/** The mean width of the label's letters, in units of the chart's font size. */
const letterWidth = 0.48;

/** Shades the part of the run in which the model is too sensitive, and labels it. */
export function Sensitive({ trace, axis, fontSize }: MarkProps & { readonly fontSize: number }): ReactNode {
  const confirmation = useConfirmation(trace);
  if (typeof confirmation !== "object" || confirmation.kind !== "sensitive") return null;
  const { from } = confirmation;
  const { x, width } = stretchOf(axis, { from, to: trace.end });
  if (width < 0) return null;
  const { top, bottom } = axis;
  const widthOf = (text: string): number => (letterWidth * text.length + 1) * fontSize;
  const full = `too sensitive from t = ${formatNumber(from, 4)}`;
  const label = widthOf(full) < width ? full : "too sensitive";
  const [labelWidth, labelHeight] = [widthOf(label), 1.5 * fontSize];
  // Inside the shade if it fits there, and otherwise ending where the shade does.
  const gap = fontSize / 3;
  const labelLeft = Math.max(axis.left, Math.min(x + gap, x + width - gap - labelWidth));
  return (
    <g className="chart-sensitive">
      <rect className="chart-sensitive-shade" x={x} y={top} width={width} height={bottom - top} />
      {from >= axis.from && <path d={`M${x.toFixed(1)} ${top}V${bottom}`} />}
      <g transform={`translate(${labelLeft.toFixed(1)} ${top + gap})`}>
        <rect className="chart-sensitive-label" width={labelWidth} height={labelHeight} rx={labelHeight / 2} />
        <text x={labelWidth / 2} y={labelHeight / 2 + fontSize / 3} textAnchor="middle">
          {label}
        </text>
      </g>
    </g>
  );
}
