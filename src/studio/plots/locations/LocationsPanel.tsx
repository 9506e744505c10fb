import { useRef, type ReactElement } from "react";
import type { Trace } from "../../../engine/trace/index.ts";
import { FigureMenu, type FigureSource } from "../../figures/index.ts";
import { choice, isStrings } from "../../state/index.ts";
import { Empty, Panel } from "../../ui/index.ts";
import { videoItem } from "../../video/subject.ts";
import { MeasureButton } from "../chart/Measurement.tsx";
import { Picture } from "../chart/Picture.tsx";
import { OptionsMenu, useTickItem } from "../chart/tools.tsx";
import { dataItems, Picker, traced, type PickerOption, type ViewProps } from "../common/index.ts";
import { logTime } from "../time/scale.ts";
import { useZoomItems, ZoomButtons } from "../time/tools.tsx";
import { Timeline } from "./Timeline.tsx";

const chosenNames = choice<string[] | null>("rows", null, isStrings);

const mostRows = 200;

/** The second cursor measures only time here. */
const measured = [] as const;

function optionOf({ model }: Trace, automaton: number): PickerOption {
  return { key: model.automata[automaton].name, label: model.automata[automaton].name };
}

function LocationsPanel({ trace }: ViewProps): ReactElement {
  const picture = useRef<FigureSource>(null);
  const chosen = chosenNames.use();
  const { automata } = trace.model;
  const offered = [...automata.keys()].filter((index) => !automata[index].locations[0].implicit);
  const kept = offered.filter((index) => chosen?.includes(automata[index].name));
  const rows = (kept.length > 0 || chosen?.length === 0 ? kept : offered).slice(0, mostRows);
  const options = [useTickItem("Logarithmic time", logTime), ...useZoomItems(trace)];
  const toolbar = (
    <>
      {offered.length > 1 && (
        <Picker
          label="Automata to show"
          options={() => offered.map((index) => optionOf(trace, index))}
          chosen={rows.map((index) => optionOf(trace, index))}
          most={mostRows}
          onChange={chosenNames.set}
        />
      )}
      <ZoomButtons trace={trace} />
      <MeasureButton trace={trace} />
      <OptionsMenu what="the timeline" items={options} />
      <FigureMenu
        what="the timeline"
        name="locations"
        panel="locations"
        source={picture}
        more={[videoItem("locations"), ...dataItems.slice(1)]}
      />
    </>
  );
  return (
    <Panel toolbar={toolbar}>
      {rows.length > 0 ? (
        <Picture ref={picture} trace={trace} measured={measured}>
          <Timeline trace={trace} rows={rows} />
        </Picture>
      ) : (
        <Empty>{offered.length > 0 ? "Choose the automata to show above." : "This model has no locations."}</Empty>
      )}
    </Panel>
  );
}

export default traced(LocationsPanel);
