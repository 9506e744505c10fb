import type { Atom } from "../../compile/atoms.ts";
import { Trait } from "../../compile/graph.ts";
import { perMode, sliding, type Mode } from "../../compile/mode.ts";
import { Op } from "../../compile/operations.ts";
import type { Program } from "../../compile/program.ts";
import { unknownSign } from "../../compile/test.ts";
import { clearance, mergedShareOfPiece, mergedShareOfTime } from "../../thresholds.ts";
import type { Delays } from "../delays/delays.ts";
import type { Errors } from "../errors.ts";
import type { Setting } from "../integrators/integrator.ts";
import type { Signs } from "../signs.ts";
import type { State } from "../state.ts";
import { MeetingKind, StepKind, type Meeting, type Step } from "../step.ts";
import { doubts, type Warn } from "../warnings.ts";
import type { Watch } from "../watch.ts";
import { hangsOn } from "./ambiguity.ts";
import type { Guards } from "./guards.ts";

/** The margins of a part's crossings: those that a mode watches, with their atoms, and those of other locations. */
const crossingsOf = perMode(({ margins }, { automata, graph }: Program) => {
  const all = [...new Set(automata.flatMap(({ crossings }) => crossings.map(({ margin }) => margin)))];
  return {
    watched: all.flatMap((node) => {
      const margin = margins.get(node);
      const stepped = graph.has(node, Trait.Stepped);
      return margin !== undefined ? { node, atom: margin.atom, orientation: Math.sign(margin.factor), stepped } : [];
    }),
    unwatched: all.filter((node) => !margins.has(node)),
  };
});

/** How far apart in time two meetings at the end of a step may be, at most, and still be one instant. */
export function widestWindow(step: Step): number {
  return Math.min(mergedShareOfPiece * step.validity * step.scale, mergedShareOfTime * step.endTime);
}

/** Opens the instant at the end of a step: marks each margin that has come to zero, and the side that it came from. */
export class Arrival {
  private readonly state: State;
  private readonly signs: Signs;
  private readonly guards: Guards;
  private readonly errors: Errors;
  private readonly delays: Delays | undefined;
  private readonly farShare: number;
  private readonly warn: Warn;

  constructor({ state, signs, errors, accuracy }: Setting, guards: Guards, delays: Delays | undefined, warn: Warn) {
    this.delays = delays;
    this.farShare = accuracy.farShare;
    this.state = state;
    this.signs = signs;
    this.guards = guards;
    this.errors = errors;
    this.warn = warn;
  }

  /** The state is at the end of `step`. Its clock may be off by `doubt`. With `again`, this instant is open already. */
  open(step: Step, doubt: number, again: boolean): void {
    const { state, signs, guards } = this;
    const { meetings, hit, scale } = step;
    const widest = widestWindow(step);
    const crossings = crossingsOf(step.mode, state.program);
    if (!again) {
      state.timeError = doubt + (hit !== undefined ? hit.uncertainty * scale : 0);
      state.window = step.kind === StepKind.Approach ? state.timeError : Math.min(state.timeError, widest);
      state.version++;
      signs.open();
      guards.open();
      for (let i = 0; i < crossings.unwatched.length; i++) this.findArrival(crossings.unwatched[i]);
    }
    for (let i = 0; i < meetings.length; i++) {
      const lead = (meetings[i].at - step.reach) * scale;
      const simultaneous = lead <= state.window + Math.min(meetings[i].uncertainty * scale, widest);
      if (simultaneous || meetings[i] === hit) this.meet(meetings[i], step);
    }
    const { watches } = signs;
    for (let i = 0; i < watches.length; i++)
      if (watches[i].pinned && signs.isZero(watches[i])) this.snap(watches[i], step);
    if (step.mode.borders.length > 0 || step.kind >= StepKind.Approach) this.passSingularPoint(step);
    if (this.delays !== undefined) this.delays.arrive();

    for (let i = 0; i < crossings.watched.length; i++) {
      const { node, atom, orientation, stepped } = crossings.watched[i];
      const watch = signs.of(atom);
      if (watch.from === 0) continue;
      // A step that lands on the level meets it.
      if (signs.isZero(watch) || (stepped && guards.isOnStep() && signs.point.sign(node) === 0))
        guards.arrive(node, watch.from * orientation);
    }
    if (this.delays !== undefined) this.delays.renew(guards);
  }

