import type { ReactElement } from "react";
import { useTransform } from "../interact/viewport.ts";
import { boxAt, grown, plus, routeEdges, type Point } from "../layout/index.ts";
import { keyOf, type Item, type Graph } from "../graph/index.ts";
import { useDiagram, type Drag } from "../store.ts";
import { noKeys } from "./Groups.tsx";
import { GroupView } from "./GroupView.tsx";
import { ArrowView, cornerRadius, LocationView } from "./Parts.tsx";
import { headPath, rectOf, shaftPath, shift } from "./shapes.ts";

/** The part of one automaton that a drag carries: some locations, and the arrows at them. */
function Carried({
  graph,
  group,
  items,
  by,
}: {
  graph: Graph;
  group: number;
  items: readonly Item[];
  by: Point;
}): ReactElement {
  const { model } = graph;
  const { interior, origin } = graph.groups[group];
  const own = (kind: Item["kind"]): Item[] => items.filter((item) => item.group === group && item.kind === kind);
  if (own("automaton").length > 0 || !interior) {
    return (
      <g transform={shift(by)}>
        <GroupView
          model={model}
          group={graph.groups[group]}
          index={group}
          framed
          whole={false}
          withReadings={false}
          selection={noKeys}
          lifted={noKeys}
        />
      </g>
    );
  }
  const moved = new Set(own("location").map(({ index }) => index));
  const boxes = interior.layout.boxes.map((box, i) => (moved.has(i) ? boxAt(plus(box, by), box) : box));
  const { routes, start } = routeEdges(
    { ...interior.sketch, arrows: own("edge").map(({ index }) => interior.sketch.arrows[index]) },
    boxes,
  );
  const common = { model, member: graph.groups[group], group, sliding: false, lifted: false };
  return (
    <g transform={shift(origin)}>
      {own("edge").map((item, n) => (
        <ArrowView
          key={keyOf(item)}
          {...common}
          kind="edge"
          index={item.index}
          passage={interior.labels[item.index]}
          route={routes[n]}
          selected={false}
        />
      ))}
      {own("start").length > 0 && (
        <ArrowView {...common} kind="start" index={0} passage={interior.start} route={start} selected={false} />
      )}
      {[...moved].map((i) => (
        <LocationView
          key={i}
          {...common}
          index={i}
          passage={interior.boxes[i]}
          x={boxes[i].x}
          y={boxes[i].y}
          active={false}
          selected
        />
      ))}
    </g>
  );
}

function DragView({ drag, graph }: { drag: Drag; graph: Graph }): ReactElement {
  const transform = useTransform();
  const groups = drag.kind === "move" ? [...new Set(drag.items.map(({ group }) => group))] : [];
  return (
    <g className="diagram-world" transform={transform.toString()}>
      {drag.kind === "move" &&
        groups.map((group) => <Carried key={group} graph={graph} group={group} items={drag.items} by={drag.by} />)}
      {drag.kind === "marquee" && <rect className="marquee" {...rectOf(drag.box)} />}
      {drag.kind === "wire" && (
        <g className="wire">
          {drag.target && (
            <rect
              className="target"
              data-new={drag.isNew || undefined}
              {...rectOf(grown(drag.target, 2))}
              rx={cornerRadius + 2}
            />
          )}
          <path className="shaft" d={shaftPath(drag.curve)} />
          <path className="head" d={headPath(drag.curve)} />
        </g>
      )}
    </g>
  );
}

/** Whatever is being dragged, on a sheet of its own: the diagram beneath is not painted again, however large it is. */
export function Lift(): ReactElement {
  const drag = useDiagram((state) => state.drag);
  const graph = useDiagram((state) => state.graph);
  return (
    <svg className="diagram-lift" data-drag={drag?.kind} aria-hidden>
      {drag && graph && <DragView drag={drag} graph={graph} />}
    </svg>
  );
}
