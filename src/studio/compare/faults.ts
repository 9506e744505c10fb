import type { EventComparison, Fault } from "../../engine/compare/index.ts";
import type { Interval } from "../../engine/result.ts";
import type { Quantity, Trace } from "../../engine/trace/index.ts";
import { ruleText } from "../../formats/tables.ts";
import { printExpression } from "../../language/index.ts";
import { comparisonsOf, explicit, isVisitName, type Comparison, type Model } from "../../model/index.ts";
import { formatNumber } from "../ui/index.ts";

/** What a plot shows, and the level at which the guard in question changes. */
export interface Subject {
  readonly quantity: Quantity;
  readonly label: string;
  readonly level?: number;
  /** When the run was beyond the level without noticing. */
  readonly overlooked?: Interval;
}

function comparisonsAt(model: Model, { automaton, edge }: Fault): Comparison[] {
  const { guard } = explicit(model).automata[automaton].edges[edge];
  // `in L` has no margin to draw.
  return guard ? comparisonsOf(guard).filter(({ left }) => left.kind !== "name" || !isVisitName(left.name)) : [];
}

/** The first of `names` that is a side of some guard, or else the first of all. */
export function guardedName(model: Model, names: readonly string[]): string | undefined {
  const sides = explicit(model)
    .automata.filter(({ rule }, index) => index === 0 || rule !== undefined)
    .flatMap(({ edges }) => edges)
    .flatMap(({ guard }) => (guard ? comparisonsOf(guard) : []))
    .flatMap(({ left, right }) => [left, right]);
  const guarded = new Set(sides.map((side) => side.kind === "name" && side.name));
  return names.find((name) => guarded.has(name)) ?? names[0];
}

/** What shows a fault best: the side of the guard that moves, against its level, or else `left - right`. */
export function subjectOf(fault: Fault, run: Trace, reference: Trace): Subject | undefined {
  const jumped = fault.kind === "extra" ? run : reference;
  const distance = ({ left, right }: Comparison): number =>
    Math.abs(jumped.value(left, fault.time, "left") - jumped.value(right, fault.time, "left"));
  const [comparison] = comparisonsAt(run.model, fault).sort((a, b) => distance(a) - distance(b));
  if (!comparison) return undefined;
  const { left, right } = comparison;
  const { min, max } = reference.extent(right);
  const margin = { kind: "binary", operator: "-", left, right } as const;
  const quantity = min === max ? left : margin;
  const text = printExpression(quantity);
  const subject = { quantity, label: text.length > 20 ? "guard: left − right" : text, level: min === max ? min : 0 };
  const steppedOver = !fault.inherited && (fault.kind === "missed" || fault.kind === "late");
  return steppedOver ? { ...subject, overlooked: excursion(run, subject, fault.step) } : subject;
}

function edgeText(model: Model, { automaton, edge }: Fault): string {
  const { name, locations, edges, rule } = explicit(model).automata[automaton];
  if (rule !== undefined) return `the rule "${ruleText(model, rule)}"`;
  const text = `${locations[edges[edge].from].name} → ${locations[edges[edge].to].name}`;
  return model.automata.length > 1 ? `${name}: ${text}` : text;
}

/** "Missed L1 → L2 at t = 14.2926." */
export function headline(model: Model, fault: Fault): string {
  const [edge, time] = [edgeText(model, fault), formatNumber(fault.time)];
  const took = fault.automaton < model.automata.length ? "Took" : "Fired";
  if (fault.kind === "missed") return `Missed ${edge} at t = ${time}.`;
  if (fault.kind === "extra") return `${took} ${edge} at t = ${time}, which the reference does not.`;
  return `${took} ${edge}, due at t = ${time}, ${formatNumber(Math.abs(fault.taken! - fault.time), 3)} ${fault.kind}.`;
}

/** Why, as far as the run's own trace shows. */
export function cause(fault: Fault, subject: Subject | undefined): string {
  if (fault.inherited) return "That follows from an earlier fault.";
  const span = ({ from, to }: Interval): string => `from ${formatNumber(from, 5)} to ${formatNumber(to, 5)}`;
  return subject?.overlooked
    ? `The guard came and went (red) within one step, ${span(fault.step)}.`
    : `Its curve had strayed from the reference by the step ${span(fault.step)}.`;
}

/** The first time that a quantity spends beyond a level, if it is back before the step ends. */
function excursion(run: Trace, { quantity, level }: Subject, step: Interval): Interval | undefined {
  const { times, values } = run.sample(quantity, step.from, step.to, 2000);
  const side = (value: number): boolean => value > level!;
  const first = side(run.value(quantity, step.from));
  const out = values.findIndex((value, i) => times[i] > step.from && side(value) !== first);
  const back = values.findIndex((value, i) => i > out && times[i - 1] < step.to && side(value) === first);
  return out > 0 && back > 0 ? { from: times[out - 1], to: times[back] } : undefined;
}

/** "4 missed", "1 missed, 2 late"; empty if every jump is on time. */
export function tally({ counts }: EventComparison): string {
  return Object.entries(counts)
    .flatMap(([kind, count]) => (count > 0 ? `${count.toLocaleString("en")}\u00a0${kind}` : []))
    .join(", ");
}
