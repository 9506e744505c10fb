import { useState, type ReactElement } from "react";
import { knownTo } from "../../engine/sweep/structure.ts";
import { setSetting } from "../../language/edits/values.ts";
import { applyEdits as edited } from "../../language/index.ts";
import {
  defaultSettings,
  methods,
  resolveSettings,
  startValues,
  type NumericSetting,
  type Settings as Values,
} from "../../model/index.ts";
import { applyEdits, useDocument } from "../state/index.ts";
import { parseSoon } from "../state/reading.ts";
import { Empty, formatNumber, messageOf, Panel, Select, TextInput } from "../ui/index.ts";
import "./controls.css";

/** Changes `simulate` in the text, unless that would break the model: then it throws, with the reason. */
function change(name: keyof Values, value: string): void {
  const { text, parsed, sliders } = useDocument.getState();
  const edits = setSetting(text, name, value.trim() || undefined, parsed.syntax);
  // A large model is not tried first. Its errors show in the text, and undo takes them back.
  const { model, diagnostics: [fault] = [] } = parseSoon(edited(text, edits)) ?? {};
  if (fault) throw new Error(fault.message);
  if (model) resolveSettings(model, startValues(model, knownTo(model, sliders)));
  applyEdits(edits, { source: "settings" });
}

const hints: Readonly<Record<keyof Values, string>> = {
  until: "The time at which the run ends",
  method:
    "fa finds every crossing; fa-linear is the paper's first-order method; rk45 is a common solver, which can miss some",
  angle: "The most that a vector turns in one step, in radians",
  tolerance: "The error allowed in one step",
  maxStep: "The longest step in time",
  seed: "Starts the generator that draws random values and breaks ties",
  ties: "Which edge is taken when several are enabled together",
  edges: "Whether an edge is taken as soon as it can be, or only when it must be",
};

export default function Settings(): ReactElement {
  const model = useDocument((state) => state.model);
  const text = useDocument((state) => state.modelText);
  const reading = useDocument((state) => state.reading);
  const broken = useDocument((state) => state.broken);
  const [fault, setFault] = useState<{ name: keyof Values; typed: string; message: string; text: string }>();
  if (!model) return <Empty>The settings appear once the text has no errors.</Empty>;
  const declared = model.settings;
  const defaults = defaultSettings(declared.method);
  const shownFault = fault?.text === text ? fault : undefined;

  function commit(name: keyof Values, typed: string): void {
    try {
      change(name, typed);
      setFault(undefined);
    } catch (error) {
      setFault({ name, typed, text, message: messageOf(error) });
    }
  }

  function number(name: NumericSetting, label: string, usual = formatNumber(defaults[name])): ReactElement {
    const span = declared[name]?.span;
    const wrong = shownFault?.name === name;
    return (
      <label className="field" title={hints[name]}>
        <span>{label}</span>
        <TextInput
          value={wrong ? shownFault.typed : span ? text.slice(span.from, span.to) : ""}
          placeholder={usual}
          aria-invalid={wrong}
          disabled={broken}
          onCommit={(typed) => commit(name, typed)}
        />
      </label>
    );
  }

  function word(name: "method" | "ties" | "edges", label: string, options: readonly string[]): ReactElement {
    return (
      <div title={hints[name]}>
        <Select
          label={label}
          value={declared[name] ?? defaults[name]}
          options={options}
          disabled={broken}
          onChange={(value) => commit(name, value)}
        />
      </div>
    );
  }

  return (
    <Panel scrolls className="settings">
      {number("until", "Until")}
      {word("method", "Method", methods)}
      {number("angle", "Angle", "pi / 10")}
      {number("tolerance", "Tolerance")}
      {number("maxStep", "Max step", "none")}
      {word("edges", "Edges", ["earliest", "latest"])}
      {word("ties", "Ties", ["random", "first"])}
      {number("seed", "Seed")}
      {shownFault && (
        <p className="notice warning" role="alert">
          {shownFault.message}
        </p>
      )}
      {broken && !reading && <p className="muted">Mend the text to change these.</p>}
    </Panel>
  );
}
