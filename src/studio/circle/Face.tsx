import type { ReactElement } from "react";
import { arrowPath, pair, pointAt, sectorPath, type Disc } from "./geometry.ts";

/** The unit circle and its axes. */
export function Face({ disc }: { disc: Disc }): ReactElement {
  const { x, y, radius } = disc;
  return (
    <>
      <circle className="dial-face" cx={x} cy={y} r={radius} />
      <path className="dial-axis" d={`M${x - radius} ${y}h${2 * radius}M${x} ${y - radius}v${2 * radius}`} />
      <circle className="dial-rim" cx={x} cy={y} r={radius} />
    </>
  );
}

/** The vector, in the current colour, and unless it is `bare` the angle that it has swept and its height, `sin θ`. */
export function Arrow({ disc, angle, bare }: { disc: Disc; angle: number; bare?: boolean }): ReactElement {
  const tip = pointAt(disc, angle);
  const head = Math.min(15, 6 + disc.radius / 13);
  return (
    <>
      {!bare && <path className="dial-swept" d={sectorPath(disc, 0, angle)} />}
      {!bare && <path className="dial-sine" d={`M${pair(tip)}V${disc.y}`} />}
      <path className="dial-vector" data-angle={angle} d={`M${pair(disc)}L${pair(pointAt(disc, angle, -head))}`} />
      <path className="dial-solid" d={arrowPath(pointAt(disc, angle, -3), angle, head)} />
      <circle className="dial-solid" cx={disc.x} cy={disc.y} r={3} />
      <circle className="dial-dot" cx={tip.x} cy={tip.y} r={4.5} />
    </>
  );
}
