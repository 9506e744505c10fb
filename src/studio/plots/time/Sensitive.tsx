import type { ReactNode } from "react";
import type { Trace } from "../../../engine/trace/index.ts";
import { useConfirmation } from "../../state/index.ts";
import { stretchOf } from "./axis.ts";
import type { MarkProps } from "./marks.tsx";

/** The time from which the model is too sensitive for the run to be trusted, if it is. */
export function useSensitiveFrom(trace: Trace): number | undefined {
  const confirmation = useConfirmation(trace);
  return typeof confirmation === "object" && confirmation.kind === "sensitive" ? confirmation.from : undefined;
}

/** Shades that part of the run. */
export function Sensitive({ trace, axis }: MarkProps): ReactNode {
  const from = useSensitiveFrom(trace);
  if (from === undefined) return null;
  const { x, width } = stretchOf(axis, { from, to: trace.end });
  if (width < 0) return null;
  const { top, bottom } = axis;
  return (
    <g className="chart-sensitive">
      <rect className="chart-sensitive-shade" x={x} y={top} width={width} height={bottom - top} />
      {from >= axis.from && <path d={`M${x.toFixed(1)} ${top}V${bottom}`} />}
    </g>
  );
}
