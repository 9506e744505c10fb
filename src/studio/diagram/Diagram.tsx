import { use, useLayoutEffect, type ReactElement } from "react";
import { useStage } from "../figures/index.ts";
import { useDocument } from "../state/index.ts";
import { Panel } from "../ui/index.ts";
import { Card } from "./cards/Card.tsx";
import "./diagram.css";
import { Canvas } from "./draw/Canvas.tsx";
import "./draw/drawing.css";
import { Notices } from "./Notices.tsx";
import { keyOf } from "./graph/index.ts";
import { Slides } from "./Slides.tsx";
import { Still } from "./Still.tsx";
import { followDocument, useDiagram } from "./store.ts";
import { Toolbar } from "./Toolbar.tsx";
import { loadFonts } from "./typeset/index.ts";

const fonts = loadFonts();

function Editable(): ReactElement {
  useLayoutEffect(followDocument, []);
  const editing = useDiagram((state) => state.editing);
  const broken = useDocument((state) => state.broken);
  return (
    <Panel className={broken ? "diagram broken" : "diagram"} toolbar={<Toolbar />}>
      <Canvas isEditable={!broken}>
        <Notices />
      </Canvas>
      <Slides />
      {editing && <Card key={keyOf(editing.item)} editing={editing} />}
    </Panel>
  );
}

/** The model as a diagram to edit. */
export default function Diagram(): ReactElement {
  use(fonts);
  const stage = useStage();
  return stage ? <Still sheet={stage} /> : <Editable />;
}
