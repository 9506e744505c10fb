import { memo, type ReactElement } from "react";
import { colourOf } from "../../state/index.ts";
import type { Model } from "../../../model/index.ts";
import { mathSize, type Passage, type SetLine } from "../graph/index.ts";
import { otherLetters } from "../typeset/index.ts";
import { rounded } from "./shapes.ts";

function LineView({ line, colour }: { line: SetLine; colour: string | undefined }): ReactElement {
  const place = ({ x, y }: { x: number; y: number }): { x: number; y: number } => ({
    x: rounded(line.x + x * mathSize),
    y: rounded(line.y + y * mathSize),
  });
  const tint = { fill: colour };
  return (
    <g className={line.aside ? "math aside" : "math"}>
      {line.formula.glyphs.map((each, i) => (
        <text
          key={i}
          {...place(each)}
          fontSize={rounded(each.size * mathSize)}
          fontFamily={`${each.family}, ${otherLetters}`}
          fontStyle={each.italic ? "italic" : undefined}
          data-face={`${each.family} ${each.italic ? "italic" : "normal"}`}
          style={each.marked ? tint : undefined}
        >
          {each.text}
        </text>
      ))}
      {line.formula.shapes.map(({ path, ...each }, i) => {
        const box = {
          ...place(each),
          width: rounded(each.width * mathSize),
          height: Math.max(0.8, rounded(each.height * mathSize)),
        };
        return path ? (
          <svg key={i} {...box} viewBox={path.viewBox} preserveAspectRatio={path.aspect}>
            <path d={path.d} />
          </svg>
        ) : (
          <rect key={i} {...box} />
        );
      })}
    </g>
  );
}

/** Each edit measures every line again, but only those that have changed are drawn again. */
const SettledLine = memo(
  LineView,
  ({ line: a, colour }, { line: b, colour: next }) =>
    a.formula === b.formula && a.x === b.x && a.y === b.y && a.aside === b.aside && colour === next,
);

/** The lines of a box or label, around the origin. */
export function Mathematics({ passage, model }: { passage: Passage; model: Model }): ReactElement {
  return (
    <g aria-hidden>
      {passage.lines.map((line, i) => (
        <SettledLine key={i} line={line} colour={line.head && colourOf(line.head.variable, model)} />
      ))}
    </g>
  );
}
