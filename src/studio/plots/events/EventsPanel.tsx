import { useId, useLayoutEffect, useMemo, useRef, useState, type KeyboardEvent, type ReactElement } from "react";
import { explicitEdge } from "../../../engine/result.ts";
import type { Trace } from "../../../engine/trace/index.ts";
import { repeatsText } from "../../../formats/loop.ts";
import { explicit } from "../../../model/index.ts";
import { seek, select, useCursor, useDocument, useRun } from "../../state/index.ts";
import { counted, Empty, ExportMenu, formatNumber, Panel, useSize } from "../../ui/index.ts";
import { dataItems, traced, useTypeScale, type ViewProps } from "../common/index.ts";
import { edgeText } from "../common/rules.ts";
import { columnWidths, linesFor, timeDigits } from "./columns.ts";
import { listingOf, type Listing } from "./listing.ts";
import { rowsInSight, scrollHeightOf, scrollTopFor } from "./rows.ts";
import { hasEdges, headingsOf, wordingOf } from "./wording.ts";
import "./events.css";

/** Moves the cursor to an event, and points out its edge or rule in the text and the diagram. */
function goTo(trace: Trace, index: number): void {
  const event = trace.event(index);
  seek(event.time);
  const { span } = explicit(trace.model).automata[trace.automatonOf(index)].edges[explicitEdge(event)];
  if (span && useRun.getState().text === useDocument.getState().text) select(span, "events");
}

interface RowProps {
  readonly trace: Trace;
  readonly listing: Listing;
  readonly row: number;
  readonly id: string;
  readonly current: boolean;
  readonly onChoose: (row: number) => void;
}

function Row({ trace, listing, row, id, current, onChoose }: RowProps): ReactElement {
  const { index, count } = listing.at(row);
  const [event, automaton] = [trace.event(index), trace.automatonOf(index)];
  const { time, edge, tie } = event;
  const { owner, what, detail, label } = wordingOf(trace.model, automaton, explicitEdge(event));
  const others = tie?.filter((each) => each !== edge).map((each) => edgeText(trace.model, automaton, each));
  const choice = trace.settings.ties === "first" ? "the first in the text was taken" : "this one was drawn at random";
  return (
    <div id={id} role="row" aria-rowindex={row + 2} aria-selected={current} onClick={() => onChoose(row)}>
      <span role="gridcell" className="muted">
        {index + 1}
      </span>
      <span role="gridcell" title={String(time)}>
        {formatNumber(time, timeDigits)}
      </span>
      <span role="gridcell">
        {owner && <span className="muted">{owner}</span>}
        {what}
      </span>
      <span role="gridcell">
        {count > 1 && (
          <span
            className="event-tag repeats"
            title={`This ${edge < 0 ? "firing" : "jump"} ${repeatsText(count)} while no time passes.`}
          >
            × {count.toLocaleString("en")}
          </span>
        )}
        {others && (
          <span className="event-tag tie" title={`Enabled together with ${others.join(", ")}; ${choice}.`}>
            tie of {others.length + 1}
          </span>
        )}
        {label !== undefined && <span className="event-tag">sync {label}</span>}
        {detail}
      </span>
    </div>
  );
}

/** Only the rows in sight exist, so a million events cost what twenty do. */
function EventTable({ trace }: { trace: Trace }): ReactElement {
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const fontSize = Math.round(13 * useTypeScale());
  const { eventCount, result } = trace;
  const listing = useMemo(() => listingOf(trace, eventCount, result?.status), [trace, eventCount, result]);
  const { count } = listing;
  const { width, height } = useSize(scroller);
  const widths = useMemo(() => columnWidths(trace, count, fontSize), [trace, count, fontSize]);
  const lines = linesFor(widths, width, fontSize);
  const lineHeight = Math.round((lines === 1 ? 2.15 : 1.5) * fontSize);
  const rowHeight = lines * lineHeight + (lines === 1 ? 0 : Math.round(0.5 * fontSize));
  const viewport = Math.max(0, height - rowHeight);
  const list = { count, rowHeight, viewport };
  const [scrollTop, setScrollTop] = useState(0);
  const [picked, setPicked] = useState(-1);
  // Of the events at one instant, the picked one is current; otherwise the last one that the cursor has reached.
  const current = useCursor(({ time }) =>
    picked >= 0 && picked < count && trace.event(listing.at(picked).index).time === time
      ? picked
      : Math.min(count, trace.eventsBefore(time)) - 1,
  );

  useLayoutEffect(() => {
    const element = scroller.current!;
    if (viewport > 0)
      element.scrollTop = scrollTopFor({ count, rowHeight, viewport }, Math.max(0, current), element.scrollTop);
    setScrollTop(element.scrollTop);
  }, [current, count, rowHeight, viewport]);

  function choose(row: number): void {
    setPicked(row);
    goTo(trace, listing.at(row).index);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const page = Math.max(1, Math.floor(viewport / rowHeight));
    const moves = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, Home: -count, End: count };
    if (!Object.hasOwn(moves, event.key)) return;
    event.preventDefault();
    choose(Math.max(0, Math.min(count - 1, current + moves[event.key as keyof typeof moves])));
  }

  const { first, end, offset } = rowsInSight(list, scrollTop);
  return (
    <div
      ref={scroller}
      className="events"
      role="grid"
      aria-label="Events"
      aria-rowcount={count + 1}
      aria-activedescendant={current >= first && current < end ? `${id}${current}` : undefined}
      tabIndex={0}
      data-lines={lines}
      style={{ fontSize, lineHeight: `${lineHeight}px`, ["--row" as string]: `${rowHeight}px` }}
      onScroll={(event) => setScrollTop(event.currentTarget.scrollTop)}
      onKeyDown={onKeyDown}
    >
      <div style={{ height: scrollHeightOf(list) + rowHeight }}>
        <div className="events-sight" style={{ height: Math.min(viewport, count * rowHeight) + rowHeight }}>
          <div role="row" className="events-head" aria-rowindex={1}>
            {headingsOf(trace.model).map((heading) => (
              <span key={heading} role="columnheader">
                {heading}
              </span>
            ))}
          </div>
          <div role="rowgroup" style={{ marginTop: offset }}>
            {Array.from({ length: end - first }, (_, i) => first + i).map((row) => (
              <Row
                key={row}
                id={`${id}${row}`}
                trace={trace}
                listing={listing}
                row={row}
                current={row === current}
                onChoose={choose}
              />
            ))}
          </div>
        </div>
      </div>
    </div>
  );
}

function noEvents({ model, end }: Trace): string {
  const missing = [...(hasEdges(model) ? ["edge is taken"] : []), ...(model.rules ? ["rule fires"] : [])];
  if (missing.length === 0) return "This model has no edges, so it never jumps.";
  return `No ${missing.join(" and no ")} up to t = ${formatNumber(end)}.`;
}

function EventsPanel({ trace }: ViewProps): ReactElement {
  const toolbar = (
    <>
      <span className="field muted">{counted(trace.eventCount, trace.model.rules ? "event" : "jump")}</span>
      <ExportMenu what="the events" items={dataItems.toReversed()} />
    </>
  );
  return (
    <Panel toolbar={toolbar}>
      {trace.eventCount > 0 ? <EventTable trace={trace} /> : <Empty>{noEvents(trace)}</Empty>}
    </Panel>
  );
}

export default traced(EventsPanel);
