import type { Data } from "plotly.js";
import { useCallback, useMemo, type ReactNode } from "react";
import { boxIn, clearLayout, type Frame } from "../chart/frame.ts";
import { placeKey, type KeyEntry } from "../chart/key-layout.ts";
import { Key } from "../chart/Key.tsx";
import { usePane, type Pane } from "../chart/pane.ts";
import { pinnedEntry } from "../chart/pinned.ts";
import { holdsValue, padded, unionOf, type Scale } from "../chart/scale.ts";
import { FrameScales } from "../chart/Scales.tsx";
import { useSliced } from "../common/index.ts";
import { ghostly, Plot, plotText } from "../plotly/index.ts";
import { Arrows, useFieldText } from "./Arrows.tsx";
import { coordinateMeasured, thinnedNote, type Drawn } from "./axes.tsx";
import { PhaseSurface } from "./PhaseSurface.tsx";
import { equalised, type Scales } from "./plane.ts";
import type { Plane } from "./regions.ts";
import { guardsIn, placedIn, shadingOf, useSlowTime, type PlaneGuard } from "./shading.ts";

/** The plane as it was when the user chose a start in it. It stays, so that the start is where they put it. */
export interface Steadied extends Scales {
  readonly equal: boolean;
  /** While the start is being dragged, the plane does not even grow. */
  readonly rigid: boolean;
}

interface PhasePlaneProps {
  readonly drawn: Drawn;
  /** What the paths span. */
  readonly spanned: Scales;
  readonly zoomed: Scales | undefined;
  readonly steadied: Steadied | undefined;
  readonly equal: boolean;
  readonly withField: boolean;
  readonly onSteady: (steadied: Steadied) => void;
}

function pathData({ trace, pair, flow, resets, jumps, ghost }: Drawn, plane: Plane): Data[] {
  const { colour: color } = coordinateMeasured(trace, pair[0]);
  const lines = { type: "scatter", mode: "lines" } as const;
  const width = flow.t.length > 3000 ? 1.25 : 2;
  const pinned = ghost && { ...lines, name: "pinned", ...placedIn(plane, ghost.flow) };
  return [
    ...(pinned ? [{ ...pinned, line: { color: ghostly(color), width, simplify: false } }] : []),
    { ...lines, ...placedIn(plane, resets), line: { color, width: 1.25, dash: "dot" } },
    { ...lines, name: plotText(pair.join(", ")), ...placedIn(plane, flow), line: { color, width, simplify: false } },
    {
      type: "scatter",
      mode: "markers",
      ...placedIn(plane, jumps),
      marker: { symbol: "diamond", size: 8, color: "var(--surface)", line: { color, width: 1.5 } },
    },
  ];
}

function guardNotes(guards: readonly PlaneGuard[]): KeyEntry[] {
  if (guards.length === 0) return [];
  const what = guards.length === 1 ? guards[0].text : "where the guards hold";
  return [{ mark: "level", text: `${what}${guards.some(({ moves }) => moves) ? ", at the cursor's time" : ""}` }];
}

function scalesOf(
  { spanned, zoomed, steadied }: Pick<PhasePlaneProps, "spanned" | "zoomed" | "steadied">,
  room: number,
): Scales {
  if (zoomed) return zoomed;
  function along(key: "x" | "y"): Scale {
    const [path, kept] = [spanned[key], steadied?.[key]];
    if (!kept) return padded(path, room);
    const holdsPath = holdsValue(kept, path.min) && holdsValue(kept, path.max);
    return steadied?.rigid || holdsPath ? kept : unionOf([kept, padded(path, bareRoom)]);
  }
  return { x: along("x"), y: along("y") };
}

/** The room around a path, as a share of it. A path ends where a guard's region begins, so a region needs more. */
const [bareRoom, regionRoom] = [0.08, 0.25];

function frameOf(scales: Scales, equal: boolean, pane: Pane, top: number): Frame {
  const first = boxIn(pane, top, scales.y);
  // The labels of a widened scale may need another margin.
  const box = equal ? boxIn(pane, top, equalised(scales, first).y) : first;
  return { ...box, ...(equal ? equalised(scales, box) : scales) };
}

/** The path of two quantities among the guards' regions. They arrive together, so that a change is drawn once. */
export function PhasePlane(props: PhasePlaneProps): ReactNode {
  const { drawn, spanned, zoomed, steadied, equal, withField, onSteady } = props;
  const { trace, pair } = drawn;
  const pane = usePane();
  const guards = useMemo(() => guardsIn(trace, pair), [trace, pair]);
  const time = useSlowTime(guards.some(({ moves }) => moves));
  const fieldText = useFieldText(trace, pair);
  const key = placeKey(
    [
      ...pane.notes,
      ...(drawn.thinned ? [{ text: thinnedNote }] : []),
      ...(drawn.ghost ? [pinnedEntry(drawn.ghost.trace, trace)] : []),
      ...(withField ? [{ mark: "arrow", text: fieldText } as const] : []),
      ...guardNotes(guards),
    ],
    pane,
  );
  const top = key.bottom;
  const scene = useSliced(
    useCallback(
      function* () {
        const scales = scalesOf({ spanned, zoomed, steadied }, guards.length > 0 ? regionRoom : bareRoom);
        const frame = frameOf(scales, equal, pane, top);
        const plane = { ...frame, names: drawn.pair };
        const data = [...(yield* shadingOf(drawn.trace, guards, plane, time)), ...pathData(drawn, plane)];
        return { drawn, frame, data, layout: clearLayout(frame, pane) };
      },
      [drawn, guards, spanned, zoomed, steadied, equal, pane, top, time],
    ),
  );
  if (!scene) return null;
  const { frame } = scene;
  const [across, up] = scene.drawn.pair.map((text) => ({ text, colour: coordinateMeasured(trace, text).colour }));
  const notes = key.entries.map(({ text }) => text).join(". ");
  return (
    <>
      <svg className="chart-layer" aria-hidden>
        <FrameScales frame={frame} across={across} up={up} />
        {withField && <Arrows trace={scene.drawn.trace} pair={scene.drawn.pair} frame={frame} />}
        <Key placed={key} fontSize={pane.fontSize} />
      </svg>
      <Plot still data={scene.data} layout={scene.layout} label={`${up.text} against ${across.text}. ${notes}`} />
      <PhaseSurface
        drawn={scene.drawn}
        frame={frame}
        onSteady={(rigid) => onSteady({ x: frame.x, y: frame.y, equal, rigid })}
      />
    </>
  );
}
