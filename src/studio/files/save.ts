import { useCurrent } from "../keeping/current.ts";
import { fileName, useDocument } from "../state/index.ts";
import { download } from "../ui/index.ts";

/** A model without a title keeps the name of the file that it came from. */
export function saveModel(): void {
  const { title, file } = useCurrent.getState().draft?.model ?? {};
  download(file && !title ? `${file.replace(/\.\w+$/, "")}.ha` : fileName("ha"), useDocument.getState().text);
}
