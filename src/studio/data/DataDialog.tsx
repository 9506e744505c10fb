import { useMemo, useState, type ReactElement, type ReactNode } from "react";
import { answers, DataError, readSheet, type Reading, type Sheet } from "../../formats/data/index.ts";
import { sourceOf } from "../../language/edits/source.ts";
import { printNumber } from "../../language/index.ts";
import { numberText } from "../plots/common/labels.ts";
import { useDocument, useRun } from "../state/index.ts";
import { attempt, Button, Dialog, Segments, Select, Toggle } from "../ui/index.ts";
import { applyPlan } from "./apply.ts";
import { tableEdits, targetsIn } from "./edits.ts";
import { MeasurementFields, TableFields, TimeFields } from "./fields.tsx";
import { offerNext, useOffer, type DataFile } from "./offer.ts";
import { errorAfter, hostOf, nameFault, planOf, type Choices, type Host, type Plan } from "./plan.ts";
import { tried, usePoints } from "./points.ts";
import { Rows, Sketch } from "./Preview.tsx";
import { placedText, Questions } from "./Questions.tsx";
import "./data.css";

const uses = [
  { value: "table", label: "Drive the model" },
  { value: "measurements", label: "Draw over the plots" },
] as const;

/** Sketches and notes that the dialog has room for. */
const [mostSketches, mostNotes] = [3, 6];

interface FileProps {
  readonly file: DataFile;
  readonly reading: Reading;
  readonly onRead: (reading: Reading) => void;
}

function Frame({ file, action, children }: { file: DataFile; action?: ReactNode; children: ReactNode }): ReactElement {
  const waiting = useOffer(({ files }) => files.length - 1);
  return (
    <Dialog
      wide
      title={`Use ${file.name}`}
      description="Its points go into the model's text, so a link carries them and Undo takes them out."
      onClose={offerNext}
      footer={
        <>
          <Button onClick={offerNext}>{waiting > 0 ? "Skip this file" : "Cancel"}</Button>
          {action}
        </>
      }
    >
      <div className="data">{children}</div>
    </Dialog>
  );
}

function SeparatorField({ reading, onRead }: FileProps): ReactElement {
  return (
    <Select
      label="Separator"
      value={reading.separator ?? "automatic"}
      options={["automatic", ...answers.separator] as const}
      onChange={(chosen) => onRead({ ...reading, separator: chosen === "automatic" ? undefined : chosen })}
    />
  );
}

/** What the text will say of a table, without its points. */
function statementsOf({ target, name, form }: Plan): string {
  const old = target?.statement;
  const head = old?.kind === "table" ? `${old.name.text}(${old.parameters[0].text})` : `${name}(t)`;
  const table = `table ${head} = […]${form === "level" ? "" : ` ${form}`}`;
  return old && old.kind !== "table" ? `${table}\nlet ${old.name.text} = ${name}(t)` : table;
}

/** Why the model cannot follow a signal in the target's place, as when a range or a period reads it. */
function useTargetFault({ source }: Host, { use, target }: Plan, isSound: boolean): string | undefined {
  const isTried = isSound && use === "table" && target?.statement.kind !== "table";
  return useMemo(() => {
    if (!isTried || !target) return undefined;
    const trial = tableEdits(source, { target, name: "__trial", form: "level" }, () => "[0: 1]");
    const error = errorAfter(source.text, trial);
    return error && `${target.name} cannot change with time in this model. ${error}`;
  }, [source, target, isTried]);
}

