import {
  rateOf,
  type Automaton,
  type Expression,
  type Implicit,
  type Model,
  type Rule,
} from "../../src/model/index.ts";
import { binary, named, number, withAutomata } from "./rewrite.ts";
import type { Law, Subject } from "./subject.ts";
import { compareVariants, type Variant } from "./variant.ts";

/** The steps may differ, so this is the tolerance of 1e-12 over a thousand of them. */
const accuracy = 1e-9;
/** The added clock ticks this often in the run, in step with nothing. */
const ticks = Math.E ** 2;
/** The watched level, as a share of the signal's greatest size. No model has it as a level of its own. */
const watchedLevel = 1 / Math.E;
/** The rates of so many variables are added, which in a small model is all. */
const mostRates = 8;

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

/** Each automaton adds the signal to a decaying tally of its own at every jump, and each rule to one that they share. */
function withTallies(model: Model, signal: Expression, duration: number): Model {
  const tallies = model.automata.map((_, i) => `unread_tally_${i}`);
  const automata = model.automata.map((automaton, i) => {
    const reset = { variable: tallies[i], value: binary(named(tallies[i]), "+", signal) };
    const decay = { variable: tallies[i], value: binary(named(tallies[i]), "/", -duration) };
    const edges = automaton.edges.map((edge) => ({ ...edge, resets: [...edge.resets, reset] }));
    return { ...automaton, edges, flows: [...automaton.flows, decay] };
  });
  const tally = { variable: "unread_firings", value: binary(named("unread_firings"), "+", signal) };
  const rules = model.rules?.map((rule) => ({ ...rule, resets: [...rule.resets, tally] }));
  return { ...withVariables(model, ...tallies, tally.variable), automata, rules };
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
  return withAutomata(withVariables(model, clock, seen), [watcher, ...model.automata], (index) => index + 1);
}

/** Rules of each kind, first in the text, that sample the signal. One stands in a location. */
function withRules(model: Model, signal: Expression, duration: number): Variant {
  const resets = [{ variable: "unread_sample", value: signal }];
  const added: Rule[] = [
    { kind: "every", period: number(duration / ticks), resets },
    { kind: "every", period: number(duration / Math.PI), automaton: 0, location: model.automata[0].initial, resets },
    { kind: "at", start: number(duration / Math.SQRT2), resets },
    { kind: "on", condition: { kind: "compare", relation: ">", left: signal, right: number(watchedLevel) }, resets },
  ];
  const rules = [...added, ...(model.rules ?? [])];
  return { model: { ...withVariables(model, "unread_sample"), rules }, addedRules: added.length };
}

function withLets(model: Model, ...values: Expression[]): Model {
  const added = values.map((value, i) => ({ name: `unread_let_${i}`, value }));
  return { ...model, definitions: [...model.definitions, ...added] };
}

function implied(name: string, implicit: Implicit): Expression {
  return { kind: "name", name, implicit };
}

/** Law 3: a variable, reset, rule or automaton that nothing else reads changes nothing else. */
export const unread: Law = (subject) => {
  const duration = subject.run.end || 1;
  const [{ model, names }, signal] = [subject, signalOf(subject, duration)];
  const additions = [model, signal, duration] as const;
  const elapsed = implied("unread_elapsed", { kind: "elapsed", automaton: model.automata[0].name });
  const delay = implied("unread_delay", { kind: "delay", signal, lag: number(duration / ticks) });
  const variants = {
    "with an unread variable": { model: withFilter(...additions) },
    "with unread resets": { model: withTallies(...additions) },
    "with an unread automaton": { model: withWatcher(...additions) },
    "with unread rules": withRules(...additions),
    "with an unread elapsed and rates": {
      model: withLets(model, elapsed, ...names.slice(0, mostRates).map((name) => rateOf(name))),
    },
    "with an unread delay": { model: withLets(model, delay) },
  };
  return compareVariants(subject, variants, accuracy);
};
