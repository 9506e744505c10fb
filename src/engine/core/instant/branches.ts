import type { Atom } from "../../compile/atoms.ts";
import { largestWholeExponent } from "../../compile/lower.ts";
import {
  implied,
  sliding,
  type Margin,
  type Mode,
  type Sliding,
  type Switch,
  type Window,
} from "../../compile/mode.ts";
import { fractionalExponent, QuestionKind, type Answers, type Question } from "../../compile/questions.ts";
import { unknownSign } from "../../compile/test.ts";
import { slotsOf } from "../../compile/traversal.ts";
import { branchTrials, branchTrialsPerPair, errorBand, mostNewtonRounds } from "../../thresholds.ts";
import { Ending } from "../ending.ts";
import type { Point } from "../point.ts";
import type { Signs } from "../signs.ts";
import type { State } from "../state.ts";
import type { Watch } from "../watch.ts";
import { dependentMargins } from "./dependence.ts";

/** A `floor`'s whole number is moved when its argument is further than this: beyond 1/2, short of where it is watched. */
const recentreBeyond = 0.6;

/** A switch whose branch contradicts the motion, and the branches to try instead, the likeliest first. */
interface Violation {
  readonly watch: Watch;
  readonly instead: readonly number[];
}

/**
 * Finds the mode for the present locations: the branch of every kink and step that agrees with where the state goes.
 *
 * The switches at zero are solved together, as a complementarity problem. Each is on a side and not heading back, or
 * slides with its weight in [0, 1], or takes the branch for zero and stays. It pivots on the first switch that breaks
 * this (Murty's least-index rule), and backtracks if that leads nowhere.
 */
export class Branches implements Answers {
  private readonly state: State;
  private readonly signs: Signs;
  /** By slot, the way in which each table's point has been moved on the way to the present mode. */
  private turns: Map<number, number> | undefined = undefined;

  constructor(state: State, signs: Signs) {
    this.state = state;
    this.signs = signs;
  }

  /** Enters the mode and returns it. Throws an `Ending` if there is none. */
  settle(): Mode {
    this.turns = undefined;
    const mode = this.solve();
    return mode.windows.length === 0 ? mode : this.turnWindows(mode);
  }

  /** Where an argument is leaving the window of a table's point, takes the next point. */
  private turnWindows(first: Mode): Mode {
    const { signs, state } = this;
    const turns = (this.turns = new Map<number, number>());
    const sideLeft = ({ slot, low, high, span }: Window): number => {
      const turn = this.after(high) === 1 ? 1 : this.after(low) === -1 ? -1 : 0;
      if (turn === 0 || turns.get(slot) !== -turn) return turn;
      // It may fall short of a window that is narrower than its error, so long as it is heading in.
      const { atom, factor } = turn > 0 ? high : low;
      if (signs.drift(signs.of(atom)) * Math.sign(factor) !== turn) return 0;
      const cause = "the state is held between two points of a table that are closer together than its error";
      throw new Ending("loop", `${cause}. Move them apart, or make the step with if or hold.`, span);
    };
    for (let mode = first; ; mode = this.solve()) {
      const left = mode.windows.find((window) => sideLeft(window) !== 0);
      if (left === undefined) return mode;
      const turn = sideLeft(left);
      turns.set(left.slot, turn);
      signs.write(left.slot, state.values[left.slot] + turn, 0, 0);
    }
  }

  private solve(): Mode {
    const first = this.link();
    const open = first.switches.length > 0 ? this.open(first) : undefined;
    if (open === undefined || open.length === 0) return first;
    const budget = branchTrials + branchTrialsPerPair * open.length ** 2;
    const found = this.pivot(first, new Set([first]), budget);
    return found !== undefined ? this.preferZero(found) : this.insist(this.link());
  }

  answer({ kind, atom, node, factor, slot }: Question): number {
    const { signs, state } = this;
    if (atom !== undefined) {
      const watch = signs.of(atom, node, factor);
      return signs.isZero(watch) ? watch.branch : signs.now(watch);
    }
    if (kind >= QuestionKind.Knot) return this.lookUp(kind, node, slot);
    const value = signs.point.value(node);
    if (kind === QuestionKind.Exponent) {
      return Number.isInteger(value) && Math.abs(value) <= largestWholeExponent ? value : fractionalExponent;
    }
    state.grow();
    if (Math.abs(value - state.values[slot]) > recentreBeyond && Number.isFinite(value))
      signs.write(slot, Math.round(value), 0, 0);
    return 0;
  }

