import { lineHeight, textWidth, wrapped } from "./text.ts";

/** What a chart cannot say in place, it says in its key. */
export interface KeyEntry {
  readonly text: string;
  /** The mark that the entry explains; without one it is a note. */
  readonly mark?: "curve" | "ghost" | "dots" | "level" | "band" | "hatch" | "stiff" | "sensitive" | "arrow" | "warning";
  readonly colour?: string;
}

export interface PlacedEntry extends KeyEntry {
  readonly x: number;
  readonly row: number;
  readonly lines: readonly string[];
}

export interface PlacedKey {
  readonly entries: readonly PlacedEntry[];
  /** Where the chart below it may start. */
  readonly bottom: number;
}

/** In font sizes: the margin around the key, the room of a mark before its text, and the gap between entries. */
export const keyMargin = 0.5;
export const markWidth = 1.6;
const gap = 1;

/** The key takes at most this share of a chart's height on screen. An exported chart has no pointer to ask with. */
const screenShare = 0.25;
const paperShare = 0.5;

interface Room {
  readonly width: number;
  readonly height: number;
  readonly fontSize: number;
  readonly onPaper: boolean;
}

function flowed(entries: readonly KeyEntry[], { width, fontSize }: Room): PlacedEntry[] {
  const [left, right] = [keyMargin * fontSize, width - keyMargin * fontSize];
  let [x, row] = [left, 0];
  return entries.map((entry) => {
    const indent = entry.mark ? markWidth * fontSize : 0;
    const lines = wrapped(entry.text, right - left - indent, fontSize);
    if (x > left && x + indent + textWidth(entry.text, fontSize) > right) [x, row] = [left, row + 1];
    const placed = { ...entry, x, row, lines };
    x += indent + textWidth(lines[lines.length - 1], fontSize) + gap * fontSize;
    row += lines.length - 1;
    return placed;
  });
}

function rowsOf(entries: readonly PlacedEntry[]): number {
  const last = entries.at(-1);
  return last ? last.row + last.lines.length : 0;
}

/** Sets entries in rows at the top of a chart, down to `lowest`. Each is whole or left out, and then counted. */
export function placeKey(entries: readonly KeyEntry[], room: Room, lowest = Infinity): PlacedKey {
  const { width, height, fontSize, onPaper } = room;
  const tallest = Math.min((onPaper ? paperShare : screenShare) * height, lowest);
  const most = Math.max(1, Math.floor(tallest / (lineHeight * fontSize)));
  const fits = (entry: KeyEntry): boolean => {
    const [{ lines }] = flowed([entry], room);
    const widest = width - (2 * keyMargin + (entry.mark ? markWidth : 0)) * fontSize;
    return lines.length <= most && lines.every((line) => textWidth(line, fontSize) <= widest);
  };
  let placed = flowed(entries.filter(fits), room).filter(({ row, lines }) => row + lines.length <= most);
  for (let kept = placed; kept.length < entries.length && kept.length > 0; kept = kept.slice(0, -1)) {
    const counted = flowed([...kept, { text: `+${entries.length - kept.length} more` }], room);
    if (rowsOf(counted) > most) continue;
    placed = counted;
    break;
  }
  return { entries: placed, bottom: Math.round(fontSize * (1.5 * keyMargin + lineHeight * rowsOf(placed))) };
}
