import type { Expression, Implicit } from "../../src/model/index.ts";
import { countUpTo } from "../reference/interpolate.ts";
import { implicitNames } from "./rewrite.ts";
import type { Subject } from "./subject.ts";

export type Side = "left" | "right";

/** Reads an expression on the trace. */
type Read = (expression: Expression, time: number, side: Side) => number;

/** A rate or a delayed value is read this share of the time to either side. */
const reach = 1e-11;
/** If the two readings differ by more than this share of the larger, it has a step or a zero there. */
const leastStep = 1e-7;

/** What the names that a model does not declare stand for, worked out from the events and the variables' trace. NaN where in doubt. */
export class Implied {
  readonly names: readonly string[];
  readonly meanings: readonly Implicit[];
  readonly #subject: Subject;
  readonly #read: Read;
  /** When each automaton, by name, took an edge. */
  readonly #entries = new Map<string, number[]>();
  /** The automaton whose edge has each duration. */
  readonly #owners = new Map<string, string>();

  constructor(subject: Subject, read: Read) {
    const { model, run } = subject;
    const implicit = implicitNames(model);
    [this.names, this.meanings] = [[...implicit.keys()], [...implicit.values()]];
    [this.#subject, this.#read] = [subject, read];
    for (const { name, edges } of model.automata) {
      this.#entries.set(name, []);
      for (const [each, { kind }] of implicitNames(edges)) if (kind === "duration") this.#owners.set(each, name);
    }
    for (const { automaton, time, rule } of run.result.events)
      if (rule === undefined) this.#entries.get(automaton)!.push(time);
  }

  value(index: number, time: number, side: Side): number {
    const { model, run } = this.#subject;
    const meaning = this.meanings[index];
    switch (meaning.kind) {
      case "elapsed":
        return time - this.#entry(meaning.automaton, time, side);
      case "visit": {
        const automaton = model.automata.findIndex(({ name }) => name === meaning.automaton);
        const { locations, initial } = model.automata[automaton];
        const place = time === 0 && side === "left" ? initial : run.locations(time, side)[automaton];
        return this.#slides(meaning.automaton, time, time) ? NaN : Number(locations[place].name === meaning.location);
      }
      case "duration": {
        // The trace has no state between two events of one instant.
        const entry = this.#entry(this.#owners.get(this.names[index])!, time, side);
        const count = run.eventsBefore(entry, "right") - run.eventsBefore(entry, "left");
        return count === (entry > 0 ? 1 : 0) ? this.#read(meaning.value, entry, "right") : NaN;
      }
      case "rate":
        return time === 0 ? NaN : unlessStepping(time, (at) => run.rate(meaning.of, at));
      case "delay": {
        const lag = this.#read(meaning.lag, 0, "right");
        return unlessStepping(time, (at) =>
          this.#read(meaning.signal, Math.max(0, at - lag), at < lag ? "left" : "right"),
        );
      }
    }
  }

  /** What a name stands for after an event, if that is not what it was before it. */
  after(index: number, automaton: string, entered: string | undefined): number | undefined {
    const meaning = this.meanings[index];
    if (meaning.kind === "rate") return NaN;
    if (meaning.kind === "delay" || entered === undefined) return undefined;
    if (meaning.kind === "duration") return this.#owners.get(this.names[index]) === automaton ? NaN : undefined;
    if (meaning.automaton !== automaton) return undefined;
    return meaning.kind === "visit" ? Number(meaning.location === entered) : 0;
  }

  #entry(automaton: string, time: number, side: Side): number {
    const entries = this.#entries.get(automaton) ?? [];
    let count = countUpTo(entries, time);
    while (side === "left" && entries[count - 1] === time) count--;
    const entry = entries[count - 1] ?? 0;
    return this.#slides(automaton, entry, time) ? NaN : entry;
  }

  /** The jumps of a slide between locations are not listed. */
  #slides(automaton: string, from: number, to: number): boolean {
    const { sliding } = this.#subject.run.result;
    return sliding.some((slide) => slide.automaton === automaton && slide.from <= to && slide.to >= from);
  }
}

function unlessStepping(time: number, valueAt: (time: number) => number): number {
  const [before, after] = [valueAt(time * (1 - reach)), valueAt(time * (1 + reach))];
  const isStep = Math.abs(after - before) > leastStep * Math.max(Math.abs(before), Math.abs(after));
  return isStep ? NaN : (before + after) / 2;
}
