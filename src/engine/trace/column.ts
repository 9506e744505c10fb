import type { Side } from "./readings.ts";

const pageBits = 15;
const pageSize = 1 << pageBits;

/** A list of numbers that grows by pages, so that no push copies much. */
export class Column {
  length = 0;
  private readonly pages = [new Float64Array(8)];

  get(index: number): number {
    return this.pages[index >>> pageBits][index & (pageSize - 1)];
  }

  set(index: number, value: number): void {
    this.pages[index >>> pageBits][index & (pageSize - 1)] = value;
  }

  push(value: number): void {
    const { pages, length } = this;
    if (length >>> pageBits === pages.length) pages.push(new Float64Array(pageSize));
    else if (length === pages[0].length && length < pageSize) {
      const larger = new Float64Array(4 * length);
      larger.set(pages[0]);
      pages[0] = larger;
    }
    this.set(this.length++, value);
  }
}

/** Addresses of records, in order of time. */
export class Timeline {
  readonly times = new Column();
  readonly addresses = new Column();
  /** The last answer of `count`. Plots and playback ask for nearly the same time again. */
  private hint = 0;

  get length(): number {
    return this.times.length;
  }

  push(time: number, address: number): void {
    this.times.push(time);
    this.addresses.push(address);
  }

  /** How many entries are before `time` (left), or before or at it (right). */
  count(time: number, side: Side): number {
    const { hint, length } = this;
    const right = side === "right";
    let low = 0;
    let high = length;
    if (hint > 0 && !this.precedes(hint - 1, time, right)) high = hint - 1;
    else if (hint === length || !this.precedes(hint, time, right)) return hint;
    else low = hint + 1;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.precedes(middle, time, right)) low = middle + 1;
      else high = middle;
    }
    return (this.hint = low);
  }

  next(time: number): number | undefined {
    const index = this.count(time, "right");
    return index < this.length ? this.times.get(index) : undefined;
  }

  previous(time: number): number | undefined {
    const index = this.count(time, "left");
    return index > 0 ? this.times.get(index - 1) : undefined;
  }

  /** The indices of the entries from `from` to `to`: all, or `most` of them evenly spread. */
  between(from: number, to: number, most: number): number[] {
    const first = this.count(from, "left");
    const count = Math.max(0, this.count(to, "right") - first);
    const stride = count > most ? (count - 1) / Math.max(1, most - 1) : 1;
    return Array.from({ length: Math.min(count, most) }, (_, i) => first + Math.round(i * stride));
  }

  private precedes(index: number, time: number, orEquals: boolean): boolean {
    const own = this.times.get(index);
    return own < time || (orEquals && own === time);
  }
}
