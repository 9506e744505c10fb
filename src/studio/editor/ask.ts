import { answer, type Answer, type Question, type Service } from "../../worker/services.ts";
import { useDocument } from "../state/index.ts";
import { largeText, largeTextReader } from "../state/reading.ts";

/**
 * Asks about the document's text, which is always the editor's: on the spot, or for a large text in its worker.
 * There is no answer if the text changes meanwhile, or if the worker dies.
 */
export async function ask<Name extends Service>(
  name: Name,
  ...question: Question<Name>
): Promise<Answer<Name> | undefined> {
  const { text, parsed } = useDocument.getState();
  if (text.length <= largeText) return answer(text, parsed, name, question);
  const answered = await largeTextReader()
    .then((reader) => reader.ask(text, name, question))
    .catch(() => undefined);
  return text === useDocument.getState().text ? answered : undefined;
}
