import type { Trace } from "../../../engine/trace/index.ts";
import { formatNumber } from "../../ui/numbers.ts";
import { textWidth } from "../chart/text.ts";
import { firstWordings, headingsOf } from "./wording.ts";

/** The pixels that the columns of the Events view are likely to need. */
export interface ColumnWidths {
  readonly number: number;
  readonly time: number;
  readonly edge: number;
  readonly guard: number;
}

/** The first edges, rules and events speak for the rest. A row that is wider than they are can be scrolled to. */
const mostEdges = 200;
const mostEvents = 50;

export const timeDigits = 12;

export function columnWidths(trace: Trace, count: number, fontSize: number): ColumnWidths {
  const headings = headingsOf(trace.model);
  const times = Array.from({ length: Math.min(count, mostEvents) }, (_, i) =>
    formatNumber(trace.event(i).time, timeDigits),
  );
  const edges = firstWordings(trace.model, mostEdges);
  const widest = (texts: readonly string[]): number => Math.max(0, ...texts.map((text) => textWidth(text, fontSize)));
  return {
    number: widest([headings[0], String(count)]),
    time: widest([headings[1], ...times]),
    edge: widest([headings[2], ...edges.map(({ owner, what }) => owner + what)]),
    guard: widest([headings[3], ...edges.map(({ detail, label }) => (label ? `sync ${label}    ` : "") + detail)]),
  };
}

/** The space at each side of a column, in font sizes, as in the style sheet. */
const gap = 0.9;

/** The lines that an event takes in a table of this width: the guard, and then the edge, moves to a line of its own. */
export function linesFor({ number, time, edge, guard }: ColumnWidths, width: number, fontSize: number): 1 | 2 | 3 {
  const upToEdge = number + time + edge + 4 * gap * fontSize;
  return upToEdge + guard + gap * fontSize <= width ? 1 : upToEdge <= width ? 2 : 3;
}
