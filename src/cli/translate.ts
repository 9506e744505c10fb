import { translate as frequencyAutomataOf } from "../engine/translation/index.ts";
import type { Equation, FrequencyAutomaton, GuardAngle, Vector } from "../engine/translation/index.ts";
import { ruleText } from "../formats/tables.ts";
import { printCondition, printExpression } from "../language/index.ts";
import { explicit, whenOf, type Automaton, type Model, type Rule } from "../model/index.ts";
import { prepare, type RunArguments } from "./arguments.ts";
import { protect, writeWhole } from "./files.ts";
import { printable } from "./messages.ts";
import { loadModel } from "./source.ts";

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

function jumpLines({ guards }: FrequencyAutomaton["edges"][number], resets: Rule["resets"]): string[] {
  return [
    ...guards.map((each) => `at     ${equation({ name: each.vector.angle, value: each.guard.angle })}`),
    ...resets.map(({ variable, value }) => `reset  ${variable} := ${printExpression(value)}`),
  ];
}

function ruleLines({ locations, edges }: FrequencyAutomaton, model: Model, index: number, rule: Rule): string[] {
  const host = rule.automaton === undefined ? undefined : model.automata[rule.automaton];
  const place = [host?.name, host?.locations[rule.location ?? -1]?.name].filter(Boolean).join(".");
  const body = [...locations[0].vectors.flatMap(vectorLines), ...jumpLines(edges[0], rule.resets)];
  return [`rule ${ruleText(model, index)}${place && `, in ${place}`}`, ...indent(body), ""];
}

function automatonLines({ locations, edges }: FrequencyAutomaton, hybrid: Automaton): string[] {
  const places = locations.flatMap(({ name, vectors }, index) => [
    `${index === hybrid.initial ? "initial " : ""}location ${name}`,
    ...indent(vectors.length > 0 ? vectors.flatMap(vectorLines) : ["nothing turns here"]),
    "",
  ]);
  const jumps = edges.flatMap((edge, index) => {
    const { after, label } = hybrid.edges[index];
    const when = whenOf(hybrid.edges[index]);
    const head = [
      `${locations[edge.from].name} -> ${locations[edge.to].name}`,
      after && `after ${printExpression(after)}`,
      when && `when ${printCondition(when)}`,
      label && `sync ${label}`,
    ];
    return [head.filter(Boolean).join(" "), ...indent(jumpLines(edge, edge.resets)), ""];
  });
  return [...places, ...jumps];
}

export async function translate(argument: string, options: RunArguments): Promise<number> {
  const { model } = prepare(await loadModel(argument, options), options);
  const lines = frequencyAutomataOf(model).flatMap((automaton, index) => {
    const { rule } = explicit(model).automata[index];
    if (rule !== undefined && model.rules) return ruleLines(automaton, model, rule, model.rules[rule]);
    const body = automatonLines(automaton, model.automata[index]);
    return model.automata.length > 1 ? [`automaton ${automaton.name}`, ...indent(body)] : body;
  });
  const title = model.title ? `${model.title}, as a frequency automaton\n\n` : "";
  protect(argument, options.output);
  writeWhole(options.output, printable(`${title}${lines.join("\n").trimEnd()}\n`));
  return 0;
}
