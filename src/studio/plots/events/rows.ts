/** Browsers cap an element's height (Firefox near 17 million pixels), so a longer list scrolls by more than a pixel. */
const maxHeight = 8_000_000;

export interface RowList {
  readonly count: number;
  readonly rowHeight: number;
  /** The height on screen. */
  readonly viewport: number;
}

export function scrollHeightOf({ count, rowHeight }: RowList): number {
  return Math.min(count * rowHeight, maxHeight);
}

/** Pixels of list for each pixel of scrolling. */
function gearOf(list: RowList): number {
  const full = list.count * list.rowHeight;
  return full <= maxHeight ? 1 : (full - list.viewport) / (maxHeight - list.viewport);
}

/** The rows from `first` up to `end` are in sight, and the first one's top is `offset` from the viewport's. */
export function rowsInSight(list: RowList, scrollTop: number): { first: number; end: number; offset: number } {
  const top = Math.max(0, Math.min(scrollTop * gearOf(list), list.count * list.rowHeight - list.viewport));
  const first = Math.floor(top / list.rowHeight);
  const end = Math.min(list.count, Math.ceil((top + list.viewport) / list.rowHeight));
  return { first, end, offset: first * list.rowHeight - top };
}

/** The nearest scroll position at which a row is wholly in sight. */
export function scrollTopFor(list: RowList, row: number, scrollTop: number): number {
  const gear = gearOf(list);
  const latest = Math.floor((row * list.rowHeight) / gear);
  const earliest = Math.ceil(((row + 1) * list.rowHeight - list.viewport) / gear);
  return Math.max(0, Math.min(latest, Math.max(earliest, scrollTop)));
}
