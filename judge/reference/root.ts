/**
 * The first point found at which `f` has left the sign that it has at 0, to within `resolution`, given that it has
 * left it at `end`. This is the Illinois variant of false position, with every fourth step a bisection.
 */
export function firstChange(f: (at: number) => number, end: number, resolution: number): number {
  let [low, high, atLow, atHigh] = [0, end, f(0), f(end)];
  const sign = Math.sign(atLow);
  let lastMoved = "";
  for (let i = 1; high - low > 2 * resolution; i++) {
    const share = i % 4 === 0 ? 0.5 : atLow / (atLow - atHigh);
    const at = Math.min(high - resolution, Math.max(low + resolution, low + share * (high - low)));
    const value = f(at);
    if (Math.sign(value) === sign) {
      if (lastMoved === "low") atHigh /= 2;
      [low, atLow, lastMoved] = [at, value, "low"];
    } else {
      if (lastMoved === "high") atLow /= 2;
      [high, atHigh, lastMoved] = [at, value, "high"];
    }
  }
  return high;
}
