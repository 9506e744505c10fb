import { shorten, type Report } from "../diagnostic.ts";
import { closest, listOf, offer } from "../spelling.ts";
import type { InstanceStatement, TemplateParameter, TemplateStatement, Term } from "../syntax.ts";
import { insertAt } from "../text.ts";
import { targetsOf, termsOf, visitTerm, withLocations, withLoops } from "./visit.ts";

/** The argument that an instance gives for each parameter. Parameters left to their defaults are absent. */
export function argumentsOf(
  instance: InstanceStatement,
  template: TemplateStatement,
  report?: Report,
): Map<TemplateParameter, Term> {
  const { parameters } = template;
  const byName = new Map(parameters.map((parameter) => [parameter.name.text, parameter]));
  const given = new Map<TemplateParameter, Term>();
  const title = shorten(template.name.text);
  let sound = true;
  instance.args.forEach(({ name, value, span }, position) => {
    const parameter = name ? byName.get(name.text) : parameters.at(position);
    if (parameter && !given.has(parameter)) return void given.set(parameter, value);
    sound = false;
    if (!report?.wants(span)) return;
    const takes = `It takes ${listOf([...byName.keys()], "and") || "nothing"}.`;
    if (parameter) report.add(span, `"${shorten(parameter.name.text)}" is given twice. Remove one of the two.`);
    else if (!name) report.add(span, `This is one argument too many for ${title}. ${takes}`);
    else {
      const { advice, fixes } = offer(name.span, closest(name.text, byName.keys()), takes);
      report.add(span, `${title} has no parameter "${shorten(name.text)}". ${advice}`, ...fixes);
    }
  });

  const lacking = parameters.filter((each) => each.name.text && !each.value && !given.has(each));
  if (sound && lacking.length > 0 && report?.text[instance.brackets.to - 1] === ")") {
    const names = lacking.map((parameter) => parameter.name.text);
    const added = names.map((name) => `${name} = 0`).join(", ");
    const last = instance.args.at(-1);
    const edit = last ? insertAt(last.span.to, `, ${added}`) : insertAt(instance.brackets.from + 1, added);
    const message = `${title} needs a value for ${listOf(names, "and")}. Add "${shorten(added)}".`;
    report.add(instance.template.span, message, { title: `Add ${shorten(added)}`, edits: [edit] });
  }
  return given;
}

const labelCache = new WeakMap<TemplateStatement, ReadonlySet<string>>();

/** The parameters that a template uses after `sync` and never as a value: their arguments are labels. */
export function labelParameters(template: TemplateStatement): ReadonlySet<string> {
  const cached = labelCache.get(template);
  if (cached) return cached;
  const names = new Set(template.parameters.map((parameter) => parameter.name.text));
  const labels = new Set<string>();
  for (const statement of withLoops(template.block.statements)) {
    if (statement.kind === "edge" && statement.sync && names.has(statement.sync.label.text)) {
      labels.add(statement.sync.label.text);
    }
  }
  for (const statement of labels.size > 0 ? withLocations(template.block.statements) : []) {
    for (const { text } of targetsOf(statement)) labels.delete(text);
    for (const term of termsOf(statement)) visitTerm(term, (part) => part.kind === "name" && labels.delete(part.text));
  }
  labelCache.set(template, labels);
  return labels;
}
