import { Check } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import type { ReactElement } from "react";
import type { MenuItem, MenuProps } from "./Menu.tsx";
import { attempt } from "./toast.tsx";

/** A menu that starts open, since it is loaded by the first press of its button. */
export function Dropdown({ trigger, items, align = "end" }: MenuProps): ReactElement {
  return (
    <DropdownMenu.Root modal={false} defaultOpen>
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
