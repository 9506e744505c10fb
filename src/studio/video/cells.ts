import type { Size } from "../ui/index.ts";

export interface Cell extends Size {
  readonly x: number;
  readonly y: number;
}

/** The width over the height at which most views are best read. */
const usualShape = 4 / 3;

/** Divides some room among views, in rows, so that the least gets the most. A short last row fills the width. */
export function cellsFor(count: number, room: Cell): Cell[] {
  const sizeWith = (columns: number): number =>
    Math.min(room.width / columns / usualShape, room.height / Math.ceil(count / columns));
  let columns = 1;
  for (let tried = 2; tried <= count; tried++) if (sizeWith(tried) > sizeWith(columns)) columns = tried;
  const height = room.height / Math.ceil(count / columns);
  return Array.from({ length: count }, (_, index) => {
    const row = Math.floor(index / columns);
    const width = room.width / Math.min(columns, count - row * columns);
    return { x: room.x + (index % columns) * width, y: room.y + row * height, width, height };
  });
}
