import { CircleDashed, ShieldAlert, ShieldCheck, TriangleAlert } from "lucide-react";
import { useId, type ReactElement, type ReactNode } from "react";
import type { Confirmation } from "../../engine/confirm/index.ts";
import type { Warning } from "../../engine/result.ts";
import { positionAt } from "../../language/index.ts";
import { seek, useConfirmation, useDocument, useRun, useTrace } from "../state/index.ts";
import { counted, formatNumber } from "../ui/index.ts";
import { reveal } from "./reveal.ts";
import "./trust.css";

const warningNames: Readonly<Record<Warning["kind"], string>> = {
  touch: "Touch",
  "near-miss": "Near miss",
  "not-unique": "Not unique",
  rounding: "Rounding",
};

function headline(confirmation: Confirmation): string {
  if (confirmation.kind === "sensitive") return `too sensitive from t = ${formatNumber(confirmation.from, 4)}`;
  const { eventDigits, valueDigits } = confirmation;
  if (eventDigits !== undefined) return `events agree to ${counted(eventDigits, "digit")}`;
  return valueDigits === undefined ? "a repeat agrees" : `values agree to ${counted(valueDigits, "digit")}`;
}

function ConfirmationNote({ confirmation }: { confirmation: Confirmation }): ReactElement {
  const id = useId();
  const sensitive = confirmation.kind === "sensitive";
  return (
    <>
      <button type="button" className={`trust-button ${sensitive ? "warning" : "good"}`} popoverTarget={id}>
        {sensitive ? <ShieldAlert aria-hidden /> : <ShieldCheck aria-hidden />}
        {headline(confirmation)}
      </button>
      <section id={id} popover="auto" className="trust-note" aria-label="How far this run can be trusted">
        <h2>How far this run can be trusted</h2>
        <p>{confirmation.message}</p>
        {sensitive && (
          <>
            <p className="muted">
              The plots shade that part. A smaller tolerance may move it later, but in a chaotic model only a little.
            </p>
            <button type="button" className="status-link" popoverTarget={id} onClick={() => seek(confirmation.from)}>
              Go to t = {formatNumber(confirmation.from, 4)}
            </button>
          </>
        )}
      </section>
    </>
  );
}

function Warnings({ warnings }: { warnings: readonly Warning[] }): ReactElement {
  const id = useId();
  const text = useRun((state) => state.text);
  const current = useDocument((state) => state.text === text);
  function goTo({ time, span }: Warning): void {
    seek(time);
    if (span && current) reveal(span);
  }
  return (
    <>
      <button type="button" className="trust-button warning" popoverTarget={id}>
        <TriangleAlert aria-hidden />
        {counted(warnings.length, "warning")}
      </button>
      <section id={id} popover="auto" className="trust-note" aria-label="Warnings">
        <h2>Warnings</h2>
        <ul>
          {warnings.map((warning, index) => (
            <li key={index}>
              <button type="button" className="trust-warning" popoverTarget={id} onClick={() => goTo(warning)}>
                <strong>{warningNames[warning.kind]}</strong>
                <span className="trust-place">
                  {warning.count > 1 && `${counted(warning.count, "time")} from `}t = {formatNumber(warning.time)}
                  {warning.span && current && ` · line ${positionAt(text, warning.span.from).line}`}
                </span>
                <span className="trust-sentence">{warning.message}</span>
              </button>
            </li>
          ))}
        </ul>
      </section>
    </>
  );
}

/** The end of the status line: the run's warnings, and what its repeat found. Each opens a note. */
export function Trust(): ReactNode {
  const trace = useTrace();
  const stale = useRun((state) => state.stale);
  const confirmation = useConfirmation(trace);
  const warnings = trace?.result?.warnings ?? [];
  if (stale) return null;
  return (
    <div className="trust numeric">
      {warnings.length > 0 && <Warnings warnings={warnings} />}
      {confirmation === "pending" ? (
        <span className="trust-pending">
          <CircleDashed aria-hidden />
          confirming…
        </span>
      ) : (
        confirmation && <ConfirmationNote confirmation={confirmation} />
      )}
    </div>
  );
}
