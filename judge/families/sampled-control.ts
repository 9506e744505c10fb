import { range } from "../random.ts";
import { disturbance, withErrorEstimate } from "../reference/accuracy.ts";
import { closedForm, plainFiring, type Event, type Reference } from "../solution.ts";
import { decimal, lines, type Family } from "./family.ts";

/** The plant's rates are below 4 and a tick comes at least every 0.6, so the next term is below 1e-20. */
const terms = 30;

interface State {
  x: number;
  v: number;
  u: number;
  seen: number;
  area: number;
  load: number;
}

/** Its times are whole numbers of the model's unit. `at` has a period of infinity. */
interface Tick {
  readonly period: number;
  readonly start: number;
  readonly resets: string;
  readonly apply: (state: State) => Partial<State>;
}

/** A PID loop with saturation, whose sensor and controller tick at different rates, on a linear plant. */
export const sampledControl: Family = (random) => {
  const unit = random.pick([0.01, 0.02, 0.05, 0.1, 0.03, 1 / 30]);
  const time = (count: number): string => (unit === 1 / 30 ? `${count} / 30` : `${decimal(count * unit)}`);
  const [spring, damper] = [random.real(0.5, 4), random.real(1, 3)];
  const [kp, ki, kd] = [random.real(0.3, 2), random.real(0.1, 0.5), random.real(0, 0.5)];
  const [limit, load, period] = [random.real(0.5, 3), random.signed(0.2, 1), random.integer(1, 6)];
  const sensor: Tick = {
    period: random.integer(1, 4),
    start: random.integer(0, 2),
    resets: "seen := x",
    apply: ({ x }) => ({ seen: x }),
  };
  const controller: Tick = {
    period,
    start: random.pick([0, period, 1]),
    resets: `u := sat(${kp} * (1 - seen) + ${ki} * area - ${kd} * v + load), area := area + ${time(period)} * (1 - seen)`,
    apply: (now) => ({
      u: Math.max(-limit, Math.min(limit, kp * (1 - now.seen) + ki * now.area - kd * now.v + now.load)),
      area: now.area + period * unit * (1 - now.seen),
    }),
  };
  const step: Tick = {
    period: Infinity,
    start: random.integer(0, 90),
    resets: `load := ${load}`,
    apply: () => ({ load }),
  };
  const ticks = random.pick([
    [sensor, controller, step],
    [step, controller, sensor],
    [controller, step, sensor],
  ]);
  const count = random.integer(100, 400);
  const text = lines(
    "var x = 0; var v = 0; var u = 0; var seen = 0; var area = 0; var load = 0",
    `function sat(z) = max(-${limit}, min(${limit}, z))`,
    `x' = v; v' = u - load - ${spring} * x - ${damper} * v`,
    ticks.map(({ period: every, start, resets }) =>
      every === Infinity
        ? `at ${time(start)} do ${resets}`
        : `every ${time(every)}${start > 0 ? ` from ${time(start)}` : ""} do ${resets}`,
    ),
    `simulate until ${time(count)}`,
  );

  /** By the series of the matrix exponential. */
  function flowed(state: State, elapsed: number): State {
    const next = { ...state };
    for (let n = 1, { x, v } = state; n <= terms; n++) {
      const force = n === 1 ? state.u - state.load : 0;
      [x, v] = [(v * elapsed) / n, ((force - spring * x - damper * v) * elapsed) / n];
      next.x += x;
      next.v += v;
    }
    return next;
  }

  function run(disturbed: boolean): Reference {
    const events: Event[] = [];
    let state: State = { x: disturbed ? disturbance : 0, v: 0, u: 0, seen: 0, area: 0, load: 0 };
    const states = range(count + 1).map((k) => {
      if (k > 0) state = flowed(state, unit);
      for (const [rule, { period: every, start, apply }] of ticks.entries()) {
        if (k < start || (k - start) % every !== 0) continue;
        state = { ...state, ...apply(state) };
        events.push(plainFiring(rule, k * unit));
      }
      return state;
    });
    function valuesAt(t: number): number[] {
      const k = t === count * unit ? count : Math.floor(t / unit);
      return Object.values(flowed(states[k], t - k * unit));
    }
    return closedForm(Object.keys(state), count * unit, valuesAt, events, 0);
  }
  return { text, solve: () => withErrorEstimate(run) };
};