function Use(props: FileProps & { sheet: Sheet }): ReactElement {
  const { file, sheet, reading, onRead } = props;
  const { text, model, broken } = useDocument();
  const until = useRun(({ trace }) => trace?.settings.until);
  const source = useMemo(() => sourceOf(text), [text]);
  const host = useMemo(() => hostOf(source, model, targetsIn(source)), [source, model]);
  const [choices, setChoices] = useState<Choices>({});
  const choose = (changes: Choices): void => setChoices({ ...choices, ...changes });
  const plan = useMemo(() => planOf(file.name, sheet, host, choices), [file, sheet, host, choices]);
  const outcome = usePoints(sheet, plan, reading);
  const [read, fault] = outcome instanceof DataError ? [undefined, outcome] : [outcome, undefined];
  const obstacle = useTargetFault(host, plan, !broken) ?? nameFault(plan, host);
  const isTable = plan.use === "table";
  const series = read?.series ?? [];
  const start = Math.min(...series.map(({ points }) => points.times[0]));
  const end = Math.max(...series.map(({ points }) => points.times[points.times.length - 1]));
  const isTimed = !isTable || plan.target?.statement.kind !== "table";
  const newEnd = choices.toEnd && end > 0 ? end : undefined;
  const isOutside = isTimed && series.length > 0 && (end < 0 || start > (newEnd ?? until ?? Infinity));
  const used = isTable ? [plan.column] : plan.candidates.filter(({ isDrawn }) => isDrawn).map(({ column }) => column);
  const notes = [...new Set(read?.notes.map(placedText))];
  const fields = { plan, host, choices, choose };
  const action = (
    <Button
      variant="primary"
      disabled={!read || obstacle !== undefined}
      onClick={() => void attempt(() => applyPlan(file.name, host, plan, read!, newEnd))}
    >
      {!isTable ? "Add the measurements" : isTimed ? "Add the table" : "Replace the points"}
    </Button>
  );
  return (
    <Frame file={file} action={action}>
      <div className="data-use">
        <Segments label="What the data is for" value={plan.use} options={uses} onChange={(use) => choose({ use })} />
      </div>
      <Questions fault={fault} reading={reading} onChange={onRead} />
      <div className="form">
        <TimeFields {...{ sheet, plan, choose, reading, onRead }} />
        {isTable ? <TableFields {...fields} /> : <MeasurementFields {...fields} />}
        {end > 0 && end !== until && (
          <div className="data-toggle">
            <Toggle
              label={`Run until t = ${numberText(end, 10)}`}
              checked={!!choices.toEnd}
              onChange={(toEnd) => choose({ toEnd })}
            />
          </div>
        )}
        {isTable && !obstacle && <pre className="data-text">{statementsOf(plan)}</pre>}
        {obstacle && (
          <p className="notice warning" role="alert">
            {obstacle}
          </p>
        )}
        {isOutside && (
          <p className="notice warning">
            No point lies within the run, which is from t = 0 to {printNumber(newEnd ?? until ?? 0)}. Put the first row
            at t = 0, or choose other times.
          </p>
        )}
      </div>
      <div className="data-preview">
        <Rows sheet={sheet} used={[plan.time, ...used]} />
        {series.slice(0, mostSketches).map(({ column, points }) => (
          <Sketch key={column.number} name={column.name} points={points} form={isTable ? plan.form : undefined} />
        ))}
        {notes.length > 0 && (
          <ul className="data-notes" aria-label="Notes">
            {notes.slice(0, mostNotes).map((note) => (
              <li key={note}>{note}</li>
            ))}
            {notes.length > mostNotes && <li>And {notes.length - mostNotes} more.</li>}
          </ul>
        )}
        <SeparatorField {...props} />
      </div>
    </Frame>
  );
}

function FileDialog({ file }: { file: DataFile }): ReactElement {
  const [reading, onRead] = useState<Reading>({});
  const { separator } = reading;
  const sheet = useMemo(() => tried(() => readSheet(file.text, { separator })), [file, separator]);
  const props = { file, reading, onRead };
  if (!(sheet instanceof DataError)) return <Use {...props} sheet={sheet} />;
  return (
    <Frame file={file}>
      <Questions fault={sheet} reading={reading} onChange={onRead} />
      <SeparatorField {...props} />
    </Frame>
  );
}

export default function DataDialog(): ReactNode {
  const { files, turn } = useOffer();
  return files.length > 0 && <FileDialog key={turn} file={files[0]} />;
}
