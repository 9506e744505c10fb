/** MurmurHash3's finaliser: 32 bits in, 32 well mixed bits out. */
export function scramble(word: number): number {
  let z = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  z = Math.imul(z ^ (z >>> 13), 0xc2b2ae35);
  return (z ^ (z >>> 16)) >>> 0;
}

/** A seeded generator of numbers in [0, 1): a scrambled Weyl sequence. */
export function seededRandom(seed: number): () => number {
  let state = Math.imul(seed | 0, 0x2545f491) ^ Math.floor(seed / 2 ** 32);
  return () => scramble((state = (state + 0x9e3779b9) | 0)) / 2 ** 32;
}
