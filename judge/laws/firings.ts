import type { Rule } from "../../src/model/index.ts";
import { range } from "../random.ts";
import { countUpTo } from "../reference/interpolate.ts";
import type { Point, Reader } from "./reader.ts";
import type { Subject } from "./subject.ts";

/** A tick is a product and a sum of rounded numbers, and is one instant with what is as near as its error. */
const tickAccuracy = 1e-11;
/** So many ticks of each rule are looked for, spread over the run. */
const mostTicks = 200;

/** The first tick and the period, which is infinite for `at`. */
function scheduleOf(rule: Exclude<Rule, { kind: "on" }>, reader: Reader): [start: number, period: number] {
  const [start, period] = [rule.start, rule.kind === "every" ? rule.period : undefined].map(
    (each) => each && reader.value(each, { time: 0, state: [] }),
  );
  return [start ?? 0, period ?? Infinity];
}

/** Whether a rule cannot be due at a point. */
export function isUndue(rule: Rule, reader: Reader, point: Point): boolean {
  if (rule.kind === "on") return reader.isSurely(false, rule.condition, point);
  const [start, period] = scheduleOf(rule, reader);
  const count = Math.max(0, Math.round((point.time - start) / period));
  return Math.abs(start + (count && count * period) - point.time) > tickAccuracy * point.time;
}

/** A tick that is not fired exactly once, or a condition that turns true between two points with no firing. */
export function missedFiring({ model, run }: Subject, reader: Reader, points: readonly Point[]): string | undefined {
  const { events, sliding } = run.result;
  const countIn = (times: number[], from: number, to: number): number => countUpTo(times, to) - countUpTo(times, from);
  for (const [index, rule] of (model.rules ?? []).entries()) {
    const host = rule.location === undefined ? undefined : model.automata[rule.automaton!].name;
    const fired = events.filter((each) => each.rule === index).map(({ time }) => time);
    const jumped = events.filter((each) => each.rule === undefined && each.automaton === host).map(({ time }) => time);
    const actsThroughout = (from: number, to: number): boolean =>
      host === undefined ||
      (run.locations(to)[rule.automaton!] === rule.location &&
        countIn(jumped, from, to) === 0 &&
        !sliding.some((slide) => slide.automaton === host && slide.from <= to && slide.to >= from));

    if (rule.kind === "on") {
      let lastFalse: number | undefined;
      for (const point of points) {
        if (reader.isSurely(false, rule.condition, point)) lastFalse = point.time;
        else if (lastFalse !== undefined && reader.isSurely(true, rule.condition, point)) {
          if (actsThroughout(lastFalse, point.time) && countIn(fired, lastFalse, point.time) === 0)
            return `the condition of rule ${index} turns true between t = ${lastFalse} and ${point.time}, and it does not fire`;
          lastFalse = undefined;
        }
      }
      continue;
    }
    const [start, period] = scheduleOf(rule, reader);
    const stride = Math.ceil(run.end / period / mostTicks) * period;
    for (const tick of stride > 0 ? range(mostTicks).map((k) => start + k * stride) : [start]) {
      const [from, to] = [tick * (1 - tickAccuracy) - Number.MIN_VALUE, tick * (1 + tickAccuracy)];
      const count = countIn(fired, from, to);
      if (tick >= 0 && to < run.end && count !== 1 && (count > 1 || actsThroughout(from, to)))
        return `rule ${index} fires ${count} times at its tick of t = ${tick}`;
    }
  }
  return undefined;
}
