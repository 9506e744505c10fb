import { useCallback, useRef, type ReactElement } from "react";
import { FigureMenu, type FigureSource } from "../../figures/index.ts";
import { choice, colourOf, isOneOf } from "../../state/index.ts";
import { Empty, Panel, Segments } from "../../ui/index.ts";
import { videoItem } from "../../video/subject.ts";
import type { KeyEntry } from "../chart/key-layout.ts";
import { Picture } from "../chart/Picture.tsx";
import { OptionsMenu, useTickItem } from "../chart/tools.tsx";
import {
  coveredBy,
  numberText,
  Picker,
  subjectsOf,
  traced,
  useSliced,
  useWindow,
  variableOptions,
  type ViewProps,
} from "../common/index.ts";
import { useZoomItems, WholeRunButton } from "../time/tools.tsx";
import { SpectrogramChart, SpectrumChart } from "./charts.tsx";
import { spectrogramPicture, spectrumPicture } from "./pictures.ts";
import { samplesOf } from "./samples.ts";
import { startUpOf } from "./settling.ts";

const kinds = [
  { value: "spectrum", label: "Whole" },
  { value: "spectrogram", label: "Spectrogram" },
] as const;

const chosenName = choice("fft", "");
const chosenKind = choice<"spectrum" | "spectrogram">("fft-view", "spectrum", isOneOf("spectrum", "spectrogram"));
const logAmplitude = choice("fft-log", false);
const logFrequency = choice("fft-log-f", false);
const withStartUp = choice("fft-all", false);

const tooFast: KeyEntry = { mark: "warning", text: "Too fast for 65,536 samples, so peaks may be false: zoom in." };

/** The spectrogram has an axis of time, on which the second cursor measures time only. */
const measured = [] as const;

function SpectrumPanel({ trace }: ViewProps): ReactElement {
  const picture = useRef<FigureSource>(null);
  const { from, to } = coveredBy(trace, useWindow(trace));
  const wanted = chosenName.use();
  const name = trace.names.includes(wanted) ? wanted : trace.names.at(0);
  const kind = chosenKind.use();
  const ticks = [
    useTickItem("Logarithmic amplitude", logAmplitude),
    useTickItem("Logarithmic frequency", logFrequency),
    useTickItem("Include the start-up", withStartUp),
  ];
  const [logUp, logAcross, whole] = ticks.map(({ checked }) => checked);

  const shown = useSliced(
    useCallback(
      function* (): Generator<void, string | ReactElement> {
        if (name === undefined) return "This model has no variables.";
        if (!(to > from)) return "No time has passed, so there is no spectrum.";
        const samples = yield* samplesOf((time) => trace.value(name, time), { from, to });
        if (samples.constant) return `${name} is constant over this time, so it has no spectrum.`;
        yield;
        const notes = samples.aliased ? [tooFast] : [];
        if (kind === "spectrogram") {
          const made = yield* spectrogramPicture(samples, from);
          const noted = { ...made, notes: [...notes, ...made.notes] };
          return <SpectrogramChart trace={trace} window={{ from, to }} picture={noted} name={name} />;
        }
        const skipped = whole ? 0 : startUpOf(samples);
        yield;
        const kept = { ...samples, values: samples.values.subarray(skipped) };
        const made = spectrumPicture(kept, colourOf(name, trace.model), { x: logAcross, y: logUp });
        const left = `Start-up to t = ${numberText(from + skipped * samples.interval, 3)} left out`;
        const noted = { ...made, notes: [...notes, ...made.notes, ...(skipped > 0 ? [{ text: left }] : [])] };
        return <SpectrumChart picture={noted} name={name} />;
      },
      [trace, name, from, to, kind, logUp, logAcross, whole],
    ),
  );

  const options = [...ticks.map((item) => ({ ...item, disabled: kind !== "spectrum" })), ...useZoomItems(trace)];
  const toolbar = (
    <>
      <WholeRunButton />
      <Picker
        label="Variable to analyse"
        options={() => variableOptions(trace.model)}
        chosen={name === undefined ? [] : [subjectsOf(trace.model).get(name)!]}
        most={1}
        onChange={(keys) => chosenName.set(keys?.[0] ?? "")}
      />
      <Segments label="Kind of spectrum" value={kind} options={kinds} onChange={chosenKind.set} />
      <OptionsMenu what="the spectrum" items={options} />
      <FigureMenu what="the spectrum" name={kind} panel="spectrum" source={picture} more={[videoItem("spectrum")]} />
    </>
  );
  return (
    <Panel toolbar={toolbar}>
      {typeof shown === "string" ? (
        <Empty>{shown}</Empty>
      ) : (
        <Picture ref={picture} trace={trace} measured={kind === "spectrogram" ? measured : undefined}>
          {shown}
        </Picture>
      )}
    </Panel>
  );
}

export default traced(SpectrumPanel);
