import { ChevronDown } from "lucide-react";
import { Popover } from "radix-ui";
import { useState, type ReactElement } from "react";
import { Button } from "../../ui/index.ts";
import { shortened } from "./labels.ts";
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

const mostListed = 150;

/** Chooses among variables or guards, of which a model may have thousands. */
export function Picker(props: PickerProps): ReactElement {
  const { label, prefix, chosen } = props;
  const [open, setOpen] = useState(false);
  return (
    <Popover.Root open={open} onOpenChange={setOpen}>
      <Popover.Trigger asChild>
        <Button className="picker-button" aria-label={label} title={label}>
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
      </Popover.Trigger>
      <Popover.Portal container={document.querySelector("main")}>
        <Popover.Content className="picker" aria-label={label} align="end" sideOffset={4} collisionPadding={8}>
          <List {...props} close={() => setOpen(false)} />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

function Swatch({ colour }: { colour: string | undefined }): ReactElement {
  return colour ? <i className="swatch" style={{ background: colour }} /> : <></>;
}

function List({ options, chosen, most, onChange, close }: PickerProps & { close: () => void }): ReactElement {
  const [search, setSearch] = useState("");
  const [atOpening] = useState(() => new Set(chosen.map(({ key }) => key)));
  const keys = new Set(chosen.map(({ key }) => key));
  const words = search.toLowerCase().split(/\s+/);
  const all = [...options()];
  const found = all.filter(({ label, note }) =>
    words.every((word) => `${label} ${note ?? ""}`.toLowerCase().includes(word)),
  );
  // In a long list the chosen come first, or they could not be found to be taken off.
  if (all.length > 20) found.sort((a, b) => Number(atOpening.has(b.key)) - Number(atOpening.has(a.key)));
  const exact = found.find(({ label }) => label === search.trim()) ?? found.at(0);

  function only(key: string): void {
    onChange([key]);
    close();
  }
  function toggle(key: string): void {
    if (most === 1) only(key);
    else onChange(keys.has(key) ? [...keys].filter((each) => each !== key) : [...keys, key]);
  }

  return (
    <>
      <input
        className="input"
        type="search"
        aria-label="Search"
        placeholder="Search"
        value={search}
        onChange={(event) => setSearch(event.target.value)}
        onKeyDown={(event) => event.key === "Enter" && exact && toggle(exact.key)}
      />
      <ul>
        {found.slice(0, mostListed).map(({ key, label, note, colour }) => (
          <li key={key}>
            <label title={label}>
              <input
                type="checkbox"
                checked={keys.has(key)}
                disabled={most > 1 && keys.size >= most && !keys.has(key)}
                onChange={() => toggle(key)}
              />
              <Swatch colour={colour} />
              <span className="picker-label">{label}</span>
              {note && <span className="menu-hint">{shortened(note, 28)}</span>}
            </label>
            {most > 1 && (
              <Button variant="quiet" aria-label={`Only ${label}`} onClick={() => only(key)}>
                only
              </Button>
            )}
          </li>
        ))}
      </ul>
      {found.length === 0 && <p>Nothing has that name.</p>}
      {found.length > mostListed && <p>Search to reach the other {found.length - mostListed}.</p>}
      <div className="picker-actions">
        {most > 1 && (
          <>
            <Button variant="quiet" onClick={() => onChange(found.slice(0, most).map(({ key }) => key))}>
              {found.length > most ? `First ${most}` : search ? "All found" : "All"}
            </Button>
            <Button variant="quiet" onClick={() => onChange([])}>
              None
            </Button>
          </>
        )}
        <Button variant="quiet" onClick={() => onChange(null)}>
          Automatic
        </Button>
      </div>
    </>
  );
}
