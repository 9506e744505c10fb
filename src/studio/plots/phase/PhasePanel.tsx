import { Focus } from "lucide-react";
import { useMemo, useRef, useState, type ReactElement } from "react";
import { FigureMenu, type FigureSource } from "../../figures/index.ts";
import { Empty, IconButton, Panel } from "../../ui/index.ts";
import { videoItem } from "../../video/subject.ts";
import { MeasureButton } from "../chart/Measurement.tsx";
import { Picture } from "../chart/Picture.tsx";
import { scaleOver } from "../chart/scale.ts";
import { OptionsMenu, PinButton, useTickItem } from "../chart/tools.tsx";
import { traced, type ViewProps } from "../common/index.ts";
import { useZoomItems, WholeRunButton } from "../time/tools.tsx";
import { AxisPickers, coordinateMeasured, noVariables, usePair, usePath } from "./axes.tsx";
import { equalScales, fieldShown, logAcross, logUp, planeZoom, zoomOf } from "./choices.ts";
import type { Pair } from "./coordinates.ts";
import { isVariable } from "./field.ts";
import { PhasePlane, type Steadied } from "./PhasePlane.tsx";
import { areAlike } from "./plane.ts";

function Phase({ trace, pair }: ViewProps & { pair: Pair }): ReactElement {
  const picture = useRef<FigureSource>(null);
  const drawn = usePath(trace, pair);
  const measured = useMemo(() => pair.map((name) => coordinateMeasured(trace, name)), [trace, pair]);
  const [across, up] = [useTickItem(`Logarithmic ${pair[0]}`, logAcross), useTickItem(`Logarithmic ${pair[1]}`, logUp)];
  const spanned = useMemo(() => {
    const flows = drawn ? [drawn.flow, ...(drawn.ghost ? [drawn.ghost.flow] : [])] : [];
    const over = (key: "x" | "y", log: boolean): ReturnType<typeof scaleOver> =>
      scaleOver(
        flows.map((flow) => flow[key]),
        log,
      );
    return { x: over("x", across.checked), y: over("y", up.checked) };
  }, [drawn, across.checked, up.checked]);
  const kind = `${pair.join()} ${spanned.x.log} ${spanned.y.log}`;
  const [lastSteadied, setSteadied] = useState<Steadied & { kind: string }>();
  const steadied = lastSteadied?.kind === kind ? lastSteadied : undefined;
  const chosenZoom = planeZoom.use();
  const zoomed = useMemo(() => zoomOf(chosenZoom, pair, spanned), [chosenZoom, pair, spanned]);
  const isMixed = spanned.x.log !== spanned.y.log;
  const equal = (equalScales.use() ?? steadied?.equal ?? areAlike(trace.model, pair, spanned)) && !isMixed;
  const hasField = pair.every((name) => isVariable(trace.model, name));
  const field = useTickItem(hasField ? "Vector field" : "Vector field (needs a var on each axis)", fieldShown);

  function fit(): void {
    planeZoom.set(null);
    setSteadied(undefined);
  }
  const options = [
    { ...field, checked: field.checked && hasField, disabled: !hasField },
    { label: "Equal scales", checked: equal, disabled: isMixed, run: () => equalScales.set(!equal) },
    across,
    up,
    ...useZoomItems(trace),
  ];
  const toolbar = (
    <>
      {(zoomed || steadied) && <IconButton icon={Focus} label="Fit the plane to the path" onClick={fit} />}
      <WholeRunButton />
      <AxisPickers trace={trace} names={pair} />
      <MeasureButton trace={trace} />
      <PinButton />
      <OptionsMenu what="the phase plane" items={options} />
      <FigureMenu what="the phase plane" name="phase" panel="phase" source={picture} more={[videoItem("phase")]} />
    </>
  );
  return (
    <Panel toolbar={toolbar}>
      <Picture ref={picture} trace={trace} measured={measured}>
        {drawn && (
          <PhasePlane
            {...{ drawn, spanned, zoomed, steadied, equal }}
            withField={field.checked && hasField}
            onSteady={(wanted) => setSteadied({ ...wanted, kind })}
          />
        )}
      </Picture>
    </Panel>
  );
}

function PhasePanel({ trace }: ViewProps): ReactElement {
  const pair = usePair(trace);
  if (pair) return <Phase trace={trace} pair={pair} />;
  return (
    <Panel>
      <Empty>{noVariables}</Empty>
    </Panel>
  );
}

export default traced(PhasePanel);
