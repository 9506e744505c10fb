import type { Atom } from "../compile/atoms.ts";
import { sliding, type Mode } from "../compile/mode.ts";
import { unknownSign } from "../compile/test.ts";
import { renewalFactor } from "../thresholds.ts";
import { Directions } from "./direction.ts";
import { Point, type Knowledge } from "./point.ts";
import { blanks, objects, unset } from "./shapes.ts";
import type { State } from "./state.ts";
import { Watch } from "./watch.ts";

/**
 * The one owner of which side each margin is on, now and just after now.
 *
 * A side is kept, not recomputed. It changes only at a located zero, or when a reset changes what the margin reads.
 * So a value that rounds onto its level is no event, and no crossing is seen twice.
 */
export class Signs implements Knowledge {
  readonly point: Point;
  /** The mode whose flows say what comes just after now, and a watch for each of its atoms, in order. */
  mode: Mode = unset;
  readonly watches: Watch[] = objects();
  /** While set, a select that is at its step takes the branch that holds just after now. */
  ahead = false;
  private readonly state: State;
  private readonly order: number;
  private readonly directions: Directions;
  private readonly all: (Watch | undefined)[];
  /** Its first `pinnedCount` entries hold all that are pinned at this instant. */
  private readonly pinned: Watch[] = objects();
  private pinnedCount = 0;
  /** The mode in which this instant was reached. */
  private reachedIn: Mode | undefined = undefined;

  constructor(state: State, order: number) {
    this.state = state;
    this.order = order;
    this.all = blanks(state.linker.atoms.count);
    this.point = new Point(state, this);
    this.directions = new Directions(state, this.point, order);
  }

  /** The same knowledge, for a copy of the state. */
  copyFor(state: State): Signs {
    const copy = new Signs(state, this.order);
    this.all.forEach((watch, id) => (copy.all[id] = watch?.readAt === state.instant ? watch.copy() : undefined));
    for (const { atom } of this.pinned.slice(0, this.pinnedCount)) copy.pinned[copy.pinnedCount++] = copy.watchOf(atom);
    copy.reachedIn = this.reachedIn;
    copy.enter(this.mode);
    return copy;
  }

  /** A margin's watch, read anew if it is new or a reset has changed it. `margin` is what the atom stands for. */
  of(atom: Atom, margin = -1, factor = 1): Watch {
    const watch = this.watchOf(atom);
    if (watch.readAt !== this.state.instant) this.read(watch, margin, factor);
    return watch;
  }

  /** Whether a margin's side is known at this instant. */
  isWatched(atom: Atom): boolean {
    return this.watchOf(atom).readAt === this.state.instant;
  }

  /** Makes `mode` the present one. */
  enter(mode: Mode): void {
    const { watches } = this;
    const { atoms } = mode;
    if (this.mode !== mode) {
      this.mode = mode;
      for (let i = 0; i < atoms.length; i++) watches[i] = this.watchOf(atoms[i]);
      while (watches.length > atoms.length) watches.pop();
    }
    for (let i = 0; i < watches.length; i++) if (watches[i].readAt !== this.state.instant) this.read(watches[i], -1, 1);
  }

  /** Begins an instant. Time has passed in the present mode, so its margins have their sides still. */
  open(): void {
    const { watches } = this;
    this.reachedIn = this.mode;
    this.pinnedCount = 0;
    for (let i = 0; i < watches.length; i++) {
      const watch = watches[i];
      watch.readAt = this.state.instant;
      watch.from = watch.side === unknownSign ? 0 : watch.side;
      if (watch.side === 0) this.setZero(watch, watch.branch === sliding);
    }
  }

  /** Ends an instant: each margin at zero takes the side that it goes to. */
  close(): void {
    const { watches, mode } = this;
    for (let i = 0; i < watches.length; i++) {
      const watch = watches[i];
      if (watch.zeroAt !== this.state.instant) continue;
      const side = this.heading(watch);
      if (side !== 0 || !mode.switches.some(({ atom }) => atom === watch.atom)) watch.branch = side;
    }
  }

  /** A margin has come to zero. If it is known how it goes on in this mode, `side` says; otherwise it is 0. */
  arrive(watch: Watch, pinned: boolean, side: number): void {
    watch.metAt = this.state.instant;
    watch.from = watch.side;
    watch.branch = side === 0 ? watch.side : side;
    this.setZero(watch, pinned);
    watch.rootIn = side === 0 ? undefined : this.mode;
    watch.rootAt = this.state.motion;
    watch.rootSide = side;
  }

  /** A margin that lay on zero has come off it. */
  depart(watch: Watch, side: number): void {
    watch.side = watch.branch = side;
    watch.zeroAt = 0;
    watch.pinned = false;
    this.state.version++;
  }

  /** In a look ahead: a margin at zero is on this side already. */
  suppose(watch: Watch, side: number): void {
    if (watch.zeroAt === this.state.instant) watch.supposed = side;
    this.state.version++;
  }

  /** A margin at zero is to be slid along, if it can be. */
  slide(watch: Watch): void {
    if (watch.zeroAt === this.state.instant) watch.branch = sliding;
    this.state.version++;
  }

  /** Settles a margin's side in the present mode, where its derivatives contradict one another. */
  insist(watch: Watch, side: number): void {
    watch.rootIn = this.mode;
    watch.rootAt = this.state.motion;
    watch.rootSide = side;
  }

  /** Has a margin read again when it is next needed. */
  forget(watch: Watch): void {
    watch.readAt = watch.zeroAt = 0;
    this.state.version++;
  }

