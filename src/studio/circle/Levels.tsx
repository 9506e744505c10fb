import type { ReactElement } from "react";
import type { GuardState, Trace, VectorState } from "../../engine/trace/index.ts";
import { dragLevel, guardText, isMovable, nudgeLevel } from "../plots/common/index.ts";
import { heightOf, pointAt } from "./geometry.ts";
import { rectangleOf, type Label } from "./labels.ts";
import type { DialLayout } from "./layout.ts";
import type { LevelMark } from "./lettering.ts";
import { Text } from "./Text.tsx";

/** A level in the hand. Until it is let go the circle keeps its scale, which the level itself would change. */
export interface Held {
  readonly trace: Trace;
  readonly time: number;
  readonly guard: GuardState;
  readonly name: string;
  readonly value: number;
}

export interface Handling {
  /** Pixels for each unit of the drawing. */
  readonly scale: number;
  readonly held: Held | undefined;
  readonly onHold: (held: Held | undefined) => void;
}

interface LevelsProps {
  readonly trace: Trace;
  readonly vector: VectorState;
  readonly layout: DialLayout;
  readonly handling?: Handling;
}

/** The vector with the level in the hand moved to where the pointer is. */
export function withHeld(vector: VectorState, held: Held | undefined): VectorState {
  if (held?.name !== vector.name) return vector;
  const normalised = (held.value - vector.entry) / (vector.range || 1);
  const angle = Math.asin(Math.max(-1, Math.min(1, normalised)));
  const moved = { ...held.guard, value: held.value, normalised, angles: [angle, Math.PI - angle] as const };
  const isHeld = (guard: GuardState): boolean =>
    guard.comparison === held.guard.comparison && guard.value === held.guard.value;
  return { ...vector, guards: vector.guards.map((guard) => (isHeld(guard) ? moved : guard)) };
}

/** Each guard's level, as a line through the circle and the curve, and the two angles at which it meets the rim. */
export function Levels({ marks, ...common }: LevelsProps & { marks: readonly LevelMark[] }): ReactElement {
  const classOf = ({ isAhead }: LevelMark): string => (isAhead ? "dial-level" : "dial-level behind");
  // The handles come last, or the line of a guard with the same level would strike one through.
  return (
    <>
      {marks.map((mark, index) => (
        <g key={index} className={classOf(mark)}>
          {mark.hasLine && <Line guard={mark.guard} layout={common.layout} />}
        </g>
      ))}
      {marks.map(({ guard, pill }, index) => pill && <Handle key={index} {...common} guard={guard} pill={pill} />)}
    </>
  );
}

function Line({ guard, layout: { disc, curve } }: { guard: GuardState; layout: DialLayout }): ReactElement {
  const y = heightOf(disc, guard.normalised);
  const [first, second] = guard.angles.map((angle) => pointAt(disc, angle).x);
  const meetsRim = Math.abs(guard.normalised) <= 1 + 1e-9;
  return (
    <>
      <path className="dial-level-line" d={`M${disc.x - disc.radius - 6} ${y}H${curve.right}`} />
      {meetsRim && <circle className="dial-angle" cx={first} cy={y} r={4} />}
      {meetsRim && first - second >= 6 && <circle className="dial-angle second" cx={second} cy={y} r={4} />}
    </>
  );
}

/** The level's value. It and the line can be dragged. */
function Handle(props: LevelsProps & { guard: GuardState; pill: Label }): ReactElement {
  const { trace, vector, layout, handling, guard, pill } = props;
  const { disc, curve } = layout;
  const y = heightOf(disc, guard.normalised);
  const grip = {
    trace,
    level: guard,
    subject: vector.subject,
    perPixel: (vector.range || 1) / (disc.radius * (handling?.scale ?? 1)),
  };
  const movable = handling && isMovable(grip);
  const { left, right } = rectangleOf(pill);
  const { time, name } = vector;
  return (
    <g
      {...(movable && {
        className: "dial-handle",
        role: "slider",
        tabIndex: 0,
        "aria-label": `Level of ${guardText(guard.comparison)}`,
        "aria-orientation": "vertical",
        "aria-valuenow": guard.value,
        "aria-valuemin": Math.min(guard.value, vector.entry - 2 * vector.range),
        "aria-valuemax": Math.max(guard.value, vector.entry + 2 * vector.range),
        onKeyDown: (event) => nudgeLevel(event, grip),
        onPointerDown: (event) =>
          dragLevel(event, grip, (value) =>
            handling.onHold(value === undefined ? value : { trace, time, name, guard, value }),
          ),
      })}
    >
      {movable && <title data-export="skip">Drag to change the guard</title>}
      {movable && (
        <rect
          data-export="skip"
          fill="transparent"
          x={disc.x - disc.radius}
          y={y - 8}
          width={curve.right - disc.x + disc.radius}
          height={16}
        />
      )}
      <rect className="dial-pill" x={left} y={y - 9} width={right - left} height={18} rx={9} />
      <Text label={{ ...pill, className: "dial-pill-text" }} />
    </g>
  );
}
