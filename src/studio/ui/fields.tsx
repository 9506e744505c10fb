import { useState, type ComponentProps, type ReactElement } from "react";
import { Button } from "./Button.tsx";

export interface Option<Value extends string> {
  readonly value: Value;
  readonly label: string;
}

interface ChoiceProps<Value extends string> {
  readonly label: string;
  readonly value: Value;
  readonly options: readonly (Value | Option<Value>)[];
  readonly onChange: (value: Value) => void;
  readonly disabled?: boolean;
}

function labelled<Value extends string>(option: Value | Option<Value>): Option<Value> {
  return typeof option === "string" ? { value: option, label: option } : option;
}

export function Select<Value extends string>(props: ChoiceProps<Value> & { hideLabel?: boolean }): ReactElement {
  const options = props.options.map(labelled);
  return (
    <label className="field">
      {!props.hideLabel && <span>{props.label}</span>}
      <select
        className="input"
        aria-label={props.label}
        value={props.value}
        disabled={props.disabled}
        onChange={(event) => props.onChange(options[event.target.selectedIndex].value)}
      >
        {options.map(({ value, label }) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
    </label>
  );
}

/** A choice among two or three, all in sight. */
export function Segments<Value extends string>(props: ChoiceProps<Value>): ReactElement {
  return (
    <div className="segments" role="group" aria-label={props.label}>
      {props.options.map(labelled).map(({ value, label }) => (
        <Button
          key={value}
          variant="quiet"
          aria-pressed={value === props.value}
          disabled={props.disabled}
          onClick={() => props.onChange(value)}
        >
          {label}
        </Button>
      ))}
    </div>
  );
}

interface ToggleProps {
  readonly label: string;
  readonly checked: boolean;
  readonly onChange: (checked: boolean) => void;
  readonly disabled?: boolean;
}

export function Toggle({ label, checked, onChange, disabled }: ToggleProps): ReactElement {
  return (
    <label className="field">
      <input
        type="checkbox"
        checked={checked}
        disabled={disabled}
        onChange={(event) => onChange(event.target.checked)}
      />
      {label}
    </label>
  );
}

interface TextInputProps extends Omit<ComponentProps<"input">, "value" | "onChange"> {
  readonly value: string;
  readonly onCommit: (value: string) => void;
}

/** A text box that reports its value on Enter or on leaving, and forgets the typing on Escape. */
export function TextInput({ value, onCommit, className = "", ...rest }: TextInputProps): ReactElement {
  const [draft, setDraft] = useState<string>();
  function commit(): void {
    setDraft(undefined);
    if (draft !== undefined && draft !== value) onCommit(draft);
  }
  return (
    <input
      className={`input ${className}`}
      spellCheck={false}
      autoComplete="off"
      autoCapitalize="off"
      // A number is never cut: its box grows instead.
      style={className.includes("numeric") ? { minWidth: `calc(${value.length}ch + 1.25rem)` } : undefined}
      {...rest}
      value={draft ?? value}
      onChange={(event) => setDraft(event.target.value)}
      onBlur={(event) => {
        commit();
        rest.onBlur?.(event);
      }}
      onKeyDown={(event) => {
        if (event.key === "Enter") commit();
        if (event.key === "Escape" && draft !== undefined) {
          event.preventDefault();
          setDraft(undefined);
        }
        rest.onKeyDown?.(event);
      }}
    />
  );
}
