import type { ReactElement } from "react";
import type { Interval } from "../../engine/result.ts";
import type { Enlargement, Tick, Trace, VectorState } from "../../engine/trace/index.ts";
import { useStage } from "../figures/index.ts";
import { vectorColour, type SubjectOption, type ViewProps } from "../plots/common/index.ts";
import { Heading, Numbers } from "./Captions.tsx";
import { Arrow, Face } from "./Face.tsx";
import { enlargementsOf, fit } from "./fit.ts";
import { arcPath, arrowPath, pointAt, sectorPath, tickPath, type Disc } from "./geometry.ts";
import { firstFitting } from "./labels.ts";
import type { DialLayout } from "./layout.ts";
import { letter } from "./lettering.ts";
import { Levels, withHeld, type Handling } from "./Levels.tsx";
import { normalisationChoice, normalisationOf } from "./normalisation.ts";
import { Text } from "./Text.tsx";
import { usePage, Wave, WaveFrame } from "./Wave.tsx";
import { squeezed } from "./wording.ts";

interface DialProps extends ViewProps {
  /** In the paper's normalisation. */
  readonly vector: VectorState;
  readonly layout: DialLayout;
  readonly window: Interval;
  readonly handling?: Handling;
}

const noEnlargements: readonly Enlargement[] = [];

const mostTicks = 160;

/** The visit's later steps, while they are few and on the circle as it is scaled now. */
function comingTicks(trace: Trace, vector: VectorState): Tick[] {
  const all = trace.ticks({ ...vector, time: vector.visit.to }, 41);
  return all.length < 40 ? all.filter(({ time, angle }) => time > vector.time && Math.abs(angle) < Math.PI / 2) : [];
}

/** One vector on its unit circle, beside the curve that its tip draws. */
export function Dial({ trace, vector: recorded, layout, window, handling }: DialProps): ReactElement {
  const { disc } = layout;
  const normalisation = normalisationOf(trace, recorded.subject, normalisationChoice.use());
  const given = normalisation === "fitted" ? fit(trace, recorded) : recorded;
  const enlargements = given === recorded ? enlargementsOf(trace, recorded) : noEnlargements;
  const vector = withHeld(given, handling?.held);
  const page = usePage(trace, vector, enlargements, layout, window);
  const { levels, labels } = letter(vector, layout, page, vector !== given, useStage() !== undefined);
  const defined = Number.isFinite(vector.angle);
  const ticks = trace.ticks(given, mostTicks).filter((tick) => Number.isFinite(tick.angle));
  const coming = comingTicks(trace, given);
  const toGo = vector.ahead < 0 ? 0 : vector.guards[vector.ahead].angles[0] - vector.angle;
  const enlargement = enlargements.findLast(({ time }) => time <= vector.time);
  return (
    <g style={{ color: vectorColour(vector, trace.model) }}>
      <Heading {...{ trace, vector, layout, normalisation, enlargement }} />
      <Face disc={disc} />
      <WaveFrame layout={layout} />
      {Math.abs(toGo) > 0 && <ArcToGo disc={disc} from={vector.angle} turn={toGo} />}
      <path
        className={ticks.length > 60 ? "dial-ticks dense" : "dial-ticks"}
        d={ticks.map((tick) => tickPath(disc, tick.angle, 5, 5)).join("")}
      />
      <path className="dial-ticks coming" d={coming.map((tick) => tickPath(disc, tick.angle, 4, 4)).join("")} />
      <Levels {...{ trace, vector, layout, handling }} marks={levels} />
      {defined && (
        <g className="dial-moving">
          <Wave {...{ trace, vector, ticks, layout, page }} />
          <Arrow disc={disc} angle={vector.angle} />
        </g>
      )}
      {labels.map((label, index) => (
        <Text key={index} label={label} />
      ))}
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
  const { width, margin, heading } = layout;
  const room = width - 2 * margin;
  const title = squeezed(option.label, room, 13, useStage() !== undefined);
  return (
    <>
      <Text label={{ ...title, x: margin, y: heading[0] }} />
      <text className="dial-formula" x={margin} y={heading[1]}>
        {firstFitting([`Not watched now: ${option.note ?? option.label}`, "Not watched now"], room, 12)}
      </text>
      <g opacity={0.5}>
        <Face disc={layout.disc} />
        <WaveFrame layout={layout} />
      </g>
    </>
  );
}
