/** A seeded source of the numbers and choices that make up a model. */
export class Random {
  #state: number;

  /** The key is hashed with FNV-1a, so that each family and seed has its own stream. */
  constructor(key: string) {
    let hash = 0x811c9dc5;
    for (let i = 0; i < key.length; i++) hash = Math.imul(hash ^ key.charCodeAt(i), 0x01000193);
    this.#state = hash;
  }

  /** Uniform in [0, 1), by Mulberry32. */
  next(): number {
    this.#state = (this.#state + 0x6d2b79f5) | 0;
    let bits = Math.imul(this.#state ^ (this.#state >>> 15), this.#state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  }

  /** Four digits keep the text readable and coincidences rare. */
  real(low: number, high: number): number {
    return Number((low + (high - low) * this.next()).toPrecision(4));
  }

  /** A size between the bounds, with either sign. */
  signed(low: number, high: number): number {
    return this.real(low, high) * this.pick([1, -1]);
  }

  /** Uniform in the logarithm. */
  magnitude(low: number, high: number): number {
    return Number((low * (high / low) ** this.next()).toPrecision(4));
  }

  /** Both bounds are included. */
  integer(low: number, high: number): number {
    return low + Math.floor((high - low + 1) * this.next());
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.integer(0, choices.length - 1)];
  }
}

/** 0, 1, ..., count - 1. */
export function range(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}
