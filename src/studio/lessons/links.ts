import { pack, unpack } from "../../formats/link/index.ts";
import { catalogue } from "./catalogue.ts";
import { lessonLimits } from "./lesson.ts";

/** The `#...` of a lesson: its id if it comes with the studio, and otherwise its whole text. */
export function linkTo(source: string): string {
  const [id] = [...catalogue].find(([, each]) => each === source) ?? [];
  return id === undefined ? `#lesson-v1=${pack(new TextEncoder().encode(source))}` : `#lesson=${id}`;
}

/** The lesson in a link's fields, or why there is none and whatever text could be recovered. */
export function sourceIn(fields: ReadonlyMap<string, string>): { source: string; problem?: string } {
  const id = fields.get("lesson");
  if (id !== undefined) {
    // Mail programs glue the sentence's full stop or bracket to a link.
    const source = catalogue.get(/^[\w-]*/.exec(id.toLowerCase())?.[0] ?? "");
    return source ? { source } : { source: "", problem: "This link names a lesson that this studio does not have." };
  }
  const packed = fields.get("lesson-v1");
  if (packed === undefined) {
    return { source: "", problem: "This lesson's link was made by a newer version of Phasor Studio." };
  }
  const { bytes, state } = unpack(packed, 3 * lessonLimits.characters);
  const source = new TextDecoder().decode(bytes);
  if (state === "whole") return { source };
  const problem =
    state === "too-large"
      ? `This link holds more than a lesson's limit of ${lessonLimits.characters.toLocaleString("en")} characters.`
      : "This lesson's link was cut short or changed on its way. Copy the whole link again, or ask for the file.";
  return { source, problem };
}
