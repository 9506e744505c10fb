import { X } from "lucide-react";
import type { ReactElement } from "react";
import { parseNumber } from "../../language/index.ts";
import { methods, settingFault } from "../../model/index.ts";
import { seriesColour } from "../state/index.ts";
import { attempt, formatNumber, IconButton, Select, TextInput } from "../ui/index.ts";
import { chosenRuns, shownFault } from "./choices.ts";
import { angleText, settingsOf, toleranceText, type Contender } from "./contenders.ts";
import { tally } from "./faults.ts";
import { symbols } from "./figures.ts";
import type { Entry } from "./useComparison.ts";

interface ScoresProps {
  readonly contenders: readonly Contender[];
  readonly entries: readonly Entry[];
  readonly correlations: readonly number[];
  readonly onZoom: (run: number) => void;
}

export function chooseRuns(contenders: readonly Contender[] | null): void {
  shownFault.set(null);
  chosenRuns.set(contenders);
}

/** One row for each run: its settings, which can be edited, and how it did. */
export function Scores({ contenders, entries, correlations, onZoom }: ScoresProps): ReactElement {
  return (
    <div className="compare-scores">
      <table className="table" aria-label="Runs compared">
        <thead>
          <tr>
            <th>Method</th>
            <th>Tolerance</th>
            <th title="The maximum angle, or for rk45 the maximum step">Max step</th>
            <th className="figure">Steps</th>
            <th className="figure">Time</th>
            <th className="figure">Correlation</th>
            <th className="figure" title="The worst error in the time of a jump">
              Event error
            </th>
            <td />
          </tr>
        </thead>
        <tbody>
          {contenders.map((contender, run) => (
            <tr key={run}>
              <Settings run={run} contender={contender} onChange={(next) => chooseRuns(contenders.with(run, next))} />
              {entries[run] ? (
                <Results entry={entries[run]} correlation={correlations[run]} onZoom={() => onZoom(run)} />
              ) : (
                <td className="figure muted" colSpan={4}>
                  Running…
                </td>
              )}
              <td>
                <IconButton
                  icon={X}
                  label={`Remove run ${run + 1}`}
                  onClick={() => chooseRuns(contenders.toSpliced(run, 1))}
                />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

const settingNames = { tolerance: "Tolerance", angle: "Maximum angle", maxStep: "Maximum step" };

function Settings(props: { run: number; contender: Contender; onChange: (next: Contender) => void }): ReactElement {
  const { run, contender, onChange } = props;
  const { method, tolerance, angle, maxStep } = settingsOf(contender);

  function field(name: keyof typeof settingNames, text: string): ReactElement {
    function commit(typed: string): void {
      const value = /^\s*(none)?\s*$/i.test(typed) ? undefined : parseNumber(typed);
      const fault = value !== undefined && settingFault(name, value);
      if (fault) throw new Error(`${settingNames[name]} ${fault}.`);
      onChange({ ...contender, [name]: value });
    }
    const label = `${settingNames[name]} of run ${run + 1}`;
    const onCommit = (typed: string): void => void attempt(() => commit(typed));
    return <TextInput aria-label={label} title={label} value={text} placeholder="none" onCommit={onCommit} />;
  }

  return (
    <>
      <td>
        <div className="compare-method">
          <i className={symbols[run % symbols.length]} style={{ background: seriesColour(run) }} />
          <Select
            hideLabel
            label={`Method of run ${run + 1}`}
            value={method}
            options={methods}
            onChange={(next) =>
              onChange({ method: next, tolerance: method === "fa" ? undefined : contender.tolerance })
            }
          />
        </div>
      </td>
      <td>{field("tolerance", toleranceText(tolerance))}</td>
      <td>
        {method === "rk45"
          ? field("maxStep", maxStep < Infinity ? formatNumber(maxStep) : "")
          : field("angle", angleText(angle))}
      </td>
    </>
  );
}

/** As in the paper's table, with as many nines as there are, up to eight. */
function correlationText(value: number): string {
  if (Number.isNaN(value)) return "–";
  if (value > 0.99999999) return ">0.99999999";
  return value.toFixed(Math.min(9, Math.max(4, 2 - Math.floor(Math.log10(1 - value)))));
}

function durationText(milliseconds: number): string {
  if (milliseconds >= 995) return `${formatNumber(milliseconds / 1000, 2)} s`;
  // A browser's clock ticks in tenths of a millisecond.
  return `${milliseconds < 0.09 ? "<0.1" : formatNumber(milliseconds, 2)} ms`;
}

function Results(props: { entry: Entry; correlation: number; onZoom: () => void }): ReactElement {
  const { trace, milliseconds, stopped, events } = props.entry;
  const status = stopped ? "cut off" : trace.result?.status;
  const faults = tally(events);
  const error = Number.isNaN(events.worstError) ? "" : formatNumber(events.worstError, 2);
  return (
    <>
      <td className="figure">
        {trace.stepCount.toLocaleString("en")}
        {status !== "completed" && (
          <small title={stopped ? "It was taking too many steps." : trace.result?.message}>
            {status} at {formatNumber(trace.end, 3)}
          </small>
        )}
      </td>
      <td className="figure">{durationText(milliseconds)}</td>
      <td className="figure">{correlationText(props.correlation)}</td>
      <td className="figure compare-verdict">
        {error || (faults ? "" : "no jumps")}{" "}
        {faults && (
          <button type="button" className="compare-faults" title="Zoom to the step that lost it" onClick={props.onZoom}>
            {faults}
          </button>
        )}
      </td>
    </>
  );
}
