import { Popover } from "radix-ui";
import { useState, type ReactElement, type RefObject } from "react";
import { Button } from "../../ui/index.ts";
import { shortened } from "./labels.ts";
import type { PickerProps } from "./Picker.tsx";
import { Swatch } from "./Swatch.tsx";

interface ListProps extends PickerProps {
  readonly button: RefObject<HTMLButtonElement | null>;
  readonly close: () => void;
}

const mostListed = 150;

export default function PickerList(props: ListProps): ReactElement {
  const { label, button, close } = props;
  return (
    <Popover.Root open onOpenChange={close}>
      <Popover.Anchor virtualRef={button as RefObject<HTMLButtonElement>} />
      <Popover.Portal container={document.querySelector("main")}>
        <Popover.Content
          className="picker"
          aria-label={label}
          align="end"
          sideOffset={4}
          collisionPadding={8}
          // A press on the button closes the list through the button's own click.
          onInteractOutside={(event) => button.current?.contains(event.target as Node) && event.preventDefault()}
          onCloseAutoFocus={() => document.activeElement === document.body && button.current?.focus()}
        >
          <List {...props} />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

function List({ options, chosen, most, onChange, close }: ListProps): ReactElement {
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
