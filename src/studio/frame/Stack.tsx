import { ChartSpline, CircleGauge, Code, Shapes, SlidersHorizontal, Workflow } from "lucide-react";
import { useState, type ReactElement } from "react";
import { areas, useView, type Area } from "../state/index.ts";
import { controlHeight, remSize, type Size } from "../ui/index.ts";
import { isPicture, slidersHeight } from "./arrangement/automatic.ts";
import { useBasis } from "./arrangement/basis.ts";
import { isUsualTab, useScreen, type Screen } from "./arrangement/screen.ts";
import { viewsOf } from "./arrangement/tree.ts";
import { frontOf } from "./arrangement/wishes.ts";
import { areaTitles, Card } from "./Card.tsx";
import { viewNamed } from "./panels.ts";
import { Tabs } from "./Tabs.tsx";
import { showView } from "./views.ts";

const icons = {
  text: Code,
  controls: SlidersHorizontal,
  diagram: Workflow,
  scene: Shapes,
  circle: CircleGauge,
  views: ChartSpline,
};

/** The most of the height that the sliders take from the picture above them. */
const slidersShare = 0.5;
/** In rem: the gap between two cards, and the height that shows most of the settings. */
const gap = 0.5;
const settingsHeight = 15;

/** The views that are tabs on a small screen, where each area has a card whatever the arrangement. */
function useTabs({ offered, wishes, arrangement }: Screen): string[] {
  const embedded = useView((state) => state.embed !== undefined);
  const hasScene = useBasis(({ model }) => model?.scene !== undefined);
  const asked = [...wishes.recent, ...wishes.only, ...viewsOf(arrangement)];
  const usual = offered.filter((view) => isUsualTab(view) && (hasScene || view.area !== "scene"));
  return offered.filter((view) => embedded || usual.includes(view) || asked.includes(view.id)).map(({ id }) => id);
}

function inArea(ids: readonly string[], area: Area): string[] {
  return ids.filter((id) => viewNamed(id)!.area === area);
}

/** The area of the latest of some views to be asked for; if none was, the first of `usual` that is there. */
function latestArea(ids: readonly string[], { wishes }: Screen, usual: readonly Area[]): Area | undefined {
  const id = frontOf([...usual.flatMap((area) => inArea(ids, area)), ...ids], wishes);
  return viewNamed(id)?.area;
}

/** One area at a time. Each stays mounted once it has been seen, so that it keeps its zoom and its caret. */
export function Stack({ size }: { size: Size }): ReactElement {
  const screen = useScreen();
  const tabs = useTabs(screen);
  const sliders = useBasis((basis) => basis.sliders);
  const front = latestArea(tabs, screen, ["circle"])!;
  // A slider is no use without a picture to watch.
  const pictures = tabs.filter((id) => isPicture(viewNamed(id)!));
  const above = front === "controls" ? latestArea(pictures, screen, ["views", "circle"]) : undefined;
  const [seen, setSeen] = useState<readonly Area[]>([]);
  const unseen = [front, above].find((area) => area && !seen.includes(area));
  if (unseen) setSeen([...seen, unseen]);

  const rem = remSize();
  const isSliders = frontOf(inArea(tabs, "controls"), screen.wishes) === "sliders";
  const wanted = isSliders ? slidersHeight(sliders, size.width / rem, controlHeight()) : settingsHeight;
  const lower = above ? Math.round(Math.min(wanted * rem, slidersShare * size.height)) : 0;
  return (
    <>
      {areas
        .filter((area) => seen.includes(area) && inArea(tabs, area).length > 0)
        .map((area) => (
          <Card
            key={area}
            alone
            bare={area === above}
            tabs={inArea(tabs, area)}
            more={screen.offered.filter((view) => view.area === area && !tabs.includes(view.id))}
            width={size.width}
            inert={area !== front && area !== above}
            style={{
              insetInline: 0,
              top: above && area === front ? size.height - lower + gap * rem : 0,
              bottom: area === above ? lower : 0,
            }}
          />
        ))}
    </>
  );
}

/** The buttons that choose the area. */
export function Dock(): ReactElement | undefined {
  const screen = useScreen();
  const tabs = useTabs(screen);
  const shown = areas.filter((area) => inArea(tabs, area).length > 0);
  if (shown.length < 2) return undefined;
  return (
    <nav className="dock" aria-label="Panels">
      <Tabs
        label="Panels"
        tabs={shown.map((id) => ({ id, title: areaTitles[id], icon: icons[id] }))}
        chosen={latestArea(tabs, screen, ["circle"])!}
        controls="workspace"
        onChoose={(area) => showView(frontOf(inArea(tabs, area), screen.wishes))}
      />
    </nav>
  );
}
