import { explicit, type Model } from "../../../model/index.ts";
import { edgeText, locationOfRule, ownerText, resetsText, ruleOf, timingText } from "../common/rules.ts";

/** What the Events view says of an edge or a rule. */
export interface Wording {
  /** The automaton's name and a colon, in a network. */
  readonly owner: string;
  /** An edge's two locations, or when a rule fires. */
  readonly what: string;
  /** An edge's guard, or a rule's resets. */
  readonly detail: string;
  readonly label?: string | undefined;
}

/** `automaton` and `edge` are those of the explicit model. */
export function wordingOf(model: Model, automaton: number, edge: number): Wording {
  const rule = ruleOf(model, automaton);
  const owner = ownerText(model, automaton);
  const what = edgeText(model, automaton, edge);
  if (!rule) {
    const source = model.automata[automaton].edges[edge];
    return { owner, what, detail: timingText(source), label: source.label };
  }
  const location = locationOfRule(model, rule);
  return { owner, what: location === undefined ? what : `${what} in ${location}`, detail: resetsText(rule) };
}

/** The wordings of a model's first edges and of its first rules, up to `most` of each. */
export function firstWordings(model: Model, most: number): Wording[] {
  const { automata } = explicit(model);
  const [edges, rules]: Wording[][] = [[], []];
  automata.forEach(({ rule, edges: { length } }, automaton) => {
    const list = rule === undefined ? edges : rules;
    for (let edge = 0; edge < length && list.length < most; edge++) list.push(wordingOf(model, automaton, edge));
  });
  return [...edges, ...rules];
}

export function hasEdges({ automata }: Model): boolean {
  return automata.some(({ edges }) => edges.length > 0);
}

export function headingsOf(model: Model): string[] {
  if (!model.rules) return ["No.", "Time", "Edge", "Guard"];
  return ["No.", "Time", ...(hasEdges(model) ? ["Edge or rule", "Guard or resets"] : ["Rule", "Resets"])];
}
