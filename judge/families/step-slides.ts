import { range } from "../random.ts";
import { countUpTo } from "../reference/interpolate.ts";
import { closedForm, plainFiring, type Reference } from "../solution.ts";
import { decimal, lines, type Family } from "./family.ts";

/** A few dozen straight pieces, each rounded. */
const error = 1e-13;
/** The rate is sampled with this period, and from half of it, which meets no step of the input. */
const samplePeriod = 0.37139;

/** A falling staircase in `x`'s flow: as a table, as signs, or as a chain of locations. */
function staircase(form: string, z: string, points: readonly number[], heights: readonly number[]): string[] {
  if (form === "table") {
    const list = [-100, ...points].map((point, i) => `${point}: ${heights[i]}`);
    return [`table g(s) = [${list.join(", ")}] hold`, `x' = g(${z}) + u`];
  }
  if (form === "signs") {
    const steps = points.map((point, i) => `${decimal(heights[i + 1] - heights[i])} * (1 + sign(${z} - ${point})) / 2`);
    return [`x' = ${heights[0]} + ${steps.join(" + ")} + u`];
  }
  return [
    ...heights.map((height, i) => `location L${i} { x' = ${height} + u }`),
    ...points.map((point, i) => `L${i} -> L${i + 1} when ${z} > ${point}; L${i + 1} -> L${i} when ${z} < ${point}`),
  ];
}

/**
 * `z = x - drift * t` runs down a staircase of rates until it is caught on a step, and slides there until an input
 * moves it on. The rate of `x` is read in a `let`, a flow and a reset. Every piece is straight.
 */
export const stepSlides: Family = (random) => {
  let [point, height] = [-1, 1.5];
  const points = range(random.integer(1, 4)).map(() => (point = decimal(point + random.real(0.1, 0.8))));
  const heights = range(points.length + 1).map(() => (height = decimal(height - random.real(0.2, 1))));
  // One digit more than the heights have, so that no piece is level without sliding.
  const inputs = range(random.integer(3, 8)).map(() => decimal(random.signed(0.1, 1.5) + 0.00005));
  const [period, drift] = [random.real(0.5, 3), random.pick([0, random.signed(0.1, 0.5)])];
  const [start, until] = [decimal(random.signed(0.1, 1.5) + 0.00003), decimal(period * (inputs.length - 0.2))];
  const form = random.pick(["table", "table", "signs", "locations"]);
  const text = lines(
    `var x = ${start}; var effort = 0; let r = x'; effort' = x' * x'`,
    `input u in [-2, 2] every ${period} = [${inputs.join(", ")}]`,
    staircase(form, drift === 0 ? "x" : `x - ${drift} * t`, points, heights),
    `automaton Meter { var seen = 0; every ${samplePeriod} from ${samplePeriod / 2} do seen := seen + x' }`,
    `simulate until ${until}`,
  );

  function solve(): Reference {
    const pieces: { from: number; z: number; rate: number; effort: number }[] = [];
    let [t, z, effort] = [0, start, 0];
    for (const [k, input] of inputs.entries()) {
      for (const end = (k + 1) * period; t < end;) {
        const above = countUpTo(points, z);
        const below = z === points[above - 1] ? above - 1 : above;
        const [up, down] = [heights[above] + input - drift, heights[below] + input - drift];
        const rate = up > 0 ? up : Math.min(0, down);
        const target = rate > 0 ? points[above] : rate < 0 ? points[below - 1] : undefined;
        const arrival = target === undefined ? Infinity : t + (target - z) / rate;
        const next = Math.min(end, arrival);
        pieces.push({ from: t, z, rate, effort });
        effort += (rate + drift) ** 2 * (next - t);
        [t, z] = [next, arrival <= end ? target! : z + rate * (next - t)];
      }
    }
    const pieceAt = (at: number) => pieces.findLast(({ from }) => from <= at)!;
    const ticks = range(Math.floor(until / samplePeriod + 0.5)).map((k) => (k + 0.5) * samplePeriod);
    function valuesAt(at: number): number[] {
      const piece = pieceAt(at);
      const [s, rate] = [at - piece.from, piece.rate + drift];
      const seen = ticks.reduce((sum, tick) => (tick <= at ? sum + pieceAt(tick).rate + drift : sum), 0);
      return [piece.z + piece.rate * s + drift * at, rate, piece.effort + rate ** 2 * s, seen];
    }
    const events = ticks.map((tick) => ({ ...plainFiring(0, tick), automaton: "Meter" }));
    const answer = closedForm(["x", "r", "effort", "Meter.seen"], until, valuesAt, events, error);
    return form === "locations" ? { ...answer, eventsUntil: 0 } : answer;
  }
  return { text, solve };
};
