import { hostOf } from "../../model/index.ts";
import { named } from "../../model/algebra.ts";
import { Dial, slack } from "../translation/dial.ts";
import { namesOf } from "../translation/names.ts";
import { watchesOf, type Watch } from "../translation/watches.ts";
import { fields } from "./chunk.ts";
import { levelOf, levelsDuring, watchersOf } from "./guards.ts";
import type { Curve, Enlargement, GuardState, Level, Side, Subject, Tick, VectorState, Visit } from "./readings.ts";
import { curveOf, pointsOf } from "./sample.ts";
import type { Signals } from "./signal.ts";
import type { Store } from "./store.ts";

export type VectorCurve = "normalised" | "angle" | "velocity";

/** How a quantity is put on the circle at some time. */
interface Scale {
  readonly entry: number;
  readonly range: number;
  readonly levels: () => readonly Level[];
}

/** `xn`, kept on the circle against rounding. */
function normalise({ entry, range }: Pick<Scale, "entry" | "range">, value: number): number {
  return range > 0 ? Math.max(-1, Math.min(1, (value - entry) / range)) : 0;
}

/** θ' = xn' / cos θ. A vector that rests at the rim, as when sliding, has only rounding for a rate: that is 0. */
function velocityOf(range: number, normalised: number, rate: number, until: number): number {
  const rests = Math.abs(normalised) >= 1 - slack && Math.abs(rate) * until <= slack * range;
  return rests || range === 0 ? 0 : rate / (range * Math.sqrt(1 - normalised * normalised));
}

function shows({ kind, name, targets }: Watch, subject: Subject): boolean {
  if (typeof subject === "string") return kind === "variable" && name === subject;
  return targets.some(({ comparison }) => comparison === subject);
}

/** A trace's vectors. Those of guards are scaled as the run recorded; any other by the range of its whole visit. */
export class Vectors {
  private readonly store: Store;
  private readonly signals: Signals;
  /** Each name's last scale, since playback asks for one visit many times. */
  private readonly lastScales = new Map<string, Scale & { readonly visit: number; readonly version: number }>();

  constructor(store: Store, signals: Signals) {
    this.store = store;
    this.signals = signals;
  }

  /** The vectors of the guards out of an automaton's location. */
  ofGuards(automaton: number, time: number, side: Side): VectorState[] {
    if (!this.store.isActive(automaton, time, side)) return [];
    const visit = this.store.visitAt(automaton, time, side);
    return this.watches(visit).map((watch) => {
      const subject = watch.kind === "variable" ? watch.name : watch.targets[0].comparison;
      return this.state(subject, watch, visit, time, side);
    });
  }

  of(subject: Subject, time: number, side: Side): VectorState | undefined {
    const found = this.find(subject, time, side);
    return found && this.state(subject, found.source, found.visit, time, side);
  }

  ticks(vector: VectorState, most: number): Tick[] {
    const signal = this.signals.of(vector.quantity);
    const steps = ((vector.steers ? undefined : signal.parts.at(0)) ?? this.store.piecesOf[vector.visit.automaton])
      ?.steps;
    return (steps?.between(vector.visit.from, vector.time, most) ?? [])
      .map((index) => steps.times.get(index))
      .filter((time) => time > vector.visit.from)
      .map((time) => ({ time, angle: Math.asin(normalise(vector, signal.value(time, "left"))) }));
  }

  enlargements({ steers, name, visit, time }: VectorState, most: number): Enlargement[] {
    const watch = steers ? this.watches(visit).find((each) => each.name === name) : undefined;
    const scales = watch && this.store.scales.get(watch);
    if (!scales) return [];
    const rangeOf = (index: number): number =>
      this.store.records.field(scales.addresses.get(index), fields.scale.range);
    const first = scales.count(visit.from, "left");
    const isOver = time === visit.to && visit.index < this.store.jumpsOf[visit.automaton].length;
    return scales
      .between(visit.from, time, most)
      .filter((i) => i > first && rangeOf(i) > rangeOf(i - 1) && !(isOver && scales.times.get(i) === time))
      .map((i) => ({ time: scales.times.get(i), from: rangeOf(i - 1), to: rangeOf(i) }));
  }

  sample(subject: Subject, curve: VectorCurve, from: number, to: number, pixels: number): Curve {
    const { store } = this;
    const watchers = watchersOf(store.model, subject);
    const watches = watchers
      .flatMap((automaton) =>
        store.model.automata[automaton].locations.flatMap((_, i) => watchesOf(store.model, automaton, i)),
      )
      .filter((watch) => shows(watch, subject));
    const quantity = typeof subject === "string" ? subject : watches[0]?.quantity;
    if (quantity === undefined) return curveOf([]);

    const signal = this.signals.of(quantity);
    // With a visit or more to each pixel the curve is a solid band, and every point costs a normalisation.
    const isSolid = store.jumps.count(to, "right") - store.jumps.count(from, "left") > pixels;
    const points = pointsOf(signal, from, to, isSolid ? pixels / 2 : pixels);
    // The vector also jumps where the quantity does not: on each entry, and each enlargement.
    const timelines = [
      ...watchers.map((each) => store.jumpsOf[each]),
      ...watches.map((each) => store.scales.get(each)),
    ];
    for (const timeline of timelines) {
      if (!timeline || timeline.count(to, "right") - timeline.count(from, "left") > pixels / 2) continue;
      for (const time of timeline.between(from, to, pixels).map((index) => timeline.times.get(index))) {
        for (const side of ["left", "right"] as const) points.push({ time, side, value: signal.value(time, side) });
      }
    }
    points.sort((a, b) => a.time - b.time || Number(a.side === "right") - Number(b.side === "right"));
    for (const point of points) {
      const { time, side, value } = point;
      const found = this.find(subject, time, side);
      const scale = found && this.scaleOf(found.source, found.visit, time, side);
      point.value = scale ? normalise(scale, value) : NaN;
      if (curve === "angle") point.value = Math.asin(point.value);
      if (curve === "velocity" && scale)
        point.value = velocityOf(scale.range, point.value, signal.rate(time, side), store.settings.until);
    }
    return curveOf(points);
  }

