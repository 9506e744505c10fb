import { fileName, useDocument } from "../state/index.ts";
import { download } from "../ui/index.ts";

export function saveModel(): void {
  download(fileName("ha"), useDocument.getState().text);
}
