import { Download } from "lucide-react";
import { useEffect, useRef, useState, type ReactElement } from "react";
import type { Trace } from "../../engine/trace/index.ts";
import { writeEvents, writeTrace, type DataFormat } from "../../formats/tables.ts";
import { parseNumber } from "../../language/index.ts";
import { fileName, showDialog, useRun, useTrace } from "../state/index.ts";
import { Button, counted, Dialog, download, formatNumber, messageOf, Segments } from "../ui/index.ts";

type Data = "trace" | "events";

/** A file is built in memory. The command line streams, and has no such limit. */
const mostNumbers = 50e6;

const mediaTypes = { csv: "text/csv;charset=utf-8", json: "application/json" };

/** Throws, with the reason, if there would be too many rows. */
function checkSize(trace: Trace, interval: number | undefined): void {
  if (interval !== undefined && interval <= 0) throw new Error("The interval must be above 0, such as 0.01.");
  const rows = interval === undefined ? trace.stepCount + trace.eventCount : trace.end / interval;
  if (rows * (trace.names.length + 1) <= mostNumbers) return;
  throw new Error(
    `That would be ${formatNumber(rows, 3)} rows, past the limit of ${counted(mostNumbers, "number")} in one file. Choose a longer interval, or use "phasor run --format csv".`,
  );
}

/** Gathers the pieces a few milliseconds at a time, so that the page stays alive and closing the dialog ends it. */
async function gather(pieces: Iterable<string>, wanted: () => boolean): Promise<Blob[] | undefined> {
  const parts: Blob[] = [];
  let rested = performance.now();
  for (const piece of pieces) {
    parts.push(new Blob([piece]));
    if (performance.now() - rested < 30) continue;
    await new Promise((resume) => setTimeout(resume));
    if (!wanted()) return undefined;
    rested = performance.now();
  }
  return parts;
}

interface RowProps<Value extends string> {
  readonly label: string;
  readonly value: Value;
  readonly labels: Readonly<Record<Value, string>>;
  readonly onChange: (value: NoInfer<Value>) => void;
}

function Row<Value extends string>({ labels, ...choice }: RowProps<Value>): ReactElement {
  const options = (Object.keys(labels) as Value[]).map((value) => ({ value, label: labels[value] }));
  return (
    <div className="field">
      <span>{choice.label}</span>
      <Segments {...choice} options={options} />
    </div>
  );
}

function ExportDialog({ first }: { first: Data }): ReactElement {
  const trace = useTrace();
  const stale = useRun((state) => state.stale);
  const running = useRun((state) => state.phase === "running");
  const [data, setData] = useState(first);
  const [format, setFormat] = useState<DataFormat>("csv");
  const [rows, setRows] = useState<"steps" | "interval">("steps");
  const [interval, setInterval] = useState(() => formatNumber((trace?.end || 10) / 1000, 1));
  const [fault, setFault] = useState<string>();
  const [working, setWorking] = useState(false);
  const open = useRef(true);
  useEffect(() => () => void (open.current = false), []);

  async function save(from: Trace): Promise<void> {
    setWorking(true);
    setFault(undefined);
    try {
      const every = data === "trace" && rows === "interval" ? parseNumber(interval) : undefined;
      if (data === "trace") checkSize(from, every);
      const pieces = data === "trace" ? writeTrace(from, format, every) : writeEvents(from, format);
      const parts = await gather(pieces, () => open.current);
      if (!parts) return;
      download(fileName(format, data), new Blob(parts, { type: mediaTypes[format] }));
      showDialog();
    } catch (error) {
      setFault(messageOf(error));
      setWorking(false);
    }
  }

  const what =
    data === "events"
      ? `${counted(trace?.eventCount ?? 0, "event")}, each with its time, automaton, locations and label.`
      : `The time, each variable and the location, at full precision.${rows === "steps" ? " A jump gives a row before it and a row after." : ""}`;
  return (
    <Dialog
      title="Export results"
      onClose={() => showDialog()}
      footer={
        <Button
          variant="primary"
          icon={Download}
          data-autofocus
          disabled={!trace || working || running}
          onClick={() => trace && void save(trace)}
        >
          {working ? "Writing…" : running ? "Waiting for the run…" : "Download"}
        </Button>
      }
    >
      <div className="form">
        <Row label="Data" value={data} labels={{ trace: "Trace", events: "Events" }} onChange={setData} />
        <Row label="Format" value={format} labels={{ csv: "CSV", json: "JSON" }} onChange={setFormat} />
        {data === "trace" && (
          <Row
            label="Rows"
            value={rows}
            labels={{ steps: "At steps", interval: "At an interval" }}
            onChange={setRows}
          />
        )}
        {data === "trace" && rows === "interval" && (
          <label className="field">
            <span>Interval</span>
            <input className="input" value={interval} onChange={(event) => setInterval(event.target.value)} />
          </label>
        )}
        <p className="muted">{what}</p>
        {stale && <p className="notice warning">This is the last good result, not that of the text as it is now.</p>}
        {fault && (
          <p className="notice warning" role="alert">
            {fault}
          </p>
        )}
      </div>
    </Dialog>
  );
}

export function ExportTrace(): ReactElement {
  return <ExportDialog first="trace" />;
}

export function ExportEvents(): ReactElement {
  return <ExportDialog first="events" />;
}
