import type { Size } from "../../ui/index.ts";
import { isPane, sum, viewsOf, type Arrangement, type Neighbours, type Split } from "./tree.ts";

export interface Box extends Size {
  readonly left: number;
  readonly top: number;
}

export interface PlacedPane {
  readonly tabs: readonly string[];
  readonly box: Box;
}

/** The gap between two neighbours. Lengths are along its split. */
export interface Divider extends Neighbours {
  readonly direction: Split["direction"];
  readonly box: Box;
  /** The first view on each side. */
  readonly between: readonly [string, string];
  readonly lengths: readonly [number, number];
  readonly leastLengths: readonly [number, number];
}

export interface Placement {
  readonly panes: PlacedPane[];
  readonly dividers: Divider[];
}

interface Rules {
  readonly gap: number;
  /** No pane is smaller, whatever its share, while there is room. */
  readonly least: Size;
  /** Views that are not shown leave their room to the others, and keep their places in the arrangement. */
  readonly shows: (id: string) => boolean;
}

/** Divides a length by shares. What the small parts lack of their least comes from what the others have to spare. */
function divide(length: number, shares: readonly number[], least: readonly number[]): number[] {
  if (sum(least) >= length) return least.map((each) => (each * length) / sum(least));
  const spare = shares.map((share, i) => Math.max(0, (share * length) / sum(shares) - least[i]));
  return least.map((each, i) => each + (spare[i] * (length - sum(least))) / sum(spare));
}

/** Turns an arrangement into boxes, in the units of `room`. */
export function place(root: Arrangement, room: Size, { gap, least, shows }: Rules): Placement {
  const placement: Placement = { panes: [], dividers: [] };
  const firstShown = (node: Arrangement): string | undefined => viewsOf(node).find(shows);

  function leastLength(node: Arrangement, direction: Split["direction"]): number {
    if (isPane(node)) return direction === "row" ? least.width : least.height;
    const lengths = node.parts.filter(firstShown).map((part) => leastLength(part, direction));
    return node.direction === direction ? sum(lengths) + gap * (lengths.length - 1) : Math.max(...lengths);
  }

  function visit(node: Arrangement, box: Box, path: readonly number[]): void {
    if (isPane(node)) return void placement.panes.push({ tabs: node.tabs.filter(shows), box });
    const { direction, parts } = node;
    const [start, extent] = direction === "row" ? (["left", "width"] as const) : (["top", "height"] as const);
    const shown = [...parts.keys()].filter((index) => firstShown(parts[index]));
    const leastLengths = shown.map((index) => leastLength(parts[index], direction));
    const shares = shown.map((index) => parts[index].share);
    const lengths = divide(Math.max(0, box[extent] - gap * (shown.length - 1)), shares, leastLengths);
    let at = box[start];
    shown.forEach((after, i) => {
      if (i > 0) {
        const before = shown[i - 1];
        placement.dividers.push({
          path,
          before,
          after,
          direction,
          box: { ...box, [start]: at - gap, [extent]: gap },
          between: [firstShown(parts[before])!, firstShown(parts[after])!],
          lengths: [lengths[i - 1], lengths[i]],
          leastLengths: [leastLengths[i - 1], leastLengths[i]],
        });
      }
      visit(parts[after], { ...box, [start]: at, [extent]: lengths[i] }, [...path, after]);
      at += lengths[i] + gap;
    });
  }

  if (firstShown(root)) visit(root, { left: 0, top: 0, ...room }, []);
  return placement;
}
