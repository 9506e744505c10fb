import type { ReactElement } from "react";
import { Button, counted, formatNumber } from "../ui/index.ts";
import { cancelSweep, useSweep } from "./store.ts";

interface ProgressProps {
  readonly total: number;
  /** Said after the count of a finished sweep. */
  readonly remark: string;
  readonly onAgain: () => void;
}

/** The sweep's own status line. */
export function Progress({ total, remark, onAgain }: ProgressProps): ReactElement {
  const { phase, made, milliseconds, failure, results } = useSweep();
  const count = `${made.toLocaleString("en")} of ${counted(total, "run")}`;
  if (phase === "running" || phase === "idle") {
    return (
      <div className="sweep-row sweep-status" aria-busy="true">
        <progress value={made} max={total} aria-label="Sweep progress" />
        <span className="muted numeric">{count}</span>
        <Button onClick={cancelSweep}>Cancel</Button>
      </div>
    );
  }
  const early = results?.runs.filter(({ status }) => status !== "completed") ?? [];
  const time = milliseconds < 1000 ? `${Math.ceil(milliseconds)} ms` : `${formatNumber(milliseconds / 1000, 3)} s`;
  const parts = [`${counted(made, "run")} in ${time}`, early.length > 0 && `${early.length} ended early`, remark];
  const text = { done: parts.filter(Boolean).join(" · "), cancelled: `Cancelled after ${count}`, failed: failure }[
    phase
  ];
  return (
    <div className="sweep-row sweep-status" role="status" aria-label="Sweep status">
      <span className={phase === "failed" ? "sweep-fault" : "muted"} title={early[0]?.message}>
        {text}
      </span>
      {phase !== "done" && <Button onClick={onAgain}>Run again</Button>}
    </div>
  );
}
