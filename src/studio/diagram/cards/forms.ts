import {
  automatonNamed,
  bodyOf,
  clausesOf,
  edgeNumbered,
  ofKind,
  scopeOf,
  slice,
  topNames,
  type FragmentKind,
  type Gesture,
  type Source,
} from "../../../language/edits/index.ts";
import type { Automaton, Model } from "../../../model/index.ts";
import type { Item } from "../graph/index.ts";

export interface Field {
  readonly label: string;
  readonly kind: FragmentKind | "name" | "location";
  /** What it holds when the card opens. */
  readonly text: string;
  readonly example?: string;
  /** For a name, those that are taken; for a location, those to choose from. */
  readonly names?: readonly string[];
}

/** What an editing card asks, and what its answers do. `texts` has one entry for each field. */
export interface Form {
  readonly title: string;
  readonly note?: string | undefined;
  readonly automaton: string;
  readonly fields: readonly Field[];
  readonly gestures: (texts: readonly string[]) => Gesture[];
}

function locationForm(
  source: Source,
  { name: automaton, locations }: Automaton,
  index: number,
): Omit<Form, "automaton"> {
  const { name: location, implicit } = locations[index];
  const scope = scopeOf(source, automaton);
  const body = bodyOf(scope, implicit ? undefined : location);
  const equationsOf = (label: string, within: typeof scope): Field => ({
    label,
    kind: "equations",
    text: ofKind(within, "flow", "update")
      .map(({ span }) => slice(source.text, span))
      .join("\n"),
    example: "such as x' = -0.1 * x",
  });
  const setCommon = (text: string): Gesture => ({ kind: "setEquations", automaton, location: undefined, text });
  const flows = equationsOf("Flows", body);
  if (implicit) return { title: "Flows that always hold", fields: [flows], gestures: (texts) => texts.map(setCommon) };
  // The box shows the flows that all locations share, so they can be edited here too.
  const common = [equationsOf("Common", scope)].filter(({ text }) => text !== "");
  const typed = ofKind(body, "invariant").map(({ condition }) => slice(source.text, condition.span));
  const invariants = (typed.length > 0 ? typed : [""]).map((text, i): Field => ({
    label: i > 0 ? `Invariant ${i + 1}` : "Invariant",
    kind: "invariant",
    text,
    example: "optional, such as x >= 18",
  }));
  const names = locations.map((each) => each.name).filter((each) => each !== location);
  return {
    title: "Location",
    fields: [{ label: "Name", kind: "name", text: location, names }, flows, ...common, ...invariants],
    gestures: ([name, text, ...rest]) => [
      { kind: "setEquations", automaton, location, text },
      ...rest.slice(0, common.length).map(setCommon),
      // From the last, so that removing one does not renumber those still to come.
      ...rest
        .slice(common.length)
        .map((each, i): Gesture => ({ kind: "setInvariant", automaton, location, index: i, text: each }))
        .reverse(),
      ...(name === location ? [] : [{ kind: "rename", automaton, location, name } as const]),
    ],
  };
}

function edgeForm(
  source: Source,
  { name: automaton, locations }: Automaton,
  edge: number,
  isNetwork: boolean,
): Omit<Form, "automaton"> {
  const statement = edgeNumbered(scopeOf(source, automaton), edge);
  const { guard, label, resets } = clausesOf(source.text, statement);
  const names = locations.map(({ name }) => name);
  const sync: Field = {
    label: "Sync",
    kind: "label",
    text: label,
    example: "optional, a label shared with another automaton",
  };
  return {
    title: "Edge",
    fields: [
      { label: "From", kind: "location", text: statement.from.text, names },
      { label: "To", kind: "location", text: statement.to.text, names },
      { label: "Guard", kind: "guard", text: guard, example: "such as x <= 18" },
      { label: "Resets", kind: "resets", text: resets, example: "optional, such as x := 0" },
      ...(isNetwork || label ? [sync] : []),
    ],
    gestures: ([from, to, ...typed]) => [
      { kind: "setClauses", automaton, edge, clauses: { guard: typed[0], resets: typed[1], label: typed[2] ?? "" } },
      ...Object.entries({ from, to }).flatMap(([key, location]): Gesture[] => {
        const end = key as "from" | "to";
        return location === statement[end].text ? [] : [{ kind: "reconnect", automaton, edge, end, location }];
      }),
    ],
  };
}

/** A field for each value, and a gesture for each that has changed. */
function valueFields(
  values: readonly { name: string; label: string; text: string }[],
): Pick<Form, "fields" | "gestures"> {
  return {
    fields: values.map(({ label, text }) => ({ label, kind: "value", text })),
    gestures: (texts) =>
      values.flatMap(({ name, text }, i): Gesture[] =>
        texts[i] === text ? [] : [{ kind: "setValue", name, value: texts[i] }],
      ),
  };
}

function startForm(source: Source, automaton: string): Omit<Form, "automaton"> {
  const own = scopeOf(source, automaton);
  const values = (["var", "param", "let"] as const).flatMap((kind) =>
    [...new Set([own, source.syntax])].flatMap((scope) =>
      ofKind(scope, kind).map(({ name, value }) => ({
        name: scope === source.syntax ? name.text : `${automaton}.${name.text}`,
        label: kind === "var" ? name.text : `${kind} ${name.text}`,
        text: slice(source.text, value.span),
      })),
    ),
  );
  const note = values.length === 0 ? "There are no variables yet. Give a location a flow, such as x' = 1." : undefined;
  return { title: "Initial values", note, ...valueFields(values) };
}

function automatonForm(source: Source, old: string): Omit<Form, "automaton"> {
  const statement = automatonNamed(source, old);
  if (!statement) return startForm(source, old);
  const given = statement.kind === "instance" ? statement.args : [];
  const args = valueFields(
    (scopeOf(source, old).parameters ?? []).map(({ name: { text: label }, value }, position) => {
      const term = given.find((each, i) => (each.name ? each.name.text === label : i === position))?.value ?? value!;
      return { name: `${old}.${label}`, label, text: slice(source.text, term.span) };
    }),
  );
  return {
    title: "Automaton",
    fields: [
      { label: "Name", kind: "name", text: old, names: topNames(source).filter((each) => each !== old) },
      ...args.fields,
    ],
    gestures: ([name, ...texts]) => [...args.gestures(texts), { kind: "renameAutomaton", old, name }],
  };
}

export function formFor(source: Source, model: Model, { kind, group, index }: Item): Form {
  const owner = model.automata[group];
  const { name: automaton, template } = owner;
  if (kind === "automaton") return { automaton, ...automatonForm(source, automaton) };
  const sharing = model.automata.filter((each) => template && each.template === template).length;
  const note = sharing > 1 ? `This edits the template ${template}, and so all its ${sharing} instances.` : undefined;
  const form =
    kind === "start"
      ? startForm(source, automaton)
      : kind === "edge"
        ? edgeForm(source, owner, index, model.automata.length > 1)
        : locationForm(source, owner, index);
  return { ...form, automaton, note: form.note ?? note };
}
