import type { ReactElement } from "react";
import { useView } from "../state/index.ts";
import { remSize, type Size } from "../ui/index.ts";
import { place, type Box } from "./arrangement/place.ts";
import { useScreen } from "./arrangement/screen.ts";
import { viewsOf } from "./arrangement/tree.ts";
import { Card } from "./Card.tsx";
import { useDragged } from "./dragging.ts";
import { viewNamed } from "./panels.ts";
import { Separator } from "./Separator.tsx";

/** In rem: the gap between cards, and a card that holds its head and little more. */
const gap = 0.5;
const least: Size = { width: 12, height: 5.5 };

/** On whole pixels, so that borders are sharp. */
function snapped({ left, top, width, height }: Box): Box {
  const [x, y] = [Math.round(left), Math.round(top)];
  return { left: x, top: y, width: Math.round(left + width) - x, height: Math.round(top + height) - y };
}

function Dragged(): ReactElement | undefined {
  const dragged = useDragged();
  return (
    dragged && (
      <>
        {dragged.drop && <div className="drop-place" style={dragged.drop.box} />}
        <div className="dragged-tab" style={{ left: dragged.x, top: dragged.y }}>
          {viewNamed(dragged.id)!.title}
        </div>
      </>
    )
  );
}

/** The panes side by side. They are siblings whatever the arrangement, so a view keeps its state when others move. */
export function Tiles({ size }: { size: Size }): ReactElement {
  const { arrangement, shown, offered } = useScreen();
  const enlarged = useView((state) => state.enlarged);
  const rem = remSize();
  const { panes, dividers } = place(arrangement, size, {
    gap: gap * rem,
    least: { width: least.width * rem, height: least.height * rem },
    shows: (id) => shown.includes(id),
  });
  const large = panes.find(({ tabs }) => enlarged !== undefined && tabs.includes(enlarged));
  const open = viewsOf(arrangement);
  const closed = offered.filter(({ id }) => !open.includes(id));
  const homes = closed.map(({ area }) => panes.find(({ tabs }) => tabs.some((id) => viewNamed(id)!.area === area)));
  return (
    <>
      {panes.map((pane) => {
        const box = pane === large ? { left: 0, top: 0, ...size } : snapped(pane.box);
        return (
          <Card
            key={pane.tabs[0]}
            tabs={pane.tabs}
            more={closed.filter((_, index) => homes[index] === pane)}
            width={box.width}
            enlarged={pane === large}
            inert={large && pane !== large}
            style={box}
          />
        );
      })}
      {!large &&
        dividers.map((divider) => <Separator key={[...divider.path, divider.after].join()} divider={divider} />)}
      <Dragged />
    </>
  );
}
