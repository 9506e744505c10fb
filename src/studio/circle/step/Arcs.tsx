import type { ReactElement, Ref } from "react";
import type { StepRequest } from "../../../engine/trace/index.ts";
import { unitText } from "../../plots/common/index.ts";
import { Arrow, Face } from "../Face.tsx";
import { arcPath, arrowPath, heightOf, pointAt, sectorPath, tickPath } from "../geometry.ts";
import "../circle.css";

export const arcNames = ["a", "b", "c", "d"] as const;

const side = 260;
const disc = { x: side / 2, y: side / 2, radius: 72 };

interface ArcsProps {
  readonly request: StepRequest;
  readonly colour: string;
  /** The angle at which the step really ends. */
  readonly reached: number;
  /** The angle at which each halving would have ended. */
  readonly halvings: readonly number[];
  readonly ref?: Ref<SVGSVGElement>;
}

/** θ, the guard's two angles and the four arcs to them; inside the circle, the turn asked for and the turn made. */
export function Arcs({ request, colour, reached, halvings, ref }: ArcsProps): ReactElement {
  const { vector, guard, arcs, chosen, turn } = request;
  const { angle } = vector;
  const level = heightOf(disc, guard.normalised);
  return (
    <svg
      ref={ref}
      className="dials step-arcs"
      viewBox={`0 0 ${side} ${side}`}
      style={{ color: colour }}
      role="img"
      aria-label={`The four arcs from θ = ${unitText(angle)} to the guard's angles`}
    >
      <Face disc={disc} />
      <path className="dial-level-line" d={`M${disc.x - disc.radius} ${level}h${2 * disc.radius}`} />
      {guard.angles.map((each, index) => (
        <path key={index} className="step-spoke guard" d={tickPath(disc, each, 0, 50)} />
      ))}
      <path className="step-spoke" d={tickPath(disc, angle, 0, 50)} />
      {arcs.map((arc, index) => {
        const beyond = 12 + 11 * index;
        const pixel = Math.sign(arc) / (disc.radius + beyond);
        const long = arc / pixel > 10;
        // The letter sits on a long arc, and behind the start of a short one.
        const letter = pointAt(disc, arc / pixel > 60 ? angle + arc * (0.35 + 0.1 * index) : angle - 9 * pixel, beyond);
        return (
          <g key={index} className={index === chosen ? "step-arc chosen" : "step-arc"}>
            <path className="step-arc-line" d={arcPath(disc, angle, long ? arc - 6 * pixel : arc, beyond)} />
            {long && (
              <path
                className="step-arc-head"
                d={arrowPath(
                  pointAt(disc, angle + arc, beyond),
                  angle + arc - 4 * pixel + (Math.sign(arc) * Math.PI) / 2,
                  9,
                )}
              />
            )}
            <circle className="step-letter" cx={letter.x} cy={letter.y} r={6.5} />
            <text x={letter.x} y={letter.y + 4} textAnchor="middle">
              {arcNames[index]}
            </text>
          </g>
        );
      })}
      {turn !== 0 && <path className="step-asked" d={sectorPath(disc, angle, turn)} />}
      {reached !== angle && <path className="step-made" d={sectorPath(disc, angle, reached - angle)} />}
      <path className="step-halvings" d={halvings.map((each) => tickPath(disc, each, 14, 0)).join("")} />
      {guard.angles.map((each, index) => {
        const { x, y } = pointAt(disc, each);
        // Inside the rim, on whichever side of the line has room.
        const above = Math.abs(guard.normalised) < 0.4 === guard.normalised >= 0;
        const label = {
          x: x + (index ? 1 : -1) * (Math.abs(x - disc.x) < 26 ? Math.abs(x - disc.x) - 10 : 16),
          y: y + (above ? -5 : 14),
        };
        return (
          <g key={index}>
            <circle className={index ? "dial-angle second" : "dial-angle"} cx={x} cy={y} r={3.5} />
            <text className="dial-label" {...label} textAnchor="middle">
              θ{index ? "₂" : "₁"}
            </text>
          </g>
        );
      })}
      <Arrow disc={disc} angle={angle} bare />
    </svg>
  );
}
