import { LineCounter, parseDocument } from "yaml";
import { parseCondition, parseExpression, parseNumber } from "../../language/index.ts";
import { limits, walk, type Condition, type Expression, type Model } from "../../model/index.ts";
import { Field, quoted, suggestion, type Fault } from "./fields.ts";
import { lessonLimits, type Allowance, type Lesson, type Prediction, type Step, type Task } from "./lesson.ts";
import { measureNames, measureOf } from "./measures.ts";
import { readProse, type Prose } from "./prose.ts";
import { emptyStage, readSetup, setupKeys, type Stage } from "./read-setup.ts";

type Fields = ReadonlyMap<string, Field>;

export type Reading = { readonly lesson: Lesson } | { readonly faults: readonly Fault[] };

const never: Condition = { kind: "boolean", value: false };
const predictionKeys = ["choices", "answer", "within", "reveal"];
const taskKeys = ["check", "hint"];
const stepKeys = ["say", "ask", ...predictionKeys, "task", ...taskKeys, "explain", ...setupKeys];

/** Without a model, any plain name passes: a task may ask the learner to declare it. */
function checked<Formula extends Expression | Condition>(formula: Formula, model: Model | undefined): Formula {
  walk(formula, (node) => {
    if (node.kind !== "name" || measureOf(node.name, model)) return;
    throw new Error(
      `${quoted(node.name)} is not in the model, and is no measure. ${suggestion(node.name, measureNames)}`,
    );
  });
  return formula;
}

function prose(field: Field | undefined, model: Model | undefined): Prose | undefined {
  return field?.read((text) =>
    readProse(text).map((each) => (each.kind === "number" ? { ...each, value: checked(each.value, model) } : each)),
  );
}

function condition(field: Field | undefined, model: Model | undefined): Condition {
  return field?.read((text) => checked(parseCondition(text), model)) ?? never;
}

function readAllowance(text: string): Allowance {
  const isRelative = text.trim().endsWith("%");
  const amount = isRelative ? parseNumber(text.trim().slice(0, -1)) / 100 : parseNumber(text);
  if (amount < 0) throw new Error("It must be 0 or more, such as 0.1 or 5%.");
  return { amount, isRelative };
}

function readPrediction(ask: Field, fields: Fields, before: Stage, { setup, model }: Stage): Prediction {
  const common = { kind: "prediction", question: prose(ask, before.model) ?? [], reveal: setup } as const;
  const [choices, answer] = [fields.get("choices"), fields.get("answer")];
  if (!choices === !answer) ask.fault('A question needs either "choices" or a number as its "answer".');
  if (answer) {
    return {
      ...common,
      answer: answer.read((text) => checked(parseExpression(text), model)) ?? { kind: "number", value: NaN },
      within: fields.get("within")?.read(readAllowance) ?? { amount: 0.02, isRelative: true },
    };
  }
  const options = choices?.items("choice", lessonLimits.choices) ?? [];
  if (options.length === 1) choices?.fault("A question needs at least two choices.");
  return {
    ...common,
    choices: options
      .map((option) => option.entries(["text", "when"], ["text", "when"]))
      .map((each) => ({ text: prose(each.get("text"), model) ?? [], when: condition(each.get("when"), model) })),
  };
}

function readTask(task: Field, fields: Fields): Task {
  if (!fields.has("check")) task.fault('A task needs a "check", such as "check: run.jumps == 4".');
  return {
    kind: "task",
    question: prose(task, undefined) ?? [],
    check: condition(fields.get("check"), undefined),
    hint: prose(fields.get("hint"), undefined),
  };
}

function readSteps(list: Field, panels: readonly string[]): Step[] {
  let stage = emptyStage;
  return list.items("step", lessonLimits.steps).map((item, index) => {
    const fields = item.entries(stepKeys, index === 0 ? ["model"] : []);
    const [ask, task] = [fields.get("ask"), fields.get("task")];
    if (ask && task) task.fault('A step has either "ask" or "task". Start a new step with "- task:".');
    if (!ask && !task && !fields.has("say") && fields.size > 0) item.fault('A step needs "say", "ask" or "task".');
    for (const key of ask ? [] : predictionKeys) fields.get(key)?.fault(`"${key}" belongs in a step with "ask".`);
    for (const key of task ? [] : taskKeys) fields.get(key)?.fault(`"${key}" belongs in a step with "task".`);

    const before = readSetup(fields, stage, panels);
    stage = readSetup(fields.get("reveal")?.entries(setupKeys) ?? new Map(), before, panels);
    return {
      setup: before.setup,
      say: prose(fields.get("say"), before.model),
      exercise: ask ? readPrediction(ask, fields, before, stage) : task && readTask(task, fields),
      explain: prose(fields.get("explain"), task ? undefined : stage.model),
    };
  });
}

/** Undoes what copying from a web page or a chat does to a file. Every line keeps its number. */
function tidied(source: string): string {
  return source
    .replace(/\r\n?/g, "\n")
    .replaceAll("\u00a0", " ")
    .replace(/^```\w*$/gm, "");
}

function deepest(source: string): number {
  let [depth, most] = [0, 0];
  for (const [bracket] of source.matchAll(/[[\]{}]/g)) {
    depth = Math.max(0, depth + ("[{".includes(bracket) ? 1 : -1));
    most = Math.max(most, depth);
  }
  return most;
}

function refusal(message: string): Reading {
  return { faults: [{ line: 1, column: 1, message }] };
}

/** Reads a lesson file. `panels` are the ids that it may show. It never throws. */
export function readLesson(source: string, panels: readonly string[]): Reading {
  if (source.length > lessonLimits.characters) {
    const limit = lessonLimits.characters.toLocaleString("en");
    return refusal(`A lesson may have at most ${limit} characters. Split it in two.`);
  }
  if (deepest(source) > limits.nesting) return refusal(`Brackets are nested more than ${limits.nesting} deep.`);
  const lines = new LineCounter();
  // In the failsafe schema every value is text, so `no` and `1e-2` arrive as they were typed.
  const options = { schema: "failsafe", lineCounter: lines, prettyErrors: false, uniqueKeys: false } as const;
  const { contents, errors } = parseDocument(tidied(source), options);
  if (errors.length > 0) {
    const { line, col } = lines.linePos(errors[0].pos[0]);
    const advice =
      'Indent with spaces, and put text that holds ": " or starts with a sign after ">" on lines of its own.';
    return { faults: [{ line, column: col, message: `${errors[0].message.slice(0, 200)}. ${advice}` }] };
  }

  const faults: Fault[] = [];
  const keys = ["lesson", "title", "summary", "steps"];
  const fields = new Field("lesson file", contents, 0, { lines, faults }).entries(keys, ["lesson", "title", "steps"]);
  const version = fields.get("lesson")?.text().trim();
  if (version && version !== "1") {
    return refusal(`This studio reads files that start "lesson: 1", not ${quoted(version)}. A newer one may read it.`);
  }
  const [title, summary] = ["title", "summary"].map((key) => fields.get(key)?.text().trim() ?? "");
  const list = fields.get("steps");
  const steps = list ? readSteps(list, panels) : [];
  if (faults.length > 0) return { faults: faults.sort((a, b) => a.line - b.line) };
  return { lesson: { title, summary, steps, source } };
}
