import { memo, useDeferredValue, useMemo, useRef, useState, type ReactElement, type RefObject } from "react";
import type { Model } from "../../model/index.ts";
import { shownInstances } from "../diagram/instances.ts";
import { FigureMenu } from "../figures/index.ts";
import {
  Picker,
  subjectsOf,
  traced,
  useTime,
  useTypeScale,
  windowOf,
  zoom,
  type ViewProps,
} from "../plots/common/index.ts";
import { useLateTrace } from "../state/index.ts";
import { Empty, Panel, useSize } from "../ui/index.ts";
import { videoItem } from "../video/subject.ts";
import { Circles } from "./Circles.tsx";
import { roomIn } from "./layout.ts";
import type { Held } from "./Levels.tsx";
import { NormalisationMenu } from "./NormalisationMenu.tsx";
import { mostVectors, shownAt, vectorKeys } from "./shown.ts";

interface ToolbarProps {
  readonly model: Model;
  /** Joined by line ends, so that the toolbar is not drawn again on each frame. */
  readonly keys: string;
  /** The vectors' names, joined likewise. The button has no room for a guard's text. */
  readonly names: string;
  readonly picture: RefObject<SVGSVGElement | null>;
}

const Toolbar = memo(function Toolbar({ model, keys, names, picture }: ToolbarProps): ReactElement {
  const options = subjectsOf(model);
  return (
    <>
      <Picker
        label="Vectors to show"
        options={() => options.values()}
        chosen={keys
          .split("\n")
          .flatMap((key, index) => (options.has(key) ? { ...options.get(key)!, label: names.split("\n")[index] } : []))}
        most={mostVectors}
        onChange={vectorKeys.set}
      />
      <NormalisationMenu />
      <FigureMenu what="the circle" name="circle" panel="circle" source={picture} more={[videoItem("circle")]} />
    </>
  );
});

function CirclePanel(props: ViewProps): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const picture = useRef<SVGSVGElement>(null);
  const size = useSize(frame);
  const typeScale = useTypeScale();
  const [held, onHold] = useState<Held>();
  const now = useTime(props.trace);
  const { trace, time } = held ?? { trace: props.trace, time: now };
  const keys = vectorKeys.use();
  shownInstances.use();
  const room = useMemo(() => roomIn(size, typeScale), [size, typeScale]);
  const shown = shownAt(trace, time, keys, room);
  // Deferred, so that a zoom does not sample the circle's curve in the same task as the plots.
  const window = windowOf(trace, useDeferredValue(zoom.use()));
  return (
    <Panel
      toolbar={
        <Toolbar
          model={trace.model}
          keys={shown.map(({ option }) => option.key).join("\n")}
          names={shown.map(({ vector }) => vector?.name ?? "guard").join("\n")}
          picture={picture}
        />
      }
    >
      <div ref={frame} className="dials-frame" tabIndex={keys && shown.length > 1 ? 0 : undefined}>
        {shown.length === 0 && (
          <Empty>
            {keys ? "Choose a variable or a guard above." : "Declare a variable, and it turns here as a vector."}
          </Empty>
        )}
        {shown.length > 0 && size.width > 0 && (
          <Circles ref={picture} {...{ trace, shown, size, typeScale, window }} handling={{ held, onHold }} />
        )}
      </div>
    </Panel>
  );
}

export default traced(CirclePanel, useLateTrace);