  private lookUp(kind: number, node: number, slot: number): 0 {
    const { signs, state } = this;
    const { graph, program, lookup } = state;
    state.grow();
    if (kind === QuestionKind.Knot) {
      if (this.turns?.has(slot)) return 0;
      const { axes, columns } = program.tables;
      const { low, high } = axes[graph.value[graph.b[node]]];
      const [u, at] = [signs.point.value(graph.a[node]), state.values[slot]];
      const doubt = errorBand * signs.point.errorOver(graph.a[node], state.window);
      if (!(u < columns[low](at, lookup) - doubt || u > columns[high](at, lookup) + doubt)) return 0;
    }
    const { value, error } = signs.point.evaluate(node);
    if (!Object.is(value, state.values[slot])) signs.write(slot, value, error, 0);
    return 0;
  }

  /** Enters the mode in which one switch takes another branch, whether or not the motion agrees. For a copy. */
  trial(atom: Atom, branch: number): Mode {
    this.signs.of(atom).branch = branch;
    return this.link();
  }

  /** As `trial`, but other switches that stayed at zero may slide to keep this one there, whatever weights that takes. */
  hold(atom: Atom, branch: number): Mode {
    const { signs } = this;
    const stays = (each: Atom): boolean => signs.heading(signs.of(each)) === 0;
    const spare = this.open(this.link()).filter((each) => each.stepped && each.branch < sliding && stays(each.atom));
    let mode = this.trial(atom, branch);
    for (const other of spare) {
      if (!mode.atoms.includes(atom) || stays(atom)) break;
      if (other.atom === atom || !mode.atoms.includes(other.atom) || stays(other.atom)) continue;
      mode = this.trial(other.atom, sliding);
      if (mode.sliding === undefined || !this.isSolved(mode.sliding)) mode = this.trial(other.atom, other.branch);
    }
    return mode;
  }

  /** The switches at zero. */
  private open({ switches }: Mode): Switch[] {
    return switches.filter(({ atom }) => this.signs.isZero(this.signs.of(atom)));
  }

  private link(): Mode {
    const { state, signs } = this;
    const mode = state.linker.mode(state, this);
    state.grow();
    if (mode.sliding !== undefined && mode.sliding.corrections.length > 0) this.findWeights(mode.sliding);
    signs.enter(mode);
    return mode;
  }

  private pivot(mode: Mode, seen: Set<Mode>, budget: number): Mode | undefined {
    const violations = this.violations(mode);
    if (violations.length === 0) return mode;
    for (const { watch, instead } of violations) {
      const { branch } = watch;
      for (const other of instead) {
        if (seen.size > budget) break;
        watch.branch = other;
        const next = this.link();
        const found = seen.has(next) ? undefined : this.pivot(next, seen.add(next), budget);
        if (found !== undefined) return found;
      }
      watch.branch = branch;
    }
    return undefined;
  }

  private violations(mode: Mode): Violation[] {
    const { signs } = this;
    const open = this.open(mode);
    if (mode.sliding !== undefined && !this.isSolved(mode.sliding)) {
      const slid = open.filter(({ branch }) => branch === sliding).reverse();
      return slid.map(({ atom }) => ({ watch: signs.of(atom), instead: [1, -1, 0] }));
    }
    const surfaces = new Map(mode.sliding?.surfaces.map((surface) => [surface.switch, surface]));
    const implications = this.implications(open);
    return open.flatMap((each) => {
      const watch = signs.of(each.atom);
      const implication = implications.get(each.atom) ?? each.branch;
      if (implication !== each.branch) return { watch, instead: [implication] };
      const surface = surfaces.get(each);
      if (surface !== undefined) {
        const [lower, upper] = [surface.lower, surface.upper].map((margin) => this.after(margin));
        if (lower === unknownSign || upper === unknownSign) return { watch, instead: [1, -1] };
        return lower < 0 ? { watch, instead: [-1] } : upper > 0 ? { watch, instead: [1] } : [];
      }
      // Between locations there is no flow for the surface itself.
      if (each.relay !== undefined && each.branch === 0) return { watch, instead: [sliding] };
      const goes = signs.heading(watch);
      if ((goes === 0 && (each.branch < implied || implications.has(each.atom))) || goes === each.branch) return [];
      // A side that pushes back gives up weight until the margin stays, or it has none left.
      const pushesBack = each.stepped && each.branch === -goes;
      return { watch, instead: pushesBack ? [sliding, goes, 0] : [goes, sliding, 0] };
    });
  }

  /** Among margins that stay at zero and decide things jointly, those whose sides the others imply, with that branch. */
  private implications(open: readonly Switch[]): Map<Atom, number> {
    const { signs, state } = this;
    const staying = open.filter(
      ({ atom, joint, relay }) => joint && relay === undefined && signs.heading(signs.of(atom)) === 0,
    );
    if (staying.length < 2) return new Map();
    const atoms = staying.map(({ atom }) => atom).sort((a, b) => (state.graph.follows(a.node, b.node) ? 1 : -1));
    const dependents = [...dependentMargins(state, signs.point, atoms)];
    return new Map(dependents.map(([atom, terms]) => [atom, implied + state.linker.atoms.sum(terms)]));
  }

