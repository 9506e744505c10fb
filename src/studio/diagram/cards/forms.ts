import {
  allOfKind,
  automatonNamed,
  clausesOf,
  fullName,
  isSingle,
  numberOf,
  ofKind,
  scopeOf,
  slice,
  stemOf,
  topNames,
  writtenSources,
  type Gesture,
  type Source,
} from "../../../language/edits/index.ts";
import { siblingsOf, type Graph, type Group, type Item } from "../graph/index.ts";
import { ask, isAnswered, lineQuestions, loopText, wholeQuestions, type Field, type Question } from "./questions.ts";

/** What an editing card asks, and what its answers do. `texts` has one entry for each field. */
export interface Form extends Question {
  readonly title: string;
  readonly note: string;
  readonly automaton: string;
}

interface Draft {
  readonly title: string;
  readonly note?: string | false;
  readonly questions: readonly Question[];
}

function locationDraft(source: Source, { automaton: { name: automaton, locations } }: Group, index: number): Draft {
  const own = { automaton, location: undefined };
  if (locations[index].implicit) {
    const questions = [
      ...lineQuestions(source, own, "equations", "Flows"),
      ...lineQuestions(source, own, "rules", "Rules"),
    ];
    return { title: "Flows that always hold", questions };
  }
  const scope = scopeOf(source, automaton);
  const statements = allOfKind(scope, "location");
  const body = { automaton, location: numberOf(statements, locations[index]) };
  const statement = statements[body.location];
  const location = locations[index].name;
  const names = locations.map((each) => stemOf(each.name)).filter((each) => each !== location);
  const name = ask({ label: "Name", kind: "name", text: location, names }, (text) => ({
    kind: "rename",
    automaton,
    location,
    name: text,
  }));
  const typed = ofKind(statement.block, "invariant").map(({ condition }) => slice(source.text, condition.span));
  const invariants = (typed.length > 0 ? typed : [""]).map((text, i) =>
    ask(
      {
        label: i > 0 ? `Invariant ${i + 1}` : "Invariant",
        kind: "invariant",
        text,
        example: "optional, such as x >= 18",
      },
      (each) => ({ kind: "setInvariant", ...body, index: i, text: each }),
    ),
  );
  const loops = loopText(source.text, scope, statement);
  return {
    title: "Location",
    note: loops && `This edits ${slice(source.text, statement.name.span)} ${loops}.`,
    questions: [
      ...(statement.name.path ? [] : [name]),
      ...lineQuestions(source, body, "equations", "Flows"),
      // The box shows the flows that all locations share, so they can be edited here too.
      ...lineQuestions(source, own, "equations", "Common").filter(isAnswered),
      ...invariants,
      ...lineQuestions(source, body, "rules", "Rules"),
    ],
  };
}

function edgeDraft(source: Source, group: Group, index: number, isNetwork: boolean): Draft {
  const { name: automaton, locations, edges } = group.automaton;
  const scope = scopeOf(source, automaton);
  const statements = allOfKind(scope, "edge");
  const edge = numberOf(statements, edges[index]);
  const statement = statements[edge];
  const { after, guard, label, resets } = clausesOf(source.text, statement);
  const names = locations.map(({ name }) => name);
  const sources = writtenSources(source.text, statement);
  const ends: Question = {
    fields: [
      { label: "From", kind: "sources", text: sources.join(", "), names },
      { label: "To", kind: "location", text: fullName(statement.to) ?? slice(source.text, statement.to.span), names },
    ],
    gestures: ([from, to]) => [{ kind: "setEnds", automaton, edge, from: splitSources(from), to }],
  };
  const tests: Field[] = [
    { label: "Guard", kind: "guard", text: guard, example: "such as x <= 18, or after 5" },
    { label: "After", kind: "after", text: after, example: "optional, a time such as 5" },
  ];
  const sync: Field = {
    label: "Sync",
    kind: "label",
    text: label,
    example: "optional, a label shared with another automaton",
  };
  const fields: Field[] = [
    // The card opens on the first, which should be the one that the label starts with.
    ...(after ? tests.toReversed() : tests),
    { label: "Resets", kind: "resets", text: resets, example: "optional, such as x := 0" },
    ...(isNetwork || label ? [sync] : []),
  ];
  function gestures(texts: readonly string[]): Gesture[] {
    const typed = (kind: Field["kind"]): string => texts[fields.findIndex((field) => field.kind === kind)] ?? "";
    const clauses = { after: typed("after"), guard: typed("guard"), resets: typed("resets"), label: typed("label") };
    return [{ kind: "setClauses", automaton, edge, clauses }];
  }
  const { length } = siblingsOf(group.automaton)[index];
  const loops = loopText(source.text, scope, statement);
  return {
    title: "Edge",
    note: length > 1 && `This edits all ${length} arrows of one statement${loops && `, ${loops}`}.`,
    questions: [ends, { fields, gestures }],
  };
}

