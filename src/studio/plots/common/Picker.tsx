import { ChevronDown } from "lucide-react";
import { lazy, Suspense, useRef, useState, type ReactElement } from "react";
import { Button } from "../../ui/index.ts";
import { shortened } from "./labels.ts";
import { Swatch } from "./Swatch.tsx";
import "./picker.css";

export interface PickerOption {
  readonly key: string;
  readonly label: string;
  /** Shown at the right, and searched too. */
  readonly note?: string;
  readonly colour?: string;
}

export interface PickerProps {
  /** The button's name, such as "Variables to plot". */
  readonly label: string;
  /** Written on the button, before what is chosen. */
  readonly prefix?: string;
  /** Asked for only while the list is open. */
  readonly options: () => Iterable<PickerOption>;
  readonly chosen: readonly PickerOption[];
  /** With 1, choosing closes the list. */
  readonly most: number;
  /** Null asks for the view's own choice. */
  readonly onChange: (keys: string[] | null) => void;
}

/** The list's positioning library is too large for the script that loads with the page. */
const PickerList = lazy(() => import("./PickerList.tsx"));

/** Chooses among variables or guards, of which a model may have thousands. */
export function Picker(props: PickerProps): ReactElement {
  const { label, prefix, chosen } = props;
  const button = useRef<HTMLButtonElement>(null);
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button
        ref={button}
        className="picker-button"
        aria-label={label}
        title={label}
        aria-haspopup="dialog"
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      >
        {prefix && <span className="muted">{prefix}</span>}
        {chosen.slice(0, 2).map((option) => (
          <span key={option.key} className="picker-name">
            <Swatch colour={option.colour} />
            {shortened(option.label, chosen.length > 1 ? 9 : 16)}
          </span>
        ))}
        {chosen.length > 2 && <span className="muted">+{chosen.length - 2}</span>}
        {chosen.length === 0 && "Choose"}
        <ChevronDown aria-hidden />
      </Button>
      <Suspense>{open && <PickerList {...props} button={button} close={() => setOpen(false)} />}</Suspense>
    </>
  );
}
