import type { ReactElement } from "react";
import type { Interval } from "../../engine/result.ts";
import type { Tick, Trace, VectorState } from "../../engine/trace/index.ts";
import { fitted, vectorColour, type SubjectOption, type ViewProps } from "../plots/common/index.ts";
import { Heading, Numbers } from "./Captions.tsx";
import { Arrow, Face } from "./Face.tsx";
import { arcPath, arrowPath, pointAt, sectorPath, tickPath, type Disc } from "./geometry.ts";
import { margin, type DialLayout } from "./layout.ts";
import { Levels, withHeld, type Handling } from "./Levels.tsx";
import { Wave, WaveFrame } from "./Wave.tsx";

interface DialProps extends ViewProps {
  readonly vector: VectorState;
  readonly layout: DialLayout;
  readonly window: Interval;
  readonly handling?: Handling;
}

const mostTicks = 160;

/** The visit's later steps, while they are few and on the circle as it is scaled now. */
function comingTicks(trace: Trace, vector: VectorState): Tick[] {
  const all = trace.ticks({ ...vector, time: vector.visit.to }, 41);
  return all.length < 40 ? all.filter(({ time, angle }) => time > vector.time && Math.abs(angle) < Math.PI / 2) : [];
}

/** One vector on its unit circle, beside the curve that its tip draws. */
export function Dial({ trace, vector: given, layout, window, handling }: DialProps): ReactElement {
  const { disc } = layout;
  const vector = withHeld(given, handling?.held);
  const defined = Number.isFinite(vector.angle);
  const ticks = trace.ticks(given, mostTicks).filter((tick) => Number.isFinite(tick.angle));
  const coming = comingTicks(trace, given);
  const toGo = vector.ahead < 0 ? 0 : vector.guards[vector.ahead].angles[0] - vector.angle;
  return (
    <g style={{ color: vectorColour(vector, trace.model) }}>
      <Heading trace={trace} vector={vector} layout={layout} />
      <Face disc={disc} />
      <WaveFrame layout={layout} guards={vector.guards} />
      {Math.abs(toGo) > 0 && <ArcToGo disc={disc} from={vector.angle} turn={toGo} />}
      <path
        className={ticks.length > 60 ? "dial-ticks dense" : "dial-ticks"}
        d={ticks.map((tick) => tickPath(disc, tick.angle, 5, 5)).join("")}
      />
      <path className="dial-ticks coming" d={coming.map((tick) => tickPath(disc, tick.angle, 4, 4)).join("")} />
      <Levels trace={trace} vector={vector} layout={layout} handling={handling} />
      {defined && (
        <g className="dial-moving">
          <Wave {...{ trace, vector, ticks, layout, window }} />
          <Arrow disc={disc} angle={vector.angle} />
        </g>
      )}
      <Numbers trace={trace} vector={vector} layout={layout} />
    </g>
  );
}

function ArcToGo({ disc, from, turn }: { disc: Disc; from: number; turn: number }): ReactElement {
  const way = Math.sign(turn);
  const pixel = way / disc.radius;
  const long = Math.abs(turn) * disc.radius > 22;
  const tip = from + turn - 4 * pixel;
  return (
    <>
      <path className="dial-to-sweep" d={sectorPath(disc, from, turn)} />
      <path className="dial-to-go" d={arcPath(disc, from, long ? turn - 14 * pixel : turn)} />
      {long && (
        <path
          className="dial-to-go-head"
          d={arrowPath(pointAt(disc, tip), tip - 5 * pixel + (way * Math.PI) / 2, 15)}
        />
      )}
    </>
  );
}

/** A chosen guard keeps its place while its location is not active. */
export function IdleDial({ option, layout }: { option: SubjectOption; layout: DialLayout }): ReactElement {
  const room = layout.width - 2 * margin;
  return (
    <>
      <text className="dial-title" x={margin} y={layout.inset + (layout.compact ? 20 : 26)}>
        {fitted(option.label, room, 13)}
      </text>
      <g opacity={0.5}>
        <Face disc={layout.disc} />
        <WaveFrame layout={layout} />
      </g>
      <text className="dial-formula" x={margin} y={layout.height - layout.inset - 14}>
        {fitted(`Not watched now: ${option.note ?? option.label}`, room, 12)}
      </text>
    </>
  );
}
