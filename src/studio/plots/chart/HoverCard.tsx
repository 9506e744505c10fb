import { Fragment, useLayoutEffect, useRef, type ReactElement } from "react";
import { usePane } from "./pane.ts";

export interface HoverRow {
  readonly name: string;
  readonly value: string;
  readonly colour?: string;
}

/** What a chart says about a point of it. */
export interface Hovered {
  readonly rows: readonly HoverRow[];
  /** What a click there does. */
  readonly hint?: string;
}

export function spokenText({ rows, hint }: Hovered): string {
  return [...rows.map(({ name, value }) => `${name} ${value}`), ...(hint ? [hint] : [])].join(", ");
}

/** Pixels between the point and its card, which keep the card from under a pointer's arrow. */
const offset = 14;
/** A row's height in font sizes, as in the style sheet. */
const rowHeight = 1.4;

/** A card of values beside a point, on the side that has room for it. */
export function HoverCard({ x, y, rows, hint }: Hovered & { x: number; y: number }): ReactElement {
  const card = useRef<HTMLDivElement>(null);
  const { width, height, fontSize } = usePane();
  useLayoutEffect(() => {
    const { offsetWidth, offsetHeight, style } = card.current!;
    const left = x + offset + offsetWidth <= width ? x + offset : Math.max(0, x - offset - offsetWidth);
    const top = y - offset >= offsetHeight ? y - offset - offsetHeight : Math.min(y + offset, height - offsetHeight);
    style.translate = `${Math.round(left)}px ${Math.round(Math.max(0, top))}px`;
  });
  const most = Math.max(2, Math.floor(height / (rowHeight * fontSize)) - 2);
  return (
    <div ref={card} className="chart-card" role="tooltip">
      {rows.slice(0, most).map(({ name, value, colour }, index) => (
        <Fragment key={index}>
          <span style={{ color: colour }}>{name}</span> <b>{value}</b>{" "}
        </Fragment>
      ))}
      {rows.length > most && <small>+{rows.length - most} more</small>}
      {hint && <small>{hint}</small>}
    </div>
  );
}
