import {
  evaluate,
  mentionsZeno,
  ticksOf,
  type Automaton,
  type Condition,
  type Declaration,
  type ExplicitModel,
  type Expression,
  type Location,
  type Lookup,
  type Rule,
} from "../../model/index.ts";
import { ruleText } from "../tables.ts";
import { combine, compare, conjunction, constant, named } from "./algebra.ts";
import { Dependence } from "./dependence.ts";
import type { Remarks } from "./remarks.ts";

// A rule becomes an automaton of its own. SpaceEx has no order among the jumps of one instant, so each edge, and each
// later rule, also asks that no tick is due.

/** Each tick is named in every guard, so beyond this many the export would grow with their square. */
const mostTickRules = 100;

const time: Expression = { kind: "time" };
const steppingFunctions = new Set(["sign", "floor", "ceil", "mod", "atan2", "tan"]);

function place(name: string, ...invariants: Condition[]): Location {
  return { name, flows: [], updates: [], invariants };
}

interface Ticking {
  readonly counter: Declaration;
  readonly automaton: Automaton;
  readonly notDue: Condition;
}

/** The variable `count` holds the ticks that are over. */
function ticking(
  rule: Rule & { kind: "every" | "at" },
  name: string,
  lookup: Lookup,
  earlier: readonly Condition[],
): Ticking {
  const count = `${name}.count`;
  const start = rule.start ?? constant(0);
  const next = rule.kind === "at" ? start : combine(start, "+", combine(named(count), "*", rule.period));
  const first = evaluate(start, lookup);
  let over = Number(first < 0);
  if (rule.kind === "every" && first < 0) {
    const period = evaluate(rule.period, lookup);
    over = Math.floor(-first / period);
    if (ticksOf(first, period)(over) < 0) over++;
  }
  const once = rule.kind === "at";
  const guard = conjunction([compare(time, ">=", next), ...earlier]);
  const resets = [...rule.resets, { variable: count, value: combine(named(count), "+", constant(1)) }];
  const early = compare(time, "<", next);
  return {
    counter: { name: count, value: constant(over) },
    automaton: {
      name,
      locations: [place("waiting", compare(time, "<=", next)), ...(once ? [place("done")] : [])],
      initial: once ? over : 0,
      edges: [{ from: 0, to: Number(once), guard, resets }],
      flows: [],
    },
    notDue: once ? { kind: "or", operands: [early, compare(named(count), ">", constant(0))] } : early,
  };
}

/**
 * A crossing that holds just when a model's only rule fires. Nothing else jumps, and its own resets are made while its
 * condition holds, so only time can make that true.
 */
function crossingFor(model: ExplicitModel, { condition }: Rule & { kind: "on" }): Condition | undefined {
  const alone = model.automata.flatMap(({ edges }) => edges).length === 1 && model.settings.edges !== "latest";
  if (!alone || condition.kind !== "compare" || !["<=", ">="].includes(condition.relation)) return undefined;
  let steps = false;
  new Dependence(model).walk([condition], (node) => {
    steps ||= node.kind === "if" || (node.kind === "call" && steppingFunctions.has(node.name));
    steps ||= node.kind === "table" && (node.table.form === "hold" || node.slopeBy !== undefined);
  });
  const { left, right, relation, span } = condition;
  return steps ? undefined : { kind: "crossing", direction: relation === "<=" ? "falls" : "rises", left, right, span };
}

/** Why SpaceEx cannot express a rule, and what to try. */
function obstacleTo(model: ExplicitModel, rule: Rule, bounded: ReadonlySet<string>): string | undefined {
  if (rule.location !== undefined) return "it stands in a location. Move it out, and test the location in its resets";
  if (rule.kind === "on" && !crossingFor(model, rule)) {
    return 'no guard tells that a condition has just become true. Write it as an edge, with "rises to" or "falls to"';
  }
  const held = rule.resets.find(({ variable }) => bounded.has(variable));
  return held && `an invariant reads ${held.variable}, and could forbid the reset. Leave that to a guard`;
}

/** The model with plain automata in the places of those that stand for its rules. */
export function withoutRules(model: ExplicitModel, lookup: Lookup, remarks: Remarks): ExplicitModel {
  const { rules } = model;
  if (!rules) return model;
  const own = model.automata.filter(({ rule }) => rule === undefined);
  const bounded = new Dependence(model).namesIn(
    own.flatMap(({ locations }) => locations.flatMap((each) => each.invariants)),
  );
  const counters: Declaration[] = [];
  const notDue: Condition[] = [];
  const added = rules.flatMap((rule, index): Automaton[] => {
    const { name } = model.automata[own.length + index];
    const tooMany = notDue.length < mostTickRules ? undefined : `an export takes at most ${mostTickRules} with ticks`;
    const obstacle = obstacleTo(model, rule, bounded) ?? tooMany;
    if (obstacle) {
      remarks.refuse(`SpaceEx cannot express the rule "${ruleText(model, index)}": ${obstacle}.`, rule.span);
      return [];
    }
    remarks.note(
      "SpaceEx has no rules. Each is an automaton of its own, whose jumps are the rule's firings.",
      rule.span,
    );
    if (rule.kind === "on") {
      const edges = [{ from: 0, to: 0, guard: crossingFor(model, rule), resets: rule.resets }];
      return [{ name, locations: [place("waiting")], initial: 0, edges, flows: [] }];
    }
    const made = ticking(rule, name, lookup, notDue);
    counters.push(made.counter);
    notDue.push(made.notDue);
    return [made.automaton];
  });
  const waiting = own.map((automaton) => ({
    ...automaton,
    edges: automaton.edges.map((edge) => {
      const { guard } = edge;
      return guard && mentionsZeno(guard)
        ? edge
        : { ...edge, guard: conjunction([...(guard ? [guard] : []), ...notDue]) };
    }),
  }));
  return { ...model, rules: undefined, variables: [...model.variables, ...counters], automata: [...waiting, ...added] };
}
