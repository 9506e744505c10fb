import type { ReactElement } from "react";
import { answers, timeUnits, type Column, type Reading, type Sheet } from "../../formats/data/index.ts";
import { shortened } from "../plots/common/labels.ts";
import { Select, Toggle, type Option } from "../ui/index.ts";
import type { Target } from "./edits.ts";
import type { Choices, Host, Plan } from "./plan.ts";

interface FieldsProps {
  readonly plan: Plan;
  readonly host: Host;
  readonly choices: Choices;
  readonly choose: (changes: Choices) => void;
}

/** Characters of a name in a list. */
const longestName = 32;

function optionOf({ number, name }: Column): Option<string> {
  return { value: String(number), label: shortened(name, longestName) };
}

interface TimeProps extends Pick<FieldsProps, "plan" | "choose"> {
  readonly sheet: Sheet;
  readonly reading: Reading;
  readonly onRead: (reading: Reading) => void;
}

export function TimeFields({ sheet, plan: { time }, choose, reading, onRead }: TimeProps): ReactElement {
  const isClock = time.kind === "time";
  return (
    <>
      <Select
        label="Times"
        value={String(time.number)}
        options={sheet.columns.filter(({ kind }) => kind !== "text").map(optionOf)}
        onChange={(number) => choose({ time: Number(number) })}
      />
      {isClock && (
        <Select
          label="Counted in"
          value={reading.timeUnit ?? "s"}
          options={answers.timeUnit.map((value) => ({ value, label: timeUnits[value].name }))}
          onChange={(timeUnit) => onRead({ ...reading, timeUnit })}
        />
      )}
      <div className="data-toggle">
        <Toggle
          label="The first row is at t = 0"
          checked={reading.timeOrigin ? reading.timeOrigin === "first" : isClock}
          onChange={(checked) => onRead({ ...reading, timeOrigin: checked ? "first" : "zero" })}
        />
      </div>
    </>
  );
}

function targetOption({ name, statement }: Target): Option<string> {
  const what = statement.kind === "table" ? "new points for table" : `in place of ${statement.kind}`;
  return { value: name, label: `${what} ${shortened(name, longestName)}` };
}

const forms = [
  { value: "level", label: "straight lines" },
  { value: "hold", label: "steps (hold)" },
  { value: "extend", label: "straight, also past the ends" },
] as const;

export function TableFields({ plan, host, choose }: FieldsProps): ReactElement {
  const { target } = plan;
  return (
    <>
      <Select
        label="Values"
        value={String(plan.column.number)}
        options={plan.candidates.map(({ column }) => optionOf(column))}
        onChange={(number) => choose({ column: Number(number) })}
      />
      <Select
        label="Use"
        value={target?.name ?? ""}
        options={[{ value: "", label: "as a new table" }, ...host.targets.map(targetOption)]}
        onChange={(name) => choose({ target: name })}
      />
      {target?.statement.kind !== "table" && (
        <label className="field">
          <span>Table's name</span>
          <input
            className="input"
            value={plan.name}
            spellCheck={false}
            autoCapitalize="off"
            onChange={(event) => choose({ name: event.target.value.trim().normalize("NFC") })}
          />
        </label>
      )}
      <Select label="Joined by" value={plan.form} options={forms} onChange={(form) => choose({ form })} />
    </>
  );
}

/** A list of every column against every variable could have millions of entries. */
const mostListed = 100;

export function MeasurementFields({ plan, host, choices, choose }: FieldsProps): ReactElement {
  const variables = host.variables.map((name) => ({ value: name, label: `over ${shortened(name, longestName)}` }));
  const { candidates } = plan;
  return (
    <div className="data-columns" role="group" aria-label="Columns to draw">
      {candidates.slice(0, mostListed).map(({ column, isDrawn, over }) => (
        <div key={column.number}>
          <Toggle
            label={optionOf(column).label}
            checked={isDrawn}
            onChange={(checked) => choose({ drawn: { ...choices.drawn, [column.number]: checked } })}
          />
          {isDrawn && (
            <Select
              label={`Where to draw ${column.name}`}
              hideLabel
              value={over ?? ""}
              options={[{ value: "", label: "in a lane of its own" }, ...variables]}
              onChange={(name) => choose({ over: { ...choices.over, [column.number]: name } })}
            />
          )}
        </div>
      ))}
      {candidates.length > mostListed && <p className="muted">Only the first {mostListed} columns can be drawn.</p>}
    </div>
  );
}
