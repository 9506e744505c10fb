import { SquarePlus } from "lucide-react";
import type { ReactElement } from "react";
import { useShallow } from "zustand/shallow";
import { useDocument } from "../state/index.ts";
import { attempt, Button } from "../ui/index.ts";
import { Broken } from "./Broken.tsx";
import { commands } from "./interact/commands.ts";
import { focusCanvas } from "./interact/viewport.ts";
import type { Graph } from "./graph/index.ts";
import { useDiagram } from "./store.ts";
import { CommandButton } from "./ViewButtons.tsx";

const twice = matchMedia("(pointer: coarse)").matches ? "Double-tap" : "Double-click";

/** The next thing to do, for someone who is drawing a first automaton. */
function nextStep({ groups, framed, model }: Graph): string | undefined {
  const { locations, edges } = groups[0].automaton;
  if (framed || locations[0].implicit || useDocument.getState().source !== "diagram") return undefined;
  if (model.variables.length === 0 && edges.length === 0)
    return `${twice} a location to give it a flow, or drag from its rim for an edge.`;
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
  const { graph, isBusy } = useDiagram(
    useShallow(({ graph, selection, editing, drag }) => ({
      graph,
      selection,
      isBusy: Boolean(editing ?? drag),
    })),
  );
  const broken = useDocument((state) => state.broken);
  const isBlank = graph !== undefined && !graph.framed && !graph.groups[0].interior && !graph.omission;
  const advice = graph && (graph.omission ?? nextStep(graph));
  return (
    <>
      {isBlank && !broken && <Blank />}
      <div className="diagram-foot">
        {broken && <Broken hasGraph={graph !== undefined} />}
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
