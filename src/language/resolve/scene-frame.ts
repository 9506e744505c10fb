import { curveParameter, isVisitName, visitName, type Condition, type Expression } from "../../model/index.ts";
import { shorten } from "../diagnostic.ts";
import { closest, listOf, offer } from "../spelling.ts";
import type { Name, Term } from "../syntax.ts";
import { toCondition, toExpression } from "./expressions.ts";
import { Frame, unknown } from "./frame.ts";
import { findLocation } from "./scene-names.ts";
import { bodyOf } from "./scopes.ts";

/** The names of a scene: a curve's parameter, then the scene's own `let`s, then all that its owner sees. */
export class SceneFrame extends Frame {
  /** The scene's `let`s. Each use stands for the whole expression, so that the model gains no name. */
  readonly locals = new Map<string, Expression>();
  private readonly owner: Frame;
  private parameter: string | undefined;

  constructor(owner: Frame) {
    super(owner.network, owner.scope);
    this.owner = owner;
  }

  /** `parameter` is the name of the curve's, within a curve's pair. */
  number(term: Term, parameter?: string): Expression {
    this.parameter = parameter;
    return toExpression(withVisits(term), this);
  }

  condition(term: Term): Condition {
    this.parameter = undefined;
    return toCondition(withVisits(term), this);
  }

  override knows(text: string): boolean {
    return text === this.parameter || this.locals.has(text) || this.owner.knows(text);
  }

  override value({ text, span }: Name): Expression {
    if (isVisitName(text)) return this.visit({ text: text.slice("in ".length), span });
    if (text === this.parameter) return { kind: "name", name: curveParameter, span };
    const local = this.locals.get(text);
    if (local) return local;
    if (!this.knows(text) && text !== "t" && text !== "pi" && this.report.wants(span)) {
      const isLocation = findLocation(this.network.scopes, this.scope, text) !== undefined;
      const { advice, fixes } = offer(span, isLocation ? `in ${text}` : closest(text, this.locals.keys()), "");
      const cause = isLocation ? "is a location, not a value" : "is not declared";
      if (advice) this.report.add(span, `"${shorten(text)}" ${cause}. ${advice}`, ...fixes);
      if (advice) return unknown;
    }
    return this.owner.value({ text, span });
  }

  private visit({ text, span }: Name): Expression {
    const { scopes } = this.network;
    const found = findLocation(scopes, this.scope, text);
    if (found) {
      const automaton = found.automaton ?? (found.scope === scopes.top ? "main" : this.owner.prefix.slice(0, -1));
      return { kind: "name", name: visitName(automaton, found.declared.name.text), span };
    }
    if (!this.report.wants(span)) return unknown;
    const others = [...scopes.automata.keys()].flatMap((automaton) =>
      Array.from(bodyOf(scopes, automaton)?.locations.keys() ?? [], (location) => `${automaton}.${location}`),
    );
    const all = [...new Set([...this.scope.locations.keys(), ...scopes.top.locations.keys()]), ...others];
    const meant = others.find((name) => name.endsWith(`.${text}`)) ?? closest(text, all);
    const known = all.length > 0 ? `The locations are ${listOf(all.map(shorten), "and")}.` : "The model has none.";
    const { advice, fixes } = offer(span, meant, known);
    this.report.add(span, `The scene names a location "${shorten(text)}", but there is none. ${advice}`, ...fixes);
    return unknown;
  }
}

/** The term with each `in L` written as the comparison that it stands for; see `visitName`. */
function withVisits(term: Term): Term {
  switch (term.kind) {
    case "in": {
      const name: Term = { kind: "name", text: `in ${term.location.text}`, span: term.location.span };
      const zero: Term = { kind: "number", value: 0, span: term.span };
      return { kind: "infix", operands: [name, zero], operators: [">"], span: term.span };
    }
    case "brackets":
      return { ...term, inner: withVisits(term.inner) };
    case "prefix":
      return { ...term, operand: withVisits(term.operand) };
    case "infix":
      return { ...term, operands: term.operands.map(withVisits) };
    case "call":
      return { ...term, args: term.args.map(withVisits) };
    case "if": {
      const [condition, whenTrue, whenFalse] = [term.condition, term.whenTrue, term.whenFalse].map(withVisits);
      return { ...term, condition, whenTrue, whenFalse };
    }
    default:
      return term;
  }
}
