import {
  evaluate,
  explicit,
  memoiseByName,
  type Comparison,
  type Expression,
  type Lookup,
  type Model,
} from "../../model/index.ts";
import type { Stage } from "../translation/invert.ts";
import { levelOnEntry, levelsOf } from "../translation/levels.ts";
import { namesOf } from "../translation/names.ts";
import { watchesOf, type Target, type Watch } from "../translation/watches.ts";
import { fields } from "./chunk.ts";
import type { Level, LevelSpan, Subject, Visit } from "./readings.ts";
import type { Signal } from "./signal.ts";
import type { Store } from "./store.ts";

/** A guard that gives levels to some name on its way to its vector. */
interface Mention {
  readonly watch: Watch;
  readonly target: Target;
  readonly stage: Stage;
}

const cache = new WeakMap<Model, ReadonlyMap<Subject, readonly number[]>>();

/** The automata with a guard that is, or gives levels to, the subject. */
export function watchersOf(model: Model, subject: Subject): readonly number[] {
  let watchers = cache.get(model);
  if (!watchers) cache.set(model, (watchers = findWatchers(explicit(model))));
  return watchers.get(subject) ?? [];
}

function findWatchers(model: Model): Map<Subject, number[]> {
  const watchers = new Map<Subject, number[]>();
  model.automata.forEach(({ locations }, automaton) => {
    const targets = locations.flatMap((_, location) => watchesOf(model, automaton, location)).flatMap((w) => w.targets);
    for (const { comparison, inversion } of targets) {
      const names = inversion?.stages.flatMap(({ quantity }) => (quantity.kind === "name" ? quantity.name : [])) ?? [];
      for (const subject of [comparison, ...names]) {
        const found = watchers.get(subject) ?? [];
        if (found.at(-1) !== automaton) found.push(automaton);
        watchers.set(subject, found);
      }
    }
  });
  return watchers;
}

function mentionsOf(model: Model, { automaton, location }: Visit, name: string): Mention[] {
  return watchesOf(model, automaton, location).flatMap((watch) =>
    watch.targets.flatMap((target) => {
      const stage = target.inversion?.stages.find(({ quantity }) => quantity.kind === "name" && quantity.name === name);
      return stage ? { watch, target, stage } : [];
    }),
  );
}

/** Every level of a mention or, where they repeat, the one ahead on entry. */
function levelsOnEntry(store: Store, signal: Signal, visit: Visit, { target, stage }: Mention): Level[] {
  const levels = levelsOf(stage, store.lookup);
  const values =
    levels.period > 0
      ? [levelOnEntry(levels, signal.value(visit.from, "right"), Math.sign(signal.rate(visit.from, "right")) || 0)]
      : [...new Set(levels.bases)];
  return values.map((value) => levelOf(visit.automaton, target, value));
}

export function levelOf(automaton: number, { edge, comparison }: Target, value: number): Level {
  return { automaton, edge, comparison, value };
}

/** The levels that the guards out of a visit's location give a name. */
export function levelsDuring(store: Store, signal: Signal, visit: Visit, name: string): Level[] {
  if (!watchersOf(store.model, name).includes(visit.automaton)) return [];
  return mentionsOf(store.model, visit, name).flatMap((mention) => levelsOnEntry(store, signal, visit, mention));
}

/** The levels of a name from `from` to `to`, joined where they last through several visits. */
export function levelSpans(
  store: Store,
  signal: Signal,
  name: string,
  from: number,
  to: number,
  most: number,
): LevelSpan[] {
  const spans: LevelSpan[] = [];
  for (const automaton of watchersOf(store.model, name)) {
    const latest = new Map<Comparison, number[]>();
    const mentions = new Map<number, Mention[]>();
    const visits = activeVisits(store, automaton, from, to, most).filter((visit) => visit.to > visit.from);
    for (const visit of visits) {
      const here = mentions.get(visit.location) ?? mentionsOf(store.model, visit, name);
      mentions.set(visit.location, here);
      const window = { ...visit, from: Math.max(from, visit.from), to: Math.min(to, visit.to) };
      for (const mention of here) {
        const found =
          aimedSpans(store, window, mention, Math.ceil(most / visits.length)) ??
          levelsOnEntry(store, signal, visit, mention).map((level) => ({ ...level, from: window.from, to: window.to }));
        const earlier = latest.get(mention.target.comparison) ?? [];
        latest.set(
          mention.target.comparison,
          found.map((span) => join(spans, earlier, span)),
        );
      }
    }
  }
  return spans.filter((span) => span.to > span.from);
}

