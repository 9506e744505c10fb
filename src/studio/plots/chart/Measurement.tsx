import { Ruler } from "lucide-react";
import { useMemo, type ReactElement, type ReactNode } from "react";
import type { Trace } from "../../../engine/trace/index.ts";
import { parseNumber } from "../../../language/index.ts";
import { choice, useCursor } from "../../state/index.ts";
import { attempt, formatNumber, IconButton, TextInput } from "../../ui/index.ts";
import { holdsTime, steadyText, useTime, windowOf } from "../common/index.ts";
import type { KeyEntry } from "./key-layout.ts";

/** The second cursor's time; null while it is put away. */
export const secondCursor = choice<number | null>("t2", null, (value) => Number.isFinite(value) && Number(value) >= 0);

/** Like the first cursor, it can pass the end of a trace that has just become shorter. */
export function useSecondTime(trace: Trace): number | undefined {
  const time = secondCursor.use();
  return time === null ? undefined : Math.min(time, trace.end);
}

export interface Measured {
  readonly name: string;
  readonly colour: string;
  readonly valueAt: (time: number) => number;
}

/** More differences than this would take the chart's room. */
const mostMeasured = 6;

/** Each is from the first cursor to the second. */
function differences(measured: readonly Measured[], first: number, second: number): KeyEntry[] {
  return [
    { text: `Δt = ${steadyText(second - first, 6)}` },
    ...measured.slice(0, mostMeasured).map(({ name, colour, valueAt }) => ({
      text: `Δ${name} = ${steadyText(valueAt(second) - valueAt(first), 6)}`,
      colour,
    })),
    { text: `1/Δt = ${steadyText(1 / Math.abs(second - first))}` },
  ];
}

/** The differences as notes for a key, if there is something to measure and the second cursor is out. */
export function useMeasurementNotes(trace: Trace, measured: readonly Measured[] | undefined): KeyEntry[] {
  const chosen = useSecondTime(trace);
  const second = measured && chosen;
  const first = useCursor(({ time }) => (second === undefined ? 0 : Math.min(time, trace.end)));
  return useMemo(
    () => (measured && second !== undefined ? differences(measured, first, second) : []),
    [measured, first, second],
  );
}

interface MeasurementProps {
  readonly trace: Trace;
  readonly measured: readonly Measured[];
}

function Differences({ trace, measured, second }: MeasurementProps & { second: number }): ReactNode {
  return differences(measured, useTime(trace), second).map(({ text, colour }, index) => (
    <span key={index} style={{ color: colour }}>
      {text}
    </span>
  ));
}

/** The second cursor's time, which can be typed, and the differences between the cursors. */
export function Measurement({ trace, measured }: MeasurementProps): ReactNode {
  const second = useSecondTime(trace);
  if (second === undefined) return null;
  const shown = formatNumber(second, 7);
  return (
    <div className="chart-measurement" role="group" aria-label="Between the cursors">
      <label>
        t₂ ={" "}
        <TextInput
          className="numeric"
          aria-label="Time of the second cursor"
          style={{ width: `${Math.max(9, shown.length) + 3}ch` }}
          value={shown}
          onCommit={(typed) =>
            void attempt(() => secondCursor.set(Math.max(0, Math.min(parseNumber(typed), trace.end))))
          }
        />
      </label>
      <Differences trace={trace} measured={measured} second={second} />
    </div>
  );
}

/** The second cursor appears this share of the window from the first, where the two cannot be confused. */
const apart = 0.25;

export function MeasureButton({ trace }: { trace: Trace }): ReactElement {
  const shown = secondCursor.use() !== null;
  function bringOut(): void {
    const window = windowOf(trace);
    const { time } = useCursor.getState();
    const step = apart * (window.to - window.from);
    const place = [time + step, time - step].find((each) => holdsTime(window, each));
    secondCursor.set(place ?? window.from + 2 * step);
  }
  return (
    <IconButton
      icon={Ruler}
      label="Measure with a second cursor"
      aria-pressed={shown}
      onClick={() => (shown ? secondCursor.set(null) : bringOut())}
    />
  );
}
