import { boxAt, grown, overlap, type Box, type Point } from "./geometry.ts";

const cell = 128;

/** The boxes placed so far, on a hash grid, so that a question costs the same in a diagram of any size. */
export class Space {
  private readonly cells = new Map<number, Box[]>();

  constructor(boxes: readonly Box[] = []) {
    for (const box of boxes) this.add(box);
  }

  add(box: Box): void {
    this.someCell(box, (key) => {
      const found = this.cells.get(key);
      if (found) found.push(box);
      else this.cells.set(key, [box]);
      return false;
    });
  }

  /** Whether `box` overlaps any box here, other than the two exceptions. */
  hits(box: Box, except?: Box, exceptToo?: Box): boolean {
    return this.someCell(
      box,
      (key) =>
        this.cells.get(key)?.some((other) => other !== except && other !== exceptToo && overlap(box, other)) ?? false,
    );
  }

  /** The place nearest to the box's own, searched in rings, where it is `margin` clear of everything here. */
  nearestFree(box: Box, margin: number): Point {
    const wide = grown(box, margin);
    if (!this.hits(wide)) return { x: box.x, y: box.y };
    for (let radius = 10; ; radius += Math.max(10, radius / 8)) {
      for (let turn = 0; turn < 16; turn++) {
        const angle = (Math.PI * turn) / 8;
        const x = Math.round(box.x + radius * Math.cos(angle));
        const y = Math.round(box.y + radius * Math.sin(angle));
        if (!this.hits(boxAt({ x, y }, wide))) return { x, y };
      }
    }
  }

  private someCell(box: Box, test: (key: number) => boolean): boolean {
    const left = Math.floor((box.x - box.width / 2) / cell);
    const top = Math.floor((box.y - box.height / 2) / cell);
    const columns = Math.floor((box.x + box.width / 2) / cell) - left;
    const rows = Math.floor((box.y + box.height / 2) / cell) - top;
    for (let i = 0; i <= columns; i++) {
      for (let j = 0; j <= rows; j++) if (test((((left + i) & 0x7fff) << 15) | ((top + j) & 0x7fff))) return true;
    }
    return false;
  }
}
