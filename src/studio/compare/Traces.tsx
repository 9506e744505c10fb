import { ChevronLeft, ChevronRight, ZoomIn, ZoomOut } from "lucide-react";
import type { PlotMouseEvent, PlotRelayoutEvent } from "plotly.js";
import { useMemo, useState, type ReactElement, type Ref } from "react";
import type { Fault } from "../../engine/compare/index.ts";
import type { Interval } from "../../engine/result.ts";
import type { Trace } from "../../engine/trace/index.ts";
import { Plot, type PlotHandle } from "../plots/plotly/index.ts";
import { seek, useCursor } from "../state/index.ts";
import { Button, IconButton } from "../ui/index.ts";
import { chart, shownFault } from "./choices.ts";
import { nameOf } from "./contenders.ts";
import { cause, headline, subjectOf } from "./faults.ts";
import { margin, overlayFigure } from "./figures.ts";
import type { Entry } from "./useComparison.ts";

interface TracesProps {
  readonly reference: Trace;
  readonly entries: readonly Entry[];
  readonly name: string;
  readonly plot: Ref<PlotHandle>;
}

/** Zooms to one of a run's faults, and takes the shared cursor there. */
export function zoomTo(entries: readonly Entry[], run: number, index: number): void {
  chart.set("traces");
  shownFault.set([run, index]);
  seek(entries[run].events.faults[index].time);
}

/** The step with some room on both sides, and the reference's jump, which a run that lags has left behind. */
function windowAround({ step, time }: Fault, end: number): Interval {
  const [from, to] = [Math.min(step.from, time), Math.max(step.to, time)];
  const room = 0.2 * (to - from) || 0.01 * end;
  return { from: Math.max(0, from - room), to: Math.min(to + room, end + 0.1 * room) };
}

/** The runs drawn over the reference, and under them a line on the fault that is zoomed to. */
export function Traces({ reference, entries, name, plot }: TracesProps): ReactElement {
  const shown = shownFault.use();
  const [run, index] = shown ?? [-1, -1];
  const entry: Entry | undefined = entries[run];
  const fault: Fault | undefined = entry?.events.faults[index];
  const [dragged, setDragged] = useState<{ during: typeof shown; window: Interval }>();
  const zoom = dragged?.during === shown ? dragged.window : undefined;
  const end = reference.settings.until || 1;
  const { from, to } = zoom ?? (fault ? windowAround(fault, end) : { from: 0, to: end });

  const guard = useMemo(() => fault && subjectOf(fault, entry.trace, reference), [fault, entry, reference]);
  const figure = useMemo(() => {
    const subject = guard ?? { quantity: name, label: name };
    return overlayFigure({ reference, entries, subject, window: { from, to }, focus: fault && { run, fault } });
  }, [reference, entries, guard, name, from, to, run, fault]);

  function onClick({ points: [point] }: PlotMouseEvent): void {
    const mark: unknown = point.customdata;
    if (Array.isArray(mark)) zoomTo(entries, mark[0], mark[1]);
    else seek(Number(point.x));
  }

  function onRelayout(event: PlotRelayoutEvent): void {
    const [start, stop] = [event["xaxis.range[0]"], event["xaxis.range[1]"]];
    if (start !== undefined && stop !== undefined) setDragged({ during: shown, window: { from: start, to: stop } });
    else if (event["xaxis.autorange"]) zoomOut();
  }

  function zoomOut(): void {
    setDragged(undefined);
    shownFault.set(null);
  }

  const all = entries.flatMap(({ events }, each) => events.faults.map((_, at) => [each, at] as const));
  const place = all.findIndex(([each, at]) => each === run && at === index);
  const go = (next: number): void => zoomTo(entries, ...all[(next + all.length) % all.length]);
  return (
    <>
      <div className="compare-plot">
        <Plot
          ref={plot}
          {...figure}
          label={`${name} in each run, over the reference`}
          onClick={onClick}
          onRelayout={onRelayout}
        />
        <Cursor from={from} to={to} />
      </div>
      <div className="compare-note">
        <p aria-live="polite">
          {entry && fault ? (
            <>
              <strong>{nameOf(entry.contender)}.</strong> {headline(reference.model, fault)} {cause(fault, guard)}
            </>
          ) : (
            <span className="muted">
              Grey: the reference.{" "}
              {all.length > 0 ? "Cross: a missed jump. Ring: a mistimed one." : "No jump is missed or mistimed."}
            </span>
          )}
        </p>
        {fault && all.length > 1 && (
          <>
            <IconButton icon={ChevronLeft} label="Previous fault" onClick={() => go(place - 1)} />
            <IconButton icon={ChevronRight} label="Next fault" onClick={() => go(place + 1)} />
          </>
        )}
        {fault || zoom ? (
          <IconButton icon={ZoomOut} label="Show the whole run" onClick={zoomOut} />
        ) : (
          all.length > 0 && (
            <Button variant="quiet" icon={ZoomIn} onClick={() => go(0)}>
              Why?
            </Button>
          )
        )}
      </div>
    </>
  );
}

/** Drawn over the plot, so that playing does not redraw it. */
function Cursor({ from, to }: Interval): ReactElement {
  const share = (useCursor(({ time }) => time) - from) / (to - from);
  return (
    <div className="compare-cursor" style={{ inset: `${margin.t}px ${margin.r}px ${margin.b}px ${margin.l}px` }}>
      {share > 0 && share <= 1 && <i style={{ left: `${100 * share}%` }} />}
    </div>
  );
}
