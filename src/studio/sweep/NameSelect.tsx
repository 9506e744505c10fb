import { useId, useState, type ReactElement } from "react";
import { Picker, type PickerOption } from "../plots/common/index.ts";
import { Button, Select, type Option } from "../ui/index.ts";

/** Nobody finds their way in a longer plain list, and thousands of entries would hold up the page. */
const mostListed = 200;

interface NameProps {
  readonly label: string;
  readonly options: readonly Option<string>[];
  readonly onChange: (value: string) => void;
}

/** Chooses one of a model's names in a toolbar: from a plain list, or if there are many, by searching. */
export function NameSelect(props: NameProps & { readonly value: string }): ReactElement {
  const { label, value, options, onChange } = props;
  if (options.length <= mostListed) return <Select {...props} hideLabel />;
  const keyed = (option: Option<string>): PickerOption => ({ key: option.value, label: option.label });
  return (
    <Picker
      label={label}
      most={1}
      options={() => options.map(keyed)}
      chosen={options.filter((option) => option.value === value).map(keyed)}
      onChange={(keys) => onChange(keys?.[0] ?? "")}
    />
  );
}

/** Adds a name to a form. One of many is typed, since a picker's list would open behind the dialog. */
export function NameAdder({ label, options, onChange }: NameProps): ReactElement {
  const [typed, setTyped] = useState("");
  const list = useId();
  if (options.length <= mostListed) {
    const all = [{ value: "", label: "Choose…" }, ...options];
    return <Select label={label} value="" options={all} onChange={(name) => name && onChange(name)} />;
  }
  const meant = options.find(({ value }) => value === typed.trim());
  const fitting = options.filter(({ value }) => value.includes(typed.trim())).slice(0, mostListed);
  function add(): void {
    if (!meant) return;
    onChange(meant.value);
    setTyped("");
  }
  return (
    <div className="sweep-adder">
      <label className="field">
        <span>{label}</span>
        <input
          className="input"
          list={list}
          placeholder="Type a name"
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
          onKeyDown={(event) => {
            if (event.key !== "Enter") return;
            event.preventDefault();
            add();
          }}
        />
      </label>
      <Button disabled={!meant} onClick={add}>
        Add
      </Button>
      <datalist id={list}>
        {fitting.map(({ value }) => (
          <option key={value} value={value} />
        ))}
      </datalist>
    </div>
  );
}
