import type { ReactElement, Ref } from "react";
import type { StepRequest } from "../../../engine/trace/index.ts";
import { unitText } from "../../plots/common/index.ts";
import { Arrow, Face } from "../Face.tsx";
import { arcPath, arrowPath, heightOf, pointAt, sectorPath, tickPath, type Point } from "../geometry.ts";
import { LabelRoom, type Label } from "../labels.ts";
import { Text } from "../Text.tsx";
import "../circle.css";

export const arcNames = ["a", "b", "c", "d"] as const;

const letterSize = 12;
/** Where along its arc a letter may sit, in order of preference. */
const letterPlaces = [0.45, 0.6, 0.3, 0.75, 0.15, 0.9];

interface ArcsProps {
  readonly request: StepRequest;
  readonly colour: string;
  /** The angle at which the step really ends. */
  readonly reached: number;
  /** The angle at which each halving would have ended. */
  readonly halvings: readonly number[];
  /** The picture's side in its own units, and the pixels for each of those. */
  readonly side: number;
  readonly scale: number;
  readonly ref?: Ref<SVGSVGElement>;
}

/** θ, the guard's two angles and the four arcs to them; inside the circle, the turn asked for and the turn made. */
export function Arcs({ request, colour, reached, halvings, side, scale, ref }: ArcsProps): ReactElement {
  const { vector, guard, arcs, chosen, turn } = request;
  const { angle } = vector;
  // The four arcs are rings around the circle, closer together in a small picture.
  const pitch = Math.min(11, side / 23);
  const rings = 4 * pitch + 5;
  const disc = { x: side / 2, y: side / 2, radius: Math.max(4, side / 2 - rings - 7) };
  const room = new LabelRoom({ left: 0, top: 0, right: side, bottom: side });
  const at = (text: string, { x, y }: Point): Label => ({ text, x, y: y + 4, size: letterSize, anchor: "middle" });
  const letters = arcs.map((arc, index) => {
    const beyond = pitch * (index + 1);
    const pixel = (Math.sign(arc) || 1) / (disc.radius + beyond);
    // The letter sits on a long arc, and beyond either end of a short one.
    const along = arc / pixel > 60 ? letterPlaces.map((share) => arc * share) : [];
    const turns = [...along, -9 * pixel, arc + 10 * pixel, -24 * pixel, arc + 25 * pixel];
    return room.place(...turns.map((each) => at(arcNames[index], pointAt(disc, angle + each, beyond))));
  });
  const angleNames = guard.angles.map((each, index) => {
    // Inside the rim, on whichever side of the line has room.
    const { x, y } = pointAt(disc, each);
    const inward = (index ? 1 : -1) * (Math.abs(x - disc.x) < 26 ? Math.abs(x - disc.x) - 10 : 16);
    const above = Math.abs(guard.normalised) < 0.4 === guard.normalised >= 0;
    const places = (above ? [-9, 10] : [10, -9]).map((drop) => ({ x: x + inward, y: y + drop }));
    return room.place(...places.map((place) => ({ ...at(index ? "θ₂" : "θ₁", place), className: "dial-label" })));
  });
  const level = heightOf(disc, guard.normalised);
  return (
    <svg
      ref={ref}
      className="dials step-arcs"
      width={side * scale}
      height={side * scale}
      viewBox={`0 0 ${side} ${side}`}
      style={{ color: colour }}
      role="img"
      aria-label={`The four arcs from θ = ${unitText(angle)} to the guard's angles`}
    >
      <Face disc={disc} />
      <path className="dial-level-line" d={`M${disc.x - disc.radius} ${level}h${2 * disc.radius}`} />
      {guard.angles.map((each, index) => (
        <path key={index} className="step-spoke guard" d={tickPath(disc, each, 0, rings)} />
      ))}
      <path className="step-spoke" d={tickPath(disc, angle, 0, rings)} />
      {arcs.map((arc, index) => {
        const beyond = pitch * (index + 1);
        const pixel = Math.sign(arc) / (disc.radius + beyond);
        const long = arc / pixel > 10;
        const letter = letters[index];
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
            {letter && <circle className="step-letter" cx={letter.x} cy={letter.y - 4} r={6.5} />}
            <Text label={letter} />
          </g>
        );
      })}
      {turn !== 0 && <path className="step-asked" d={sectorPath(disc, angle, turn)} />}
      {reached !== angle && <path className="step-made" d={sectorPath(disc, angle, reached - angle)} />}
      <path className="step-halvings" d={halvings.map((each) => tickPath(disc, each, 14, 0)).join("")} />
      {guard.angles.map((each, index) => {
        const { x, y } = pointAt(disc, each);
        return (
          <g key={index}>
            <circle className={index ? "dial-angle second" : "dial-angle"} cx={x} cy={y} r={3.5} />
            <Text label={angleNames[index]} />
          </g>
        );
      })}
      <Arrow disc={disc} angle={angle} bare />
    </svg>
  );
}
