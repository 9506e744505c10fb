import { useId, useMemo, type ReactElement } from "react";
import type { Interval } from "../../engine/result.ts";
import type { Curve, Enlargement, Tick, Trace, VectorState } from "../../engine/trace/index.ts";
import { holdsTime, type ViewProps } from "../plots/common/index.ts";
import { normalise, normalisedCurve, rangeAt } from "./course.ts";
import { heightOf, pair, pointAt } from "./geometry.ts";
import type { DialLayout } from "./layout.ts";
import { curvePath, pageAt, pageCount } from "./pages.ts";

/** The stretch of xn(t) that is on show. */
export interface Page extends Interval {
  readonly curve: Curve;
  readonly enlargements: readonly Enlargement[];
  readonly xOf: (time: number) => number;
}

/** The visit, or the part of it in the time window, or a few of its oscillations around the cursor. */
export function usePage(
  trace: Trace,
  { quantity, visit, entry, range, time }: VectorState,
  enlargements: readonly Enlargement[],
  { curve: { left, right } }: DialLayout,
  window: Interval,
): Page {
  const width = Math.max(1, right - left);
  const zoomed = holdsTime(window, time);
  const start = zoomed ? Math.max(visit.from, window.from) : visit.from;
  const end = zoomed ? Math.min(visit.to, window.to) : visit.to;
  const sample = useMemo(
    () => (from: number, to: number) => trace.sample(quantity, from, to, Math.ceil(width)),
    [trace, quantity, width],
  );
  const pages = useMemo(() => (end > start ? pageCount(sample, { from: start, to: end }) : 1), [sample, start, end]);
  const { from, to } = pageAt({ from: start, to: end }, pages, time);
  const curve = useMemo(
    () => normalisedCurve(sample(from, to), { entry, range }, enlargements, (at) => trace.value(quantity, at)),
    [trace, quantity, sample, from, to, entry, range, enlargements],
  );
  return { from, to, curve, enlargements, xOf: (at) => left + (width * (at - from)) / (to - from || 1) };
}

export function WaveFrame({ layout: { disc, curve } }: { layout: DialLayout }): ReactElement {
  const { y, radius } = disc;
  const width = Math.max(0, curve.right - curve.left);
  return (
    <>
      <rect className="dial-face dial-frame" x={curve.left} y={y - radius} width={width} height={2 * radius} />
      <path className="dial-axis" d={`M${curve.left} ${y}h${width}M${curve.left} ${y - radius}v${2 * radius}`} />
    </>
  );
}

interface WaveProps extends ViewProps {
  readonly vector: VectorState;
  readonly ticks: readonly Tick[];
  readonly layout: DialLayout;
  readonly page: Page;
}

/** Marks of steps and of enlargements are left out where they would be closer than this. */
const markPitch = 5;

/** The curve of xn(t) over the visit, on the circle's own scale, and the line that carries the tip across to it. */
export function Wave({ trace, vector, ticks, layout: { disc, curve }, page }: WaveProps): ReactElement {
  const { from, to, enlargements, xOf } = page;
  const id = useId();
  const path = curvePath(page.curve, xOf, (normalised) => heightOf(disc, normalised));
  const head = { x: xOf(vector.time), y: heightOf(disc, vector.normalised) };
  const top = disc.y - disc.radius;
  const marks = ticks.filter((tick) => tick.time >= from);
  const heightAt = ({ time, angle }: Tick): number =>
    enlargements.length === 0
      ? Math.sin(angle)
      : normalise(trace.value(vector.quantity, time, "left"), vector.entry, rangeAt(enlargements, vector.range, time));
  const growths = enlargements
    .filter(({ time }) => time > from && time <= to)
    .map(({ time }) => xOf(time))
    .filter((x, index, all) => !(all[index + 1] - x < markPitch));
  return (
    <>
      <defs>
        <clipPath id={id}>
          <rect x={curve.left - 2} y={top - 2} width={head.x - curve.left + 2} height={2 * disc.radius + 4} />
        </clipPath>
      </defs>
      {growths.length > 0 && (
        <path className="dial-growth" d={growths.map((x) => `M${x.toFixed(1)} ${top}v${2 * disc.radius}`).join("")} />
      )}
      <path className="dial-curve future" d={path} />
      <path className="dial-curve" d={path} clipPath={`url(#${id})`} />
      {marks.length < (curve.right - curve.left) / markPitch &&
        marks.map((tick, index) => (
          <circle key={index} className="dial-step" cx={xOf(tick.time)} cy={heightOf(disc, heightAt(tick))} r={2.5} />
        ))}
      <path className="dial-carry" d={`M${pair(pointAt(disc, vector.angle))}L${pair(head)}`} />
      <circle className="dial-dot" cx={head.x} cy={head.y} r={4.5} />
    </>
  );
}
