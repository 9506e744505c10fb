import { Check, ChevronRight } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import { useState, type ReactElement } from "react";
import type { MenuItem, MenuProps, Submenu } from "./Menu.tsx";
import { attempt } from "./toast.tsx";

/** A modal dialog makes all else inert, so a menu must lie within it. Asked on opening, since dialogs come and go. */
function container(): Element | null {
  return document.querySelector("dialog[open]") ?? document.querySelector("main");
}

/** A menu that starts open, since it is loaded by the first press of its button. */
export function Dropdown({ trigger, items, align = "end" }: MenuProps): ReactElement {
  const [open, setOpen] = useState(true);
  return (
    <DropdownMenu.Root modal={false} open={open} onOpenChange={setOpen}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      {open && (
        <DropdownMenu.Portal container={container()}>
          <DropdownMenu.Content className="menu" align={align} sideOffset={4} collisionPadding={8}>
            <Items items={items} />
          </DropdownMenu.Content>
        </DropdownMenu.Portal>
      )}
    </DropdownMenu.Root>
  );
}

function Items({ items }: { items: readonly MenuItem[] }): ReactElement[] {
  return items.map((item, index) => <Item key={index} item={item} />);
}

function Branch({ label, icon: Icon, items }: Submenu): ReactElement {
  return (
    <DropdownMenu.Sub>
      <DropdownMenu.SubTrigger className="menu-item" disabled={items.length === 0}>
        {Icon && <Icon aria-hidden />}
        {label}
        <ChevronRight className="menu-branch" aria-hidden />
      </DropdownMenu.SubTrigger>
      <DropdownMenu.Portal container={container()}>
        <DropdownMenu.SubContent className="menu" collisionPadding={8}>
          <Items items={items} />
        </DropdownMenu.SubContent>
      </DropdownMenu.Portal>
    </DropdownMenu.Sub>
  );
}

function Item({ item }: { item: MenuItem }): ReactElement {
  if (item === "separator") return <DropdownMenu.Separator className="menu-separator" />;
  if ("heading" in item) return <DropdownMenu.Label className="menu-heading">{item.heading}</DropdownMenu.Label>;
  if ("items" in item) return <Branch {...item} />;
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
