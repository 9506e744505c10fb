import {
  LayoutDashboard,
  PanelBottom,
  PanelLeft,
  PanelRight,
  PanelTop,
  SquareStack,
  X,
  type LucideIcon,
} from "lucide-react";
import type { ReactElement } from "react";
import { Button, IconButton, Menu, type MenuItem } from "../ui/index.ts";
import { useScreen } from "./arrangement/screen.ts";
import type { Side } from "./arrangement/tree.ts";
import { commands } from "./catalogue.ts";
import { menuItem } from "./commands.ts";
import { viewNamed, type ViewDescriptor } from "./panels.ts";
import { closeView, putView, showView, tabsWith, viewsInSight } from "./views.ts";

const sides: readonly { side: Side; label: string; icon: LucideIcon }[] = [
  { side: "left", label: "Put left of", icon: PanelLeft },
  { side: "right", label: "Put right of", icon: PanelRight },
  { side: "above", label: "Put above", icon: PanelTop },
  { side: "below", label: "Put below", icon: PanelBottom },
  { side: "among", label: "Make a tab with", icon: SquareStack },
];

/** Moves or closes one view: all that dragging its tab can do. */
export function ArrangeMenu({ view: { id, title } }: { view: ViewDescriptor }): ReactElement {
  const others = useScreen((screen) => screen).shown.filter((each) => each !== id);
  const items = sides.map(({ side, label, icon }): MenuItem => {
    const targets = side === "among" ? viewsInSight().filter((each) => !tabsWith(id).includes(each)) : others;
    return {
      label,
      icon,
      items: targets.map((other) => ({ label: viewNamed(other)!.title, run: () => putView(id, side, other) })),
    };
  });
  return (
    <Menu
      trigger={<IconButton icon={LayoutDashboard} label={`Move or close ${title}`} />}
      items={[
        { label: `Close ${title}`, icon: X, disabled: others.length === 0, run: () => closeView(id) },
        "separator",
        ...items,
        "separator",
        menuItem(commands.arrange),
        { heading: "You can also drag a tab to the edge of any panel." },
      ]}
    />
  );
}

/** Every view, ticked if it is in sight. */
export function ViewsMenu(): ReactElement {
  const { offered } = useScreen();
  const inSight = viewsInSight();
  const items = offered.map(({ id, title, about }): MenuItem => {
    const checked = inSight.includes(id);
    return { label: title, hint: about, checked, run: () => (checked ? closeView(id) : showView(id)) };
  });
  return (
    <Menu
      trigger={
        <Button variant="quiet" className="roomy header-action header-views" title="Views" icon={LayoutDashboard}>
          <span>Views</span>
        </Button>
      }
      items={[menuItem(commands.arrange), "separator", ...items]}
    />
  );
}
