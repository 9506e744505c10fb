import type { Trace } from "../../../engine/trace/index.ts";
import { formatNumber } from "../../ui/numbers.ts";
import { textWidth } from "../chart/text.ts";
import { guardText } from "../common/labels.ts";

/** The pixels that the columns of the Events view are likely to need. */
export interface ColumnWidths {
  readonly number: number;
  readonly time: number;
  readonly edge: number;
  readonly guard: number;
}

/** The first edges and events speak for the rest. A row that is wider than they are can be scrolled to. */
const mostEdges = 200;
const mostEvents = 50;

export const timeDigits = 12;

export function columnWidths(trace: Trace, count: number, fontSize: number): ColumnWidths {
  const { automata } = trace.model;
  const times = Array.from({ length: Math.min(count, mostEvents) }, (_, i) =>
    formatNumber(trace.event(i).time, timeDigits),
  );
  const edges = automata
    .flatMap((automaton) => automaton.edges.map((edge) => ({ automaton, ...edge })))
    .slice(0, mostEdges);
  const widest = (texts: readonly string[]): number => Math.max(0, ...texts.map((text) => textWidth(text, fontSize)));
  return {
    number: widest(["No.", String(count)]),
    time: widest(["Time", ...times]),
    edge: widest(
      edges.map(
        ({ automaton: { name, locations }, from, to }) =>
          `${automata.length > 1 ? `${name}: ` : ""}${locations[from].name} → ${locations[to].name}`,
      ),
    ),
    guard: widest(
      edges.map(({ guard, label }) => `${label ? `sync ${label}    ` : ""}${guard ? guardText(guard) : "at once"}`),
    ),
  };
}

/** The space at each side of a column, in font sizes, as in the style sheet. */
const gap = 0.9;

/** The lines that an event takes in a table of this width: the guard, and then the edge, moves to a line of its own. */
export function linesFor({ number, time, edge, guard }: ColumnWidths, width: number, fontSize: number): 1 | 2 | 3 {
  const upToEdge = number + time + edge + 4 * gap * fontSize;
  return upToEdge + guard + gap * fontSize <= width ? 1 : upToEdge <= width ? 2 : 3;
}
