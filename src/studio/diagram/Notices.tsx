import { SquarePlus, TriangleAlert, Undo2, Waves } from "lucide-react";
import type { ReactElement } from "react";
import { useShallow } from "zustand/shallow";
import type { Slide } from "../../engine/result.ts";
import { seek, select, undo, useDocument, useTrace } from "../state/index.ts";
import { attempt, Button, formatNumber } from "../ui/index.ts";
import { commands } from "./interact/commands.ts";
import { focusCanvas } from "./interact/viewport.ts";
import type { Scene } from "./scene/index.ts";
import { useDiagram } from "./store.ts";
import { CommandButton } from "./Toolbar.tsx";

const twice = matchMedia("(pointer: coarse)").matches ? "Double-tap" : "Double-click";

/** The next thing to do, for someone who is drawing a first automaton. */
function nextStep({ groups, framed, model }: Scene): string | undefined {
  const { locations, edges } = groups[0].automaton;
  if (framed || locations[0].implicit || useDocument.getState().source !== "diagram") return undefined;
  if (model.variables.length === 0) return `${twice} a location to give it a flow.`;
  if (edges.length === 0) {
    return locations.length === 1
      ? "Drag from the location's rim onto empty space for an edge and a second location."
      : "Drag from one location's rim to another to draw an edge.";
  }
  const target = locations[edges[0].to];
  const isHalfDrawn = edges.length === 1 && edges[0].from !== edges[0].to && target.flows.length > 0;
  return isHalfDrawn ? `For the way back, drag from the rim of ${target.name}.` : undefined;
}

function Blank(): ReactElement {
  return (
    <div className="diagram-blank">
      <p>
        <strong>{twice} anywhere to add a location.</strong>
        Then drag from its rim to draw an edge.
      </p>
      <Button variant="primary" icon={SquarePlus} onClick={() => void attempt(commands.addLocation.run)}>
        Add the first location
      </Button>
    </div>
  );
}

function Broken({ hasScene }: { hasScene: boolean }): ReactElement {
  const fault = useDocument(({ parsed }) => parsed.diagnostics[0]);
  const canUndo = useDocument((state) => state.canUndo);
  return (
    <div className="diagram-pill diagram-broken">
      <TriangleAlert aria-hidden />
      <span>
        {hasScene
          ? "The text has an error, so this is its last good diagram."
          : "The diagram appears once the text has no errors."}
      </span>
      <Button variant="quiet" onClick={() => select(fault.span, "status")}>
        Line {fault.line}
      </Button>
      {canUndo && (
        <Button variant="quiet" icon={Undo2} onClick={undo}>
          Undo
        </Button>
      )}
    </div>
  );
}

function describeSlide({ from, to, locations, automaton }: Slide): string {
  const owner = automaton && automaton !== "main" ? ` in ${automaton}` : "";
  const where = locations ? ` between ${locations[0]} and ${locations[1]}${owner}` : "";
  return `Slides${where}, t = ${formatNumber(from, 4)} to ${formatNumber(to, 4)}`;
}

/** The intervals of sliding. A click goes to the middle of one, where the diagram marks its surface. */
function Slides(): ReactElement | null {
  const sliding = useTrace()?.result?.sliding ?? [];
  if (sliding.length === 0) return null;
  return (
    <div className="diagram-slides">
      {sliding.slice(0, sliding.length > 3 ? 2 : 3).map((slide, i) => (
        <Button key={i} icon={Waves} onClick={() => seek((slide.from + slide.to) / 2)}>
          {describeSlide(slide)}
        </Button>
      ))}
      {sliding.length > 3 && <small className="muted">and {sliding.length - 2} more intervals</small>}
    </div>
  );
}

/** What can be done with the selection, within reach of a finger. */
function SelectionBar(): ReactElement | null {
  const { edit, addEdge, setInitial, remove } = commands;
  const offered = [edit, addEdge, setInitial, remove].filter((each) => each.available());
  if (offered.length === 0) return null;
  return (
    <div
      className="diagram-actions"
      role="group"
      aria-label="Selection"
      onClick={() => useDiagram.getState().editing ?? focusCanvas()}
    >
      {offered.map((each) => (
        <CommandButton key={each.label} command={each} text={each.label} />
      ))}
    </div>
  );
}

/** Everything that floats over the canvas. */
export function Notices(): ReactElement {
  const { scene, chart, isBusy } = useDiagram(
    useShallow(({ scene, chart, selection, editing, drag }) => ({
      scene,
      chart,
      selection,
      isBusy: Boolean(editing ?? drag),
    })),
  );
  const broken = useDocument((state) => state.broken);
  const isBlank = scene !== undefined && !scene.framed && !scene.groups[0].interior && !scene.omission;
  const advice =
    chart && isBlank
      ? "Draw or write a model, and its translation appears here."
      : scene && (scene.omission ?? (chart ? undefined : nextStep(scene)));
  return (
    <>
      {isBlank && !chart && !broken && <Blank />}
      <Slides />
      <div className="diagram-foot">
        {broken && <Broken hasScene={scene !== undefined} />}
        {!broken && !isBusy && advice && <div className="diagram-pill">{advice}</div>}
        {!broken && !isBusy && <SelectionBar />}
      </div>
      <p id="diagram-keys" hidden>
        Tab goes through the items, and Escape lets it leave. Enter edits, arrows move, N adds a location, E adds an
        edge, Delete removes.
      </p>
    </>
  );
}
