import { extname } from "node:path";
import { writeLink } from "../formats/link/index.ts";
import { exportSpaceEx } from "../formats/spaceex/index.ts";
import { setSetting } from "../language/edits/values.ts";
import { applyEdits } from "../language/index.ts";
import { prepare, type Prepared, type RunArguments } from "./arguments.ts";
import { protect, writeWhole } from "./files.ts";
import { refusal, Refusal, tell } from "./messages.ts";
import { loadModel, placed, type Loaded } from "./source.ts";

interface Options extends RunArguments {
  readonly to?: "ha" | "spaceex" | "link";
}

function writeSpaceEx(loaded: Loaded, { model, options }: Prepared, path: string | undefined): void {
  if (path === undefined || path === "-" || /\.cfg$/i.test(path)) {
    throw refusal("A SpaceEx model is two files. Give --output NAME.xml, and NAME.cfg is written beside it.");
  }
  const exported = exportSpaceEx(model, options.set, options);
  const prefix = exported.kind === "failed" ? "" : "note: ";
  const lines = exported.notes.map(({ span, message }) => placed(loaded, span, prefix + message));
  if (exported.kind === "failed") throw new Refusal(lines.join("\n"));
  const config = `${path.slice(0, path.length - extname(path).length)}.cfg`;
  writeWhole(path, exported.xml);
  writeWhole(config, exported.cfg);
  [...lines, `Wrote ${path} and ${config}.`].forEach(tell);
}

export async function convert(argument: string, target: string | undefined, options: Options): Promise<number> {
  if (target !== undefined && options.output !== undefined) throw refusal("The output is named twice. Keep one.");
  const path = target ?? options.output;
  const loaded = await loadModel(argument, options);
  protect(argument, path);
  const extension = extname(path ?? "").toLowerCase();
  const fromText = !loaded.origin && !loaded.set;
  const to = options.to ?? (extension === ".xml" || (fromText && path === undefined) ? "spaceex" : "ha");
  const prepared = prepare(loaded, options);
  const { set: sliders, until } = prepared.options;
  const text = until === undefined ? loaded.text : applyEdits(loaded.text, setSetting(loaded.text, "until", until));
  if (to === "spaceex") writeSpaceEx(loaded, prepared, path);
  else if (to === "link") writeWhole(path, `${writeLink({ text, sliders })}\n`);
  else {
    writeWhole(path, text);
    const flags = Object.entries(sliders).map(([name, value]) => `--set ${name}=${value}`);
    const what = options.set ? "These values" : "The link's sliders";
    if (flags.length > 0) tell(placed(loaded, undefined, `note: ${what} are not in the text: ${flags.join(" ")}`));
  }
  return 0;
}
