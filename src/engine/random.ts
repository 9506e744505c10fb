/** MurmurHash3's finaliser: 32 bits in, 32 well mixed bits out. */
export function scramble(word: number): number {
  let z = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  z = Math.imul(z ^ (z >>> 13), 0xc2b2ae35);
  return (z ^ (z >>> 16)) >>> 0;
}

/** The `count`th number in [0, 1) of a seed's stream, from 1: a scrambled Weyl sequence. */
export function randomAt(seed: number, count: number): number {
  const start = Math.imul(seed | 0, 0x2545f491) ^ Math.floor(seed / 2 ** 32);
  return scramble((start + Math.imul(count, 0x9e3779b9)) | 0) / 2 ** 32;
}
