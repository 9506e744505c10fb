import { X } from "lucide-react";
import { useState, type ReactElement } from "react";
import { runCount, withCounts, type SweepAxis, type SweepPlan } from "../../engine/sweep/plan.ts";
import { parseNumber, printNumber } from "../../language/index.ts";
import type { Model } from "../../model/index.ts";
import { Button, counted, Dialog, IconButton, messageOf, Segments } from "../ui/index.ts";
import { axisLabel } from "./figures.ts";
import { NameAdder } from "./NameSelect.tsx";
import { axisFor, checkPagePlan, usualSample } from "./plans.ts";

const axisFields = ["from", "to", "points"] as const;

/** The form as it is typed. */
interface Draft {
  readonly axes: readonly Record<"name" | (typeof axisFields)[number], string>[];
  readonly kind: "Grid" | "Random sample";
  readonly count: string;
  readonly seed: string;
  readonly seeds: string;
}

function typed({ name, from, to, points }: SweepAxis): Draft["axes"][number] {
  return { name, from: printNumber(from), to: printNumber(to), points: String(points) };
}

/** The plan that a form describes, or what is wrong with it. */
function planOf({ axes, kind, count, seed, seeds }: Draft, model: Model): SweepPlan | string {
  try {
    const repeats = seeds.trim() ? parseNumber(seeds) : 1;
    if (axes.length === 0 && repeats === 1) return "Add a parameter or an initial value to vary, or more seeds.";
    const sample =
      kind === "Grid" || axes.length === 0 ? undefined : { count: parseNumber(count), seed: parseNumber(seed) };
    if (sample && !Number.isSafeInteger(sample.seed)) return "The seed must be a whole number.";
    const plan = {
      axes: axes.map((axis) => {
        const [from, to, points] = axisFields.map((field) => parseNumber(axis[field]));
        return { name: axis.name, from, to, points };
      }),
      ...(sample && { sample }),
      ...(repeats !== 1 && { seeds: repeats }),
    };
    checkPagePlan(model, withCounts(model, plan));
    return plan;
  } catch (fault) {
    return messageOf(fault);
  }
}

interface SetUpProps {
  readonly model: Model;
  readonly plan: SweepPlan;
  readonly onRun: (plan: SweepPlan) => void;
  readonly onClose: () => void;
}

export function SetUp({ model, plan, onRun, onClose }: SetUpProps): ReactElement {
  const [draft, setDraft] = useState<Draft>(() => {
    const { count, seed } = plan.sample ?? usualSample;
    return {
      axes: plan.axes.map(typed),
      kind: plan.sample ? "Random sample" : "Grid",
      count: `${count}`,
      seed: `${seed}`,
      seeds: `${plan.seeds ?? 1}`,
    };
  });
  const change = (part: Partial<Draft>): void => setDraft({ ...draft, ...part });
  const wanted = planOf(draft, model);
  const fields = draft.kind === "Grid" ? axisFields : axisFields.slice(0, 2);
  const varied = new Set(draft.axes.map(({ name }) => name));
  const others = [...model.parameters, ...model.variables]
    .filter(({ name }) => !varied.has(name))
    .map((each) => ({ value: each.name, label: axisLabel(model, each) }));

  const footer = (
    <>
      <p className={typeof wanted === "string" ? "sweep-verdict sweep-fault" : "sweep-verdict muted"} role="status">
        {typeof wanted === "string" ? wanted : counted(runCount(withCounts(model, wanted)), "run")}
      </p>
      <Button variant="primary" type="submit" form="sweep-form" disabled={typeof wanted === "string"}>
        Run the sweep
      </Button>
    </>
  );
  return (
    <Dialog
      title="Set up the sweep"
      description="One range gives a curve, two a heat map, and seeds alone a distribution."
      footer={footer}
      onClose={onClose}
    >
      <form
        id="sweep-form"
        className="sweep-form"
        onSubmit={(event) => {
          event.preventDefault();
          if (typeof wanted !== "string") onRun(wanted);
        }}
      >
        <div className="sweep-row">
          <Segments
            label="Points"
            value={draft.kind}
            options={["Grid", "Random sample"]}
            onChange={(kind) => change({ kind })}
          />
          {draft.kind !== "Grid" &&
            (["count", "seed"] as const).map((field) => (
              <label key={field} className="field">
                <span>{field === "count" ? "Runs" : "Seed"}</span>
                <input
                  className="input"
                  value={draft[field]}
                  onChange={({ target }) => change({ [field]: target.value })}
                />
              </label>
            ))}
        </div>
        <table className="table" hidden={draft.axes.length === 0}>
          <thead>
            <tr>
              {["vary", ...fields].map((heading) => (
                <th key={heading}>{heading}</th>
              ))}
              <td />
            </tr>
          </thead>
          <tbody>
            {draft.axes.map((axis, row) => (
              <tr key={axis.name}>
                <th scope="row">{axisLabel(model, axis)}</th>
                {fields.map((field) => (
                  <td key={field}>
                    <input
                      className="input"
                      aria-label={`${axis.name} ${field}`}
                      value={axis[field]}
                      onChange={({ target }) =>
                        change({ axes: draft.axes.with(row, { ...axis, [field]: target.value }) })
                      }
                    />
                  </td>
                ))}
                <td>
                  <IconButton
                    icon={X}
                    label={`Do not vary ${axis.name}`}
                    onClick={() => change({ axes: draft.axes.toSpliced(row, 1) })}
                  />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
        {others.length > 0 && (
          <NameAdder
            label="Also vary"
            options={others}
            onChange={(name) => change({ axes: [...draft.axes, typed(axisFor(model, name))] })}
          />
        )}
        <div className="sweep-row">
          <label className="field">
            <span>Seeds for each point</span>
            <input className="input" value={draft.seeds} onChange={({ target }) => change({ seeds: target.value })} />
          </label>
        </div>
      </form>
    </Dialog>
  );
}
