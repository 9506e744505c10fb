import { ChartSpline, CircleGauge, Code, SlidersHorizontal, Workflow } from "lucide-react";
import { Fragment, useEffect, useState, useSyncExternalStore, type ReactElement, type ReactNode } from "react";
import { Group, Panel, Separator, useGroupRef } from "react-resizable-panels";
import { areas, readPreference, useDocument, useView, writePreference, type Area } from "../state/index.ts";
import { Transport } from "../transport/Transport.tsx";
import { areaTitles, Card, panelsIn } from "./Card.tsx";
import { useModelShown } from "./presenting.ts";
import { Tabs } from "./Tabs.tsx";

/** `size` is a share of the parent, in percent. The second of two parts gets what the first leaves. */
type Node = { readonly size: number } & (
  | { readonly id: Area; readonly parts?: undefined }
  | { readonly id: string; readonly orientation: "horizontal" | "vertical"; readonly parts: readonly Node[] }
);

const results: Node = {
  id: "results",
  size: 66,
  orientation: "horizontal",
  parts: [
    { id: "circle", size: 43 },
    { id: "views", size: 57 },
  ],
};
const pictures: Node = {
  id: "pictures",
  size: 71,
  orientation: "vertical",
  parts: [{ id: "diagram", size: 34 }, results],
};
const controls: Node = { id: "controls", size: 28 };
const model: Node = { id: "model", size: 29, orientation: "vertical", parts: [{ id: "text", size: 72 }, controls] };

const withText: Node = { id: "all", size: 100, orientation: "horizontal", parts: [model, pictures] };
/** Sliders alone do not earn a column. */
const withoutText: Node = {
  id: "rows",
  size: 100,
  orientation: "vertical",
  parts: [{ ...pictures, size: 78 }, controls],
};

function holdsAny(node: Node, shown: readonly Area[]): boolean {
  return node.parts ? node.parts.some((part) => holdsAny(part, shown)) : shown.includes(node.id);
}

/** The least share of the height, in percent, that the diagram gets when a model is started from nothing. */
const roomToDraw = 52;

function Split({ node, shown }: { node: Node; shown: readonly Area[] }): ReactNode {
  const group = useGroupRef();
  useEffect(() => {
    function makeRoom(): void {
      const diagram = group.current?.getLayout().diagram ?? 100;
      if (useDocument.getState().text !== "" || diagram >= roomToDraw) return;
      group.current?.setLayout({ diagram: roomToDraw, results: 100 - roomToDraw });
    }
    return useDocument.subscribe((now, before) => now.opened !== before.opened && makeRoom());
  }, [group]);
  if (!node.parts) return <Card area={node.id} />;
  const parts = node.parts.filter((part) => holdsAny(part, shown));
  if (parts.length < 2) return parts.map((part) => <Split key={part.id} node={part} shown={shown} />);
  const kept = Number(readPreference(`split-${node.id}`));
  const first = kept > 0 && kept < 100 && !useView.getState().embed ? kept : parts[0].size;
  return (
    <Group
      groupRef={group}
      orientation={node.orientation}
      defaultLayout={{ [parts[0].id]: first, [parts[1].id]: 100 - first }}
      onLayoutChanged={(layout, { isUserInteraction }) => {
        if (isUserInteraction && !useView.getState().embed)
          writePreference(`split-${node.id}`, `${layout[parts[0].id]}`);
      }}
    >
      {parts.map((part, index) => (
        <Fragment key={part.id}>
          {index > 0 && <Separator className="separator" aria-label={`Resize ${parts[0].id} and ${part.id}`} />}
          <Panel id={part.id} minSize="12%" className="pane" style={{ overflow: "visible" }}>
            <Split node={part} shown={shown} />
          </Panel>
        </Fragment>
      ))}
    </Group>
  );
}

const icons = { text: Code, controls: SlidersHorizontal, diagram: Workflow, circle: CircleGauge, views: ChartSpline };

/** One area at a time. Each stays mounted once it has been seen, so that it keeps its zoom and its caret. */
function Stack({ shown }: { shown: readonly Area[] }): ReactElement {
  const wanted = useView((state) => state.front);
  const front = shown.includes(wanted) ? wanted : shown[0];
  const [seen, setSeen] = useState<readonly Area[]>([]);
  // A slider is no use without a picture to watch.
  const above =
    front === "controls" ? (["views", "circle", "diagram"] as const).find((area) => shown.includes(area)) : undefined;
  const unseen = [front, above].find((area) => area && !seen.includes(area));
  if (unseen) setSeen([...seen, unseen]);
  return (
    <>
      <div id="workspace" className="workspace stacked">
        {seen.map((area) => (
          <div
            key={area}
            className="pane"
            data-half={area === above ? "upper" : above && area === front ? "lower" : undefined}
            inert={area !== front && area !== above}
          >
            <Card area={area} />
          </div>
        ))}
      </div>
      <Transport />
      {shown.length > 1 && (
        <nav className="dock" aria-label="Panels">
          <Tabs
            label="Panels"
            tabs={shown.map((id) => ({ id, title: areaTitles[id], icon: icons[id] }))}
            chosen={front}
            controls="workspace"
            onChoose={(area) => useView.setState({ front: area })}
          />
        </nav>
      )}
    </>
  );
}

/** A frame in a course page holds fewer panels, so it can be smaller before they become tabs. */
const smallPage = matchMedia("(max-width: 820px), (max-height: 480px)");
const smallEmbed = matchMedia("(max-width: 560px)");

function onResize(changed: () => void): () => void {
  addEventListener("resize", changed);
  return () => removeEventListener("resize", changed);
}

export function Workspace(): ReactElement {
  const embed = useView((state) => state.embed);
  const enlarged = useView((state) => state.enlarged);
  const presenting = useView((state) => state.presenting);
  const modelShown = useModelShown();
  const small = useSyncExternalStore(onResize, () => (embed ? smallEmbed : smallPage).matches);
  const offered = areas.filter((area) => panelsIn(area, embed).length > 0);
  if (small) return <Stack shown={offered} />;
  const hidden = presenting && !modelShown ? ["text", "controls"] : [];
  const shown = offered.filter((area) => area === enlarged || !hidden.includes(area));
  return (
    <>
      <div className="workspace" data-enlarged={enlarged}>
        <Split node={embed && !shown.includes("text") ? withoutText : withText} shown={shown} />
      </div>
      <Transport />
    </>
  );
}
