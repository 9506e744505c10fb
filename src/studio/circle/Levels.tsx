import type { ReactElement } from "react";
import type { GuardState, Trace, VectorState } from "../../engine/trace/index.ts";
import { dragLevel, fitted, guardText, isMovable, nudgeLevel, numberText, unitText } from "../plots/common/index.ts";
import { heightOf, pointAt } from "./geometry.ts";
import type { DialLayout } from "./layout.ts";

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

const mostLevels = 12;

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
export function Levels({ trace, vector, layout, handling }: LevelsProps): ReactElement {
  const { guards, ahead } = vector;
  const distance = (index: number): number => (index === ahead ? -1 : Math.abs(guards[index].value - vector.value));
  const drawn = [...guards.keys()]
    .filter(
      (index) =>
        Number.isFinite(guards[index].normalised) && (handling?.held || Math.abs(guards[index].normalised) < 1.1),
    )
    .sort((a, b) => distance(a) - distance(b))
    .slice(0, mostLevels);
  const labelled: number[] = [];
  for (const index of drawn) {
    const apart = (other: number): boolean =>
      Math.abs(guards[other].normalised - guards[index].normalised) * layout.disc.radius > 20;
    if (labelled.every(apart)) labelled.push(index);
  }
  const classOf = (index: number): string => (index === ahead || ahead < 0 ? "dial-level" : "dial-level behind");
  const inOrder = (indices: number[]): number[] => [...indices].sort((a, b) => a - b);
  // The handles come last, or the line of a guard with the same level would strike one through.
  return (
    <>
      {inOrder(drawn).map((index) => (
        <g key={index} className={classOf(index)}>
          <Line guard={guards[index]} layout={layout} labelled={labelled.includes(index)} />
        </g>
      ))}
      {inOrder(labelled).map((index) => (
        <g key={index} className={classOf(index)}>
          <Handle {...{ trace, vector, layout, handling }} guard={guards[index]} />
        </g>
      ))}
    </>
  );
}

function Line({ guard, layout, labelled }: { guard: GuardState; layout: DialLayout; labelled: boolean }): ReactElement {
  const { disc, curve, compact } = layout;
  const y = heightOf(disc, guard.normalised);
  // Labels stand on the side of the line that is away from the centre, where the rim curves off, clear of its pill.
  const baseline = guard.normalised >= 0 ? y - (compact ? 6 : 15) : y + (compact ? 15 : 23);
  const angles = Math.abs(guard.normalised) > 1 + 1e-9 ? [] : guard.angles;
  const [first, second] = guard.angles.map((angle) => pointAt(disc, angle));
  const merged = first.x - second.x < 6;
  // Near the middle the angles are written inside the rim, and near the top and bottom outside it.
  const inner = Math.sqrt(disc.radius ** 2 - (Math.abs(y - disc.y) + 26) ** 2) - 30;
  const offset = merged ? 0 : inner > 42 ? inner : first.x - disc.x + 30;
  const labelXs = [disc.x + offset, Math.max(disc.x - offset, 30)];
  const room = curve.right - (compact ? first.x + 8 : Math.max(first.x + 4, labelXs[0] + (merged ? 52 : 32)));
  return (
    <>
      <path className="dial-level-line" d={`M${disc.x - disc.radius - 8} ${y}H${curve.right}`} />
      {angles.map(
        (_, index) =>
          (index === 0 || !merged) && (
            <circle
              key={index}
              className={index ? "dial-angle second" : "dial-angle"}
              cx={[first, second][index].x}
              cy={y}
              r={4}
            />
          ),
      )}
      {labelled && (
        <text className="dial-label" x={curve.right} y={baseline} textAnchor="end">
          {fitted(guardText(guard.comparison), room, 12)}
        </text>
      )}
      {labelled &&
        !compact &&
        angles.slice(0, merged ? 1 : 2).map((angle, index) => (
          <text key={index} className="dial-label small" x={labelXs[index]} y={baseline} textAnchor="middle">
            {merged ? "θ₁ = θ₂ =" : index ? "θ₂" : "θ₁"} {unitText(angle)}
          </text>
        ))}
    </>
  );
}

/** The level's value, in the half of the circle that the vector never enters. It and the line can be dragged. */
function Handle({ trace, vector, layout, handling, guard }: LevelsProps & { guard: GuardState }): ReactElement {
  const { disc, curve, compact } = layout;
  const y = heightOf(disc, guard.normalised);
  const text = compact ? numberText(guard.value, 3) : `${fitted(vector.name, 40, 11)} = ${numberText(guard.value)}`;
  const grip = {
    trace,
    level: guard,
    subject: vector.subject,
    perPixel: (vector.range || 1) / (disc.radius * (handling?.scale ?? 1)),
  };
  const movable = handling && isMovable(grip);
  const width = 6.4 * text.length + 12;
  const halfChord = disc.radius * Math.sqrt(Math.max(0, 1 - guard.normalised ** 2));
  // Inside the chord where it fits, and otherwise beyond the second angle's dot.
  const x =
    2 * halfChord > width + 22
      ? Math.min(disc.x - halfChord + 11, disc.x - width / 2)
      : Math.max(2, disc.x - halfChord - width - 11);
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
      <rect className="dial-pill" x={x} y={y - 9} width={width} height={18} rx={9} />
      <text className="dial-pill-text" x={x + width / 2} y={y + 4} textAnchor="middle">
        {text}
      </text>
    </g>
  );
}
