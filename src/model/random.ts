import type { Distribution, Expression } from "./expression.ts";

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

export type Draw = Extract<Expression, { kind: "draw" }>;

/** The name under which a run holds the standard variate that a draw will use next. No model can declare it. */
export function variateName({ distribution, stream }: Draw): string {
  return `draw ${distribution} ${stream}`;
}

export function isVariateName(name: string): boolean {
  return name.startsWith("draw ");
}

/**
 * The standard variates of a name from `variateName`, by their count: uniform on (0, 1), normal with mean 0 and
 * deviation 1, or exponential with mean 1. Each is a hash of seed, name and count, so no draw disturbs another.
 */
export function variatesOf(name: string, seed: number): (count: number) => number {
  let [a, b] = [scramble(seed | 0), scramble(Math.floor(seed / 2 ** 32) + 1)];
  for (let i = 0; i < name.length; i++) {
    a = scramble(a + b + name.charCodeAt(i));
    b = scramble(b ^ (a + i));
  }
  const word = (count: number): number => scramble(scramble(a + Math.imul(count, 0x9e3779b9)) ^ b);
  // 52 bits and a half, so that it is neither 0 nor 1.
  const uniform = (count: number): number => ((word(2 * count) >>> 12) * 2 ** 32 + word(2 * count + 1) + 0.5) / 2 ** 52;
  if (name.startsWith("draw uniform")) return uniform;
  if (name.startsWith("draw exponential")) return (count) => -Math.log(uniform(count));
  // Box and Muller's transform.
  return (count) => Math.sqrt(-2 * Math.log(uniform(2 * count))) * Math.cos(2 * Math.PI * uniform(2 * count + 1));
}

/** A draw's value, from its standard variate and its arguments. */
export function scaled(distribution: Distribution, variate: number, [a, b]: readonly number[]): number {
  return distribution === "exponential" ? a * variate : a + (distribution === "uniform" ? b - a : b) * variate;
}
