import { useId, type ReactElement } from "react";
import type { Fault, NewName } from "../../../language/edits/index.ts";
import { applyEdits } from "../../../language/index.ts";
import { Button } from "../../ui/index.ts";
import { splitSources } from "./forms.ts";
import type { Field } from "./questions.ts";
import type { Answer } from "./review.ts";

const asCode = { spellCheck: false, autoComplete: "off", autoCapitalize: "off", autoCorrect: "off" } as const;

interface FieldProps {
  readonly field: Field;
  readonly text: string;
  readonly fault: Fault | undefined;
  readonly onChange: (text: string) => void;
}

/** An edge may leave one location, every other, or the present ones and one more. */
function SourceOptions({ text, names }: { text: string; names: readonly string[] }): ReactElement {
  const present = splitSources(text);
  const others = text === "*" ? [] : names.filter((name) => !present.includes(name));
  return (
    <>
      <option value="*">* any other</option>
      {others.length > 0 && (
        <optgroup label="Several">
          {others.map((name) => (
            <option key={name}>{`${text}, ${name}`}</option>
          ))}
        </optgroup>
      )}
    </>
  );
}

export function FieldInput({
  field: { label, kind, example, hint, names = [], text: written },
  text,
  fault,
  onChange,
}: FieldProps): ReactElement {
  const id = useId();
  const common = {
    id,
    className: "input",
    value: text,
    "data-kind": kind,
    "aria-invalid": fault !== undefined,
    "aria-describedby": fault && `${id}-fault`,
    onChange: (event: { target: { value: string } }) => onChange(event.target.value),
  };
  const rows = Math.min(
    10,
    text.split("\n").reduce((sum, line) => sum + Math.max(1, Math.ceil(line.length / 32)), 0),
  );
  return (
    <div className="diagram-field" data-kind={kind}>
      <label htmlFor={id}>{label}</label>
      {kind === "remark" ? (
        <output id={id}>{text}</output>
      ) : kind === "location" || kind === "sources" ? (
        <select {...common}>
          {[...new Set([...names, written, text])].map((name) => name !== "*" && <option key={name}>{name}</option>)}
          {kind === "sources" && <SourceOptions text={text} names={names} />}
        </select>
      ) : (
        <textarea {...common} {...asCode} rows={rows} placeholder={example} enterKeyHint="done" />
      )}
      {hint && <small className="muted">{hint}</small>}
      {fault && (
        <div className="diagram-fault" id={`${id}-fault`} role="alert">
          {fault.message}
          {fault.fixes.map(({ title, edits }) => (
            <Button
              key={title}
              onClick={() => {
                onChange(applyEdits(text, edits));
                document.getElementById(id)?.focus();
              }}
            >
              {title}
            </Button>
          ))}
        </div>
      )}
    </div>
  );
}

interface OfferProps {
  readonly newName: NewName;
  readonly answer: Answer;
  readonly onChange: (answer: Answer) => void;
  /** The user meant a name that is declared already. */
  readonly onMeant: (name: string) => void;
}

/** Offers to declare a name that the card's fields use. */
export function Offer({
  newName: { name, assigned, constant, near },
  answer,
  onChange,
  onMeant,
}: OfferProps): ReactElement {
  const isVariable = answer.as === "var";
  return (
    <div className="diagram-offer">
      <span>
        <code>{name}</code> {constant === undefined ? "is a new" : "becomes a"}
      </span>
      {assigned ? (
        <span>variable</span>
      ) : (
        <select
          className="input"
          aria-label={`Kind of ${name}`}
          value={answer.as}
          onChange={(event) => onChange({ ...answer, as: event.target.value === "var" ? "var" : "param" })}
        >
          <option value="var">variable</option>
          <option value="param">constant</option>
        </select>
      )}
      <span>{isVariable ? "that starts at" : "equal to"}</span>
      <input
        className="input"
        aria-label={isVariable ? `Initial value of ${name}` : `Value of ${name}`}
        data-new={name}
        value={answer.value}
        onChange={(event) => onChange({ ...answer, value: event.target.value })}
        onFocus={(event) => event.target.select()}
        {...asCode}
      />
      {near && (
        <small>
          Or did you mean{" "}
          <Button onClick={() => onMeant(near)}>
            <code>{near}</code>
          </Button>
          ?
        </small>
      )}
    </div>
  );
}
