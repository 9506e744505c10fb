import { defaultSettings, type Model } from "../../src/model/index.ts";
import { Evaluator } from "../reference/evaluator.ts";
import { consistent } from "./consistent.ts";
import { horizon } from "./horizon.ts";
import { repeatable } from "./repeatable.ts";
import { realEngine, subjectOf, type Law } from "./subject.ts";
import { unread } from "./unread.ts";
import { urgent } from "./urgent.ts";
import { wording } from "./wording.ts";

const laws: readonly Law[] = [repeatable, horizon, unread, wording, consistent, urgent];

/** One line for each law that the engine breaks on a model, such as "law 2: ...". */
export function brokenLaws(model: Model, engine = realEngine): string[] {
  const declared = model.settings.until;
  const until = declared ? new Evaluator(model).formula(declared)(0, []) : defaultSettings().until;
  const subject = subjectOf(model, until, engine);
  return laws.flatMap((law, i) => {
    const fault = law(subject);
    return fault ? `law ${i + 1}: ${fault}` : [];
  });
}
