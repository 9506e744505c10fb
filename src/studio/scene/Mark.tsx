import type { ReactElement } from "react";
import type { Model } from "../../model/index.ts";
import { colourOf } from "../state/index.ts";
import type { Drawn, Surface } from "./drawing.ts";
import { leading, sideOf } from "./lettering.ts";
import { arrowOf, dotRadius, hatchingOf, springOf, through } from "./strokes.ts";

interface MarkProps {
  readonly drawn: Drawn;
  readonly surface: Surface;
  readonly model: Model;
}

/** Left to itself, a shape has the colour of the first variable that moves it. What stands still is grey. */
function colourFor({ drawn: { surveyed, colour }, model }: MarkProps): string {
  if (colour) return `var(--scene-${colour})`;
  if (surveyed.shape.kind === "label") return "var(--scene-ink)";
  return surveyed.names.length > 0 ? colourOf(surveyed.names[0], model) : "var(--scene-grey)";
}

/** One shape. Its styles are its classes. */
export function Mark(props: MarkProps): ReactElement {
  const { kind } = props.drawn.surveyed.shape;
  const classes = [kind, ...props.drawn.styles].map((word) => `scene-${word}`);
  return (
    <g className={classes.join(" ")} style={{ color: colourFor(props) }}>
      {kind === "label" ? <Label {...props} /> : <Strokes {...props} />}
    </g>
  );
}

function Strokes({ drawn: { surveyed, points, radius, styles }, surface: { unit } }: MarkProps): ReactElement {
  switch (surveyed.shape.kind) {
    case "circle": {
      const className = radius === undefined ? "scene-dot" : undefined;
      return <circle className={className} cx={points[0].x} cy={points[0].y} r={radius ?? dotRadius * unit} />;
    }
    case "box":
      return <path d={`${through(points)}Z`} />;
    case "spring":
      return <path d={springOf(points[0], points[1], unit)} />;
    case "arrow": {
      const { shaft, head } = arrowOf(points, styles.includes("thick") ? 1.4 * unit : unit);
      return (
        <>
          <path d={shaft} />
          <path className="scene-head" d={head} />
        </>
      );
    }
    default: {
      const line = through(points);
      return (
        <>
          {styles.includes("hatched") && <path className="scene-hatching" d={hatchingOf(points, unit)} />}
          <path d={line && styles.includes("filled") ? `${line}Z` : line} />
        </>
      );
    }
  }
}

/** From the top of a line of text down to its baseline, in multiples of the font's size. */
const ascent = 0.98;

function Label({ drawn, surface }: MarkProps): ReactElement {
  const { x, y, width, lines } = drawn.block!;
  const { fontSize } = surface.type;
  // It is anchored at the end nearest to its point, where a font of another width must not move it.
  const side = sideOf(drawn.styles).x;
  const anchor = side > 0 ? "start" : side < 0 ? "end" : "middle";
  return (
    <>
      {lines.map((line, i) => (
        <text key={i} x={x + (width * (1 - side)) / 2} y={y + (i * leading + ascent) * fontSize} textAnchor={anchor}>
          {line}
        </text>
      ))}
    </>
  );
}
