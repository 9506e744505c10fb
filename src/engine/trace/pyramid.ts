import { Column } from "./column.ts";

const fanBits = 3;
const fan = 1 << fanBits;

/** Reads a piece's cell: `2 * track` is the track's least value there, and `2 * track + 1` its greatest. */
type Leaves = (piece: number, cell: number) => number;

/** The extremes of each track over blocks of 8, 64, 512... pieces, to search any run of pieces in logarithmic time. */
export class Pyramid {
  private readonly cells: number;
  private readonly leaves: Leaves;
  /** `floors[0]` holds the blocks of 8. */
  private readonly floors: Column[] = [];

  constructor(tracks: number, leaves: Leaves) {
    this.cells = 2 * tracks;
    this.leaves = leaves;
  }

  /** Call after each piece, with how many there now are. */
  grow(pieces: number): void {
    for (let level = 0, count = pieces; count % fan === 0; level++, count >>= fanBits) {
      const floor = (this.floors[level] ??= new Column());
      for (let cell = 0; cell < this.cells; cell++) {
        floor.push(this.read(level, this.bestOfBlock(level, count - fan, cell), cell));
      }
    }
  }

  /** The piece, from `first` up to but not including `last`, whose cell is the most extreme. */
  search(first: number, last: number, cell: number): number {
    const sign = cell % 2 === 0 ? -1 : 1;
    let best = -Infinity;
    let bestLevel = 0;
    let bestIndex = first;
    for (let level = 0; first < last; level++, first >>= fanBits, last >>= fanBits) {
      while (first < last && (first % fan !== 0 || last % fan !== 0)) {
        const index = first % fan !== 0 ? first++ : --last;
        const value = sign * this.read(level, index, cell);
        if (value > best) {
          best = value;
          bestLevel = level;
          bestIndex = index;
        }
      }
    }
    while (bestLevel > 0) bestIndex = this.bestOfBlock(--bestLevel, bestIndex * fan, cell);
    return bestIndex;
  }

  private read(level: number, index: number, cell: number): number {
    return level === 0 ? this.leaves(index, cell) : this.floors[level - 1].get(index * this.cells + cell);
  }

  private bestOfBlock(level: number, first: number, cell: number): number {
    const sign = cell % 2 === 0 ? -1 : 1;
    let best = -Infinity;
    let found = first;
    for (let index = first; index < first + fan; index++) {
      const value = sign * this.read(level, index, cell);
      if (value > best) {
        best = value;
        found = index;
      }
    }
    return found;
  }
}
