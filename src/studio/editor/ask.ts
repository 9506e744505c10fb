import { answer, type Answer, type Question, type Service } from "../../worker/services.ts";
import { useDocument } from "../state/index.ts";
import { largeTextReader } from "../state/reading.ts";

/**
 * Asks about the document's text, which is always the editor's: on the spot, or for a large text or model in its worker.
 * There is no answer if the text changes meanwhile, or if the worker dies.
 */
export async function ask<Name extends Service>(
  name: Name,
  ...question: Question<Name>
): Promise<Answer<Name> | undefined> {
  const { text, parsed, large } = useDocument.getState();
  if (!large) return answer(text, parsed, name, question);
  const answered = await largeTextReader()
    .then((reader) => reader.ask(text, name, question))
    .catch(() => undefined);
  return text === useDocument.getState().text ? answered : undefined;
}
