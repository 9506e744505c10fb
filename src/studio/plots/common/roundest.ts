/** The number with the fewest digits between two others, so that a drag writes 21.5 and not 21.4983. */
export function roundest(a: number, b: number): number {
  const [low, high] = a < b ? [a, b] : [b, a];
  if (low <= 0 && high >= 0) return 0;
  const middle = (low + high) / 2;
  for (let digits = 1; digits < 17; digits++) {
    const rounded = Number(middle.toPrecision(digits));
    if (rounded >= low && rounded <= high) return rounded;
  }
  return middle;
}