/** A rule that stands in a location has that location's visits. */
function activeVisits(store: Store, automaton: number, from: number, to: number, most: number): Visit[] {
  const place = store.placeOf(automaton);
  if (!place) return store.visits(automaton, from, to, most);
  const visits = store.visits(place.automaton, from, to, most).filter(({ location }) => location === place.location);
  return visits.map((visit) => ({ ...visit, automaton, location: 0 }));
}

/** Adds a span, or lengthens one of `earlier` that it continues, and returns its index. */
function join(spans: LevelSpan[], earlier: readonly number[], span: LevelSpan): number {
  const index = earlier.find((i) => spans[i].to === span.from && spans[i].value === span.value);
  if (index === undefined) return spans.push(span) - 1;
  spans[index] = { ...spans[index], to: span.to };
  return index;
}

/** Of levels that repeat, those that the vector aimed at in turn. */
function aimedSpans(
  store: Store,
  visit: Visit,
  { watch, target, stage }: Mention,
  most: number,
): LevelSpan[] | undefined {
  const scales = store.scales.get(watch);
  if (!scales || stage !== target.stage || stage.integer === undefined) return undefined;
  const first = Math.max(scales.count(visit.from, "right") - 1, 0);
  const field = fields.scale.levels + watch.targets.indexOf(target);
  const spans: LevelSpan[] = [];
  for (const index of [first, ...scales.between(visit.from, visit.to, most).filter((i) => i > first)]) {
    const value = store.records.field(scales.addresses.get(index), field);
    const time = Math.max(visit.from, scales.times.get(index));
    if (time >= visit.to || Number.isNaN(value) || spans.at(-1)?.value === value) continue;
    const before = spans.pop();
    if (before) spans.push({ ...before, to: time });
    spans.push({ ...levelOf(visit.automaton, target, value), from: time, to: visit.to });
  }
  return spans;
}

/** The constant side of a level's comparison, and what it must be for the subject's level to be `value`. */
export function boundFor(
  store: Store,
  level: Level,
  subject: Subject,
  value: number,
): { bound: Expression; value: number } | undefined {
  const { model } = store;
  const { edges, locations } = model.automata[level.automaton];
  const location = edges[level.edge].from;
  const isLevel = ({ comparison }: Target): boolean => comparison === level.comparison;
  const watch = watchesOf(model, level.automaton, location).find(({ targets }) => targets.some(isLevel));
  const inversion = watch?.targets.find(isLevel)?.inversion;
  if (!watch || !inversion) return undefined;
  const { side, bound } = inversion;
  if (typeof subject !== "string" && watch.kind === "margin") {
    return { bound, value: evaluate(bound, store.lookup) + (side === level.comparison.left ? value : -value) };
  }
  const moved = typeof subject === "string" ? subject : watch.name;
  const meaningOf = (name: string): Expression | undefined =>
    namesOf(model).definitions.get(name) ?? locations[location].updates.find((each) => each.variable === name)?.value;
  const lookup: Lookup = memoiseByName(new Map([[moved, value]]), meaningOf, (name) => {
    const meaning = meaningOf(name);
    return meaning ? evaluate(meaning, lookup, value) : store.lookup(name);
  });
  const needed = evaluate(side, lookup, value);
  return Number.isFinite(needed) ? { bound, value: needed } : undefined;
}
