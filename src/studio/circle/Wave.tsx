import { useId, useMemo, type ReactElement } from "react";
import type { Interval } from "../../engine/result.ts";
import type { Curve, GuardState, Tick, VectorState } from "../../engine/trace/index.ts";
import { holdsTime, numberText, timeText, type ViewProps } from "../plots/common/index.ts";
import { heightOf, pair, pointAt } from "./geometry.ts";
import type { DialLayout } from "./layout.ts";
import { curvePath, pageAt, pageCount } from "./pages.ts";

interface WaveProps extends ViewProps {
  readonly vector: VectorState;
  readonly ticks: readonly Tick[];
  readonly layout: DialLayout;
  readonly window: Interval;
}

export function WaveFrame({
  layout: { disc, curve, compact },
  guards = [],
}: {
  layout: DialLayout;
  guards?: readonly GuardState[];
}): ReactElement {
  const { y, radius } = disc;
  const width = curve.right - curve.left;
  return (
    <>
      <rect className="dial-face" x={curve.left} y={y - radius} width={width} height={2 * radius} />
      <path className="dial-axis" d={`M${curve.left} ${y}h${width}M${curve.left} ${y - radius}v${2 * radius}`} />
      {!compact &&
        [1, -1]
          .filter((level) => guards.every(({ normalised }) => Math.abs(radius * (level * normalised - 1) + 21) > 16))
          .map((level) => (
            <text
              key={level}
              className="dial-scale"
              x={curve.left - 8}
              y={heightOf(disc, level) + 4 + 12 * level}
              textAnchor="end"
            >
              {level < 0 ? "−1" : level}
            </text>
          ))}
    </>
  );
}

/** The curve of xn(t) over the visit, on the circle's own scale, and the line that carries the tip across to it. */
export function Wave({ trace, vector, ticks, layout, window }: WaveProps): ReactElement {
  const { disc, curve, compact } = layout;
  const { quantity, visit, entry, range, time } = vector;
  const id = useId();
  const width = curve.right - curve.left;
  const zoomed = holdsTime(window, time);
  const start = zoomed ? Math.max(visit.from, window.from) : visit.from;
  const end = zoomed ? Math.min(visit.to, window.to) : visit.to;
  const sample = useMemo(
    () => (from: number, to: number) => trace.sample(quantity, from, to, Math.ceil(width)),
    [trace, quantity, width],
  );
  const pages = useMemo(() => (end > start ? pageCount(sample, { from: start, to: end }) : 1), [sample, start, end]);
  const { from, to } = pageAt({ from: start, to: end }, pages, time);
  const samples = useMemo(() => sample(from, to), [sample, from, to]);
  const xOf = (at: number): number => curve.left + (width * (at - from)) / (to - from || 1);
  // The samples at a visit's ends may be those of its neighbours, across a reset.
  const path = curvePath(inner(samples), xOf, (value) => heightOf(disc, range ? (value - entry) / range : 0));
  const head = { x: xOf(time), y: heightOf(disc, vector.normalised) };
  const top = disc.y - disc.radius - 2;
  const marks = ticks.filter((tick) => tick.time >= from);
  const baseline = disc.y + disc.radius + (vector.guards.some(({ normalised }) => normalised < -0.85) ? 34 : 16);
  const falls = samples.values[samples.values.length >> 3] < entry;
  return (
    <>
      <defs>
        <clipPath id={`${id}all`}>
          <rect x={curve.left - 2} y={top} width={width + 4} height={2 * disc.radius + 4} />
        </clipPath>
        <clipPath id={`${id}past`}>
          <rect x={curve.left - 2} y={top} width={head.x - curve.left + 2} height={2 * disc.radius + 4} />
        </clipPath>
      </defs>
      <path className="dial-curve future" d={path} clipPath={`url(#${id}all)`} />
      <path className="dial-curve" d={path} clipPath={`url(#${id}past)`} />
      {marks.length < width / 5 &&
        marks.map((tick, index) => (
          <circle
            key={index}
            className="dial-step"
            cx={xOf(tick.time)}
            cy={heightOf(disc, Math.sin(tick.angle))}
            r={2.5}
          />
        ))}
      <path className="dial-carry" d={`M${pair(pointAt(disc, vector.angle))}L${pair(head)}`} />
      <circle className="dial-dot" cx={head.x} cy={head.y} r={4.5} />
      {!compact && (
        <>
          <text className="dial-scale" x={curve.left} y={baseline}>
            t = {timeText(from, Math.max(to - from, 1e-5 * from))}
          </text>
          <text className="dial-curve-name" x={curve.left + 7} y={disc.y + (falls ? -8 : 17)}>
            xn(t)
          </text>
          <text className="dial-scale" x={curve.right} y={baseline} textAnchor="end">
            {timeText(to, to - from).length > width / 20 ? `+${numberText(to - from, 2)}` : timeText(to, to - from)}
          </text>
        </>
      )}
    </>
  );
}

function inner({ times, values }: Curve): Curve {
  const first = times[0] === times[1] ? 1 : 0;
  const end = times.length - (times.at(-1) === times.at(-2) ? 1 : 0);
  return { times: times.subarray(first, end), values: values.subarray(first, end) };
}
