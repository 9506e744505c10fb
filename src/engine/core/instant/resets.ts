import { variatesOf } from "../../../model/index.ts";
import type { Cell } from "../../compile/cell.ts";
import type { Move } from "../../compile/mode.ts";
import type { CompiledEdge, Entering, Rule, Variate } from "../../compile/program.ts";
import { Ending } from "../ending.ts";
import type { Errors } from "../errors.ts";
import { nameOf, undefinedValue } from "../faults.ts";
import type { Signs } from "../signs.ts";
import type { State } from "../state.ts";

/** Makes assignments that all read the values from before any of them. */
export class Resets {
  /** The slots that were last written. */
  readonly written: number[] = [0];
  private readonly state: State;
  private readonly signs: Signs;
  private readonly errors: Errors;
  /** For each of those: its value, error and rate. */
  private readonly staged = [0.5, 0.5, 0.5];
  private count = 0;

  private readonly seed: number;
  private variates: Map<Variate, (count: number) => number> | undefined = undefined;

  constructor(state: State, signs: Signs, errors: Errors, seed: number) {
    this.seed = seed;
    this.state = state;
    this.signs = signs;
    this.errors = errors;
    this.written.pop();
  }

  /** Makes a move's resets. With `late`, they read steps as they are just after this instant. */
  apply(move: Move, late: boolean): void {
    const { state } = this;
    this.begin();
    if (late) this.lookAhead(true);
    for (let i = 0; i < move.length; i++) this.stageResets(move, move[i]);
    if (late) this.lookAhead(false);
    for (let i = 0; i < move.length; i++) {
      const { released } = move[i];
      // An updated variable keeps its last value, unless it is reset too.
      for (let j = 0; j < released.length; j++) {
        const { slot } = released[j];
        if (this.placeOf(slot) < 0) this.stage(slot, this.signs.point.evaluate(state.program.slotNodes[slot]));
      }
    }
    this.commit();
  }

  /** Whether one of an edge's resets has another value just after this instant than at it. */
  readsStep({ resets }: CompiledEdge): boolean {
    const { point } = this.signs;
    const present = resets.map(({ node }) => point.value(node));
    this.lookAhead(true);
    const differs = resets.some(({ node }, i) => !(Math.abs(point.value(node) - present[i]) <= point.error(node)));
    this.lookAhead(false);
    return differs;
  }

  /** Replaces variates that have been used by their next. */
  redraw(draws: readonly Variate[]): void {
    const variates = (this.variates ??= new Map<Variate, (count: number) => number>());
    for (const draw of draws) {
      const variateAt = variates.get(draw) ?? variatesOf(draw.name, this.seed);
      const count = this.state.values[draw.count] + 1;
      variates.set(draw, variateAt);
      this.signs.write(draw.count, count, 0, 0);
      this.signs.write(draw.slot, variateAt(count), 0, 0);
    }
  }

  /** Evaluates the durations of a location that has been entered. They are added to what was last written. */
  enter({ durations, draws }: Entering): void {
    const { point } = this.signs;
    for (const { slot, node, span } of durations) {
      if (!Number.isFinite(point.value(node))) throw undefinedValue(this.state, point, node, "the duration", span);
      this.stage(slot, point.evaluate(node));
    }
    this.commit();
    this.redraw(draws);
  }

  /** Gives slots the present values of nodes. */
  assign(nodes: ReadonlyMap<number, number>): void {
    this.begin();
    for (const [slot, node] of nodes) this.stage(slot, this.signs.point.evaluate(node));
    this.commit();
  }

  private begin(): void {
    this.count = 0;
  }

  private lookAhead(on: boolean): void {
    this.signs.ahead = on;
    this.state.version++;
  }

  private stage(slot: number, { value, error, rate }: Cell): void {
    const { staged } = this;
    const at = 3 * this.count;
    this.written[this.count++] = slot;
    staged[at] = value;
    staged[at + 1] = this.errors.capped(slot, value, error);
    staged[at + 2] = rate;
  }

  /** Where a slot is among those that have been staged, or -1. */
  private placeOf(slot: number): number {
    const at = this.written.indexOf(slot);
    return at < this.count ? at : -1;
  }

  private commit(): void {
    const { written, staged, signs } = this;
    while (written.length > this.count) written.pop();
    for (let i = 0; i < written.length; i++)
      signs.write(written[i], staged[3 * i], staged[3 * i + 1], staged[3 * i + 2]);
  }

  private stageResets(move: Move, edge: CompiledEdge): void {
    const { state, staged } = this;
    const { point } = this.signs;
    for (let i = 0; i < edge.resets.length; i++) {
      const { slot, node, span } = edge.resets[i];
      const found = point.evaluate(node);
      const { value } = found;
      if (!Number.isFinite(value))
        throw undefinedValue(state, point, node, `the reset of ${nameOf(state, slot)}`, span);
      const at = move.length > 1 ? 3 * this.placeOf(slot) : -1;
      if (at < 0) {
        this.stage(slot, found);
        continue;
      }
      const allowed = staged[at + 1] + found.error + Math.abs(staged[at + 2] - found.rate) * state.window;
      if (Math.abs(staged[at] - value) > allowed) throw this.disagreement(move, edge, edge.resets[i], staged[at]);
    }
  }

  private disagreement(move: Move, edge: CompiledEdge, { slot, node, span }: Rule, earlier: number): Ending {
    const { state } = this;
    const other = move.find(({ resets }) => resets.some((reset) => reset.slot === slot)) ?? edge;
    const first = `${describe(state, other)} sets ${nameOf(state, slot)} to ${earlier}`;
    const second = `${describe(state, edge)} sets it to ${this.signs.point.value(node)}`;
    return new Ending(
      "undefined",
      `${first}, and ${second} in the same jump. Reset it on one of the two edges only.`,
      span,
    );
  }
}

export function describe({ program }: State, { automaton, source }: CompiledEdge): string {
  const { name, locations } = program.automata[automaton].source;
  if (automaton < program.rules.length) return "this rule";
  return `${locations[source.from].name} -> ${locations[source.to].name}${name === "main" ? "" : ` in ${name}`}`;
}
