import { useLayoutEffect, useRef, type ComponentProps, type ReactElement, type RefObject } from "react";
import type { Viewport } from "../interact/viewport.ts";
import { extentOf, type Item, type Graph } from "../graph/index.ts";
import { useLive } from "./live.ts";

/** The dots of the grid are never closer than this, in pixels. */
const gridPitch = 20;

interface SheetProps extends ComponentProps<"svg"> {
  readonly viewport: Viewport;
  readonly svg: RefObject<SVGSVGElement | null>;
  readonly mayPan: (event: MouseEvent | TouchEvent) => boolean;
}

/** A dotted sheet that is panned and zoomed. Those go straight to the page, without a render. */
export function Sheet({ viewport, svg, mayPan, children, ...rest }: SheetProps): ReactElement {
  const grid = useRef<HTMLDivElement>(null);
  const world = useRef<SVGGElement>(null);
  useLayoutEffect(() => {
    const detach = viewport.attach(svg.current!, mayPan);
    const stop = viewport.useTransform.subscribe((transform) => {
      const pitch = gridPitch * transform.k * 2 ** Math.max(0, Math.ceil(-Math.log2(transform.k * 1.3)));
      world.current?.setAttribute("transform", transform.toString());
      grid.current?.style.setProperty("background-size", `${pitch}px ${pitch}px`);
      grid.current?.style.setProperty(
        "background-position",
        `${transform.x - pitch / 2}px ${transform.y - pitch / 2}px`,
      );
    });
    return () => {
      detach();
      stop();
    };
  }, [viewport, svg, mayPan]);
  return (
    <>
      <div className="diagram-grid" ref={grid} />
      <svg ref={svg} className="diagram-canvas" tabIndex={0} data-pans {...rest}>
        <g ref={world} className="diagram-world">
          {children}
        </g>
      </svg>
    </>
  );
}

interface FollowerProps {
  readonly viewport: Viewport;
  readonly graph: Graph;
  readonly selected?: Item | undefined;
}

/** Tells a viewport what to keep in sight: the selection, or else the active location of the first open automaton. */
export function Follower({ viewport, graph, selected }: FollowerProps): null {
  const group = Math.max(
    0,
    graph.groups.findIndex(({ interior }) => interior),
  );
  const { automaton, index: instance } = graph.groups[group];
  const { location } = useLive(automaton, instance);
  useLayoutEffect(() => {
    const index = location < 0 ? automaton.initial : location;
    viewport.follow(extentOf(graph, selected ?? { kind: "location", group, index }));
  }, [viewport, graph, selected, automaton, group, location]);
  return null;
}
