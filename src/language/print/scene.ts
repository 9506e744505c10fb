import { curveParameter, type Condition, type Expression, type Scene, type Shape } from "../../model/index.ts";
import { shapeForms } from "../shapes.ts";
import { printCondition, printExpression, type Naming } from "./expression.ts";
import type { Speaker } from "./speaker.ts";

/** A scene as lines for the top level, whichever automata its shapes came from. */
export function printScene({ shapes }: Scene, speaker: Speaker): string[] {
  return ["scene {", ...shapes.map((shape) => `  ${printShape(shape, speaker)}`), "}"];
}

function printShape({ kind, pairs, measure, over, text, when, styles }: Shape, { naming, wording }: Speaker): string {
  const number = (expression: Expression): string => printExpression(expression, naming, wording);
  const proviso = (condition?: Condition): string =>
    condition ? ` when ${printCondition(condition, naming, wording)}` : "";
  // A curve's parameter hides the shared name that it is called after.
  const inPair: Naming = (name, builtIn) =>
    over && name === curveParameter ? over.name : name === over?.name ? `main.${name}` : naming(name, builtIn);
  const words = text?.map((part) => (typeof part === "string" ? escaped(part) : `{${number(part)}}`));
  const parts = [
    kind,
    words && `"${words.join("")}" at`,
    ...pairs.flatMap(({ link, x, y }) => [
      link,
      `(${printExpression(x, inPair, wording)}, ${printExpression(y, inPair, wording)})`,
    ]),
    measure && `${shapeForms[kind].measure} ${number(measure)}`,
    over && `over ${over.name} in [${number(over.low)}, ${number(over.high)}]`,
  ];
  const head = parts.filter(Boolean).join(" ") + proviso(when);
  return [head, ...styles.map((each) => each.style + proviso(each.when))].join(", ");
}

function escaped(words: string): string {
  return words.replace(/[\r\n\u0085\u2028\u2029]+/g, " ").replace(/["{\\]/g, "\\$&");
}
