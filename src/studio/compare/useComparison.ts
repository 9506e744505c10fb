import { useEffect, useState } from "react";
import { compareEvents, type EventComparison } from "../../engine/compare/index.ts";
import type { Trace } from "../../engine/trace/index.ts";
import type { Model, Overrides } from "../../model/index.ts";
import { Runner, type Outcome } from "../../worker/index.ts";
import { messageOf } from "../ui/index.ts";
import { settingsOf, type Contender } from "./contenders.ts";

export interface Entry extends Outcome {
  readonly contender: Contender;
  readonly events: EventComparison;
}

export interface Comparison {
  readonly reference?: Outcome;
  /** In the order of the contenders, as far as they have run. */
  readonly entries: readonly Entry[];
  readonly busy: boolean;
  readonly error?: string;
}

export interface Contest {
  readonly model: Model;
  readonly text: string;
  readonly set: Overrides;
  readonly contenders: readonly Contender[];
}

const referenceRun: Contender = { method: "fa", angle: Math.PI };
/** A run is cut off past this many steps, as an explicit method on a stiff model would take hours. */
const mostSteps = 500_000;
/** Milliseconds. Shorter runs are repeated, so that compiling does not count against the first of a method. */
const brief = 30;
/** Milliseconds for typing or a slider to pause, and for which the last comparison stays whole on screen. */
const pause = 60;
const patience = 400;

/** Runs the reference and then each contender, in a worker of its own, again whenever the contest changes. */
export function useComparison(contest: Contest): Comparison {
  const [runner] = useState(() => new Runner());
  const [shown, show] = useState<Omit<Comparison, "busy"> & { finished?: Contest }>({ entries: [] });
  useEffect(() => () => runner.dispose(), [runner]);

  useEffect(() => {
    const { model, text, set, contenders } = contest;
    let wanted = true;
    let latest: Omit<Comparison, "busy"> = { entries: [] };
    let slow = false;

    function run(contender: Contender): Promise<Outcome | undefined> {
      const onProgress = (trace: Trace): void => {
        if (trace.stepCount > mostSteps) runner.stop();
      };
      return runner.run({ model, text, options: { ...settingsOf(contender), set }, onProgress });
    }

    async function runAll(): Promise<void> {
      const reference = await run(referenceRun);
      if (!reference || !wanted) return;
      if (!reference.trace.result && reference.trace.end === 0) throw new Error("The reference run was stopped.");
      latest = { reference, entries: [] };
      for (const contender of contenders) {
        if (slow) show(latest);
        let outcome = await run(contender);
        if (wanted && outcome && outcome.milliseconds < brief) outcome = await run(contender);
        if (!outcome || !wanted) return;
        const entry = { ...outcome, contender, events: compareEvents(outcome.trace, reference.trace) };
        latest = { reference, entries: [...latest.entries, entry] };
      }
      show({ ...latest, finished: contest });
    }

    const fail = (error: unknown): void => {
      if (wanted) show({ entries: [], error: messageOf(error), finished: contest });
    };
    const timers = [
      setTimeout(() => void runAll().catch(fail), pause),
      setTimeout(() => {
        slow = true;
        show((before) => (before.finished === contest || !latest.reference ? before : latest));
      }, patience),
    ];
    return () => {
      wanted = false;
      timers.forEach(clearTimeout);
      runner.cancel();
    };
  }, [runner, contest]);

  return { ...shown, busy: shown.finished !== contest };
}