/** The names in `A, L[1, 2]`. */
export function splitSources(written: string): string[] {
  return written.split(/, (?![^[]*\])/);
}

function valueQuestion(automaton: string | undefined, name: string, label: string, text: string): Question {
  return ask({ label, kind: "value", text }, (value) =>
    automaton?.endsWith("]")
      ? { kind: "setForAll", automaton, name, value }
      : { kind: "setValue", name: automaton ? `${automaton}.${name}` : name, value },
  );
}

/** The model's own rules have no box to be added in while a network has neither them nor `main`. */
function ruleQuestions(source: Source, { groups }: Graph, automaton: string): Question[] {
  const hasMain = groups.some(({ id }) => id === "main");
  return [
    ...lineQuestions(source, { automaton, location: undefined }, "rules", "Rules"),
    ...(hasMain ? [] : lineQuestions(source, { automaton: "main", location: undefined }, "rules", "Shared rules")),
  ];
}

function startDraft(source: Source, graph: Graph, automaton: string): Draft {
  const own = scopeOf(source, automaton);
  const owners = own === source.syntax ? [undefined] : [automaton, undefined];
  const values = (["var", "param", "let"] as const).flatMap((kind) =>
    owners.flatMap((owner) =>
      ofKind(owner ? own : source.syntax, kind)
        .filter(isSingle)
        .map(({ name: { text: name }, value }) =>
          valueQuestion(owner, name, kind === "var" ? name : `${kind} ${name}`, slice(source.text, value.span)),
        ),
    ),
  );
  const others = owners.flatMap((owner) =>
    wholeQuestions(source, { automaton: owner ?? "main", location: undefined }, "declarations"),
  );
  const more = ask(
    { label: "Declare", kind: "declarations", text: "", example: "optional, such as function f(x) = 2 * x" },
    (text) => ({ kind: "addDeclarations", automaton, text }),
  );
  return {
    title: "Initial values",
    questions: [...values, ...others, more, ...ruleQuestions(source, graph, automaton)],
  };
}

function automatonDraft(source: Source, graph: Graph, old: string): Draft {
  const statement = automatonNamed(source, old);
  if (!statement) return startDraft(source, graph, old);
  const given = statement.kind === "instance" ? statement.args : [];
  const args = (scopeOf(source, old).parameters ?? []).map(({ name: { text: label }, value }, position) => {
    const term = given.find((each, i) => (each.name ? each.name.text === label : i === position))?.value ?? value!;
    return valueQuestion(old, label, label, slice(source.text, term.span));
  });
  const stem = stemOf(old);
  const field: Field = {
    label: "Name",
    kind: "name",
    text: stem,
    names: topNames(source).filter((each) => each !== stem),
  };
  const loops = loopText(source.text, source.syntax, statement);
  return {
    title: "Automaton",
    note: loops && `This edits ${slice(source.text, statement.name.span)} ${loops}.`,
    questions: [ask(field, (name) => ({ kind: "renameAutomaton", old, name })), ...args],
  };
}

function draftFor(source: Source, graph: Graph, { kind, group, index }: Item): Draft {
  const { name } = graph.groups[group].automaton;
  if (kind === "automaton") return automatonDraft(source, graph, name);
  if (kind === "start") return startDraft(source, graph, name);
  if (kind === "rules") return { title: "Rules in every location", questions: ruleQuestions(source, graph, name) };
  if (kind === "location") return locationDraft(source, graph.groups[group], index);
  return edgeDraft(source, graph.groups[group], index, graph.model.automata.length > 1);
}

function sharingNote({ model }: Graph, { automaton: { template }, instances }: Group): string | false {
  const { length } = template ? model.automata.filter((each) => each.template === template) : instances;
  const count = length.toLocaleString("en");
  return (
    length > 1 &&
    (template
      ? `This edits the template ${template}, and so all its ${count} instances.`
      : `This edits all ${count} instances.`)
  );
}

export function formFor(source: Source, graph: Graph, item: Item): Form {
  const { title, note, questions } = draftFor(source, graph, item);
  const group = graph.groups[item.group];
  function gestures(texts: readonly string[]): Gesture[] {
    let next = 0;
    const answers = questions.map(({ fields }) => texts.slice(next, (next += fields.length)));
    // From the last, so that no removal renumbers, and no new name hides, what is still to come.
    // New declarations would renumber the old, so they come after all.
    return questions
      .flatMap((each, i) =>
        each.fields.some(({ text }, n) => text !== answers[i][n]) ? each.gestures(answers[i]) : [],
      )
      .reverse()
      .sort((a, b) => Number(a.kind === "addDeclarations") - Number(b.kind === "addDeclarations"));
  }
  return {
    title,
    note: [note, item.kind !== "automaton" && sharingNote(graph, group)].filter(Boolean).join(" "),
    automaton: group.automaton.name,
    fields: questions.flatMap(({ fields }) => fields),
    gestures,
  };
}
