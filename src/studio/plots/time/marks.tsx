import { useId, type ReactElement, type ReactNode } from "react";
import type { Interval } from "../../../engine/result.ts";
import type { Trace, Visit } from "../../../engine/trace/index.ts";
import { locationColour } from "../../state/index.ts";
import { textWidth } from "../chart/text.ts";
import { boxesPath, inSight, stretchOf, timeAt, xOf, type TimeAxis } from "./axis.ts";

export interface MarkProps {
  readonly trace: Trace;
  readonly axis: TimeAxis;
}

export function jumpCount(trace: Trace, { from, to }: Interval): number {
  return trace.eventsBefore(to) - trace.eventsBefore(from, "left");
}

/** How many jumps an automaton makes in the window. The firings of its rules are none of them. */
export function jumpsOf({ trace, axis }: MarkProps, automaton: number): number {
  return trace.visit(automaton, axis.to).index - trace.visit(automaton, axis.from, "left").index;
}

/** An automaton's visits in the window, or none if they are too many to tell apart. */
export function legibleVisits({ trace, axis }: MarkProps, automaton: number): Visit[] {
  if (trace.model.automata[automaton].locations[0].implicit) return [];
  const count = trace.visit(automaton, axis.to).index - trace.visit(automaton, axis.from).index;
  return count > (axis.right - axis.left) / 4 ? [] : trace.visits(automaton, axis.from, axis.to);
}

function byLocation(visits: readonly Visit[]): [location: number, visits: Visit[]][] {
  const groups = new Map<number, Visit[]>();
  for (const visit of visits) if (!groups.get(visit.location)?.push(visit)) groups.set(visit.location, [visit]);
  return [...groups];
}

interface BandsProps {
  readonly axis: TimeAxis;
  readonly visits: readonly Visit[];
  readonly colour?: (location: number) => string;
}

/** A band for each visit, and a line at each jump between them. */
export function Bands({ axis, visits, colour = locationColour }: BandsProps): ReactElement {
  const { top, bottom } = axis;
  const lined = bottom - top > 12 && visits.length <= (axis.right - axis.left) / 4 + 1;
  const jumps = lined ? visits.filter(({ from, index }) => index > 0 && from >= axis.from) : [];
  return (
    <>
      {byLocation(visits).map(([location, own]) => (
        <path
          key={location}
          className="chart-band"
          fill={colour(location)}
          d={boxesPath(axis, own, top, bottom - top)}
        />
      ))}
      <path
        className="chart-jump-lines"
        d={jumps.map(({ from }) => `M${xOf(axis, from).toFixed(1)} ${top}V${bottom}`).join("")}
      />
    </>
  );
}

interface NamesProps extends MarkProps {
  readonly visits: readonly Visit[];
  readonly baseline: number;
  readonly fontSize: number;
}

/** The stays in a location, self-loops and all, that are wide enough for its name. */
export function namedStays({ trace, axis }: MarkProps, visits: readonly Visit[], fontSize: number): Visit[] {
  const stays: Visit[] = [];
  for (const visit of visits) {
    const last = stays.at(-1);
    if (last?.location === visit.location) stays[stays.length - 1] = { ...last, to: visit.to };
    else if (visit.to > visit.from) stays.push(visit);
  }
  return stays.filter((stay) => stretchOf(axis, stay).width >= textWidth(locationName(trace, stay), fontSize) + 2);
}

export function locationName({ model }: Trace, { automaton, location }: Pick<Visit, "automaton" | "location">): string {
  return model.automata[automaton].locations[location].name;
}

/** The name of the location over each stay in it that is wide enough. */
export function LocationNames({ trace, axis, visits, baseline, fontSize }: NamesProps): ReactNode {
  return namedStays({ trace, axis }, visits, fontSize).map((stay) => {
    const { x, width } = stretchOf(axis, stay);
    return (
      <text key={stay.from} className="chart-location" x={x + width / 2} y={baseline} textAnchor="middle">
        {locationName(trace, stay)}
      </text>
    );
  });
}

/** A mark on the time axis for each jump of any automaton, and each firing of a rule. */
export function JumpMarks({ trace, axis }: MarkProps): ReactElement {
  const width = axis.right - axis.left;
  const mark = jumpCount(trace, axis) > width / 8 ? "v-5" : "m-3.5 0l3.5 -6l3.5 6z";
  // By column, since thinning by index would leave gaps where jumps are sparse beside a crowd of them.
  const places: string[] = [];
  const pixelAfter = (time: number): number => Math.max(time, timeAt(axis, xOf(axis, time) + 1));
  let time = trace.jumpTimes(axis.from, axis.from, 1).at(0) ?? trace.nextJump(axis.from);
  for (; time !== undefined && time <= axis.to; time = trace.nextJump(pixelAfter(time)))
    places.push(xOf(axis, time).toFixed(1));
  return <path className="chart-jumps" d={places.map((x) => `M${x} ${axis.bottom}${mark}`).join("")} />;
}

/** Hatches the times during which the state was held on a switching surface. */
export function Sliding({ axis, slides }: { axis: TimeAxis; slides: readonly Interval[] }): ReactNode {
  const id = useId();
  const shown = inSight(axis, slides);
  if (shown.length === 0) return null;
  return (
    <g className="chart-sliding">
      <defs>
        <pattern id={id} width={7} height={7} patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
          <path className="chart-hatch" d="M1 0v7" />
        </pattern>
      </defs>
      <path fill={`url(#${id})`} d={boxesPath(axis, shown, axis.top, axis.bottom - axis.top, 1)} />
    </g>
  );
}

/** A thin bar along the time axis while the implicit method was in use. */
export function Stiff({ trace, axis }: MarkProps): ReactNode {
  const shown = inSight(axis, trace.result?.stiff ?? []);
  if (shown.length === 0) return null;
  return (
    <g className="chart-stiff">
      <path d={boxesPath(axis, shown, axis.bottom - 3, 3, 1)} />
    </g>
  );
}
