import { useCallback, useRef, type ReactElement, type ReactNode } from "react";
import { FigureMenu } from "../figures/index.ts";
import { traced, useSliced, useTime, useTypeScale, type ViewProps } from "../plots/common/index.ts";
import { Empty, Panel, useSize } from "../ui/index.ts";
import { videoItem } from "../video/subject.ts";
import { Picture, type PictureProps } from "./Picture.tsx";
import { surveyOf } from "./survey.ts";

/** Only this part is drawn again as the cursor moves. */
function AtCursor(props: Omit<PictureProps, "time">): ReactNode {
  return <Picture {...props} time={useTime(props.survey.trace)} />;
}

function ScenePanel({ trace }: ViewProps): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const picture = useRef<SVGSVGElement>(null);
  const size = useSize(frame);
  const typeScale = useTypeScale();
  const { model, version } = trace;
  const survey = useSliced(
    useCallback(
      function* () {
        return model.scene && version > 0 ? yield* surveyOf(trace, model.scene) : undefined;
      },
      [trace, model, version],
    ),
  );
  const toolbar = survey && (
    <FigureMenu what="the scene" name="scene" panel="scene" source={picture} more={[videoItem("scene")]} />
  );
  return (
    <Panel toolbar={toolbar}>
      <div ref={frame} className="scene-frame" aria-busy={model.scene !== undefined && !survey}>
        {survey && size.width > 0 && <AtCursor ref={picture} {...{ survey, size, typeScale }} />}
        {!model.scene && (
          <Empty>
            This model draws no scene. To start one, add <code>{"scene { circle (t, 0) }"}</code> to its text.
          </Empty>
        )}
      </div>
    </Panel>
  );
}

export default traced(ScenePanel);
