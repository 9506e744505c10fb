import { ChevronDown, Maximize2, Minimize2 } from "lucide-react";
import { useId, useState, type CSSProperties, type ReactElement } from "react";
import { useRun, useView, type Area } from "../state/index.ts";
import { Button, controlHeight, IconButton, Menu, remSize, textWidth, ToolbarSlot } from "../ui/index.ts";
import { ArrangeMenu } from "./ArrangeMenus.tsx";
import { useScreen } from "./arrangement/screen.ts";
import { frontOf } from "./arrangement/wishes.ts";
import { startDrag } from "./dragging.ts";
import { viewNamed, views, type ViewDescriptor } from "./panels.ts";
import { Slot } from "./Slot.tsx";
import { Tabs } from "./Tabs.tsx";
import { closeView, enlargeView, putView, showView } from "./views.ts";

export const areaTitles: Readonly<Record<Area, string>> = {
  text: "Text",
  controls: "Tune",
  diagram: "Diagram",
  scene: "Scene",
  circle: "Circle",
  views: "Plots",
};

/** The areas that show the run, and not the text. */
const ofTheRun: readonly Area[] = ["scene", "circle", "views"];

/** The measures of a card's head in rem, as card.css has them. */
const head = { type: 0.8125, aroundTab: 0.875, more: 4.25, edges: 1 };

function leadsArea(view: ViewDescriptor): boolean {
  return views.find(({ area }) => area === view.area) === view;
}

/** As many tabs as fit in one row: the one in front, then the first of each area, then the others. */
function fitting(
  tabs: readonly ViewDescriptor[],
  front: ViewDescriptor,
  room: number,
  hasMore: boolean,
): ViewDescriptor[] {
  const widthOf = ({ title }: ViewDescriptor): number => textWidth(title, head.type, 550) / remSize() + head.aroundTab;
  if (!hasMore && tabs.reduce((total, tab) => total + widthOf(tab), 0) <= room) return [...tabs];
  let left = room - head.more - widthOf(front);
  const byImportance = tabs.toSorted((a, b) => Number(leadsArea(b)) - Number(leadsArea(a)));
  const kept = byImportance.filter((tab) => tab === front || (left -= widthOf(tab)) >= 0);
  return tabs.filter((tab) => kept.includes(tab));
}

interface CardProps {
  readonly tabs: readonly string[];
  /** Closed views that its menu offers. */
  readonly more: readonly ViewDescriptor[];
  /** In pixels. */
  readonly width: number;
  /** Alone on a small screen, it can be neither moved nor enlarged. */
  readonly alone?: boolean;
  /** Without its head, as a picture to watch while another card is in use. */
  readonly bare?: boolean;
  readonly enlarged?: boolean;
  readonly inert?: boolean;
  readonly style?: CSSProperties;
}

/** One pane of the screen: its tabs, the toolbar of the view in front, and that view. */
export function Card({ tabs: ids, more, width, alone, bare, enlarged, inert, style }: CardProps): ReactElement {
  const view = viewNamed(useScreen(({ wishes }) => frontOf(ids, wishes)))!;
  const movable = useView((state) => !state.embed) && !alone;
  const stale = useRun((state) => state.stale && state.trace !== undefined && ofTheRun.includes(view.area));
  const [slot, setSlot] = useState<HTMLElement | null>(null);
  const body = useId();

  const tabs = ids.map((id) => viewNamed(id)!);
  const buttons = alone ? 0 : movable ? 2 : 1;
  const inRow = fitting(tabs, view, width / remSize() - head.edges - buttons * controlHeight(), more.length > 0);
  const inMenu = [...tabs.filter((tab) => !inRow.includes(tab)), ...more];
  const name = leadsArea(tabs[0]) ? areaTitles[tabs[0].area] : tabs[0].title;

  function open(id: string): void {
    if (movable && !ids.includes(id) && useScreen.getState().wishes.own) putView(id, "among", view.id);
    else showView(id);
  }

  return (
    <section
      className="card"
      data-area={view.area}
      data-view={view.id}
      data-title={view.title}
      data-bare={bare || undefined}
      data-buttons={buttons}
      aria-label={name}
      inert={inert}
      style={style}
    >
      <div className="card-head" style={{ "--card-width": `${width}px` } as CSSProperties}>
        <div className="card-tabs">
          <Tabs
            label={name}
            tabs={inRow}
            chosen={view.id}
            controls={body}
            onChoose={showView}
            onClose={movable ? closeView : undefined}
            propsOf={
              movable ? (id) => ({ className: "movable", onPointerDown: (event) => startDrag(id, event) }) : undefined
            }
          />
          {inMenu.length > 0 && (
            <Menu
              align="start"
              trigger={
                <Button variant="quiet" className="card-more" aria-label={`More views beside ${name}`}>
                  More
                  <ChevronDown aria-hidden />
                </Button>
              }
              items={inMenu.map(({ id, title, about }) => ({ label: title, hint: about, run: () => open(id) }))}
            />
          )}
        </div>
        <div className="card-toolbar">
          <div className="card-tools" ref={setSlot} />
        </div>
        <div className="card-buttons">
          {movable && <ArrangeMenu view={view} />}
          {!alone && (
            <IconButton
              icon={enlarged ? Minimize2 : Maximize2}
              label={enlarged ? "Back to all panels" : `Enlarge ${view.title}`}
              onClick={() => enlargeView(view.id)}
            />
          )}
        </div>
      </div>
      <div
        id={body}
        className="card-body"
        data-stale={stale || undefined}
        role="tabpanel"
        aria-label={`${view.title} view`}
      >
        <ToolbarSlot value={slot}>
          <Slot key={view.id} panel={view} />
        </ToolbarSlot>
        {stale && <span className="stale-mark">Stale: last good result</span>}
      </div>
    </section>
  );
}
