import type { LucideIcon } from "lucide-react";
import type { ComponentProps, KeyboardEvent, ReactElement } from "react";

interface TabsProps<Id extends string> {
  readonly label: string;
  readonly tabs: readonly { readonly id: Id; readonly title: string; readonly icon?: LucideIcon }[];
  readonly chosen: Id;
  /** The id of the element that shows the chosen tab. */
  readonly controls: string;
  readonly onChoose: (id: Id) => void;
  /** Called for the Delete key and the middle button. */
  readonly onClose?: (id: Id) => void;
  readonly propsOf?: (id: Id) => ComponentProps<"button">;
}

export function Tabs<Id extends string>(props: TabsProps<Id>): ReactElement {
  const { label, tabs, chosen, controls, onChoose, onClose, propsOf } = props;
  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    if (event.key === "Delete") return onClose?.(chosen);
    const index = tabs.findIndex(({ id }) => id === chosen);
    const moves: Partial<Record<string, number>> = { ArrowRight: index + 1, ArrowLeft: index - 1, Home: 0, End: -1 };
    const move = moves[event.key];
    if (move === undefined || tabs.length < 2) return;
    event.preventDefault();
    const next = (move + tabs.length) % tabs.length;
    onChoose(tabs[next].id);
    event.currentTarget.parentElement?.querySelectorAll("button")[next].focus();
  }
  return (
    <div className="tabs" role="tablist" aria-label={label}>
      {tabs.map(({ id, title, icon: Icon }) => (
        <button
          key={id}
          type="button"
          role="tab"
          aria-selected={id === chosen}
          aria-controls={controls}
          tabIndex={id === chosen ? 0 : -1}
          onClick={() => onChoose(id)}
          onAuxClick={(event) => event.button === 1 && onClose?.(id)}
          onKeyDown={onKeyDown}
          {...propsOf?.(id)}
        >
          {Icon && <Icon aria-hidden />}
          {title}
        </button>
      ))}
    </div>
  );
}
