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

/** The characters of names that the button has room for. */
const room = 18;

/** Chooses among variables or guards, of which a model may have thousands. */
export function Picker(props: PickerProps): ReactElement {
  const { label, prefix, chosen } = props;
  const button = useRef<HTMLButtonElement>(null);
  const [open, setOpen] = useState(false);
  const named = chosen.slice(0, 2).filter((_, i) => chosen[0].label.length + i * chosen[i].label.length <= room);
  const others = chosen.length - named.length;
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
        {named.map((option) => (
          <span key={option.key} className="picker-name">
            <Swatch colour={option.colour} />
            {option.label}
          </span>
        ))}
        {named.length > 0 && others > 0 && <span className="muted">+{others}</span>}
        {named.length === 0 && others > 0 && (others > 1 ? `${others} chosen` : shortened(chosen[0].label, room))}
        {chosen.length === 0 && "Choose"}
        <ChevronDown aria-hidden />
      </Button>
      <Suspense>{open && <PickerList {...props} button={button} close={() => setOpen(false)} />}</Suspense>
    </>
  );
}
