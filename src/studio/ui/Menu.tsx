import { Download, type LucideIcon } from "lucide-react";
import { cloneElement, useState, type ComponentProps, type ReactElement } from "react";
import { IconButton } from "./Button.tsx";
import { attempt } from "./toast.tsx";

export interface MenuAction {
  readonly label: string;
  /** What it throws or rejects with is shown to the user. */
  readonly run: () => unknown;
  readonly icon?: LucideIcon;
  /** Shown at the right: a shortcut, a file type. */
  readonly hint?: string;
  readonly disabled?: boolean;
  /** If given, the item shows a tick, and choosing it leaves the menu open. */
  readonly checked?: boolean;
}

export interface Submenu {
  readonly label: string;
  readonly icon?: LucideIcon;
  readonly items: readonly MenuItem[];
}

export type MenuItem = MenuAction | Submenu | { readonly heading: string } | "separator";

export interface MenuProps {
  /** A `Button` or an `IconButton`. */
  readonly trigger: ReactElement<ComponentProps<"button">>;
  readonly items: readonly MenuItem[];
  readonly align?: "start" | "end";
}

/** The library behind menus is an eighth of all the script that the first screen may load, so it waits until wanted. */
function load(): Promise<typeof import("./Dropdown.tsx")> {
  return import("./Dropdown.tsx");
}

export function Menu(props: MenuProps): ReactElement {
  const [loaded, setLoaded] = useState<Awaited<ReturnType<typeof load>>>();
  if (loaded) return <loaded.Dropdown {...props} />;
  const open = (): void => void attempt(async () => setLoaded(await load()));
  return cloneElement(props.trigger, {
    "aria-haspopup": "menu",
    "aria-expanded": false,
    onPointerEnter: () => void load().catch(() => {}),
    onClick: open,
    onKeyDown: (event) => event.key === "ArrowDown" && open(),
  });
}

/** The download button that ends each view's toolbar. `what` completes its name: "Export the circle". */
export function ExportMenu({ what, items }: { what: string; items: readonly MenuItem[] }): ReactElement {
  return <Menu trigger={<IconButton icon={Download} label={`Export ${what}`} />} items={items} />;
}
