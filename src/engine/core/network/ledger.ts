import type { Switch } from "../../compile/mode.ts";
import type { Program } from "../../compile/program.ts";
import type { Interval, Slide } from "../../result.ts";
import { StepKind, type Step } from "../step.ts";

type Open<T> = T & { to: number };

/** Gathers from a run's pieces the times during which it slid, and during which it was stiff. */
export class Ledger {
  private readonly sliding: Open<Slide>[] = [];
  private readonly stiff: Open<Interval>[] = [];
  /** By part: the interval that its last piece belonged to. */
  private lastSlides: Map<string, Open<Slide>> | undefined = undefined;
  private readonly lastStiff: (Open<Interval> | undefined)[] = [];

  note(step: Step, program: Program): void {
    const { sliding } = step.mode;
    const end = step.endTime;
    if (sliding !== undefined) for (const surface of sliding.surfaces) this.slide(program, step, surface.switch, end);
    if (step.kind !== StepKind.Implicit) return;
    const last = this.lastStiff[step.part];
    if (last !== undefined && last.to >= step.start) last.to = end;
    else this.stiff.push((this.lastStiff[step.part] = { from: step.start, to: end }));
  }

  slides(): Slide[] {
    return this.sliding.length > 1 ? this.sliding.toSorted((a, b) => a.from - b.from) : this.sliding;
  }

  /** When some part was stiff. */
  stiffIntervals(): Interval[] {
    const merged: Open<Interval>[] = [];
    if (this.stiff.length === 0) return merged;
    for (const { from, to } of this.stiff.toSorted((a, b) => a.from - b.from)) {
      const last = merged.at(-1);
      if (last !== undefined && last.to >= from) last.to = Math.max(last.to, to);
      else merged.push({ from, to });
    }
    return merged;
  }

  private slide(program: Program, step: Step, { atom, node, span, relay }: Switch, end: number): void {
    const between = relay?.surfaces.get(atom)?.between;
    const key = between
      ? `${step.part} ${between[0]} ${Math.min(between[1], between[2])} ${Math.max(between[1], between[2])}`
      : `${step.part} ${node}`;
    const last = (this.lastSlides ??= new Map()).get(key);
    if (last && last.to >= step.start) {
      last.to = end;
      return;
    }
    const source = between && program.automata[between[0]].source;
    const where = source && {
      automaton: source.name,
      locations: [source.locations[between[1]].name, source.locations[between[2]].name] as const,
    };
    const slide = { from: step.start, to: end, span, ...where };
    this.lastSlides.set(key, slide);
    this.sliding.push(slide);
  }
}