  /** The guard's vector that shows a subject or, failing that, its name; and the visit that normalises it. */
  private find(subject: Subject, time: number, side: Side): { source: Watch | string; visit: Visit } | undefined {
    const { store } = this;
    for (const automaton of watchersOf(store.model, subject)) {
      const visit = store.visitAt(automaton, time, side);
      const source = this.watches(visit).find((watch) => shows(watch, subject));
      if (source && store.isActive(automaton, time, side)) return { source, visit };
    }
    const { variables, definitions } = namesOf(store.model);
    if (typeof subject !== "string" || !(variables.has(subject) || definitions.has(subject))) return undefined;
    return { source: subject, visit: store.visitAt(this.ownerOf(subject), time, side) };
  }

  private scaleOf(source: Watch | string, visit: Visit, time: number, side: Side): Scale {
    return typeof source === "string" ? this.wholeScale(source, visit) : this.recordedScale(source, visit, time, side);
  }

  private watches({ automaton, location }: Visit): readonly Watch[] {
    return watchesOf(this.store.model, automaton, location);
  }

  /** The automaton on whose jumps a name is normalised anew while no guard has a vector for it. */
  private ownerOf(name: string): number {
    const { model } = this.store;
    const { owners } = namesOf(model);
    const { inputs, parts } = this.signals.of(name);
    const inherited = inputs.map((input) => owners.get(input.name)).find((owner) => owner !== undefined);
    const owner = owners.get(name) ?? watchersOf(model, name)[0] ?? inherited ?? parts[0]?.part.automata[0] ?? 0;
    // From one tick to the next there is little to see.
    const rule = model.rules?.[model.automata[owner].rule ?? -1];
    return rule && rule.kind !== "on" ? Math.max(0, hostOf(model, rule)) : owner;
  }

  private state(subject: Subject, source: Watch | string, visit: Visit, at: number, side: Side): VectorState {
    const time = this.store.clamp(at);
    const steers = typeof source !== "string";
    const { kind, name, quantity } = steers
      ? source
      : { kind: "variable" as const, name: source, quantity: named(source) };
    const scale = this.scaleOf(source, visit, time, side);
    const { entry, range } = scale;
    const signal = this.signals.of(quantity);
    const value = signal.value(time, side);
    const rate = signal.rate(time, side);
    const normalised = normalise(scale, value);
    const velocity = velocityOf(range, normalised, rate, this.store.settings.until);

    const guards = scale.levels().map(({ automaton, edge, comparison, value: level }): GuardState => {
      const height = normalise(scale, level);
      const angle = Math.asin(height);
      return { automaton, edge, comparison, value: level, normalised: height, angles: [angle, Math.PI - angle] };
    });
    // Just before a jump the vector is still on its way to the level that it stands on.
    const passed = side === "left" ? -slack : slack;
    const distances = guards.map((guard) => Math.sign(rate) * (guard.normalised - normalised));
    const ahead = rate === 0 ? -1 : distances.indexOf(Math.min(...distances.filter((distance) => distance > passed)));

    const angle = Math.asin(normalised);
    return {
      subject,
      kind,
      name,
      quantity,
      time,
      visit,
      steers,
      entry,
      range,
      value,
      rate,
      normalised,
      angle,
      velocity,
      guards,
      ahead,
    };
  }

  private recordedScale(watch: Watch, visit: Visit, time: number, side: Side): Scale {
    const { records, lookup } = this.store;
    const scales = this.store.scales.get(watch);
    const index = (scales?.count(time, side) ?? 0) - 1;
    const levelsOf = (values: readonly number[]): Level[] =>
      values
        .map((value, i) => levelOf(watch.automaton, watch.targets[i], value))
        .filter(({ value }) => !Number.isNaN(value));
    if (scales && index >= 0 && scales.times.get(index) >= visit.from) {
      const address = scales.addresses.get(index);
      return {
        entry: records.field(address, fields.scale.entry),
        range: records.field(address, fields.scale.range),
        levels: () => levelsOf(watch.targets.map((_, i) => records.field(address, fields.scale.levels + i))),
      };
    }
    // No time has passed in this visit, so the run has not normalised it.
    const dial = new Dial(watch, -1, -1, lookup);
    dial.enter(this.signals.of(watch.quantity).value(time, side), 0);
    return { entry: dial.entry, range: dial.range, levels: () => levelsOf(dial.levels) };
  }

  private wholeScale(name: string, visit: Visit): Scale {
    const { store } = this;
    const last = this.lastScales.get(name);
    if (last?.visit === visit.index && last.version === store.version) return last;
    const signal = this.signals.of(name);
    const entry = signal.value(visit.from, visit.index === 0 && visit.to === 0 ? "left" : "right");
    const levels = levelsDuring(store, signal, visit, name);
    const { min, max } = signal.extent(visit.from, visit.to);
    let range = Math.max(Math.abs(entry), max - entry, entry - min);
    for (const { value } of levels) range = Math.max(range, Math.abs(value), Math.abs(value - entry));
    const scale = { entry, range, levels: () => levels, visit: visit.index, version: store.version };
    this.lastScales.set(name, scale);
    return scale;
  }
}
