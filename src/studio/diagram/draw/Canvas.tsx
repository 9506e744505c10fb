import { useEffect, useLayoutEffect, useMemo, useRef, type ReactElement, type ReactNode, type RefObject } from "react";
import { useShallow } from "zustand/shallow";
import { useDocument } from "../../state/index.ts";
import { useLeastText, useSize } from "../../ui/index.ts";
import { attachKeys } from "../interact/keys.ts";
import { attachPointer, mayPan } from "../interact/pointer.ts";
import { viewport } from "../interact/viewport.ts";
import { plus, tangentOn } from "../layout/index.ts";
import { extentOf, keyOf, type Item, type Graph } from "../graph/index.ts";
import { setRoom, useDiagram } from "../store.ts";
import { Groups } from "./Groups.tsx";
import { Lift } from "./Lift.tsx";
import { Follower, Sheet } from "./Sheet.tsx";

/** The two ends of the selected edge, by which it is reconnected. */
function Ends({ graph, edge }: { graph: Graph; edge: Item }): ReactElement | null {
  const { interior, origin } = graph.groups[edge.group];
  const curve = interior?.layout.routes[edge.index]?.curve;
  if (!curve) return null;
  // Just off the rims, from which new edges are drawn.
  const [from, to] = [plus(curve[0], tangentOn(curve, 0), 8), plus(curve[3], tangentOn(curve, 1), -8)];
  return (
    <g data-item={keyOf(edge)}>
      {Object.entries({ from: plus(from, origin), to: plus(to, origin) }).map(([end, { x, y }]) => (
        <circle key={end} className="end" data-part={end} cx={x} cy={y} r={9} />
      ))}
    </g>
  );
}

/** Lays the diagram out for its panel, shows each new layout, and keeps what changes in sight. */
function useFraming(frame: RefObject<HTMLElement | null>): void {
  const { width, height } = useSize(frame);
  const leastText = useLeastText();
  useLayoutEffect(() => {
    if (width > 0) setRoom({ width, height, leastText }, viewport.isSteered);
  }, [width, height, leastText]);

  const graph = useDiagram((state) => state.preview ?? state.graph);
  const layouts = useDiagram((state) => state.layouts);
  const last = useRef({ layouts: -1, width, height });
  useLayoutEffect(() => {
    if (!graph || width === 0) return;
    if (last.current.layouts !== layouts) viewport.show(graph, false);
    else viewport.keepInSight(graph, last.current.width !== width || last.current.height !== height);
    last.current = { layouts, width, height };
  }, [graph, layouts, width, height]);

  const fromText = useDocument(({ selection }) => (selection?.source === "diagram" ? undefined : selection));
  useEffect(() => {
    const { graph, selection } = useDiagram.getState();
    const extent = fromText && graph && selection.length === 1 ? extentOf(graph, selection[0]) : undefined;
    if (extent) viewport.reveal(extent);
  }, [fromText]);
}

/** The diagram that is edited. Its children float over it. */
export function Canvas({ isEditable, children }: { isEditable: boolean; children: ReactNode }): ReactElement {
  const { graph, carried, isDragging, selection } = useDiagram(
    useShallow(({ preview, graph, drag, selection }) => ({
      graph: preview ?? graph,
      carried: drag?.kind === "move" ? drag.items : undefined,
      isDragging: drag !== undefined,
      selection,
    })),
  );
  const lifted = useMemo(() => new Set(carried?.map(keyOf)), [carried]);
  const keys = useMemo(() => new Set(selection.map(keyOf)), [selection]);
  const frame = useRef<HTMLDivElement>(null);
  const svg = useRef<SVGSVGElement>(null);
  useLayoutEffect(() => {
    const controller = new AbortController();
    attachPointer(svg.current!, controller.signal);
    attachKeys(svg.current!, controller.signal);
    return () => controller.abort();
  }, []);
  useFraming(frame);
  const last = selection.at(-1);
  const hasItems = graph !== undefined && (graph.framed || graph.groups[0].interior !== undefined);
  return (
    <div className="diagram-frame" ref={frame}>
      <Sheet
        {...{ viewport, svg, mayPan }}
        role={hasItems ? "listbox" : "application"}
        aria-label="Hybrid automaton"
        aria-multiselectable={hasItems || undefined}
        aria-activedescendant={last && graph && extentOf(graph, last) && `diagram-${keyOf(last)}`}
        aria-describedby="diagram-keys"
        data-editable={isEditable || undefined}
      >
        {graph && <Groups graph={graph} selection={keys} lifted={lifted} />}
        <g aria-hidden>
          {graph && isEditable && !isDragging && selection.length === 1 && last?.kind === "edge" && (
            <Ends graph={graph} edge={last} />
          )}
        </g>
      </Sheet>
      <Lift />
      {graph && !isDragging && <Follower viewport={viewport} graph={graph} selected={last} />}
      {children}
    </div>
  );
}
