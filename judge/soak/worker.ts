// One process of the soak. It answers each task with a verdict, and is ended by its parent if it takes too long.
import { problemOf } from "../families/index.ts";
import { brokenLaws } from "../laws/index.ts";
import { modelOf } from "../reference/network.ts";
import { judge, type Verdict } from "../verdict.ts";

export interface Task {
  readonly family: string;
  readonly seed: number;
  /** Test the laws on the model, and do not compare it with its reference. */
  readonly laws: boolean;
}

function verdictOf({ family, seed, laws }: Task): Verdict {
  const problem = problemOf(family, seed);
  if (!laws) return judge(problem);
  const broken = brokenLaws(modelOf(problem.text));
  return broken.length > 0 ? { kind: "disagreed", detail: broken.join("\n") } : { kind: "agreed" };
}

process.on("message", (task: Task) => process.send!(verdictOf(task)));
process.send!("ready");
