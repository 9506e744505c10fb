import { useRef, type ReactElement } from "react";
import { FigureMenu, type FigureSource } from "../../figures/index.ts";
import { choice } from "../../state/index.ts";
import { Empty, Panel } from "../../ui/index.ts";
import { videoItem } from "../../video/subject.ts";
import { Picture } from "../chart/Picture.tsx";
import { OptionsMenu } from "../chart/tools.tsx";
import { Picker, subjectsOf, traced, variableOptions, type ViewProps } from "../common/index.ts";
import { useZoomItems, ZoomButtons } from "../time/tools.tsx";
import { HybridChart } from "./HybridChart.tsx";

const chosenName = choice("tj", "");

function HybridPanel({ trace }: ViewProps): ReactElement {
  const picture = useRef<FigureSource>(null);
  const wanted = chosenName.use();
  const name = trace.names.includes(wanted) ? wanted : trace.names.at(0);
  const options = useZoomItems(trace).slice(1);
  if (name === undefined) {
    return (
      <Panel>
        <Empty>This model has no variables to plot.</Empty>
      </Panel>
    );
  }
  const toolbar = (
    <>
      <Picker
        label="Variable against hybrid time"
        options={() => variableOptions(trace.model)}
        chosen={[subjectsOf(trace.model).get(name)!]}
        most={1}
        onChange={(keys) => chosenName.set(keys?.[0] ?? "")}
      />
      <ZoomButtons trace={trace} />
      <OptionsMenu what="the hybrid time plot" items={options} />
      <FigureMenu
        what="the hybrid time plot"
        name="hybrid-time"
        panel="hybrid"
        source={picture}
        more={[videoItem("hybrid")]}
      />
    </>
  );
  return (
    <Panel toolbar={toolbar}>
      <Picture ref={picture} trace={trace}>
        <HybridChart trace={trace} name={name} />
      </Picture>
    </Panel>
  );
}

export default traced(HybridPanel);
