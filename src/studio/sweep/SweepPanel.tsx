import { SlidersHorizontal } from "lucide-react";
import { useEffect, useMemo, useRef, useState, type ReactElement } from "react";
import { runCount, type SweepPlan } from "../../engine/sweep/plan.ts";
import { unionOf } from "../../engine/sweep/structure.ts";
import { sweepTable, valueNames, writeTable, type DataFormat } from "../../formats/tables.ts";
import type { Model } from "../../model/index.ts";
import { FigureMenu } from "../figures/index.ts";
import type { PlotHandle } from "../plots/plotly/index.ts";
import { choice, fileName, useDocument } from "../state/index.ts";
import { Button, download, Empty, messageOf, Panel, Segments } from "../ui/index.ts";
import { measuresOf, mostMarkers } from "./figures.ts";
import { mostCurves, type SweepJob } from "./job.ts";
import { NameSelect } from "./NameSelect.tsx";
import { checkPagePlan, isPlan, planFor } from "./plans.ts";
import { Progress } from "./Progress.tsx";
import { SetUp } from "./SetUp.tsx";
import { cancelSweep, requestSweep, startSweep, useSweep, type SweepResults } from "./store.ts";
import { SweepPlot } from "./SweepPlot.tsx";
import "./sweep.css";

const chosenPlan = choice<SweepPlan | null>("sweep", null, isPlan);
const showsSummary = choice("sweep-map", false);
const chosenMeasure = choice("sweep-of", "");

/** The fan keeps this many names' curves, so that choosing among them needs no new sweep. */
const namesKept = 4;

export default function SweepPanel(): ReactElement {
  const model = useDocument((state) => state.model);
  const opened = useDocument((state) => state.opened);
  if (model && model.variables.length > 0) return <Sweep key={opened} model={model} />;
  return (
    <Panel>
      <Empty>A sweep runs a model many times over a range. It needs a model with a var.</Empty>
    </Panel>
  );
}

/** The sweep that the model, the sliders and the choices ask for. It stays the same object while they do. */
function useJob(model: Model, shown: string): { job: SweepJob; fault?: string } {
  const text = useDocument((state) => state.modelText);
  const sliders = useDocument((state) => state.sliders);
  const chosen = chosenPlan.use();
  const plan = useMemo(() => planFor(model, chosen), [model, chosen]);
  const varied = new Set(plan.axes.map(({ name }) => name));
  const fixed = Object.entries(sliders).filter(([name]) => !varied.has(name));
  const key = JSON.stringify([fixed, [...new Set([...valueNames(model).slice(0, namesKept), shown])]]);
  return useMemo(() => {
    const [set, drawn] = JSON.parse(key) as [[string, number][], string[]];
    const job = { text, plan, set: Object.fromEntries(set), drawn };
    try {
      checkPagePlan(model, plan);
      return { job };
    } catch (fault) {
      return { job, fault: messageOf(fault) };
    }
  }, [model, text, plan, key]);
}

function saveRuns({ model, job, runs }: SweepResults, format: DataFormat): void {
  const lists = [...new Set(runs.flatMap(({ names }) => (names ? [names] : [])))];
  const table = sweepTable(model, job.plan, lists.length > 0 ? lists.reduce(unionOf) : undefined);
  download(fileName(format, "sweep"), new Blob([...writeTable(table, runs, format)]));
}

function Sweep({ model }: { model: Model }): ReactElement {
  const [settingUp, setSettingUp] = useState(false);
  const plot = useRef<PlotHandle>(null);
  const measures = useMemo(() => measuresOf(model), [model]);
  const names = valueNames(model);
  const wanted = chosenMeasure.use();
  const name = names.includes(wanted) ? wanted : names[0];
  const { job, fault } = useJob(model, name);
  const { axes, sample, seeds = 1 } = job.plan;
  const summary = showsSummary.use() && axes.length <= 2;
  const measure = measures.find(({ value }) => value === wanted) ?? measures[0];
  const results = useSweep((state) => state.results);

  useEffect(() => (fault ? cancelSweep() : requestSweep(model, job)), [model, job, fault]);
  useEffect(() => cancelSweep, []);

  const total = runCount(job.plan);
  const most = summary ? (sample || (seeds > 1 && axes.length < 2) ? mostMarkers : Infinity) : mostCurves;
  const exports = (["csv", "json"] as const).map((format) => ({
    label: `Runs as ${format.toUpperCase()}`,
    disabled: !results,
    run: () => results && saveRuns(results, format),
  }));

  const toolbar = (
    <>
      <Button icon={SlidersHorizontal} onClick={() => setSettingUp(true)}>
        Set up
      </Button>
      {axes.length <= 2 && (
        <Segments
          label="Sweep view"
          value={summary ? "summary" : "fan"}
          options={[
            { value: "fan", label: "Fan" },
            { value: "summary", label: ["Distribution", "Curve", "Heat map"][axes.length] },
          ]}
          onChange={(view) => showsSummary.set(view === "summary")}
        />
      )}
      <span className="sweep-show">
        <NameSelect
          label="Show"
          value={summary ? measure.value : name}
          options={summary ? measures : names.map((value) => ({ value, label: value }))}
          onChange={chosenMeasure.set}
        />
      </span>
      <FigureMenu what="the sweep" name="sweep" source={plot} more={exports} />
    </>
  );

  return (
    <Panel className="sweep" toolbar={toolbar}>
      <div className="sweep-plot">
        {fault && <Empty>{fault}</Empty>}
        {!fault && results && (
          <SweepPlot results={results} shown={summary ? measure.value : name} summary={summary} ref={plot} />
        )}
      </div>
      {!fault && (
        <Progress
          total={total}
          remark={`${total > most ? `${most.toLocaleString("en")} drawn · ` : ""}click one to open it`}
          onAgain={() => startSweep(model, job)}
        />
      )}
      {settingUp && (
        <SetUp
          model={model}
          plan={job.plan}
          onClose={() => setSettingUp(false)}
          onRun={(plan) => {
            chosenPlan.set(plan);
            setSettingUp(false);
          }}
        />
      )}
    </Panel>
  );
}
