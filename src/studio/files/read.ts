import { decodeText } from "../../language/index.ts";
import { limits } from "../../model/index.ts";
import type { DataFile } from "../data/offer.ts";
import { panels } from "../frame/panels.ts";
import { backupLimits, isBackup } from "../keeping/backup-file.ts";
import { openAndKeep } from "../keeping/index.ts";
import { showDialog } from "../state/index.ts";
import { attempt } from "../ui/index.ts";

export interface Loaded {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly text: string;
}

/** UTF-16 is full of zero bytes, and any text may have a stray one, but only binary formats have three in a row. */
function isBinary(bytes: Uint8Array): boolean {
  const start = String.fromCharCode(...bytes.subarray(0, 2000));
  return start.includes("\0\0\0") || ["%PDF", "\xff\xd8\xff"].some((mark) => start.startsWith(mark));
}

/** Enough of a file to tell a backup by, in bytes. */
const head = 4096;

async function bytesOf(part: Blob, name: string): Promise<Uint8Array> {
  const buffer = await part.arrayBuffer().catch(() => {
    throw new Error(`${name} could not be read. If it is a folder, open the files in it.`);
  });
  return new Uint8Array(buffer);
}

async function load(file: File): Promise<Loaded> {
  const { name } = file;
  const holdsAll = isBackup(decodeText(await bytesOf(file.slice(0, head), name)));
  const tooLarge = new Error(
    holdsAll
      ? `${name} has more than ${backupLimits.bytes / 1e6} MB, which is the limit for an import.`
      : `${name} has more than ${limits.text.toLocaleString("en")} characters, which is the limit for a model.`,
  );
  // No encoding takes more than three bytes for a character, after its mark.
  if (file.size > (holdsAll ? backupLimits.bytes : 3 * limits.text + 3)) throw tooLarge;
  const bytes = await bytesOf(file, name);
  const text = decodeText(bytes);
  if (!holdsAll && text.length > limits.text) throw tooLarge;
  if (isBinary(bytes)) {
    throw new Error(`${name} is not a text file. Open a .ha model, a SpaceEx .xml with its .cfg, a lesson or a CSV.`);
  }
  return { name, bytes, text };
}

/** Workbooks are among them, to be told how to save them. */
const dataNames = /\.(?:csv|tsv|tab|xlsx?|ods)$/i;
/** Instruments save data under any ending, so what has none of these is judged by what it holds. */
const otherNames = /\.(?:ha|lesson|json|xml|cfg)$/i;

/** Opens models, lessons, backups and SpaceEx files, and offers data to the model. One that cannot be read does not stop the others. */
export async function readFiles(files: readonly File[]): Promise<void> {
  const loaded: Loaded[] = [];
  const data: DataFile[] = [];
  async function sort(file: File): Promise<unknown> {
    if (otherNames.test(file.name)) return loaded.push(await load(file));
    const { loadData } = await import("../data/offer.ts");
    if (dataNames.test(file.name)) return data.push(await loadData(file, () => bytesOf(file, file.name)));
    const unknown = await load(file);
    const { looksLikeData } = await import("../data/recognise.ts");
    return (looksLikeData(unknown.text) ? data : loaded).push(unknown);
  }
  for (const file of files) await attempt(() => sort(file));
  const configs = loaded.filter(({ name }) => /\.cfg$/i.test(name));
  const systems = loaded.filter(
    (file) =>
      !configs.includes(file) &&
      (/\.xml$/i.test(file.name) || (/<sspaceex\b/.test(file.text.slice(0, 2000)) && !isBackup(file.text))),
  );
  for (const file of loaded) {
    if (!configs.includes(file) && !systems.includes(file)) await attempt(() => readText(file));
  }
  if (configs.length + systems.length > 0) await (await import("./spaceex.ts")).readSpaceEx(systems, configs);
  // Last, since it is for the model that may have come with it.
  if (data.length > 0) (await import("../data/offer.ts")).offer(data);
}

async function readText({ name, text }: Loaded): Promise<void> {
  showDialog();
  if (isBackup(text)) return (await import("../keeping/backup.ts")).importAll(name, text);
  for (const panel of panels) if (await panel.openFile?.(name, text)) return;
  await openAndKeep(text, name);
}
