import { Plus } from "lucide-react";
import { useMemo, useRef, type ReactElement, type Ref } from "react";
import { correlation } from "../../engine/compare/index.ts";
import { methods, type Model } from "../../model/index.ts";
import { FigureMenu } from "../figures/index.ts";
import { Picker, variableOptions } from "../plots/common/index.ts";
import { Plot, type PlotHandle } from "../plots/plotly/index.ts";
import { fileName, useDocument, useRun } from "../state/index.ts";
import { Button, download, Empty, Menu, Panel, Segments, type MenuItem } from "../ui/index.ts";
import { chart, chosenRuns, comparedName } from "./choices.ts";
import { mostContenders, paperContenders, settingsOf, usualContenders, type Contender } from "./contenders.ts";
import { guardedName } from "./faults.ts";
import { accuracyFigure } from "./figures.ts";
import { chooseRuns, Scores } from "./Scores.tsx";
import { Traces, zoomTo } from "./Traces.tsx";
import { useComparison, type Entry } from "./useComparison.ts";
import "./compare.css";

/** The model under several methods and settings at once, each against a reference run. */
export default function Compare(): ReactElement {
  const model = useDocument((state) => state.model);
  const opened = useDocument((state) => state.opened);
  const until = useRun(({ trace }) => trace?.settings.until);
  if (!model || until === undefined) return <Empty>Methods are compared here once the model runs.</Empty>;
  return <Contest key={opened} model={model} until={until} />;
}

const charts = [
  { value: "traces", label: "Traces" },
  { value: "accuracy", label: "Accuracy" },
] as const;

function Contest({ model, until }: { model: Model; until: number }): ReactElement {
  const text = useDocument(({ modelText }) => modelText);
  const set = useDocument(({ sliders }) => sliders);
  const chosen = chosenRuns.use();
  const contenders = useMemo(() => chosen ?? usualContenders(until), [chosen, until]);
  const contest = useMemo(() => ({ model, text, set, contenders }), [model, text, set, contenders]);
  const { reference: outcome, entries: finished, busy, error } = useComparison(contest);
  const reference = outcome?.trace;
  // While new runs are on their way, a row must not show the figures of other settings.
  const entries = useMemo(() => {
    const changed = finished.findIndex(({ contender }, run) => contender !== contenders[run]);
    return changed < 0 ? finished : finished.slice(0, changed);
  }, [finished, contenders]);

  const wanted = comparedName.use();
  const name = reference && (reference.names.includes(wanted) ? wanted : guardedName(reference.model, reference.names));
  const correlations = useMemo(
    () =>
      entries.map(({ trace, stopped }) => (name === undefined || stopped ? NaN : correlation(trace, reference!, name))),
    [entries, reference, name],
  );
  const shown = chart.use();
  const plot = useRef<PlotHandle>(null);

  const table = {
    label: "Table as CSV",
    run: () => download(fileName("csv", "comparison"), csvOf(entries, correlations)),
  };

  const toolbar = (
    <>
      <Segments label="Chart" value={shown} options={charts} onChange={chart.set} />
      {name !== undefined && (
        <Picker
          label="Variable to compare"
          prefix="of"
          most={1}
          options={() => variableOptions(model)}
          chosen={[{ key: name, label: name }]}
          onChange={(keys) => comparedName.set(keys?.[0] ?? "")}
        />
      )}
      <Menu trigger={<Button icon={Plus}>Runs</Button>} items={runItems(contenders, until)} />
      <FigureMenu what="the comparison" name="comparison" source={plot} more={[table]} />
    </>
  );

  return (
    <Panel toolbar={toolbar}>
      <div className="compare" aria-busy={busy}>
        {!reference || name === undefined ? (
          <Empty>{error ?? (reference ? "This model has no variable to draw." : "Running the reference…")}</Empty>
        ) : shown === "traces" ? (
          <Traces reference={reference} entries={entries} name={name} plot={plot} />
        ) : (
          <Accuracy entries={entries} correlations={correlations} plot={plot} />
        )}
        {outcome?.stopped && (
          <p className="compare-note muted">The reference took too many steps, so only its beginning is compared.</p>
        )}
        {!error && (
          <Scores
            contenders={contenders}
            entries={entries}
            correlations={correlations}
            onZoom={(run) => zoomTo(entries, run, 0)}
          />
        )}
      </div>
    </Panel>
  );
}

function Accuracy(props: { entries: readonly Entry[]; correlations: number[]; plot: Ref<PlotHandle> }): ReactElement {
  const { entries, correlations, plot } = props;
  const figure = useMemo(() => accuracyFigure(entries, correlations), [entries, correlations]);
  return (
    <div className="compare-plot">
      <Plot ref={plot} {...figure} label="Each run's correlation with the reference, against its steps" />
    </div>
  );
}

function runItems(contenders: readonly Contender[], until: number): MenuItem[] {
  return [
    ...methods.map((method) => ({
      label: `Add ${method}`,
      disabled: contenders.length >= mostContenders,
      run: () => chooseRuns([...contenders, { method }]),
    })),
    "separator",
    { label: "The paper's angles and steps", run: () => chooseRuns(paperContenders(until)) },
    { label: "The usual four", run: () => chooseRuns(null) },
  ];
}

/** Every cell is a number or one of the engine's own words, so none needs quoting. */
function csvOf(entries: readonly Entry[], correlations: readonly number[]): string {
  const head =
    "method,tolerance,angle,max_step,status,steps,milliseconds,correlation,event_error,missed,late,early,extra";
  const rows = entries.map(({ contender, trace, milliseconds, events: { worstError, counts } }, run) => {
    const { method, tolerance, angle, maxStep } = settingsOf(contender);
    const settings = [method, tolerance, method === "rk45" ? NaN : angle, maxStep];
    const results = [trace.result?.status ?? "limit", trace.stepCount, milliseconds, correlations[run], worstError];
    const cells = [...settings, ...results, counts.missed, counts.late, counts.early, counts.extra];
    return cells.map((cell) => (typeof cell === "string" || Number.isFinite(cell) ? cell : "")).join();
  });
  return `${[head, ...rows].join("\n")}\n`;
}