  private after({ atom, factor }: Margin): number {
    const side = this.signs.after(this.signs.of(atom));
    return side === unknownSign ? side : side * Math.sign(factor);
  }

  private isSolved({ pivots, surfaces, corrections }: Sliding): boolean {
    const { point } = this.signs;
    const isZero = (node: number): boolean =>
      Math.abs(point.value(node)) <= point.errorOver(node, this.state.timeError);
    const regular = pivots?.every((pivot) => Math.abs(point.sign(pivot)) === 1) ?? false;
    return (
      regular &&
      surfaces.every(({ vanishing }) => vanishing.every(isZero)) &&
      corrections.every(({ node }) => isZero(node))
    );
  }

  /** Newton's method, from the middle of the weights' range unless they are right already. */
  private findWeights({ corrections }: Sliding): void {
    const { state, signs } = this;
    const { point } = signs;
    const converged = (): boolean => corrections.every(({ node }) => point.sign(node) === 0);
    if (converged()) return;
    for (const { slot } of corrections) signs.write(slot, 0.5, 0, 0);
    for (let round = 0; round < mostNewtonRounds && !converged(); round++) {
      const next = corrections.map(({ slot, node }) => state.values[slot] + point.value(node));
      if (!next.every(Number.isFinite)) return;
      corrections.forEach(({ slot }, i) => signs.write(slot, next[i], Number.EPSILON, 0));
    }
    const errors = corrections.map(({ node }) => [point.error(node), point.rate(node)]);
    corrections.forEach(({ slot }, i) => signs.write(slot, state.values[slot], errors[i][0], errors[i][1]));
  }

  /** What the model says for the surface itself comes first, if it keeps the state there, as static friction does. */
  private preferZero(found: Mode): Mode {
    const { signs, state } = this;
    let mode = found;
    for (const { atom, branch, equality, stepped, joint, relay } of this.open(found)) {
      const watch = signs.of(atom);
      if (branch === 0 || branch >= implied || relay !== undefined || !stepped) continue;
      const isNew = watch.from !== 0 || watch.foundAt === state.instant;
      if (!equality && !joint && !(isNew && branch !== sliding && signs.heading(watch) === 0)) continue;
      const before = mode;
      watch.branch = 0;
      mode = this.link();
      const stays = !mode.atoms.includes(atom) || signs.heading(watch) === 0;
      const matters = stays && (branch !== sliding || equality || this.tellsMore(atom, before, mode));
      if (matters && this.violations(mode).length === 0) continue;
      watch.branch = branch;
      mode = this.link();
    }
    return mode;
  }

  /** Sliding gives way to the branch for zero only if that moves the same along the surface, and changes some other variable. */
  private tellsMore({ node }: Atom, slide: Mode, zero: Mode): boolean {
    const slots = differences(this.signs.point, slide, zero);
    return slots.length > 0 && !slotsOf(this.state.graph, [node]).some((slot) => slots.includes(slot));
  }

  /** At a kink the flows agree, so a contradiction there is noise. At a step it means that no motion was found. */
  private insist(mode: Mode): Mode {
    const violated = new Set(this.violations(mode).map(({ watch }) => watch));
    for (const { atom, stepped, branch, span } of this.open(mode)) {
      const watch = this.signs.of(atom);
      if (!violated.has(watch)) continue;
      if (stepped || branch === sliding || branch === 0) {
        const cause = "the flows point at a switching surface from all sides, and no sliding motion along it was found";
        throw new Ending(
          "loop",
          `${cause}. Smooth the switch, say tanh(1000 * v) for sign(v), or give it a little hysteresis.`,
          span,
        );
      }
      this.signs.insist(watch, branch);
    }
    return mode;
  }
}

/** The variables to which two modes give different rates at a point, beyond their errors. */
export function differences(point: Point, first: Mode, second: Mode): number[] {
  const [a, b] = [first, second].map(({ flows }) => new Map(flows.map(({ slot, node }) => [slot, node])));
  const weights = new Set([first, second].flatMap((mode) => mode.sliding?.corrections.map(({ slot }) => slot) ?? []));
  return [...a.keys(), ...b.keys()].filter((slot) => {
    const [u, v] = [a, b].map((flows) => flows.get(slot) ?? point.graph.zero);
    return (
      !weights.has(slot) && Math.abs(point.value(u) - point.value(v)) > errorBand * (point.error(u) + point.error(v))
    );
  });
}
