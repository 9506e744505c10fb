import { Pin, SlidersHorizontal } from "lucide-react";
import type { ReactElement } from "react";
import { useRun, type Choice } from "../../state/index.ts";
import { IconButton, Menu, type MenuAction, type MenuItem } from "../../ui/index.ts";
import { pinRun, unpinRun, useIsPinned } from "./pinned.ts";

export function PinButton(): ReactElement {
  const pinned = useIsPinned();
  // A trace that is still streaming would grow under its pin, or be dropped half done.
  const whole = useRun(({ trace }) => trace?.result !== undefined);
  return (
    <IconButton
      icon={Pin}
      label="Pin this run"
      title={pinned ? "Let the pinned run go" : "Pin this run, to compare it with the next"}
      aria-pressed={pinned}
      disabled={!pinned && !whole}
      onClick={pinned ? unpinRun : pinRun}
    />
  );
}

/** The choices for which a toolbar has no room. `what` completes the button's name: "Options of the plots". */
export function OptionsMenu({ what, items }: { what: string; items: readonly MenuItem[] }): ReactElement {
  return <Menu trigger={<IconButton icon={SlidersHorizontal} label={`Options of ${what}`} />} items={items} />;
}

/** A menu's item that turns a choice on and off. */
export function useTickItem(label: string, choice: Choice<boolean>): MenuAction & { checked: boolean } {
  const checked = choice.use();
  return { label, checked, run: () => choice.set(!checked) };
}