  private meet({ watch, kind, uncertainty }: Meeting, step: Step): void {
    const { signs, state } = this;
    const { deciding } = step.mode;
    if (kind === MeetingKind.Break) signs.forget(watch);
    else if (kind === MeetingKind.Rise || kind === MeetingKind.Fall)
      signs.depart(watch, kind === MeetingKind.Rise ? 1 : -1);
    else if (kind === MeetingKind.Edge) signs.arrive(watch, true, 0);
    else signs.arrive(watch, kind === MeetingKind.Crossing, kind === MeetingKind.Touch ? watch.side : -watch.side);
    const slow =
      kind === MeetingKind.Crossing && uncertainty * step.scale > this.farShare * Math.max(state.time, step.scale);
    if ((slow || kind === MeetingKind.Touch) && hangsOn(signs, watch.atom)) {
      this.warn(slow ? doubts.slowCrossing : doubts.touch, deciding.get(watch.atom), state.time);
    }
  }

  /** A crossing in another location was not being watched, but holds there too if it has arrived at this instant. */
  private findArrival(margin: number): void {
    const { point } = this.signs;
    if (point.sign(margin) !== 0) return;
    const rate = point.rate(margin);
    if (Math.abs(rate) * this.state.time > clearance * point.error(margin))
      this.guards.arrive(margin, -Math.sign(rate));
  }

  /** At a singular point the series have not followed the margins that are singular too, so their values must tell. */
  private passSingularPoint({ kind, mode }: Step): void {
    const { signs } = this;
    const { watches, point } = signs;
    if (
      kind < StepKind.Approach &&
      !mode.borders.some(({ index }) => watches[index].from !== 0 && signs.isZero(watches[index]))
    )
      return;
    for (const watch of watches) {
      if (watch.branch === sliding || (signs.isZero(watch) && watch.from !== 0)) continue;
      const arrives =
        kind !== StepKind.Start && watch.clear && watch.side !== unknownSign && point.sign(watch.atom.node) === 0;
      if (arrives && (kind === StepKind.Approach || watch.atom.partial)) signs.arrive(watch, false, 0);
      else if (watch.atom.partial || (kind === StepKind.Start && watch.side === 0)) signs.forget(watch);
    }
  }

  /** Puts a variable that has met a level exactly on it. That is the root's last polish: what error is left is in the time. */
  private snap({ atom }: Watch, { mode }: Step): void {
    const { state, errors } = this;
    const { slot, level } = atom;
    if (slot < 0 && atom.lead >= 0 && !atom.timed) this.join(atom, mode);
    if (slot < 0) return;
    state.values[slot] = errors.point.value(level);
    // At a singular point its own rate is kept, since its flow may have no value there.
    const singular = isBorder(mode, atom);
    if (!singular) state.rates[slot] = 0;
    errors.anchor(slot, mode, level, singular);
    state.version++;
  }

  /** The same where the level moves too, and the variable then moves with it. */
  private join(atom: Atom, mode: Mode): void {
    const { state } = this;
    const { graph, rates } = state;
    let { lead, level } = atom;
    // Of two variables that meet, the faster is the less certain.
    const speed = (node: number): number => (graph.op[node] === Op.Slot ? Math.abs(rates[graph.slotOf(node)]) : -1);
    if (speed(level) > speed(lead)) [lead, level] = [level, lead];
    if (graph.op[lead] !== Op.Slot) return;
    const slot = graph.slotOf(lead);
    state.values[slot] = this.errors.point.value(level);
    if (!isBorder(mode, atom)) rates[slot] = graph.op[level] === Op.Time ? 1 : rates[graph.slotOf(level)];
    state.version++;
  }
}

function isBorder({ borders }: Mode, atom: Atom): boolean {
  for (let i = 0; i < borders.length; i++) if (borders[i].atom === atom) return true;
  return false;
}
