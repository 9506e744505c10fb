import { Maximize2, Minimize2 } from "lucide-react";
import { useState, type ReactElement } from "react";
import { tabOf, useDocument, useRun, useView, type Area } from "../state/index.ts";
import { IconButton, ToolbarSlot } from "../ui/index.ts";
import type { PanelDescriptor } from "./descriptor.ts";
import { panels } from "./panels.ts";
import { Slot } from "./Slot.tsx";
import { Tabs } from "./Tabs.tsx";

export const areaTitles: Readonly<Record<Area, string>> = {
  text: "Text",
  controls: "Tune",
  diagram: "Diagram",
  circle: "Circle",
  views: "Plots",
};

/** The panels of an area that this page may show. */
export function panelsIn(area: Area, embed: readonly string[] | undefined): PanelDescriptor[] {
  return panels.filter((panel) => panel.area === area && (embed?.includes(panel.id) ?? true));
}

/** One area of the screen: its tabs, the toolbar of the chosen panel, and that panel. */
export function Card({ area }: { area: Area }): ReactElement | null {
  const embed = useView((state) => state.embed);
  const enlarged = useView((state) => state.enlarged === area);
  const all = panelsIn(area, embed);
  const suited = useDocument(({ model }) =>
    all.map((panel) => (model && panel.suits?.(model) === false ? 0 : 1)).join(""),
  );
  const stale = useRun((state) => state.stale && state.trace !== undefined && (area === "circle" || area === "views"));
  const tab = tabOf(area);
  const chosen = tab.use();
  const [slot, setSlot] = useState<HTMLElement | null>(null);

  const offered = suited.includes("1") ? all.filter((_, index) => suited[index] === "1") : all;
  const panel = offered.find(({ id }) => id === chosen) ?? offered.at(0);
  if (!panel) return null;
  const tabbed = offered.length > 1;
  return (
    <section
      className="card"
      data-area={area}
      data-view={panel.id}
      data-title={panel.title}
      data-enlarged={enlarged || undefined}
      aria-label={areaTitles[area]}
    >
      <div className="card-head">
        {tabbed ? (
          <Tabs
            label={areaTitles[area]}
            tabs={offered}
            chosen={panel.id}
            controls={`${area}-panel`}
            onChoose={(id) => tab.set(id === all[0].id ? "" : id)}
          />
        ) : (
          <h2>{panel.title}</h2>
        )}
        <div className="card-tools" ref={setSlot} />
        <IconButton
          className="card-enlarge"
          icon={enlarged ? Minimize2 : Maximize2}
          label={enlarged ? "Back to all panels" : `Enlarge ${panel.title}`}
          onClick={() => useView.setState({ enlarged: enlarged ? undefined : area })}
        />
      </div>
      <div
        id={`${area}-panel`}
        className="card-body"
        data-stale={stale || undefined}
        {...(tabbed && { role: "tabpanel", "aria-label": panel.title })}
      >
        <ToolbarSlot value={slot}>
          <Slot key={panel.id} panel={panel} />
        </ToolbarSlot>
        {stale && <span className="stale-mark">Stale: last good result</span>}
      </div>
    </section>
  );
}
