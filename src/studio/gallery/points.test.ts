import { expect, test } from "vitest";
import { record } from "../../engine/trace/record.ts";
import { parse } from "../../language/index.ts";
import { examples } from "./examples.ts";

// Each of these examples must show what its card promises. The expected values are worked out here, piece by piece.

const series = (count, term) => Array.from({ length: count }, (_, k) => term(k));
const near = (values, digits = 8) => values.map((value) => expect.closeTo(value, digits));

function run(id, options = {}) {
  const trace = record(parse(examples.find((each) => each.id === id).text, options).model, options);
  expect(trace.result.status).toBe("completed");
  return { trace, events: trace.result.events, times: trace.result.events.map(({ time }) => time) };
}

test("the sampled loop saturates, parks the cart, and wins it back from the wind", () => {
  const { trace, times } = run("sampled-pid");
  const [T, sat] = [0.2, (a, most) => Math.max(-most, Math.min(most, a))];
  let [x, v, area] = [0, 0, 0];
  const wanted = series(126, (k) => {
    const [at, u] = [x, sat(4 * (2 - x) + 2 * area - 2 * v, 2)];
    const force = u - Number(k >= 50);
    area = sat(area + T * (2 - x), 1);
    [x, v] = [x + force * T + (v - force) * (1 - Math.exp(-T)), force + (v - force) * Math.exp(-T)];
    return { at, u };
  });
  expect(times).toEqual(series(126, (k) => k / 5));
  expect(times.map((time) => trace.value("x", time))).toEqual(near(wanted.map(({ at }) => at)));
  expect(wanted.filter(({ u }) => u === 2).length).toBeGreaterThan(3);
  expect([wanted[50].at, wanted[125].at].map((at) => Math.abs(at - 2) < 0.03)).toEqual([true, true]);
  expect(trace.extent("x", 10, 25).min).toBeLessThan(1.9);
});

test("the gearbox goes up, kicks down, goes up again, and comes down as the car coasts", () => {
  const { trace, times } = run("gearbox");
  let [time, v] = [0, 0];
  const wanted = [];
  const reach = (level, top) => ([time, v] = [time + 15 * Math.log((top - v) / (top - level)), level]);
  const wait = (until, top) => ([time, v] = [until, top + (v - top) * Math.exp((time - until) / 15)]);
  const shift = () => wanted.push(time, wait(time + 0.4, 0)[0]);
  // In each gear the speed tends to 180 pedal ratio.
  for (const [level, ratio] of [
    [24, 3.6],
    [45, 2.2],
    [61, 1.5],
  ]) {
    reach(level, 54 * ratio);
    shift();
  }
  wait(20, 54);
  shift();
  reach(110, 180 * 1.5);
  shift();
  wait(40, 180);
  for (const level of [30, 18, 10]) {
    reach(level, 0);
    shift();
  }
  expect(times).toEqual(near(wanted));
  expect(times.filter((_, k) => k % 2).map((each) => trace.value("gear", each))).toEqual([2, 3, 4, 3, 4, 3, 2, 1]);
});

test("the platoon's dip fades where headway² > 2, and grows at a short headway", () => {
  const dips = (set) => {
    const { trace, times } = run("platoon", { set });
    expect(times).toEqual(near([3, 5]));
    const cars = (set.N ?? 4) + 1;
    expect(series(cars - 1, (i) => trace.extent(`gap[${i + 1}]`).min > 0)).not.toContain(false);
    return series(cars, (i) => 15 - trace.extent(`v[${i}]`).min);
  };
  const usual = dips({});
  expect(usual[0]).toBeCloseTo(8, 9);
  expect(usual).toEqual(usual.toSorted((a, b) => b - a));
  expect(usual[4]).toBeLessThan(4);
  const close = dips({ headway: 0.8, N: 6 }).slice(1);
  expect(close.at(-1)).toBeGreaterThan(8);
  expect(close).toEqual(close.toSorted((a, b) => a - b));
});

test("the fireflies start apart and end in step", () => {
  const { trace, events } = run("fireflies");
  // While some are lit, a dark one's charge follows c' = 1 + rate c, with the rate 4 / 6 of their number.
  const flies = series(6, (i) => ({ charge: trace.lookup(`fly[${i + 1}].charge`), litUntil: undefined, flashes: [] }));
  for (let time = 0; ;) {
    const rate = flies.filter(({ litUntil }) => litUntil).length * (4 / 6);
    const due = flies.map(
      ({ charge, litUntil }) =>
        litUntil ?? time + (rate ? Math.log((1 + rate) / (1 + rate * charge)) / rate : 1 - charge),
    );
    const next = Math.min(...due);
    if (next > 12) break;
    const grown = rate ? Math.expm1(rate * (next - time)) / rate : next - time;
    for (const fly of flies) if (!fly.litUntil) fly.charge += (1 + rate * fly.charge) * grown;
    const fly = flies[due.indexOf(next)];
    if (!fly.litUntil) fly.flashes.push(next);
    Object.assign(fly, { charge: 0, litUntil: fly.litUntil ? undefined : next + 0.2 });
    time = next;
  }
  const flashes = series(6, (i) =>
    events.filter(({ automaton, to }) => automaton === `fly[${i + 1}]` && to === "Lit").map(({ time }) => time),
  );
  expect(flashes).toEqual(flies.map((fly) => near(fly.flashes, 7)));
  expect(trace.extent("light", 0, 1).max).toBeLessThanOrEqual(3);
  const last = flies.map((fly) => fly.flashes.at(-1));
  expect(Math.max(...last) - Math.min(...last)).toBeLessThan(0.01);
});

test("the delayed sensor lets the room overshoot its levels", () => {
  const { trace, times } = run("delayed-sensor");
  const swing = 10 - 9 * Math.exp(-0.2);
  const half = 10 * Math.log((10 + swing) / 9) + 2;
  expect(times).toEqual(near(series(7, (k) => 10 * Math.log(10 / 9) + 2 + k * half)));
  expect(Object.values(trace.extent("temp"))).toEqual(near([20 - swing, 20 + swing]));
  expect(swing).toBeGreaterThan(2.5);
});

test("the machine fails at random, and works 8 hours in 10", () => {
  const { trace, times } = run("failing-machine");
  expect(times.length).toBeGreaterThan(16);
  expect(Math.abs(trace.value("share", 150) - 0.8)).toBeLessThan(0.05);
  expect(run("failing-machine", { seed: 2 }).times[0]).not.toBe(times[0]);

  // Over 4,000 cycles the share has a standard deviation of sqrt((0.2² · 64 + 0.8² / 3) / 4000) / 10 = 0.0026.
  const long = run("failing-machine", { until: 40_000 });
  expect(Math.abs(long.trace.value("share", 40_000) - 0.8)).toBeLessThan(0.01);
  const repairs = long.times.flatMap((time, k) => (k % 2 ? time - long.times[k - 1] : []));
  expect([Math.min(...repairs), Math.max(...repairs)]).toEqual(near([1, 3], 1));
});
