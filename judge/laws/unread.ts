import type { Automaton, Expression, Model } from "../../src/model/index.ts";
import { binary, named, number } from "./rewrite.ts";
import type { Law, Subject } from "./subject.ts";
import { compareVariants } from "./variant.ts";

/** The steps may differ, so this is the tolerance of 1e-12 over a thousand of them. */
const accuracy = 1e-9;
/** The added clock ticks this often in the run, in step with nothing. */
const ticks = Math.E ** 2;
/** The watched level, as a share of the signal's greatest size. No model has it as a level of its own. */
const watchedLevel = 1 / Math.E;

function withVariables(model: Model, ...names: string[]): Model {
  return { ...model, variables: [...names.map((name) => ({ name, value: number(0) })), ...model.variables] };
}

/** A counter on an edge that chatters has no value for anything to read. A warning at its reset says so. */
function hasValue({ model, run }: Subject, name: string): boolean {
  const resets = model.automata.flatMap(({ edges }) => edges.flatMap((edge) => edge.resets));
  const doubted = run.result.warnings.filter(({ kind }) => kind === "not-unique").map(({ span }) => span?.from);
  return !resets.some(({ variable, span }) => variable === name && span && doubted.includes(span.from));
}

/** The largest variable, scaled to size 1; or the time, where there is none. */
function signalOf(subject: Subject, duration: number): Expression {
  const { names } = subject;
  const peaks = subject.peaks.map((each, i) => (hasValue(subject, names[i]) ? each : 0));
  const peak = Math.max(0, ...peaks);
  return peak > 0 ? binary(named(names[peaks.indexOf(peak)]), "/", peak) : binary({ kind: "time" }, "/", duration);
}

function withFilter(model: Model, signal: Expression, duration: number): Model {
  const value = binary(binary(signal, "-", named("unread_filter")), "/", duration);
  return { ...withVariables(model, "unread_filter"), flows: [...model.flows, { variable: "unread_filter", value }] };
}

/** Each automaton adds the signal to a decaying tally of its own at every jump. */
function withTallies(model: Model, signal: Expression, duration: number): Model {
  const tallies = model.automata.map((_, i) => `unread_tally_${i}`);
  const automata = model.automata.map((automaton, i) => {
    const reset = { variable: tallies[i], value: binary(named(tallies[i]), "+", signal) };
    const decay = { variable: tallies[i], value: binary(named(tallies[i]), "/", -duration) };
    const edges = automaton.edges.map((edge) => ({ ...edge, resets: [...edge.resets, reset] }));
    return { ...automaton, edges, flows: [...automaton.flows, decay] };
  });
  return { ...withVariables(model, ...tallies), automata };
}

/** An automaton, first in the text, that samples the signal on a clock and notes when it crosses a level. */
function withWatcher(model: Model, signal: Expression, duration: number): Model {
  const [clock, seen] = ["unread_clock", "unread_sample"];
  const watcher: Automaton = {
    name: "unread_watcher",
    initial: 0,
    flows: [{ variable: clock, value: number(ticks / duration) }],
    locations: [{ name: "Watch", flows: [], updates: [], invariants: [] }],
    edges: [
      {
        from: 0,
        to: 0,
        guard: { kind: "compare", relation: ">=", left: named(clock), right: number(1) },
        resets: [
          { variable: clock, value: number(0) },
          { variable: seen, value: signal },
        ],
      },
      {
        from: 0,
        to: 0,
        guard: { kind: "crossing", direction: "crosses", left: signal, right: number(watchedLevel) },
        resets: [{ variable: seen, value: { kind: "time" } }],
      },
    ],
  };
  return { ...withVariables(model, clock, seen), automata: [watcher, ...model.automata] };
}

/** Law 3: a variable, reset or automaton that nothing else reads changes nothing else. */
export const unread: Law = (subject) => {
  const duration = subject.run.end || 1;
  const additions = [subject.model, signalOf(subject, duration), duration] as const;
  const variants = {
    "with an unread variable": { model: withFilter(...additions) },
    "with unread resets": { model: withTallies(...additions) },
    "with an unread automaton": { model: withWatcher(...additions) },
  };
  return compareVariants(subject, variants, accuracy);
};
