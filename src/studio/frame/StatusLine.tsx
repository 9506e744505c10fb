import { ExternalLink, RotateCw, Square } from "lucide-react";
import { useEffect, useState, type ReactElement, type ReactNode } from "react";
import type { Interval } from "../../engine/result.ts";
import { heldText } from "../plots/common/held.ts";
import { currentLink } from "../share/links.ts";
import { hasDraws, rerun, seek, stop, useDocument, useRun, useView } from "../state/index.ts";
import { Button, counted, formatNumber } from "../ui/index.ts";
import { commands } from "./catalogue.ts";
import { buttonProps } from "./commands.ts";
import { Message } from "./Message.tsx";
import { Trust } from "./Trust.tsx";
import "./status.css";

/** Milliseconds that a run may take before the line says so. A shorter one would only make it flicker. */
const blink = 200;

function useLongRun(): boolean {
  const running = useRun((state) => state.phase === "running");
  const [long, setLong] = useState(false);
  useEffect(() => {
    if (!running) return undefined;
    const timer = setTimeout(() => setLong(true), blink);
    return () => {
      clearTimeout(timer);
      setLong(false);
    };
  }, [running]);
  return running && long;
}

function Stretches({ what, intervals }: { what: string; intervals: readonly Interval[] }): ReactNode {
  if (intervals.length === 0) return null;
  const [{ from, to }] = intervals;
  const when =
    intervals.length > 1
      ? `in ${intervals.length.toLocaleString("en")} intervals`
      : `from t = ${formatNumber(from, 4)} to ${formatNumber(to, 4)}`;
  return (
    <>
      {" · "}
      <button
        type="button"
        className="status-link"
        title="Move the cursor to where it starts"
        onClick={() => seek(from)}
      >
        {what} {when}
      </button>
    </>
  );
}

function Verdict({ tone, children }: { tone: "good" | "warning" | "bad" | "busy"; children: ReactNode }): ReactElement {
  return <strong className={`status-verdict ${tone}`}>{children}</strong>;
}

function Report(): ReactNode {
  const { parsed, text, modelText, reading, rebuilding, unbuilt } = useDocument();
  const { phase, trace, error, milliseconds, text: ranText } = useRun();
  const again = (
    <Button icon={RotateCw} onClick={rerun}>
      Run again
    </Button>
  );
  if (reading) return <Verdict tone="busy">reading the text</Verdict>;
  if (rebuilding) return <Verdict tone="busy">building the model</Verdict>;
  if (!parsed.model && parsed.diagnostics.length > 0) {
    return (
      <>
        <Verdict tone="bad">{counted(parsed.diagnostics.length, "error")}</Verdict>
        <Message {...parsed.diagnostics[0]} text={text} />
      </>
    );
  }
  if (unbuilt) {
    return (
      <>
        <Verdict tone="bad">not rebuilt</Verdict>
        <Message {...unbuilt} text={modelText} />
      </>
    );
  }
  if (error) {
    return (
      <>
        <Verdict tone="bad">cannot run</Verdict>
        <Message {...error} text={modelText} />
        {!error.span && again}
      </>
    );
  }
  const stopped = phase === "stopped";
  const result = trace?.result;
  if (!stopped && !result) return <Verdict tone="busy">running</Verdict>;
  const held = new Set(trace && result?.sliding.map((slide) => heldText(slide, trace.model)));
  return (
    <>
      <span className="numeric">
        <Verdict tone={!stopped && result?.status === "completed" ? "good" : "warning"}>
          {stopped ? "stopped" : result?.status}
        </Verdict>
        {result && stopped && ` at t = ${formatNumber(result.time)}`}
        {result &&
          ` · ${counted(result.eventCount, trace.model.rules ? "event" : "jump")} · ${counted(result.steps, "step")} · ${duration(milliseconds)}`}
        <Stretches
          what={held.size === 1 ? [...held][0] : "held on switching surfaces"}
          intervals={result?.sliding ?? []}
        />
        <Stretches what="stiff: implicit method" intervals={result?.stiff ?? []} />
      </span>
      {stopped ? again : result?.message && <Message message={result.message} span={result.span} text={ranText} />}
    </>
  );
}

function duration(milliseconds: number): string {
  if (milliseconds >= 1000) return `${formatNumber(milliseconds / 1000, 3)} s`;
  return milliseconds < 1 ? "<1 ms" : `${Math.round(milliseconds)} ms`;
}

function Progress(): ReactElement {
  const progress = useRun((state) => state.progress);
  return (
    <>
      <Verdict tone="busy">running</Verdict>
      <progress aria-label="Progress" value={progress || undefined} />
      <span className="numeric" aria-hidden>
        {Math.floor((progress || 0) * 100)}%
      </span>
      <Button icon={Square} onClick={stop}>
        Stop
      </Button>
    </>
  );
}

/** For a model that draws random values. It stands last, so that it holds still from one press to the next. */
function DrawAgain(): ReactNode {
  const draws = useDocument(({ model }) => model !== undefined && hasDraws(model));
  const seed = useRun(({ trace }) => trace?.result?.settings.seed);
  if (!draws) return null;
  const { label, ...props } = buttonProps(commands.drawAgain);
  return (
    <span className="status-seed">
      {seed !== undefined && <span className="numeric">seed {seed}</span>}
      <Button icon={props.icon} onClick={props.onClick} title="Run with the next seed (D)">
        {label}
      </Button>
    </span>
  );
}

export function StatusLine(): ReactElement {
  const busy = useRun((state) => state.phase === "running");
  const reading = useDocument((state) => state.reading || state.rebuilding);
  const embedded = useView((state) => state.embed !== undefined);
  const long = useLongRun();
  return (
    <footer className="status" aria-busy={busy || reading}>
      <div className="status-report" role="status">
        {long ? <Progress /> : <Report />}
      </div>
      {!long && <Trust />}
      <DrawAgain />
      {embedded && (
        <a
          href={location.href.replace(/&(amp;)?embed=[^&]*/, "")}
          target="_blank"
          rel="noreferrer"
          onClick={(event) => (event.currentTarget.href = currentLink())}
        >
          Open in Phasor Studio <ExternalLink aria-hidden />
        </a>
      )}
    </footer>
  );
}
