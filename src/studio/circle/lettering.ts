import type { GuardState, VectorState } from "../../engine/trace/index.ts";
import { textWidth } from "../plots/chart/text.ts";
import { guardText, numberText, timeText, unitText } from "../plots/common/labels.ts";
import { heightOf } from "./geometry.ts";
import { LabelRoom, type Label } from "./labels.ts";
import type { DialLayout } from "./layout.ts";
import type { Page } from "./Wave.tsx";
import { ownName, squeezed } from "./wording.ts";

/** A guard's level on the dial. One that lies beyond the circle has a label and no line. */
export interface LevelMark {
  readonly guard: GuardState;
  readonly isAhead: boolean;
  readonly hasLine: boolean;
  /** Its value, by which it is dragged. */
  readonly pill: Label | undefined;
}

export interface Lettering {
  readonly levels: readonly LevelMark[];
  readonly labels: readonly Label[];
}

const mostLevels = 12;
const smallSize = 11;
const pillPadding = 6;
/** A smaller circle would be hidden by the values of its guards' angles. */
const leastRadiusForAngles = 56;

/** In the half of the circle that the vector never enters: inside the chord, or else beyond the second angle's dot. */
function pillChoices({ disc, compact }: DialLayout, name: string, { value, normalised }: GuardState): Label[] {
  const halfChord = disc.radius * Math.sqrt(Math.max(0, 1 - normalised ** 2));
  const number = numberText(value, compact ? 3 : 4);
  const y = heightOf(disc, normalised) + 4;
  return [...(compact ? [] : [`${ownName(name)} = ${number}`]), number].flatMap((text) => {
    const half = textWidth(text, smallSize) / 2 + pillPadding;
    const inside = halfChord > half + 11 ? [Math.min(disc.x - halfChord + 11 + half, disc.x)] : [];
    const places = [...inside, disc.x - halfChord - half - 9, ...(text === number ? [disc.x] : [])];
    return places.map((x) => ({ text, x, y, size: smallSize, anchor: "middle" as const, padding: pillPadding }));
  });
}

/** At the right end of the line, on the side that is away from the centre if there is room. */
function guardChoices(
  { disc, curve, picture }: DialLayout,
  guard: GuardState,
  hasLine: boolean,
  whole: boolean,
): Label[] {
  const way = guard.normalised >= 0 ? 1 : -1;
  const y = heightOf(disc, hasLine ? guard.normalised : way);
  const text = guardText(guard.comparison) + (hasLine ? "" : way > 0 ? " ↑" : " ↓");
  const label = { ...squeezed(text, curve.right - picture.left, 12, whole), x: curve.right, anchor: "end" as const };
  const baselines = way > 0 ? [y - 6, y + 15, y - 14, y + 24] : [y + 15, y - 6, y + 24, y - 14];
  return baselines.map((baseline) => ({ ...label, y: baseline, className: "dial-label" }));
}

/** The choices for each of the guard's angles. Near the middle they are inside the rim, and near the poles outside. */
function angleChoices({ disc }: DialLayout, { normalised, angles }: GuardState): Label[][] {
  if (disc.radius < leastRadiusForAngles || !(Math.abs(normalised) <= 1 + 1e-9)) return [];
  const y = heightOf(disc, normalised);
  const halfChord = disc.radius * Math.cos(angles[0]);
  const merged = halfChord < 3;
  const inner = Math.sqrt(disc.radius ** 2 - (Math.abs(y - disc.y) + 26) ** 2) - 30;
  const offsets = merged ? [0] : [...(inner > 42 ? [inner] : []), halfChord + 26, Math.max(30, halfChord), 30];
  const baselines = normalised >= 0 ? [y - 13, y + 22] : [y + 22, y - 13];
  return angles.slice(0, merged ? 1 : 2).map((angle, index) =>
    baselines.flatMap((baseline) =>
      offsets.map((offset) => ({
        text: `${merged ? "θ₁ = θ₂ =" : index ? "θ₂" : "θ₁"} ${unitText(angle)}`,
        x: disc.x + (index ? -offset : offset),
        y: baseline,
        size: smallSize,
        anchor: "middle" as const,
        className: "dial-label",
      })),
    ),
  );
}

