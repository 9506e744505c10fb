import { useRef, type ReactElement, type ReactNode } from "react";
import { HoverCard, spokenText, type Hovered } from "./HoverCard.tsx";
import { useProbe, type Pixel, type ProbeActions } from "./probe.ts";
import type { Box } from "./text.ts";

export interface Probed extends Hovered {
  /** The point of a curve that the values are of, if they are not of the probe's own place. */
  readonly point?: Pixel;
}

interface PlaneSurfaceProps extends ProbeActions {
  readonly box: Box;
  /** Completes its name for a screen reader: "Probe of the phase plane". */
  readonly what: string;
  readonly probed: (at: Pixel) => Probed | undefined;
  readonly children?: ReactNode;
}

function rectOf({ left, right, top, bottom }: Box): { x: number; y: number; width: number; height: number } {
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** The layer over a chart that is not one of time. It takes the pointer and the keys, and says what lies under them. */
export function PlaneSurface({ box, what, probed, children, ...actions }: PlaneSurfaceProps): ReactElement {
  const surface = useRef<SVGSVGElement>(null);
  const { probe, selection, handlers } = useProbe(surface, box, actions);
  const found = probe && !selection ? probed(probe) : undefined;
  return (
    <>
      <svg
        ref={surface}
        className="chart-layer chart-surface chart-plane"
        role="application"
        aria-label={`Probe of ${what}: the arrow keys move it`}
        tabIndex={0}
        {...handlers}
      >
        <rect className="chart-area" data-export="skip" {...rectOf(box)} />
        {children}
        {selection && <rect className="chart-selection" {...rectOf(selection)} />}
        {probe && <path className="chart-probe" d={`M${probe[0] - 8} ${probe[1]}h16m-8 -8v16`} />}
        {found?.point && <circle className="chart-hovered" cx={found.point[0]} cy={found.point[1]} r={5} />}
      </svg>
      {probe && found && <HoverCard x={probe[0]} y={probe[1]} {...found} />}
      <span className="visually-hidden" aria-live="polite">
        {found && spokenText(found)}
      </span>
    </>
  );
}
