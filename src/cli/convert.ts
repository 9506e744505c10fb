import { extname } from "node:path";
import { writeLink } from "../formats/link/index.ts";
import { exportSpaceEx } from "../formats/spaceex/index.ts";
import { overridesOf } from "./arguments.ts";
import { protect, writeWhole } from "./files.ts";
import { refusal, Refusal, tell } from "./messages.ts";
import { loadModel, placed, type Loaded, type SourceOptions } from "./source.ts";

interface Options extends SourceOptions {
  readonly output?: string;
  readonly to?: "ha" | "spaceex" | "link";
}

function writeSpaceEx(loaded: Loaded, path: string | undefined): void {
  if (path === undefined || path === "-" || /\.cfg$/i.test(path)) {
    throw refusal("A SpaceEx model is two files. Give --output NAME.xml, and NAME.cfg is written beside it.");
  }
  const exported = exportSpaceEx(loaded.model, overridesOf(loaded));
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
  const sliders = overridesOf(loaded);
  if (to === "spaceex") writeSpaceEx(loaded, path);
  else if (to === "link") writeWhole(path, `${writeLink({ text: loaded.text, sliders })}\n`);
  else {
    writeWhole(path, loaded.text);
    const flags = Object.entries(sliders).map(([name, value]) => `--set ${name}=${value}`);
    if (flags.length > 0)
      tell(placed(loaded, undefined, `note: The link's sliders are not in the text: ${flags.join(" ")}`));
  }
  return 0;
}