/** Beside the last enlargement up to the cursor, or else the next, in the half of the frame that the curve has left. */
function growthChoices({ disc, curve }: DialLayout, { time }: VectorState, page: Page): Label[] {
  const inSight = page.enlargements.filter((each) => each.time > page.from && each.time <= page.to);
  const growth = inSight.findLast((each) => each.time <= time) ?? inSight.at(0);
  if (!growth) return [];
  const x = page.xOf(growth.time);
  const side = page.curve.values[page.curve.times.indexOf(growth.time)] > 0 ? -1 : 1;
  const text = growth.to === 2 * growth.from ? "R × 2" : `R = ${numberText(growth.to, 3)}`;
  const isRight = x + 4 + textWidth(text, smallSize) < curve.right;
  return [0.6, 0.3, 0.85].map((height) => ({
    text,
    x: isRight ? x + 4 : x - 4,
    y: heightOf(disc, side * height) + 4,
    size: smallSize,
    anchor: isRight ? "start" : "end",
    className: "dial-growth-label",
  }));
}

/** The curve's name, the times at its ends, and the heights 1 and -1. */
function axisChoices(
  { disc, curve, compact }: DialLayout,
  guards: readonly GuardState[],
  { from, to, curve: { values } }: Page,
): Label[][] {
  const scale = { size: smallSize, className: "dial-scale" };
  const falls = values[values.length >> 3] < 0;
  const name = { text: "xn(t)", x: curve.left + 7, size: 12, className: "dial-curve-name" };
  const names = (falls ? [-8, 17] : [17, -8]).map((drop) => ({ ...name, y: disc.y + drop }));
  if (compact) return disc.radius < leastRadiusForAngles ? [] : [names];
  // A level's line would strike these through.
  const heights = [1, -1].filter((height) =>
    guards.every(({ normalised }) => !(Math.abs(normalised - height) * disc.radius < 8)),
  );
  const baselines = [15, 30].map((drop) => disc.y + disc.radius + drop);
  const start = `t = ${timeText(from, Math.max(to - from, 1e-5 * from))}`;
  const ends = [timeText(to, to - from), `+${numberText(to - from, 2)}`];
  return [
    names,
    baselines.map((y) => ({ ...scale, text: start, x: curve.left, y })),
    ends.flatMap((text) => baselines.map((y): Label => ({ ...scale, text, x: curve.right, y, anchor: "end" }))),
    ...heights.map((level): Label[] => [
      { ...scale, text: numberText(level), x: curve.left - 6, y: heightOf(disc, level) + 4, anchor: "end" },
    ]),
  ];
}

/**
 * Places all that is written on and around the circle and the curve, the most needed first. What finds no room is left
 * out, so no two labels ever overlap. A level in the hand is followed beyond the circle.
 */
export function letter(
  vector: VectorState,
  layout: DialLayout,
  page: Page,
  isHeld: boolean,
  whole: boolean,
): Lettering {
  const { guards, ahead } = vector;
  const room = new LabelRoom(layout.picture);
  const placeAll = (labels: readonly Label[][]): Label[] => labels.flatMap((choices) => room.place(...choices) ?? []);
  const distance = (index: number): number => (index === ahead ? -1 : Math.abs(guards[index].value - vector.value));
  const nearest = [...guards.keys()]
    .filter((index) => Number.isFinite(guards[index].normalised))
    .sort((a, b) => distance(a) - distance(b))
    .slice(0, mostLevels);
  const marks = nearest.map((index, rank) => {
    const guard = guards[index];
    const hasLine = isHeld || Math.abs(guard.normalised) <= 1 + 1e-9;
    const isCrowded = nearest
      .slice(0, rank)
      .some((other) => Math.abs(guards[other].normalised - guard.normalised) * layout.disc.radius <= 20);
    const pill = hasLine && !isCrowded ? room.place(...pillChoices(layout, vector.name, guard)) : undefined;
    const labels = isCrowded ? [] : placeAll([guardChoices(layout, guard, hasLine, whole)]);
    return { index, guard, isAhead: index === ahead || ahead < 0, hasLine, isCrowded, pill, labels };
  });
  const labels = [
    ...marks.flatMap((mark) => mark.labels),
    ...placeAll([growthChoices(layout, vector, page)]),
    ...marks.flatMap(({ guard, isCrowded }) => (isCrowded ? [] : placeAll(angleChoices(layout, guard)))),
    ...placeAll(axisChoices(layout, guards, page)),
  ];
  // In the guards' own order, so that a handle keeps the focus while the vector moves.
  return { levels: marks.sort((a, b) => a.index - b.index), labels };
}
