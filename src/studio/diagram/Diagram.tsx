import { use, useLayoutEffect, useRef, type ReactElement } from "react";
import { useDocument } from "../state/index.ts";
import { Panel } from "../ui/index.ts";
import { Card } from "./cards/Card.tsx";
import "./diagram.css";
import { Canvas } from "./draw/Canvas.tsx";
import "./draw/drawing.css";
import { Notices } from "./Notices.tsx";
import { keyOf, type SceneOptions } from "./scene/index.ts";
import { followDocument, useDiagram } from "./store.ts";
import { Toolbar } from "./Toolbar.tsx";
import { loadFonts } from "./typeset/index.ts";

const fonts = loadFonts();

/** The model as a diagram to edit; or, given `chart`, the same graph with something else written on it. */
export default function Diagram({ chart }: Pick<SceneOptions, "chart">): ReactElement {
  use(fonts);
  useLayoutEffect(() => followDocument(chart), [chart]);
  const world = useRef<SVGGElement>(null);
  const editing = useDiagram((state) => state.editing);
  const broken = useDocument((state) => state.broken);
  return (
    <Panel className={broken ? "diagram broken" : "diagram"} toolbar={<Toolbar world={world} />}>
      <Canvas world={world} isEditable={!chart && !broken} />
      <Notices />
      {editing && <Card key={keyOf(editing.item)} editing={editing} />}
    </Panel>
  );
}
