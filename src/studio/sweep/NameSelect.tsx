import type { ReactElement } from "react";
import { Picker } from "../plots/common/index.ts";
import { Select, type Option } from "../ui/index.ts";

/** Nobody finds their way in a longer plain list, and thousands of entries would hold up the page. */
const mostListed = 200;

interface NameSelectProps {
  readonly label: string;
  readonly hideLabel?: boolean;
  readonly value: string;
  readonly options: readonly Option<string>[];
  readonly onChange: (value: string) => void;
}

/** Chooses one of a model's names: from a plain list, or if there are many, by searching. */
export function NameSelect(props: NameSelectProps): ReactElement {
  const { label, hideLabel, value, options, onChange } = props;
  if (options.length <= mostListed) return <Select {...props} />;
  const keyed = (option: Option<string>): { key: string; label: string } => ({
    key: option.value,
    label: option.label,
  });
  return (
    <Picker
      label={label}
      prefix={hideLabel ? undefined : label}
      most={1}
      options={() => options.map(keyed)}
      chosen={options.filter((option) => option.value === value).map(keyed)}
      onChange={(keys) => onChange(keys?.[0] ?? "")}
    />
  );
}
