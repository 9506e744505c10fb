import { useEffect, useLayoutEffect, useMemo, useRef, type ReactElement, type RefObject } from "react";
import { useShallow } from "zustand/shallow";
import { useDocument } from "../../state/index.ts";
import { useSize } from "../../ui/index.ts";
import { attachKeys } from "../interact/keys.ts";
import { attachPointer, mayPan } from "../interact/pointer.ts";
import { attachViewport, fit, keepInSight, reveal, useTransform } from "../interact/viewport.ts";
import { plus, tangentOn } from "../layout/index.ts";
import { extentOf, keyOf, type Item, type Scene } from "../scene/index.ts";
import { useDiagram } from "../store.ts";
import { GroupView } from "./GroupView.tsx";
import { Lift } from "./Lift.tsx";

/** The dots of the grid are never closer than this, in pixels. */
const gridPitch = 20;

/** The two ends of the selected edge, by which it is reconnected. */
function Ends({ scene, edge }: { scene: Scene; edge: Item }): ReactElement | null {
  const { interior, origin } = scene.groups[edge.group];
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

/** Pan and zoom go straight to the page, without a render. */
function useViewport(
  svg: RefObject<SVGSVGElement | null>,
  world: RefObject<SVGGElement | null>,
  grid: RefObject<HTMLElement | null>,
): void {
  useLayoutEffect(() => {
    const controller = new AbortController();
    attachPointer(svg.current!, controller.signal);
    attachKeys(svg.current!, controller.signal);
    const detach = attachViewport(svg.current!, mayPan);
    const stop = useTransform.subscribe((transform) => {
      const pitch = gridPitch * transform.k * 2 ** Math.max(0, Math.ceil(-Math.log2(transform.k * 1.3)));
      world.current?.setAttribute("transform", transform.toString());
      grid.current?.style.setProperty("background-size", `${pitch}px ${pitch}px`);
      grid.current?.style.setProperty(
        "background-position",
        `${transform.x - pitch / 2}px ${transform.y - pitch / 2}px`,
      );
    });
    return () => {
      controller.abort();
      detach();
      stop();
    };
  }, [svg, world, grid]);
}

/** Fits a new document and a resized panel, and keeps what changes in sight. */
function useFraming(frame: RefObject<HTMLElement | null>): void {
  const { width, height } = useSize(frame);
  const opened = useDocument((state) => state.opened);
  const bounds = useDiagram(({ preview, scene }) => (preview ?? scene)?.bounds);
  const last = useRef({ opened: -1, width, height });
  useLayoutEffect(() => {
    if (!bounds || width === 0) return;
    if (last.current.opened !== opened) fit(bounds, false);
    else keepInSight(bounds, last.current.width !== width || last.current.height !== height);
    last.current = { opened, width, height };
  }, [bounds, opened, width, height]);

  const fromText = useDocument(({ selection }) => (selection?.source === "diagram" ? undefined : selection));
  useEffect(() => {
    const { scene, selection } = useDiagram.getState();
    const extent = fromText && scene && selection.length === 1 ? extentOf(scene, selection[0]) : undefined;
    if (extent) reveal(extent);
  }, [fromText]);
}

export function Canvas({
  world,
  isEditable,
}: {
  world: RefObject<SVGGElement | null>;
  isEditable: boolean;
}): ReactElement {
  const { scene, carried, isDragging, selection, chart } = useDiagram(
    useShallow(({ preview, scene, drag, selection, chart }) => ({
      scene: preview ?? scene,
      carried: drag?.kind === "move" ? drag.items : undefined,
      isDragging: drag !== undefined,
      selection,
      chart,
    })),
  );
  const lifted = useMemo(() => new Set(carried?.map(keyOf)), [carried]);
  const keys = useMemo(() => new Set(selection.map(keyOf)), [selection]);
  const frame = useRef<HTMLDivElement>(null);
  const grid = useRef<HTMLDivElement>(null);
  const svg = useRef<SVGSVGElement>(null);
  useViewport(svg, world, grid);
  useFraming(frame);
  const last = selection.at(-1);
  const hasItems = scene !== undefined && (scene.framed || scene.groups[0].interior !== undefined);
  return (
    <div className="diagram-frame" ref={frame}>
      <div className="diagram-grid" ref={grid} />
      <svg
        ref={svg}
        className="diagram-canvas"
        role={hasItems ? "listbox" : "application"}
        aria-label={chart ? "Frequency automaton" : "Hybrid automaton"}
        aria-multiselectable={hasItems || undefined}
        aria-activedescendant={last && scene && extentOf(scene, last) && `diagram-${keyOf(last)}`}
        aria-describedby="diagram-keys"
        tabIndex={0}
        data-editable={isEditable || undefined}
      >
        <g ref={world} className="diagram-world">
          {scene?.groups.map((group, i) => (
            <GroupView
              key={i}
              model={scene.model}
              group={group}
              index={i}
              framed={scene.framed}
              withReadings={chart !== undefined}
              selection={keys}
              lifted={lifted}
            />
          ))}
          <g data-export="skip" aria-hidden>
            {scene && isEditable && !isDragging && selection.length === 1 && last?.kind === "edge" && (
              <Ends scene={scene} edge={last} />
            )}
          </g>
        </g>
      </svg>
      <Lift />
    </div>
  );
}
