import { largestWholeExponent } from "../compile/lower.ts";
import { fractionalExponent, type Mode, type Switch } from "../compile/mode.ts";
import { unknownSign } from "../compile/test.ts";
import { Ending } from "./ending.ts";
import type { Point } from "./point.ts";
import type { Sides } from "./sides.ts";
import type { PartState } from "./state.ts";
import { examineSurface } from "./surface.ts";

/** Each surface slid along doubles the modes to look at. */
const mostSurfaces = 6;

/** Finds the branch of every kink and step that agrees with where the state is going, or the slide between two. */
export class Switching {
  private readonly state: PartState;
  private readonly point: Point;
  private readonly sides: Sides;
  /** The switches whose side is being tried, by configuration index. */
  private readonly trying: number[] = [];
  private budget = 0;

  constructor(state: PartState, point: Point, sides: Sides) {
    this.state = state;
    this.point = point;
    this.sides = sides;
  }

  /** The mode for the present locations, which it also enters. */
  resolve(): Mode {
    this.budget = 2000 + 20 * this.state.configuration.length;
    return this.search();
  }

  private search(): Mode {
    const { state, sides } = this;
    const mode = this.byValue();
    for (let i = 0; i < mode.switches.length; i++) {
      const each = mode.switches[i];
      const side = sides.after(state.watch(each.atom));
      if (side === unknownSign || side * each.orientation === state.configuration[each.index]) continue;
      if (!this.trying.includes(each.index)) return this.decide(each, side * each.orientation);
    }
    return mode;
  }

  /** Settles all that the values alone decide. */
  private byValue(): Mode {
    const { state } = this;
    for (;;) {
      const mode = state.linker.mode(state.configuration, state.mode);
      this.sides.enter(mode);
      if (mode.switches.length + mode.powers.length === 0 || !this.correct(mode)) return mode;
      if (--this.budget < 0) throw this.tangle(mode.switches[0]);
    }
  }

  private correct(mode: Mode): boolean {
    const { state, point } = this;
    const { configuration } = state;
    let changed = false;
    for (let i = 0; i < mode.centres.length; i++) {
      const { argument, slot } = mode.centres[i];
      const value = point.value(argument);
      if (!(Math.abs(value - state.values[slot]) > 0.6 && Number.isFinite(value))) continue;
      state.write(slot, Math.round(value));
      return true;
    }
    for (let i = 0; i < mode.powers.length; i++) {
      const { exponent, index } = mode.powers[i];
      const value = point.value(exponent);
      const whole = Number.isInteger(value) && Math.abs(value) <= largestWholeExponent ? value : fractionalExponent;
      if (configuration[index] !== whole) changed = true;
      configuration[index] = whole;
    }
    for (let i = 0; i < mode.switches.length; i++) {
      const { atom, index, orientation } = mode.switches[i];
      const watch = state.watch(atom);
      // A margin that starts at zero takes the branch for zero first, and stays if that keeps it there.
      const side = state.isZero(watch) ? (watch.found ? 0 : unknownSign) : watch.side;
      watch.found = false;
      if (side === unknownSign || configuration[index] === side * orientation || this.trying.includes(index)) continue;
      configuration[index] = side === 0 ? 0 : side * orientation;
      changed = true;
    }
    return changed;
  }

  private decide(each: Switch, first: number): Mode {
    this.trying.push(each.index);
    const mode = this.choose(each, first);
    this.trying.pop();
    return mode;
  }

  private choose(each: Switch, wanted: number): Mode {
    const { state } = this;
    let first = wanted;
    if (first === 0) {
      const still = this.attempt(each, 0);
      if (still.goes === 0) return still.mode;
      first = still.goes;
    }
    const a = this.attempt(each, first);
    if (a.goes === first) return a.mode;
    if (a.goes === 0) return this.restOn(each, first);
    const b = this.attempt(each, -first);
    if (b.goes === -first) return b.mode;
    if (b.goes === 0) return this.restOn(each, -first);

    const { side, order } = examineSurface(state, this.point, a.mode, b.mode, each.atom);
    if (side !== 0) {
      this.sides.force(state.watch(each.atom), side);
      return this.attempt(each, side * each.orientation).mode;
    }
    if (a.mode.surfaces.length >= mostSurfaces || b.mode.surfaces.length >= mostSurfaces) throw this.tangle(each);
    state.configuration[each.index] = 0;
    const [below, above] = first < 0 ? [a.mode, b.mode] : [b.mode, a.mode];
    const mode = state.linker.slide(this.byValue(), below, above, { atom: each.atom, span: each.span, order });
    this.sides.enter(mode);
    return mode;
  }

  /** One side's flow keeps to the surface: so does the flow for zero, or else that side's is the one that holds. */
  private restOn(each: Switch, side: number): Mode {
    const still = this.attempt(each, 0);
    return still.goes === 0 ? still.mode : this.attempt(each, side).mode;
  }

  /** The mode in which a switch is assumed to be on `side`, and the side that it goes to there. */
  private attempt(each: Switch, side: number): { mode: Mode; goes: number } {
    const { state } = this;
    if (--this.budget < 0) throw this.tangle(each);
    state.configuration[each.index] = side === 0 ? 0 : side;
    const mode = this.search();
    const there = mode.switches.find(({ index }) => index === each.index);
    const goes = there ? this.sides.after(state.watch(there.atom)) : unknownSign;
    return { mode, goes: there && goes !== unknownSign ? goes * there.orientation : side };
  }

  private tangle(each: Switch | undefined): Ending {
    const cause = "the state is on too many switching surfaces at once to tell which way it goes";
    return new Ending("loop", `${cause}. Smooth some of them, say tanh(1000 * v) for sign(v).`, each?.span);
  }
}
