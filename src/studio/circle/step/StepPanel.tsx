import { ChevronLeft, ChevronRight, Pause } from "lucide-react";
import { useEffect, useMemo, useRef, type ReactElement } from "react";
import { create } from "zustand";
import type { StepExplanation, StepRequest, Trace } from "../../../engine/trace/index.ts";
import { explicit, type Model } from "../../../model/index.ts";
import { shownInstances } from "../../diagram/instances.ts";
import { FigureMenu, useStage } from "../../figures/index.ts";
import {
  numberText,
  Picker,
  timeText,
  traced,
  useTime,
  useTypeScale,
  vectorColour,
  type ViewProps,
} from "../../plots/common/index.ts";
import type { PickerOption } from "../../plots/common/Picker.tsx";
import { ownerText, ruleOf, triggerText } from "../../plots/common/rules.ts";
import { choice, isOneOf, pause, seek, useCursor } from "../../state/index.ts";
import { Button, Empty, IconButton, Panel, useSize } from "../../ui/index.ts";
import { drawnAutomata } from "../shown.ts";
import { Arcs } from "./Arcs.tsx";
import { layOutStep } from "./layout.ts";
import { ArcTable, Reasons } from "./Reasons.tsx";
import "./step.css";

const chosenAutomaton = choice("step-of", "");

/** The rows to scroll to, for a lesson that discusses them. */
const chosenRows = choice("step-rows", "", isOneOf("requests", "halvings"));

/** The guard whose arcs were asked for, and in which step. The copy that is drawn for export shows the same. */
const usePicked = create(() => ({ key: "", index: 0 }));

function angleOf({ vector }: StepRequest, value: number): number {
  return vector.range > 0 ? Math.asin(Math.max(-1, Math.min(1, (value - vector.entry) / vector.range))) : 0;
}

interface ExplainedProps {
  readonly trace: Trace;
  readonly step: StepExplanation;
  readonly automaton: number;
  /** The start of the toolbar. */
  readonly tools: ReactElement;
}

function Explained({ trace, step, automaton, tools }: ExplainedProps): ReactElement {
  const picture = useRef<SVGSVGElement>(null);
  const frame = useRef<HTMLDivElement>(null);
  const size = useSize(frame);
  const typeScale = useTypeScale();
  const { beside, side, scale } = layOutStep(size, typeScale, useStage() !== undefined);
  const picked = usePicked();
  const { from, to, requests, winner, trials } = step;
  const key = `${automaton} ${from} ${to} ${requests.length}`;
  const rows = chosenRows.use();
  useEffect(() => {
    const words = frame.current?.querySelector(".step-words");
    const part = rows && words?.querySelector(`[data-rows=${rows}]`);
    if (words && part) words.scrollTop += part.getBoundingClientRect().top - words.getBoundingClientRect().top;
  }, [rows, key, size.width, size.height]);
  const shown = picked.key === key ? picked.index : Math.max(0, winner);
  const request = requests.at(shown);
  const drawable = request && Number.isFinite(request.vector.angle + request.guard.normalised);
  const toolbar = (
    <>
      {tools}
      <IconButton
        icon={ChevronLeft}
        label="Explain the step before"
        disabled={from <= 0}
        onClick={() => seek(trace.explain(from * (1 - Number.EPSILON), automaton)?.from ?? 0)}
      />
      <IconButton
        icon={ChevronRight}
        label="Explain the step after"
        disabled={to >= trace.end}
        onClick={() => seek(to)}
      />
      <FigureMenu what="the step" name="step" panel="step" disabled={!drawable} source={picture} />
    </>
  );
  return (
    <Panel toolbar={toolbar}>
      <div ref={frame} className="step" data-beside={beside || undefined}>
        {drawable && size.width > 0 && (
          <Arcs
            ref={picture}
            {...{ request, side, scale }}
            colour={vectorColour(request.vector, trace.model)}
            reached={angleOf(request, trace.value(request.vector.quantity, to, "left"))}
            halvings={trials
              .slice(1)
              .map(({ length }) => angleOf(request, request.vector.value + length * request.vector.rate))}
          />
        )}
        <div className="step-words" tabIndex={0} role="group" aria-label="Why the step has its size">
          <p className="step-summary">
            <b>Δt = {numberText(to - from)}</b>
            <span className="muted">
              , from t = {timeText(from, to - from)} to {timeText(to, to - from)}.
            </span>
          </p>
          {drawable && <ArcTable request={request} />}
          <p className="step-summary">{step.summary}</p>
          <Reasons trace={trace} step={step} shown={shown} onShow={(index) => usePicked.setState({ key, index })} />
        </div>
      </div>
    </Panel>
  );
}

/** What has steps to explain: each automaton and each `on` rule, by its name. */
function choicesIn(model: Model): Map<string, PickerOption & { readonly automaton: number }> {
  const choices = explicit(model).automata.flatMap(({ name: key }, automaton) => {
    const rule = ruleOf(model, automaton);
    if (rule && rule.kind !== "on") return [];
    return {
      key,
      automaton,
      get label() {
        return rule ? ownerText(model, automaton) + triggerText(rule) : key;
      },
    };
  });
  return new Map(choices.map((each) => [each.key, each]));
}

/** The first that the diagram draws and that has a guard, since the step of any other asks nothing of the circle. */
function usualAutomaton(model: Model, instances: readonly string[]): number {
  const { automata } = explicit(model);
  return [...drawnAutomata(model, instances)].find((i) => automata[i].edges.some(({ guard }) => guard)) ?? 0;
}

function Paused({ trace }: ViewProps): ReactElement {
  const time = useTime(trace);
  const { model } = trace;
  const instances = shownInstances.use();
  const choices = useMemo(() => choicesIn(model), [model]);
  const usual = useMemo(() => usualAutomaton(model, instances), [model, instances]);
  const chosen = choices.get(chosenAutomaton.use()) ?? choices.get(explicit(model).automata[usual].name)!;
  const { automaton } = chosen;
  const step = useMemo(() => trace.explain(time, automaton), [trace, time, automaton]);
  if (!step) {
    return (
      <Panel>
        <Empty>No time has passed in this run, so there is no step to explain.</Empty>
      </Panel>
    );
  }
  const tools = (
    <>
      {choices.size > 1 && (
        <Picker
          label="Automaton whose step to explain"
          options={() => choices.values()}
          chosen={[chosen]}
          most={1}
          onChange={(keys) => chosenAutomaton.set(keys?.[0] ?? "")}
        />
      )}
    </>
  );
  return <Explained trace={trace} step={step} automaton={automaton} tools={tools} />;
}

function StepPanel(props: ViewProps): ReactElement {
  if (!useCursor((state) => state.playing)) return <Paused {...props} />;
  const action = (
    <Button icon={Pause} onClick={pause}>
      Pause here
    </Button>
  );
  return (
    <Panel>
      <Empty action={action}>Pause to see why the step at the cursor has its size.</Empty>
    </Panel>
  );
}

export default traced(StepPanel);
