import { confirmed } from "../engine/confirm/index.ts";
import { Run } from "../engine/run.ts";
import { Sampler } from "../engine/trace/index.ts";
import { eventTable, tableWriter, traceTable, type Table, type TableWriter } from "../formats/tables.ts";
import { limits } from "../model/index.ts";
import { numberFor, prepare, type RunArguments } from "./arguments.ts";
import { Output, protect } from "./files.ts";
import { JumpRows } from "./jump-rows.ts";
import { printable, refusal, tell } from "./messages.ts";
import { columnWriter, jsonKeyWriter, writeJsonKeys, writeSummary } from "./reports.ts";
import { loadModel, placed, withPlaces } from "./source.ts";

interface Options extends RunArguments {
  readonly format?: "table" | "json" | "csv";
  readonly sample?: string;
  readonly events?: boolean;
  readonly confirm?: boolean;
}

function intervalOf({ sample, events }: Options, until: number): number | undefined {
  if (sample === undefined) return undefined;
  if (events) throw refusal("--events and --sample ask for different tables. Give one of them.");
  const interval = numberFor("--sample", sample);
  if (interval <= 0) throw refusal(`--sample is ${sample}, but must be a time above 0, such as 0.01.`);
  if (until / interval <= limits.steps) return interval;
  throw refusal(`--sample ${sample} asks for more than the limit of ${limits.steps.toLocaleString("en")} rows.`);
}

export async function run(argument: string, options: Options): Promise<number> {
  const format = options.format ?? /\.(csv|json)$/.exec(options.output?.toLowerCase() ?? "")?.[1] ?? "table";
  const loaded = await loadModel(argument, options);
  const prepared = prepare(loaded, options);
  const { model } = prepared;
  const settings = { ...prepared.options, keepEvents: format === "json" };
  const simulation = withPlaces(loaded, () => new Run(model, settings));
  const interval = intervalOf(options, simulation.settings.until);
  protect(argument, options.output);
  const output = new Output(options.output);
  if (format === "json") output.write("{\n");
  if (format === "table" && model.title) output.write(`${printable(model.title)}\n\n`);

  function open<Item>(table: Table<Item>): TableWriter<Item> {
    if (format === "table") return columnWriter(table, model);
    return format === "json" ? jsonKeyWriter("trace", table) : tableWriter(table, "csv");
  }

  let writer: TableWriter<never> | undefined;
  let sampler: Sampler | undefined;
  let jumpRows: JumpRows | undefined;
  if (interval !== undefined || (format === "csv" && !options.events)) {
    const rows = (writer = open(traceTable(model)));
    output.write(rows.head);
    sampler = new Sampler(simulation, (row) => output.write(rows.row(row)), interval);
  } else if (format !== "json") {
    const labelled = format === "csv" || model.automata.some(({ edges }) => edges.some(({ label }) => label));
    const rows = (writer = open(eventTable(model, labelled)));
    output.write(rows.head);
    if (format === "table") jumpRows = new JumpRows(rows, output);
    simulation.observe(jumpRows ?? { jump: (event) => output.write(rows.row(event)) });
  }

  const result = withPlaces(loaded, () => {
    // A slow run still shows its rows as they come.
    for (let flushed = performance.now(); simulation.advance(1000);) {
      if (performance.now() - flushed < 200) continue;
      jumpRows?.reach(simulation.time);
      output.flush();
      flushed = performance.now();
    }
    return simulation.result();
  });
  sampler?.finish(result);
  jumpRows?.finish(result);
  output.write(writer?.tail ?? "");
  if (format === "table") writeSummary(output, model, result);
  // A repeat takes longer than the run, whose rows need not wait for it.
  if (options.confirm) output.flush();
  const reported = options.confirm ? withPlaces(loaded, () => confirmed(model, settings, result)) : result;
  if (format === "json") {
    writeJsonKeys(output, reported);
    output.write("}\n");
  }
  output.close();
  for (const { span, message } of result.warnings) tell(placed(loaded, span, `warning: ${message}`));
  if (reported.confirmation && format !== "json") tell(`${loaded.name}: ${reported.confirmation.message}`);
  if (result.status === "completed") return 0;
  tell(placed(loaded, result.span, result.message ?? result.status));
  return 2;
}
