import { useImperativeHandle, useRef, type ReactElement } from "react";
import { FigureMenu, type FigureSource, type Sheet } from "../figures/index.ts";
import { useDocument } from "../state/index.ts";
import { Panel, useLeastText } from "../ui/index.ts";
import { Groups } from "./draw/Groups.tsx";
import { useGraph } from "./readOnly.ts";
import { fillingZoom, legibleZoom, type ChartWriter } from "./graph/index.ts";

/** A small diagram is enlarged until its smallest text is this many times the least. */
const mostEnlarged = 2;

/** A diagram that fills a sheet off the screen, lit at the cursor, as for the frames of a video. */
export function Still({ chart, sheet }: { chart?: ChartWriter; sheet: Sheet }): ReactElement {
  const model = useDocument((state) => state.model);
  const leastText = useLeastText();
  const graph = useGraph(model, chart, { ...sheet, leastText }, false);
  const svg = useRef<SVGSVGElement>(null);
  const source = useRef<FigureSource>(null);
  useImperativeHandle(source, () => ({
    figure: async () => (await import("./export.tsx")).outlinedFigure(svg.current!, model?.title),
  }));
  const { width, height } = sheet;
  const zoom = graph ? Math.min(fillingZoom(graph.bounds, sheet), mostEnlarged * legibleZoom(graph, leastText)) : 1;
  const { x, y } = graph?.bounds ?? { x: 0, y: 0 };
  return (
    <Panel toolbar={<FigureMenu what="the diagram" name="diagram" source={source} />}>
      <svg ref={svg} className="diagram-canvas" viewBox={`0 0 ${width} ${height}`}>
        <g
          className="diagram-world"
          transform={`translate(${width / 2} ${height / 2}) scale(${zoom}) translate(${-x} ${-y})`}
        >
          {graph && <Groups graph={graph} withReadings={chart !== undefined} />}
        </g>
      </svg>
    </Panel>
  );
}
