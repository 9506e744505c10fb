import { create } from "zustand";
import { exportSpaceEx, importSpaceEx } from "../../formats/spaceex/index.ts";
import type { SpaceExConfig, SpaceExNote } from "../../formats/spaceex/types.ts";
import { Lines } from "../../language/index.ts";
import { openAndKeep } from "../keeping/index.ts";
import { fileName, notify, showDialog, useDocument, useView } from "../state/index.ts";
import { counted, download, toast } from "../ui/index.ts";
import type { Loaded } from "./read.ts";

interface Question {
  readonly system: Loaded;
  readonly drafts: readonly SpaceExConfig[];
  /** What was wrong with the last answer. */
  readonly faults: readonly string[];
}

/** A system that waits for what its `.cfg` would have said. */
export const useQuestion = create<Question | undefined>(() => undefined);

/** A `.cfg` that came before its `.xml`. */
let early: Loaded | undefined;

function stem({ name }: Loaded): string {
  return name.replace(/\.\w+$/, "").toLowerCase();
}

export async function readSpaceEx(systems: readonly Loaded[], configs: readonly Loaded[]): Promise<void> {
  const asked = useView.getState().dialog === "spaceex" ? useQuestion.getState() : undefined;
  if (systems.length === 0) {
    if (asked) return answer(asked.system, configs[0]);
    early = configs[0];
    return toast(`${early.name} holds only settings. Now open the .xml file that it belongs to.`);
  }
  for (const system of systems) {
    const named = [...configs, ...(early ? [early] : [])].find((config) => stem(config) === stem(system));
    await answer(system, named ?? (systems.length === 1 ? configs[0] : undefined));
  }
  early = undefined;
}

/** Imports a system with a `.cfg`, with the user's answers, or with neither. */
export async function answer(system: Loaded, config?: Loaded | SpaceExConfig): Promise<void> {
  const file = config && "bytes" in config ? config : undefined;
  const outcome = importSpaceEx(
    system.bytes,
    config && "bytes" in config ? config.bytes : config,
    system.name.replace(/\.\w+$/, ""),
  );
  function placed({ file: which, line, column, message }: SpaceExNote): string {
    const name = which === "xml" ? system.name : file?.name;
    return name ? `${name}:${line}:${column}: ${message}` : message;
  }

  if (outcome.kind === "needs-config") {
    useQuestion.setState({ system, drafts: outcome.drafts, faults: [] }, true);
    return showDialog("spaceex");
  }
  const details = outcome.notes.map(placed);
  if (outcome.kind === "failed") {
    const asked = useQuestion.getState();
    if (config && asked?.system === system) return useQuestion.setState({ ...asked, faults: details }, true);
    showDialog();
    return notify({ topic: "document", kind: "warning", message: `${system.name} could not be imported.`, details });
  }
  showDialog();
  await openAndKeep(outcome.text, system.name);
  if (details.length === 0) return toast(`Imported ${system.name}.`);
  const kind = outcome.notes.some(({ severity }) => severity === "error") ? "warning" : "note";
  const message = `Imported ${system.name}, with ${counted(details.length, "note")}.`;
  notify({ topic: "document", kind, message, details });
}

export function saveSpaceEx(): void {
  const { model, broken, text, sliders } = useDocument.getState();
  if (!model || broken) throw new Error("Mend the errors in the text first.");
  const outcome = exportSpaceEx(model, sliders);
  const lines = new Lines(text);
  const details = outcome.notes.map(({ message, span }) =>
    span ? `Line ${lines.positionAt(span.from).line}: ${message}` : message,
  );
  if (outcome.kind === "failed") {
    return notify({ topic: "document", kind: "warning", message: "SpaceEx cannot express this model.", details });
  }
  function saveConfig(): void {
    if (outcome.kind === "exported") download(config, outcome.cfg);
  }
  const [system, config] = [fileName("xml"), fileName("cfg")];
  download(system, outcome.xml, "application/xml");
  saveConfig();
  // Browsers may hold back a second download.
  const action = { label: "Save the .cfg again", run: saveConfig };
  const message = `Saved ${system} and ${config}.`;
  if (details.length === 0) toast(message, { action });
  else notify({ topic: "document", kind: "note", message, details, action });
}
