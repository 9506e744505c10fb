import { translate as frequencyAutomataOf } from "../engine/translation/index.ts";
import type { Equation, FrequencyAutomaton, GuardAngle, Vector } from "../engine/translation/index.ts";
import { printCondition, printExpression } from "../language/index.ts";
import type { Automaton } from "../model/index.ts";
import { protect, writeWhole } from "./files.ts";
import { printable } from "./messages.ts";
import { loadModel, type SourceOptions } from "./source.ts";

const indent = (lines: readonly string[]): string[] => lines.map((line) => line && `  ${line}`);
const equation = ({ name, value }: Equation): string => `${name} = ${printExpression(value)}`;

function guardLines({ comparison, symbol, solutions, integer, angle }: GuardAngle, vector: Vector): string[] {
  const levels = solutions.map((solution) => printExpression(solution)).join(" or ");
  const whole = integer ? `, for a whole number ${integer}` : "";
  const choice = solutions.length > 1 || integer ? ": the next in the direction of motion" : "";
  return [
    `guard       ${printCondition(comparison)}`,
    `  level     ${symbol} = ${levels}${whole}${choice}`,
    `  angle     ${vector.angle} = ${printExpression(angle)}, or pi minus that`,
  ];
}

function vectorLines(vector: Vector): string[] {
  const { kind, name, quantity, entry, range, normalised, angle, velocity, guards } = vector;
  return [
    `vector ${kind === "margin" ? equation({ name, value: quantity }) : name}`,
    ...indent([
      `entry       ${entry} = ${name} on entry`,
      `range       ${equation(range)}`,
      `normalised  ${equation(normalised)} = sin(${angle})`,
      `velocity    ${equation(velocity)}`,
      ...guards.flatMap((guard) => guardLines(guard, vector)),
    ]),
  ];
}

function automatonLines({ locations, edges }: FrequencyAutomaton, hybrid: Automaton): string[] {
  const places = locations.flatMap(({ name, vectors }, index) => [
    `${index === hybrid.initial ? "initial " : ""}location ${name}`,
    ...indent(vectors.length > 0 ? vectors.flatMap(vectorLines) : ["nothing turns here"]),
    "",
  ]);
  const jumps = edges.flatMap(({ from, to, guards, resets }, index) => {
    const { guard, label } = hybrid.edges[index];
    return [
      `${locations[from].name} -> ${locations[to].name}${guard ? ` when ${printCondition(guard)}` : ""}${label ? ` sync ${label}` : ""}`,
      ...indent([
        ...guards.map((each) => `at     ${equation({ name: each.vector.angle, value: each.guard.angle })}`),
        ...resets.map(({ variable, value }) => `reset  ${variable} := ${printExpression(value)}`),
      ]),
      "",
    ];
  });
  return [...places, ...jumps];
}

export async function translate(argument: string, options: SourceOptions & { output?: string }): Promise<number> {
  const { model } = await loadModel(argument, options);
  const lines = frequencyAutomataOf(model).flatMap((automaton, index) => {
    const body = automatonLines(automaton, model.automata[index]);
    return model.automata.length > 1 ? [`automaton ${automaton.name}`, ...indent(body)] : body;
  });
  const title = model.title ? `${model.title}, as a frequency automaton\n\n` : "";
  protect(argument, options.output);
  writeWhole(options.output, printable(`${title}${lines.join("\n").trimEnd()}\n`));
  return 0;
}