  /** Sets a value at this instant, with the error that lasts and the rate by which it depends on the instant's time. */
  write(slot: number, value: number, error: number, rate: number): void {
    const { state, all } = this;
    state.errors[slot] = error;
    state.rates[slot] = rate;
    state.version++;
    if (value === state.values[slot]) return;
    state.values[slot] = value;
    if (state.linker.dependencies.steers(slot)) state.motion++;
    const readers = state.linker.atoms.readers[slot];
    if (readers === undefined) return;
    for (let i = 0; i < readers.length; i++) {
      const watch = readers[i].id < all.length ? all[readers[i].id] : undefined;
      if (watch !== undefined) watch.readAt = watch.zeroAt = 0;
    }
  }

  /** Sets one of several values that together leave every margin where it is. Sides are kept, and headings are not. */
  restate(slot: number, value: number, error: number): void {
    const { state } = this;
    state.values[slot] = value;
    state.errors[slot] = error;
    state.version++;
    state.motion++;
  }

  isZero(watch: Watch): boolean {
    return watch.zeroAt === this.state.instant && watch.supposed === 0;
  }

  /** The sign at this instant. */
  now(watch: Watch): number {
    return watch.zeroAt === this.state.instant ? watch.supposed : watch.side;
  }

  /** The sign just after this instant. */
  after(watch: Watch): number {
    if (watch.zeroAt !== this.state.instant) return watch.side;
    return watch.supposed === 0 ? this.heading(watch) : watch.supposed;
  }

  /** Where the present mode's flows take a margin that is at zero. */
  heading(watch: Watch): number {
    const { mode, state } = this;
    if (watch.branch === sliding && mode.sliding?.surfaces.some((each) => each.switch.atom === watch.atom)) {
      watch.sideIn = undefined;
      return (watch.side = 0);
    }
    if (watch.rootIn === mode && watch.rootAt === state.motion) {
      watch.sideIn = undefined;
      watch.leaving = watch.rootSide === watch.from ? 2 : 1;
      return (watch.side = watch.rootSide);
    }
    if (watch.sideIn !== mode || watch.sideAt !== state.motion) {
      watch.side = this.directions.of(watch, mode);
      watch.sideIn = mode;
      watch.sideAt = state.motion;
    }
    return watch.side;
  }

  /** Where the flows take a margin that is within its error of zero, whatever side it keeps. */
  drift(watch: Watch): number {
    return this.isZero(watch) ? this.heading(watch) : this.directions.of(watch.copy(), this.mode);
  }

  pin(point: Point): void {
    const { pinned } = this;
    for (let i = 0; i < this.pinnedCount; i++) {
      const { atom, zeroAt } = pinned[i];
      if (zeroAt !== this.state.instant || !pinned[i].pinned) continue;
      point.setZero(atom.node);
      if (atom.negative >= 0) point.setZero(atom.negative);
    }
  }

  signOf(node: number): number | undefined {
    const resolved = this.ahead ? this.mode.margins.get(node) : undefined;
    // Off zero the value tells, since the mode may measure a `floor` or a table from another point than the nearest.
    if (resolved !== undefined && this.of(resolved.atom).zeroAt === this.state.instant) {
      const side = this.after(this.of(resolved.atom));
      return side === unknownSign ? side : side * Math.sign(resolved.factor);
    }
    const atom = this.state.linker.atoms.find(node);
    const watch = atom !== undefined && atom.id < this.all.length ? this.all[atom.id] : undefined;
    return watch?.readAt === this.state.instant ? this.now(watch) : undefined;
  }

  private watchOf(atom: Atom): Watch {
    const { all } = this;
    const watch = atom.id < all.length ? all[atom.id] : undefined;
    return watch === undefined ? this.add(atom) : watch;
  }

  private add(atom: Atom): Watch {
    const { all } = this;
    while (all.length <= atom.id) all.push(undefined);
    return (all[atom.id] = new Watch(atom));
  }

  private setZero(watch: Watch, pinned: boolean): void {
    watch.zeroAt = this.state.instant;
    watch.pinned = pinned;
    watch.clear = false;
    watch.sideIn = watch.rootIn = undefined;
    watch.offset = NaN;
    if (pinned) this.pinned[this.pinnedCount++] = watch;
    this.state.version++;
  }

  private read(watch: Watch, margin: number, factor: number): void {
    const { state, point } = this;
    const { node } = watch.atom;
    const sign = point.sign(node);
    const side =
      sign === 0 && this.reachedIn !== undefined ? this.inherited(watch.atom, margin, factor, this.reachedIn) : sign;
    watch.side = watch.branch = side;
    watch.readAt = state.instant;
    watch.zeroAt = watch.foundAt = side === 0 ? state.instant : 0;
    watch.from = watch.supposed = watch.age = 0;
    watch.pinned = false;
    watch.sideIn = watch.rootIn = undefined;
    watch.clear = sign !== 0;
    watch.offset = NaN;
    watch.renewal = renewalFactor;
    const { value, error } = point.evaluate(node);
    watch.peak = sign === unknownSign ? 0 : Math.abs(value);
    watch.error = error || 0;
  }

  /** A margin that has crept into its error keeps its side through a change of mode, as `tanh(t) - 1` does. Otherwise 0. */
  private inherited(atom: Atom, margin: number, factor: number, before: Mode): number {
    const uses = margin >= 0 ? [[margin, { atom, factor }] as const] : this.mode.margins;
    for (const [node, use] of uses) {
      const earlier = use.atom === atom ? before.margins.get(node) : undefined;
      const watch = earlier !== undefined && earlier.atom !== atom ? this.all[earlier.atom.id] : undefined;
      if (earlier === undefined || watch?.readAt !== this.state.instant || watch.zeroAt === this.state.instant)
        continue;
      const creeps = Math.abs(watch.side) === 1 && this.point.sign(earlier.atom.node) === 0;
      if (creeps) return watch.side * Math.sign(earlier.factor * use.factor);
    }
    return 0;
  }
}
