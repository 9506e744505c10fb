import type { LucideIcon } from "lucide-react";
import { useEffect, useRef, type KeyboardEvent, type ReactElement } from "react";

interface TabsProps<Id extends string> {
  readonly label: string;
  readonly tabs: readonly { readonly id: Id; readonly title: string; readonly icon?: LucideIcon }[];
  readonly chosen: Id;
  /** The id of the element that shows the chosen tab. */
  readonly controls: string;
  readonly onChoose: (id: Id) => void;
}

export function Tabs<Id extends string>({ label, tabs, chosen, controls, onChoose }: TabsProps<Id>): ReactElement {
  const list = useRef<HTMLDivElement>(null);
  // A link or a lesson may choose a tab that is scrolled out of sight.
  useEffect(() => {
    const tab = list.current?.querySelector<HTMLElement>("[aria-selected=true]");
    if (tab) list.current?.scrollTo(tab.offsetLeft + (tab.offsetWidth - list.current.clientWidth) / 2, 0);
  }, [chosen]);

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    const index = tabs.findIndex(({ id }) => id === chosen);
    const moves: Partial<Record<string, number>> = { ArrowRight: index + 1, ArrowLeft: index - 1, Home: 0, End: -1 };
    const move = moves[event.key];
    if (move === undefined) return;
    event.preventDefault();
    const next = (move + tabs.length) % tabs.length;
    onChoose(tabs[next].id);
    event.currentTarget.parentElement?.querySelectorAll("button")[next].focus();
  }
  return (
    <div ref={list} className="tabs" role="tablist" aria-label={label}>
      {tabs.map(({ id, title, icon: Icon }) => (
        <button
          key={id}
          type="button"
          role="tab"
          aria-selected={id === chosen}
          aria-controls={controls}
          tabIndex={id === chosen ? 0 : -1}
          onClick={() => onChoose(id)}
          onKeyDown={onKeyDown}
        >
          {Icon && <Icon aria-hidden />}
          {title}
        </button>
      ))}
    </div>
  );
}
