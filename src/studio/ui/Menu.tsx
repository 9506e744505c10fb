import { Check, Download, type LucideIcon } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import type { ReactElement } from "react";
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

export type MenuItem = MenuAction | { readonly heading: string } | "separator";

export interface MenuProps {
  /** A `Button` or an `IconButton`. */
  readonly trigger: ReactElement;
  readonly items: readonly MenuItem[];
  readonly align?: "start" | "end";
}

export function Menu({ trigger, items, align = "end" }: MenuProps): ReactElement {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal container={document.querySelector("dialog[open]") ?? document.querySelector("main")}>
        <DropdownMenu.Content className="menu" align={align} sideOffset={4} collisionPadding={8}>
          {items.map((item, index) => (
            <Item key={index} item={item} />
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

function Item({ item }: { item: MenuItem }): ReactElement {
  if (item === "separator") return <DropdownMenu.Separator className="menu-separator" />;
  if ("heading" in item) return <DropdownMenu.Label className="menu-heading">{item.heading}</DropdownMenu.Label>;
  const ticks = item.checked !== undefined;
  const Icon = ticks ? Check : item.icon;
  const Row = ticks ? DropdownMenu.CheckboxItem : DropdownMenu.Item;
  return (
    <Row
      className="menu-item"
      disabled={item.disabled}
      {...(ticks && { checked: item.checked })}
      onSelect={(event) => {
        if (ticks) event.preventDefault();
        void attempt(item.run);
      }}
    >
      {Icon && <Icon aria-hidden />}
      {item.label}
      {item.hint && (
        <span className="menu-hint" aria-hidden>
          {item.hint}
        </span>
      )}
    </Row>
  );
}

/** The download button that ends each view's toolbar. `what` completes its name: "Export the circle". */
export function ExportMenu({ what, items }: { what: string; items: readonly MenuItem[] }): ReactElement {
  return <Menu trigger={<IconButton icon={Download} label={`Export ${what}`} />} items={items} />;
}
