import type { PartRun } from "../part.ts";

/** The parts in order of when each is due: a binary heap whose entries can be moved. Ties go to the lowest rank. */
export class Agenda {
  private readonly heap: PartRun[];
  private readonly places: number[];

  /** All parts start out due at the same time. */
  constructor(parts: readonly PartRun[]) {
    this.heap = parts.length > 1 ? parts.toSorted((a, b) => a.rank - b.rank) : [...parts];
    this.places = parts.map((_, i) => i);
    for (let at = 0; at < parts.length; at++) this.places[this.heap[at].index] = at;
  }

  get first(): PartRun {
    return this.heap[0];
  }

  /** The parts that are due at or before `time`. */
  dueBy(time: number): PartRun[] {
    const { heap } = this;
    const places = [0];
    for (const at of places) {
      for (const child of [2 * at + 1, 2 * at + 2])
        if (child < heap.length && heap[child].due <= time) places.push(child);
    }
    return places.map((at) => heap[at]);
  }

  /** Call when a part's `due` has changed, before any other's does. */
  move(part: PartRun): void {
    const { heap, places } = this;
    let at = places[part.index];
    while (at > 0 && before(part, heap[(at - 1) >> 1])) {
      places[(heap[at] = heap[(at - 1) >> 1]).index] = at;
      at = (at - 1) >> 1;
    }
    for (let child = 2 * at + 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && before(heap[child + 1], heap[child])) child++;
      if (!before(heap[child], part)) break;
      places[(heap[at] = heap[child]).index] = at;
      at = child;
    }
    heap[at] = part;
    places[part.index] = at;
  }
}

function before(a: PartRun, b: PartRun): boolean {
  return a.due < b.due || (a.due === b.due && a.rank < b.rank);
}
