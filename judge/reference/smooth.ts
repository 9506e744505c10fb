import type { Edge, Model } from "../../src/model/index.ts";
import { Declined, sampleTimes, type Event, type Reference, type Sample, type Solution } from "../solution.ts";
import { disturbance, withErrorEstimate } from "./accuracy.ts";
import { Evaluator, startOf } from "./evaluator.ts";
import { extrapolatedMidpoint, type Integrator } from "./integrators.ts";
import type { Vector } from "./linear.ts";
import { Mode } from "./mode.ts";
import * as network from "./network.ts";
import { advance, firstStep, resolutionAt } from "./scan.ts";

export interface SmoothOptions {
  readonly integrator?: Integrator;
  /** Margins are scanned at least this often. It must be well below the shortest period in the model. */
  readonly longestStep?: number;
  /** Where to sample the trace, if not evenly over the horizon. */
  readonly times?: readonly number[];
}

/** A tenth of the shortest period of forcing in the families. */
const usualLongestStep = 0.1;
/** The disturbed run's steps are shorter by this factor, which shares no multiple with 1. */
const otherSteps = Math.SQRT1_2;
/** So many zeros in a row, each within the first step after the last, are chattering or a Zeno point. */
const mostCloseZeros = 50;
/** No family's model needs a tenth of these. */
const mostSteps = 500_000;
const mostJumpsAtOnce = 100;

/** A run under `ties first`, in which no two zeros coincide, nothing slides, and no target's invariant holds an edge up. */
function run(model: Model, options: SmoothOptions, disturbed: boolean): Solution {
  const { integrator = extrapolatedMidpoint, longestStep = usualLongestStep } = options;
  const plain = new Evaluator(model);
  const until = plain.formula(model.settings.until!)(0, []);
  const names = model.variables.map(({ name }) => name);
  const locations = model.automata.map(({ initial }) => initial);
  const pending = [...(options.times ?? sampleTimes(until))];
  const modes = new Map<string, Mode>();
  const events: Event[] = [];
  const samples: Sample[] = [];
  let time = 0;
  let state: Vector = startOf(model).map((value, i) => (disturbed ? value * (1 + disturbance * Math.cos(i)) : value));
  let mode = currentMode();
  let sides = mode.pickBranches(time, state);

  function currentMode(): Mode {
    const key = locations.join();
    if (!modes.has(key)) modes.set(key, new Mode(model, locations));
    return modes.get(key)!;
  }

  /** Takes every jump of this instant. `sides` is still that of the time before it. */
  function jumpAll(): void {
    const before = sides;
    const arrival = (sides = mode.pickBranches(time, state));
    const taken = new Set<Edge>();
    const isEnabled = ({ edge }: network.Move): boolean =>
      network.holds(edge.guard, (each) => {
        if (each.kind === "compare") return network.satisfies(each.relation, sides.get(each)!);
        const side = before.get(each) ?? 0;
        return !taken.has(edge) && arrival.get(each) !== side && network.isCrossing(each.direction, side);
      });
    for (let count = 0; count < mostJumpsAtOnce; count++) {
      const [jump] = network.possibleJumps(model, mode.moves.filter(isEnabled));
      if (!jump) return;
      const old = state;
      for (const move of jump) {
        for (const { variable, value } of move.edge.resets)
          state = state.with(names.indexOf(variable), new Evaluator(model).formula(value)(time, old));
        locations[move.automaton] = move.edge.to;
        taken.add(move.edge);
        events.push(network.eventOf(model, move, time));
      }
      mode = currentMode();
      sides = mode.pickBranches(time, state);
    }
    throw new Declined(`jumps without end at t = ${time}`);
  }

  function isBlocked(): boolean {
    const allows = (each: network.Comparison): boolean =>
      each.kind === "compare" && (sides.get(each) === 0 || network.satisfies(each.relation, sides.get(each)!));
    return !network.activeInvariants(model, locations).every((invariant) => network.holds(invariant, allows));
  }

  jumpAll();
  for (let steps = 0, closeZeros = 0, size = firstStep; time < until && !isBlocked(); steps++) {
    if (steps > mostSteps || closeZeros > mostCloseZeros) throw new Declined(`no progress at t = ${time}`);
    const stop = pending[0] ?? until;
    if (mode.isFinal) time = stop;
    else {
      const wanted = Math.min(size, longestStep) * (disturbed ? otherSteps : 1);
      const step = advance(
        mode,
        integrator,
        time,
        state,
        Math.min(wanted, stop - time),
        resolutionAt(time, closeZeros),
      );
      time = step.size === stop - time ? stop : time + step.size;
      [state, size] = [step.state, step.nextSize];
      closeZeros = step.atZero ? closeZeros + 1 : 0;
      if (step.atZero) jumpAll();
    }
    if (time >= pending[0]) samples.push({ time: pending.shift()!, values: state });
  }
  return { status: isBlocked() ? "blocked" : "completed", time, names, samples, events, final: state };
}

/** Integrates a model whose flows are smooth between kinks and jumps. */
export function solveSmooth(text: string, options: SmoothOptions = {}): Reference {
  const model = network.modelOf(text);
  return withErrorEstimate((disturbed) => run(model, options, disturbed));
}
