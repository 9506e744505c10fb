import { range, type Random } from "../random.ts";
import { solveSmooth } from "../reference/smooth.ts";
import { decimal, lines, type Family } from "./family.ts";

/** A table's declaration, and a call of it written out with no table. */
interface Spelled {
  readonly declaration: string;
  readonly call: (...args: string[]) => string;
}

function axisOf(random: Random, from: number, gap: number, most: number): number[] {
  let point = from;
  return range(random.integer(1, most)).map(() => (point = decimal(point + random.magnitude(gap / 20, 2 * gap))));
}

/** The first height, and a step or a clipped ramp for each change of height. */
function writtenOut(points: readonly number[], heights: readonly string[], form: string, argument: string): string {
  const changes = points.slice(1).map((to, i) => {
    const from = points[i];
    let share = `((${argument}) - ${from}) / ${decimal(to - from)}`;
    if (form !== " extend" || i > 0) share = `max(0, ${share})`;
    if (form !== " extend" || i < points.length - 2) share = `min(1, ${share})`;
    if (form === " hold") share = `(if ${argument} >= ${to} then 1 else 0)`;
    return `(${heights[i + 1]} - ${heights[i]}) * ${share}`;
  });
  return `(${[heights[0], ...changes].join(" + ")})`;
}

function tableOf(random: Random, name: string, form: string, ...axes: number[][]): Spelled {
  const height = (): string => (random.chance(0.1) ? "gain" : `${random.signed(0.01, 1)}`);
  const list = (points: number[], heights: string[]): string =>
    `[${points.map((point, i) => `${point}: ${heights[i]}`).join(", ")}]`;
  const [first, second] = axes;
  if (axes.length === 1) {
    const heights = first.map(height);
    return {
      declaration: `table ${name}(s) = ${list(first, heights)}${form}`,
      call: (a) => writtenOut(first, heights, form, a),
    };
  }
  const rows = first.map(() => second.map(height));
  return {
    declaration: `table ${name}(a, b) = ${list(
      first,
      rows.map((row) => list(second, row)),
    )}${form}`,
    call: (a, b) =>
      writtenOut(
        first,
        rows.map((row) => writtenOut(second, row, form, b)),
        form,
        a,
      ),
  };
}

/**
 * Tables of each form, of time and of a swinging state, in flows, guards and resets, against ramps and steps written
 * out. No step acts on its own argument, so nothing slides.
 */
export const tables: Family = (random) => {
  const form = (): string => random.pick(["", " hold", " extend"]);
  const ofState = (most: number): number[] => axisOf(random, -1, 2 / most, most);
  const all = {
    drive: tableOf(random, "drive", random.pick(["", " hold"]), axisOf(random, -0.5, 1.5, 8)),
    drag: tableOf(random, "drag", "", ofState(5)),
    curve: tableOf(random, "curve", form(), ofState(6)),
    map: tableOf(random, "map", form(), ofState(3), ofState(3)),
    gauge: tableOf(random, "gauge", random.pick(["", " extend"]), ofState(5)),
  };
  type Call = (name: keyof typeof all, ...args: string[]) => string;
  const [start, spring, level] = [random.signed(0.5, 1.5), random.real(1, 5), random.signed(0.01, 0.4)];
  const [argument, second] = [random.pick(["x", "-v", "x * v", "sin(2 * t)"]), random.pick(["v", "cos(t)", "0.3 - x"])];
  const [gain, until] = [random.signed(0.1, 1), random.real(4, 8)];
  const model = (call: Call): string =>
    lines(
      `param gain = ${gain}; var x = ${start}; var v = 0.1; var y = 0; var z = 0; var seen = 0`,
      `x' = v; v' = ${call("drive", "t")} - ${spring} * x - 0.2 * ${call("drag", "v")}`,
      `y' = ${call("curve", argument)} - y`,
      `z' = ${call("map", "x", second)}`,
      "location Low {}; location High {}",
      `Low -> High when ${call("gauge", "x")} >= ${level} do seen := ${call("map", "y", "v")}`,
      `High -> Low when ${call("gauge", "x")} <= ${decimal(level - 0.1)}`,
      `simulate until ${until}`,
    );
  const text = lines(
    Object.values(all).map(({ declaration }) => declaration),
    model((name, ...args) => `${name}(${args.join(", ")})`),
  );
  return { text, solve: () => solveSmooth(model((name, ...args) => all[name].call(...args))) };
};
