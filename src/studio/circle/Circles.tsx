import type { ReactElement, Ref } from "react";
import type { Interval } from "../../engine/result.ts";
import type { ViewProps } from "../plots/common/index.ts";
import type { Size } from "../ui/index.ts";
import { Dial, IdleDial } from "./Dial.tsx";
import { layOutGrid } from "./layout.ts";
import type { Handling } from "./Levels.tsx";
import type { Shown } from "./shown.ts";
import "./circle.css";

interface CirclesProps extends ViewProps {
  readonly shown: readonly Shown[];
  readonly size: Size;
  /** 1, or more while presenting. */
  readonly typeScale: number;
  readonly window: Interval;
  /** Absent in a video. */
  readonly handling?: Omit<Handling, "scale">;
  readonly ref?: Ref<SVGSVGElement>;
}

/** The dials side by side, as one picture. */
export function Circles({ shown, size, typeScale, handling, ref, ...common }: CirclesProps): ReactElement {
  const { columns, rows, scale, dial } = layOutGrid(size, Math.max(1, shown.length), typeScale);
  // Whole pixels, so that no scroll bar appears; the view is trimmed with them, so that no text is reduced.
  const [width, height] = [columns * dial.width, rows * dial.height].map((side) => Math.floor(side * scale));
  const picture = (
    <svg
      ref={ref}
      className="dials"
      role="group"
      aria-label="Unit circle"
      width={width}
      height={height}
      viewBox={`0 0 ${width / scale} ${height / scale}`}
    >
      {shown.map(({ option, vector }, index) => (
        <g
          key={index}
          role="group"
          aria-label={`Vector of ${option.label}`}
          transform={`translate(${(index % columns) * dial.width} ${Math.floor(index / columns) * dial.height})`}
        >
          {vector ? (
            <Dial {...common} vector={vector} layout={dial} handling={handling && { ...handling, scale }} />
          ) : (
            <IdleDial option={option} layout={dial} />
          )}
        </g>
      ))}
    </svg>
  );
  return (
    <>
      {picture}
      {Array.from({ length: rows }, (_, row) => (
        <div key={row} className="dials-stop" style={{ top: Math.floor(row * dial.height * scale) }} />
      ))}
    </>
  );
}
