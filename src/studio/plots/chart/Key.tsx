import type { ReactElement, ReactNode } from "react";
import { keyMargin, markWidth, type KeyEntry, type PlacedKey } from "./key-layout.ts";
import { baselineOf, lineHeight } from "./text.ts";

/** A sample of a mark, `size` wide, that starts at the origin. */
function Sample({ mark, colour, size }: Pick<KeyEntry, "mark" | "colour"> & { size: number }): ReactNode {
  const half = 0.35 * size;
  const paths = {
    curve: `M0 0h${size}`,
    ghost: `M0 0h${size}`,
    dots: [0.15, 0.5, 0.85].map((share, i) => `M${share * size} ${i % 2 ? -1.5 : 1.5}h0.01`).join(""),
    level: `M0 0h${size}`,
    arrow: `M0 0h${size}m-4 -3l4 3l-4 3`,
    stiff: `M0 -1.5h${size}v3H0z`,
    band: `M0 ${-half}h${size}V${half}H0z`,
    sensitive: `M0 ${-half}h${size}V${half}H0z`,
    hatch: [0, 1, 2].map((i) => `M${(i * size) / 4} ${half}L${((i + 2) * size) / 4} ${-half}`).join(""),
    warning: `M${size / 2} ${-half}L${size / 2 + half} ${half}h${-2 * half}z`,
  };
  return mark && <path className={`chart-sample ${mark}`} style={{ color: colour }} d={paths[mark]} />;
}

export function Key({ placed, fontSize }: { placed: PlacedKey; fontSize: number }): ReactElement {
  return (
    <g className="chart-key">
      {placed.entries.map(({ mark, colour, x, row, lines }, index) => {
        const top = fontSize * (0.5 * keyMargin + lineHeight * row);
        return (
          <g key={index} className={mark} transform={`translate(${x.toFixed(1)} ${top.toFixed(1)})`}>
            <g transform={`translate(0 ${0.65 * fontSize})`}>
              <Sample mark={mark} colour={colour} size={(markWidth - 0.4) * fontSize} />
            </g>
            {lines.map((line, i) => (
              <text
                key={i}
                x={mark ? markWidth * fontSize : 0}
                y={baselineOf(i * lineHeight * fontSize, fontSize)}
                style={mark === "curve" ? { fill: colour } : undefined}
              >
                {i < lines.length - 1 ? `${line} ` : line}
              </text>
            ))}
          </g>
        );
      })}
    </g>
  );
}
