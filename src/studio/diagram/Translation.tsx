import { Ellipsis, FoldVertical, UnfoldVertical } from "lucide-react";
import {
  use,
  useDeferredValue,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type MouseEvent,
  type ReactElement,
} from "react";
import { useStage } from "../figures/index.ts";
import { select, useDocument } from "../state/index.ts";
import { IconButton, Menu, Panel, toast, useLeastText, useSize } from "../ui/index.ts";
import { allFormulas, fold } from "./choices.ts";
import { stepInstance } from "./instances.ts";
import "./diagram.css";
import "./draw/drawing.css";
import { Groups } from "./draw/Groups.tsx";
import { IdPrefix } from "./draw/Parts.tsx";
import { Follower, Sheet } from "./draw/Sheet.tsx";
import { arrows, chooserSteps, hitOf, panStep, viewCommands } from "./interact/looking.ts";
import { Viewport } from "./interact/viewport.ts";
import { plus } from "./layout/index.ts";
import { Broken } from "./Broken.tsx";
import { useGraph } from "./readOnly.ts";
import { frequencyChart } from "./graph/frequency.ts";
import { extentOf, itemsOf, itemsWithin, keyOf, spanOf, type Item } from "./graph/index.ts";
import { Slides } from "./Slides.tsx";
import { Still } from "./Still.tsx";
import { loadFonts } from "./typeset/index.ts";
import { DiagramExport, ViewButtons } from "./ViewButtons.tsx";

const fonts = loadFonts();

const mayPan = (event: globalThis.MouseEvent | TouchEvent): boolean => !("button" in event) || event.button < 2;

function Explored(): ReactElement {
  const [viewport] = useState(() => new Viewport());
  const frame = useRef<HTMLDivElement>(null);
  const svg = useRef<SVGSVGElement>(null);
  const { width, height } = useSize(frame);
  const leastText = useLeastText();
  // Deferred, so that a keystroke in the text does not wait for the translation to be typeset.
  const model = useDeferredValue(useDocument((state) => state.model));
  const broken = useDocument((state) => state.broken);
  const opened = useDocument((state) => state.opened);
  const span = useDocument((state) => state.selection?.span);
  const formulas = allFormulas.translation;
  const graph = useGraph(model, frequencyChart, { width, height, leastText }, formulas.use());
  const selection = useMemo(() => (graph && span && !broken ? itemsWithin(graph, span) : []), [graph, span, broken]);
  const keys = useMemo(() => new Set(selection.map(keyOf)), [selection]);
  const commands = viewCommands(viewport, formulas, () => graph);

  const shown = useRef("");
  useLayoutEffect(() => {
    if (!graph) return;
    const key = JSON.stringify([opened, leastText, graph.detail, graph.groups.map(({ collapsed }) => collapsed)]);
    if (key === shown.current) viewport.keepInSight(graph, true);
    else viewport.show(graph, false);
    shown.current = key;
  }, [viewport, graph, opened, leastText]);

  function choose(item: Item | undefined): void {
    if (!graph || broken) return;
    select(item && spanOf(graph, item), "translation");
    if (item) viewport.reveal(extentOf(graph, item)!);
  }

  function onClick({ nativeEvent }: MouseEvent): void {
    const { item, part } = hitOf(nativeEvent);
    const group = item && graph?.groups[item.group];
    const step = chooserSteps.get(part);
    if (group && step) stepInstance(graph.model, group, step);
    else if (group && (part === "fold" || (group.collapsed && nativeEvent.detail === 2)))
      fold(graph, !group.collapsed, [group.id]);
    else if (nativeEvent.detail === 2) toast("This view follows the model. Edit it in the Diagram, or in the text.");
    else choose(item);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const arrow = arrows.get(event.key);
    const isHeld = event.ctrlKey || event.metaKey;
    const command = Object.values(commands).find(({ shortcuts }) => shortcuts?.includes(event.key.toUpperCase()));
    if (arrow && isHeld) viewport.panBy(plus({ x: 0, y: 0 }, arrow, panStep));
    else if (arrow?.y && graph) {
      const items = itemsOf(graph).filter((item) => spanOf(graph, item));
      choose(items.at((items.findIndex((item) => keys.has(keyOf(item))) + arrow.y) % items.length));
    } else if (command && !isHeld && !event.altKey) command.run();
    else return;
    event.preventDefault();
  }

  const isBlank = graph !== undefined && !graph.framed && !graph.groups[0].interior;
  const note = graph?.omission ?? (isBlank ? "Draw or write a model, and its translation appears here." : undefined);
  const toolbar = (
    <>
      <ViewButtons commands={commands} graph={graph} formulas={formulas} />
      {graph?.framed && (
        <Menu
          trigger={<IconButton icon={Ellipsis} label="More for the frequency automaton" />}
          items={[
            { label: "Collapse all", icon: FoldVertical, run: () => fold(graph, true) },
            { label: "Open all", icon: UnfoldVertical, run: () => fold(graph, false) },
          ]}
        />
      )}
      <DiagramExport what="the frequency automaton" name="frequency-automaton" chart={frequencyChart} graph={graph} />
    </>
  );
  return (
    <Panel className={broken ? "diagram broken" : "diagram"} toolbar={toolbar}>
      <div className="diagram-frame" ref={frame}>
        <Sheet
          {...{ viewport, svg, mayPan, onClick, onKeyDown }}
          role={graph && !isBlank ? "listbox" : "application"}
          aria-label="Frequency automaton"
          aria-multiselectable={(graph && !isBlank) || undefined}
          aria-activedescendant={selection[0] && `translation-${keyOf(selection[0])}`}
        >
          <IdPrefix value="translation">{graph && <Groups graph={graph} withReadings selection={keys} />}</IdPrefix>
        </Sheet>
        {graph && <Follower viewport={viewport} graph={graph} selected={selection[0]} />}
        <div className="diagram-foot">
          {broken && <Broken hasGraph={graph !== undefined} />}
          {!broken && note && <div className="diagram-pill">{note}</div>}
        </div>
      </div>
      <Slides />
    </Panel>
  );
}

/** The frequency automaton: the diagram's graph with the translation written on it. It takes no edits. */
export default function Translation(): ReactElement {
  use(fonts);
  const stage = useStage();
  return stage ? <Still chart={frequencyChart} sheet={stage} /> : <Explored />;
}
